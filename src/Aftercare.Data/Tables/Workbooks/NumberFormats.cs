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

/// <summary>What a number format says of a cell.</summary>
/// <param name="Format">What it shows.</param>
/// <param name="Digits">The digits to which it pads with zeros.</param>
/// <param name="Currency">The currency that it shows beside the number.</param>
internal readonly record struct CellStyle(CellFormat Format, int Digits = 0, string? Currency = null);

/// <summary>The number formats of a workbook's styles. Only its format tells a date from a number.</summary>
internal sealed class NumberFormats
{
    private readonly List<CellStyle> styles = [];

    public CellStyle this[int style] => (uint)style < (uint)styles.Count ? styles[style] : default;

    /// <summary>A format by its number and its code. The codes of those that are built in differ by country, and are not used.</summary>
    public static CellStyle Of(int id, string? code) =>
        code is null || BuiltIn(id) != CellFormat.Number || id <= 4 ? new(BuiltIn(id)) : OfCode(code);

    public void Read(IEnumerable<XmlReader> elements)
    {
        Dictionary<int, CellStyle> formats = [];
        string section = "";
        foreach (var xml in elements)
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            int id = int.TryParse(xml["numFmtId"], CultureInfo.InvariantCulture, out int number) ? number : 0;
            if (section == "numFmts" && xml["formatCode"] is { } code)
            {
                formats[id] = OfCode(code);
            }
            else if (section == "cellXfs" && xml.LocalName == "xf")
            {
                styles.Add(formats.GetValueOrDefault(id, new(BuiltIn(id))));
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

    /// <summary>The sign or code in [$€-407], in quotation marks or bare. A locale alone, as in [$-409], is none.</summary>
    private static string? CurrencyOf(string code)
    {
        string shown = code.Split(';')[0].Replace("[$", "[", StringComparison.Ordinal).ToLowerInvariant();
        var signs = shown.Where(char.IsSymbol).Select(sign => CellText.Narrow($"{sign}"));
        return shown.Split('[', ']', '-', '"', ' ', '\\').Concat(signs).FirstOrDefault(Units.IsCurrency)?.ToUpperInvariant() switch
        {
            "USD" or "US$" => "$",
            "EUR" or "EURO" => "€",
            "GBP" => "£",
            "JPY" or "円" or "￥" => "¥",
            "KRW" or "원" or "￦" => "₩",
            var other => other,
        };
    }

    private static CellStyle OfCode(string code)
    {
        code = code[..Math.Min(code.Length, 300)];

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
        return Has('d') ? new(CellFormat.Date)
            : Has('y') ? new(Has('m') ? CellFormat.Month : CellFormat.Date)
            : isElapsed || (Has(':') && Has('m')) ? new(CellFormat.Duration)
            : Has('m') ? new(CellFormat.Month)
            : new(CellFormat.Number, code.Length < 40 && !code.AsSpan().ContainsAnyExcept('0') ? code.Length : 0, CurrencyOf(code));
    }
}
