namespace Aftercare.Data.Columns.Headers;

/// <summary>The label of a row or column of a Nevada chart: a date, a month with no year, or a number such as "Month 3".</summary>
/// <param name="Date">The date, if it is one.</param>
/// <param name="Number">Otherwise its number; for a month's name, from 1 to 12.</param>
/// <param name="IsMonthName">Whether it is a month with no year.</param>
/// <param name="Unit">The unit that a numbered label names.</param>
/// <param name="SaysAge">Whether it says that it is an age, as "3 MIS" and "Age 3" do.</param>
internal sealed record PeriodLabel(
    WrittenDate Date, int? Number = null, bool IsMonthName = false, TimeUnit? Unit = null, bool SaysAge = false)
{
    private const string Fillers = " returns returned return claims failures in of after period p t x ";
    private const string AgeWords = " age mis dis service lag ";

    /// <summary>Null when the text is no period.</summary>
    public static PeriodLabel? Parse(string text)
    {
        if (text.Length is 0 or > 60)
        {
            return null;
        }

        if (WrittenDate.Parse(text) is { IsDate: true } date)
        {
            return new PeriodLabel(date);
        }

        var words = CellText.Split(
            WrittenNumber.Parse(text) is { Label: "", WithPoint: >= 0 and var whole } && double.IsInteger(whole) ? $"{whole}" : text);
        if (words.RemoveAll(Fillers.Has) > 0 && WrittenDate.Parse(string.Join(' ', words)) is { IsDate: true } labelled)
        {
            return new PeriodLabel(labelled);
        }

        if (words is [var name] && MonthNames.Number(name) is > 0 and var month)
        {
            return new PeriodLabel(default, month, IsMonthName: true, TimeUnit.Month);
        }

        return words.FindAll(word => char.IsAsciiDigit(word[0])) is [{ Length: <= 4 } digits] && text[0] != '-'
            && int.TryParse(digits, out int number)
            && words.TrueForAll(word => word == digits || AgeWords.Has(word) || UnitOf(word) is not null)
            ? new PeriodLabel(default, number, Unit: words.Select(UnitOf).FirstOrDefault(unit => unit is not null),
                SaysAge: words.Exists(AgeWords.Has))
            : null;
    }

    private static TimeUnit? UnitOf(string word) => word switch
    {
        "m" or "월" => TimeUnit.Month,
        "w" or "kw" => TimeUnit.Week,
        "q" => TimeUnit.Quarter,
        "y" => TimeUnit.Year,
        _ => Units.Named(word) is { Days: >= 1 } unit ? unit : null,
    };
}
