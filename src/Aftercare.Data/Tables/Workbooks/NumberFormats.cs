using System.Xml;

namespace Aftercare.Data.Tables.Workbooks;

/// <summary>What a cell's number format shows.</summary>
internal enum CellFormat
{
    Number,
    Date,
    Month,

    /// <summary>Hours and minutes, stored as days.</summary>
    Duration,
}

/// <summary>The number formats of a workbook's styles. Only its format tells a date from a number.</summary>
internal sealed class NumberFormats
{
    private readonly List<(CellFormat Format, int Digits)> styles = [];

    /// <summary>A style's format, and the digits to which it pads with zeros.</summary>
    public (CellFormat Format, int Digits) this[int style] => (uint)style < (uint)styles.Count ? styles[style] : default;

    public void Read(IEnumerable<XmlReader> elements)
    {
        Dictionary<int, (CellFormat, int)> formats = [];
        string section = "";
        foreach (var xml in elements)
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            int id = int.TryParse(xml["numFmtId"], CultureInfo.InvariantCulture, out int number) ? number : 0;
            if (section == "numFmts" && xml["formatCode"] is { } code)
            {
                formats[id] = OfCode(code[..Math.Min(code.Length, 300)]);
            }
            else if (section == "cellXfs" && xml.LocalName == "xf")
            {
                styles.Add(formats.GetValueOrDefault(id, (BuiltIn(id), 0)));
            }
        }
    }

    private static CellFormat BuiltIn(int id) => id switch
    {
        17 => CellFormat.Month,
        (>= 14 and <= 16) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => CellFormat.Date,
        (>= 18 and <= 21) or (>= 45 and <= 47) => CellFormat.Duration,
        _ => CellFormat.Number,
    };

    private static (CellFormat, int) OfCode(string code)
    {
        // What is quoted, escaped or in brackets is literal text, a colour or a locale.
        var letters = new StringBuilder();
        for (int at = 0; at < code.Length && code[at] != ';'; at++)
        {
            int end = code[at] switch
            {
                '"' => code.IndexOf('"', at + 1),
                '[' => code.IndexOf(']', at),
                '\\' or '_' or '*' => at + 1,
                _ => at,
            };
            letters.Append(end == at ? char.ToLowerInvariant(code[at]) : ' ');
            at = end < 0 ? code.Length : end;
        }

        bool Has(char letter) => letters.ToString().Contains(letter, StringComparison.Ordinal);
        bool isElapsed = code.Length > 2 && code[0] == '[' && char.ToLowerInvariant(code[1]) is 'h' or 'm' or 's'
            && (code[2] == ']' || code[2] == code[1]);
        return Has('d') ? (CellFormat.Date, 0)
            : Has('y') ? (Has('m') ? CellFormat.Month : CellFormat.Date, 0)
            : isElapsed || (Has(':') && Has('m')) ? (CellFormat.Duration, 0)
            : Has('m') ? (CellFormat.Month, 0)
            : (CellFormat.Number, code.Length < 40 && !code.AsSpan().ContainsAnyExcept('0') ? code.Length : 0);
    }
}
