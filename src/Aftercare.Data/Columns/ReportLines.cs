using System.Text.RegularExpressions;

namespace Aftercare.Data.Columns;

/// <summary>The lines that a printed report or a database's console puts among the rows.</summary>
internal static partial class ReportLines
{
    /// <summary>A line drawn across the table. Three dashes alone may be a missing value.</summary>
    public static bool IsRule(string[] cells) =>
        Array.TrueForAll(cells, cell => cell.Length == 0 || (cell.Length > 2 && cell.All("-=_+:|* ".Contains)))
        && (Array.Exists(cells, cell => cell.Length > 3) || cells.Count(cell => cell.Length > 0) > 1);

    /// <summary>Words with no number, which are a caption where they stand alone and apart from the data.</summary>
    public static bool IsCaption(string text) => text.Any(char.IsLetter) && !text.Any(char.IsDigit);

    /// <summary>"66 rows selected." or "(66 rows)".</summary>
    public static bool IsRowCount(string text) => RowCount().IsMatch(text);

    [GeneratedRegex(@"^\(?[\d,.]+ (rows?|records?|row\(s\)|record\(s\)|Zeilen)( [a-zä ]+)?[.)]?$")]
    private static partial Regex RowCount();
}
