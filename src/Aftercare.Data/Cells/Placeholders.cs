namespace Aftercare.Data.Cells;

/// <summary>The dates that databases and spreadsheets write where there is none. All lie outside the years that are read.</summary>
internal static class Placeholders
{
    public static bool IsDate(string text)
    {
        if (text.Length is < 8 or > 40 || !char.IsAsciiDigit(text[0]))
        {
            return false;
        }

        string[] parts = text.Split(' ', 'T')[0].Split('-', '/', '.');
        return parts is [{ Length: 4 }, _, _] ? IsDate(parts[0], parts[1], parts[2])
            : parts is [_, _, { Length: 4 }] && IsDate(parts[2], parts[0], parts[1]);
    }

    /// <summary>Without marks they could be numbers or serials, so these count only in a column of dates.</summary>
    public static bool IsCompactDate(string text) => text is "00000000" or "99991231" or "99999999" or "19000101" or "00010101";

    private static bool IsDate(string year, string first, string second) => (year, first.TrimStart('0'), second.TrimStart('0')) is
        ("9999" or "2999" or "4712", "12", "31") or ("9999" or "2999" or "4712", "31", "12") or ("0000", "", "")
        or ("9999" or "1900" or "1753" or "0001", "1", "1") or ("1900", "1", "") or ("1900", "", "1")
        or ("1899", "12", "30" or "31") or ("1899", "30" or "31", "12");
}
