namespace Aftercare.Data.Columns.Headers;

/// <summary>A header taken apart: "Time to failure (hrs)" has the stem "timefailure" and the unit hour.</summary>
internal sealed class Heading
{
    private const string Fillers = " of in to at the on or de du des d am der ";
    private const string Multiples = " thousand thousands million millions k ";
    private const string DateWords = " date dates dt datum fecha data timestamp day week month quarter year period monat mois mes ";

    private static readonly string[] DateEndings = ["date", "datum", "month", "monat", "일자", "날짜", "일", "월", "日"];

    public Heading(string text)
    {
        Text = text;
        string narrow = CellText.Narrow(text.Length > 200 ? "" : text);
        int bracket = narrow.IndexOfAny(['(', '[']);
        var words = CellText.Split(bracket > 0 ? narrow[..bracket] : narrow);
        var aside = CellText.Split(bracket > 0 ? narrow[bracket..] : "");
        Key = string.Concat(words);
        Aside = string.Concat(aside);

        // "1000 hours" is a unit of its own, which must not pass for hours.
        bool isMultiple = aside.Exists(word => char.IsDigit(word[0]) || Multiples.Has(word))
            && aside.Exists(word => Units.Named(word) is not null);
        Unit = isMultiple
            ? TimeUnit.Parse(string.Join(' ', aside))
            : aside.Concat(Enumerable.Reverse(words)).Select(Units.Named).FirstOrDefault(unit => unit is not null);
        Currency = words.Concat(aside).Concat(narrow.Where(char.IsSymbol).Select(sign => $"{sign}")).FirstOrDefault(Units.IsCurrency);
        words.RemoveAll(word => words.Count > 1 && (Fillers.Has(word) || Units.IsCurrency(word)));
        if (Unit is null)
        {
            Scale = ScaleOf(aside.Where(word => !Fillers.Has(word) && !Units.IsCurrency(word) && !Units.IsPieces(word) && word != "units"));
            int start = Enumerable.Range(1, Math.Max(0, words.Count - 1)).FirstOrDefault(index => ScaleOf(words.Skip(index)) > 1);
            Scale = start > 0 ? ScaleOf(words.Skip(start)) : Scale;
            words = start > 0 ? words[..start] : words;
        }

        Bare = string.Concat(words);
        Stem = string.Concat(words.Where(word => Units.Named(word) is null));
        string dateStem = string.Concat(words.Where(word => !DateWords.Has(word)));
        string? ending = Array.Find(DateEndings, ending => dateStem.EndsWith(ending, StringComparison.Ordinal));
        DateStem = dateStem[..^(ending?.Length ?? 0)];
        SaysDate = ending is not null || words.Exists(DateWords.Has);
    }

    public string Text { get; }

    /// <summary>Its letters and digits, without what stands in brackets.</summary>
    public string Key { get; }

    /// <summary>The letters and digits in brackets.</summary>
    public string Aside { get; }

    /// <summary>The key without small words and currencies.</summary>
    public string Bare { get; }

    /// <summary>The key without units and small words.</summary>
    public string Stem { get; }

    /// <summary>The key without small words and those that mean "date".</summary>
    public string DateStem { get; }

    public bool SaysDate { get; }

    public TimeUnit? Unit { get; }

    public string? Currency { get; }

    /// <summary>What a count or a sum of money under it is to be multiplied by, as under "Shipped (000s)".</summary>
    public double Scale { get; } = 1;

    private static double ScaleOf(IEnumerable<string> words) => string.Concat(words) switch
    {
        "000" or "000s" or "1000" or "1000s" or "x1000" or "k" or "thousand" or "thousands" or "tsd" or "tausend" or "teur" or "천" or "천대"
            or "천원" => 1e3,
        "dozen" or "dozens" or "doz" => 12,
        "lakh" or "lakhs" => 1e5,
        "crore" or "crores" => 1e7,
        "00s" or "100s" or "x100" or "hundreds" => 1e2,
        "million" or "millions" or "mio" or "mn" or "000000" or "000000s" or "백만원" => 1e6,
        _ => 1,
    };
}
