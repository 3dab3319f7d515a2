namespace Aftercare.Data.Cells;

/// <summary>Brings the many ways of typing a word to one.</summary>
internal static class CellText
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüý", Plain = "aaaaaaceeeeiiiinoooooouuuuy";

    private static readonly string[] CumulativeStems =
        ["cumulativ", "cumulated", "cumule", "accumulated", "acumulad", "kumulier", "kumulativ", "누적", "누계"];

    /// <summary>Full-width letters, typographic dashes and unusual spaces, as their ASCII twins.</summary>
    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(letter => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '\u2212' or (>= '\u2010' and <= '\u2015') => '-',
        '\u2019' => '\'',
        '\uFEFF' or '\u200B' => ' ',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    })).Trim();

    /// <summary>
    /// The runs of letters and of digits, in lower case and without accents. "SaleDate" and "sale_date" both give sale, date.
    /// </summary>
    public static List<string> Split(string text)
    {
        List<string> words = [];
        var word = new StringBuilder();
        char previous = ' ';
        foreach (char letter in Narrow(text) + " ")
        {
            bool breaks = !char.IsLetterOrDigit(letter) || char.IsDigit(letter) != char.IsDigit(previous)
                || (char.IsUpper(letter) && char.IsLower(previous));
            if (breaks && word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (char.IsLetterOrDigit(letter))
            {
                char lower = char.ToLowerInvariant(letter);
                word.Append(Accented.IndexOf(lower, StringComparison.Ordinal) is >= 0 and var index ? Plain[index] : lower);
            }

            previous = letter;
        }

        return words;
    }

    /// <summary>The letters and digits alone, for comparing.</summary>
    public static string Key(string text) => string.Concat(Split(text));

    /// <summary>Whether a list of words with a space at each end, and between them, holds this one.</summary>
    public static bool Has(this string list, string word) => word.Length > 0 && list.Contains($" {word} ", StringComparison.Ordinal);

    /// <summary>Whether a cell says that it has no value.</summary>
    public static bool IsMissing(string text) =>
        text.Length > 6 ? Placeholders.IsDate(text)
        : Narrow(text).ToLowerInvariant() is "" or "-" or "--" or "---" or "." or "*" or "na" or "n/a" or "n.a." or "#n/a"
            or "nan" or "nat" or "null" or "none" or @"\n";

    /// <summary>Whether a title or a header speaks of running totals, other than to deny them or to point elsewhere.</summary>
    public static bool SaysCumulative(string text) => Split(text) is var words && !words.Exists(" non not nicht see siehe voir tab ".Has)
        && (words.Exists(IsCumulative) || string.Concat(words).Contains("runningtotal", StringComparison.Ordinal));

    public static bool IsCumulative(string word) =>
        word is "cum" or "cumul" || Array.Exists(CumulativeStems, stem => word.StartsWith(stem, StringComparison.Ordinal));

    /// <summary>Whether a cell labels a row or column of sums.</summary>
    public static bool IsTotal(string text) => text.Length <= 40 && Split(text) is [var first, .. var rest]
        && (" total totals subtotal sum summe gesamt gesamtergebnis totale totaal 합계 총계 총합계 소계 合計 合计 ".Has(first)
            ? !rest.Exists(word => char.IsDigit(word[0]))
            : rest is [.., "total"] || first == "grandtotal");
}
