namespace Aftercare.Data.Cells;

/// <summary>The units that headers and cells name.</summary>
internal static class Units
{
    private const string Currencies =
        " usd eur gbp krw jpy cny rmb inr chf cad aud sek nok dkk pln czk brl mxn kr zł us$ r$ a$ c$ dollars euro euros won 원 円 元 ";

    /// <summary>The unit of age or usage that a word names; null when it names none.</summary>
    public static TimeUnit? Named(string word) => word switch
    {
        "h" or "hr" or "hrs" or "hour" or "hours" or "stunden" or "std" or "betriebsstunden" or "heures" or "horas" or "시간" =>
            TimeUnit.Hour,
        "d" or "day" or "days" or "dis" or "tage" or "jours" or "dias" or "일" or "일수" => TimeUnit.Day,
        "wk" or "wks" or "week" or "weeks" or "woche" or "wochen" or "semaines" or "semanas" or "주" => TimeUnit.Week,
        "mo" or "mos" or "mth" or "mths" or "month" or "months" or "mis" or "monat" or "monate" or "mois" or "meses" or "개월" =>
            TimeUnit.Month,
        "qtr" or "quarter" or "quarters" or "quartal" or "분기" => TimeUnit.Quarter,
        "yr" or "yrs" or "year" or "years" or "jahr" or "jahre" or "ans" or "annees" or "anos" or "년" => TimeUnit.Year,
        "km" or "kms" or "kilometer" or "kilometers" or "kilometre" or "kilometres" => TimeUnit.Parse("km"),
        "mi" or "mile" or "miles" => TimeUnit.Parse("miles"),
        "cycle" or "cycles" or "zyklen" => TimeUnit.Parse("cycles"),
        "min" or "mins" or "minute" or "minutes" => TimeUnit.Parse("minutes"),
        "sec" or "secs" or "second" or "seconds" => TimeUnit.Parse("seconds"),
        "kilocycles" or "megacycles" or "revolutions" or "landings" or "flights" or "operations" or "actuations" or "starts" or "pages" =>
            TimeUnit.Parse(word),
        _ => null,
    };

    public static bool IsCurrency(string word) =>
        Currencies.Has(word) || (word.Length == 1 && char.GetUnicodeCategory(word[0]) == UnicodeCategory.CurrencySymbol);

    public static bool IsPieces(string word) => " pcs pc ea units unit stk 개 대 ".Has(word);
}
