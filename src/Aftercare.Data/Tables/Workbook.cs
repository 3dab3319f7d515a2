using System.Globalization;
using System.Text;
using System.Xml;

namespace Aftercare.Data.Tables;

/// <summary>What a cell's number format shows.</summary>
internal enum CellFormat
{
    Number,
    Date,
    Month,

    /// <summary>Hours and minutes, stored as days.</summary>
    Duration,
}

/// <summary>What the sheets of an xlsx workbook share: their names, strings, number formats and date system.</summary>
internal sealed class Workbook
{
    private readonly List<string> strings = [];
    private readonly List<(CellFormat Format, int Digits)> styles = [];

    private Workbook(DataFile file) => File = file;

    public DataFile File { get; }

    /// <summary>The day that the number 0 stands for.</summary>
    public DateOnly Epoch { get; private set; } = new(1899, 12, 30);

    public static List<TableSource> Sheets(DataFile file, CancellationToken cancellation)
    {
        try
        {
            using var package = new WorkbookPackage(file);
            return new Workbook(file).Open(package, cancellation);
        }
        catch (Exception error) when (WorkbookPackage.IsDamage(error))
        {
            throw WorkbookPackage.Damaged(file.Name);
        }
    }

    /// <summary>The text of a cell or a shared string: its runs joined, without the phonetic guides.</summary>
    public static string ReadText(XmlReader xml, out bool hasFormula)
    {
        hasFormula = false;
        var text = new StringBuilder();
        bool inText = false, inGuide = false;
        for (int depth = xml.IsEmptyElement
            ? int.MaxValue
            : xml.Depth; depth != int.MaxValue && WorkbookPackage.Advance(xml) && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                hasFormula |= xml.LocalName == "f";
                (inText, inGuide) = (opens && xml.LocalName is "t" or "v", xml.LocalName == "rPh" ? opens : inGuide);
            }
            else if (inText && !inGuide)
            {
                text.Append(text.Length <= Limits.RowBytes ? xml.Value : throw new XmlException());
            }
        }

        return text.Replace("_x000D_", "").ToString();
    }

    public string SharedString(int index) => strings[index];

    /// <summary>A style's format, and the digits to which it pads with zeros.</summary>
    public (CellFormat Format, int Digits) Style(int index) => (uint)index < (uint)styles.Count ? styles[index] : default;

    private static Dictionary<string,
        (string Kind, string Path)> Relations(WorkbookPackage package, string part, CancellationToken cancellation)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        Dictionary<string, (string, string)> relations = [];
        foreach (var xml in package.Elements($"{folder}_rels/{part[folder.Length..]}.rels", cancellation))
        {
            if ((xml["Id"], xml["Type"], xml["Target"]) is (string id, string type, string target))
            {
                relations[id] = (type[(type.LastIndexOf('/') + 1)..], target.StartsWith('/') ? target[1..] : folder + target);
            }
        }

        return relations;
    }

    private static (CellFormat, int) Classify(int id, string? code)
    {
        if (code is null)
        {
            return (id switch
            {
                17 => CellFormat.Month,
                (>= 14 and <= 16) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => CellFormat.Date,
                (>= 18 and <= 21) or (>= 45 and <= 47) => CellFormat.Duration,
                _ => CellFormat.Number,
            }, 0);
        }

        // What is quoted, escaped or in brackets is literal text, a colour or a locale.
        var letters = new StringBuilder();
        for (int at = 0; at < code.Length && code[at] != ';'; at++)
        {
            int end = code[at] switch
            {
                '"' => code.IndexOf('"', at + 1),
                '[' => code.IndexOf(']', at),
                '\\' or '_' or '*' => at + 1,
                _ =>
                at
            };
            letters.Append(end == at ? char.ToLowerInvariant(code[at]) : ' ');
            at = end < 0 ? code.Length : end;
        }

        bool Has(char letter) => letters.ToString().Contains(letter, StringComparison.Ordinal);
        return Has('d') ? (CellFormat.Date, 0)
            : Has('y') ? (Has('m') ? CellFormat.Month : CellFormat.Date, 0)
            : Has(':') && Has('m') ? (CellFormat.Duration, 0)
            : Has('m') ? (CellFormat.Month, 0)
            : (CellFormat.Number, code.Length < 40 && !code.AsSpan().ContainsAnyExcept('0') ? code.Length : 0);
    }

    private List<TableSource> Open(WorkbookPackage package, CancellationToken cancellation)
    {
        string main = Relations(package, "", cancellation).Values.FirstOrDefault(relation => relation.Kind == "officeDocument").Path
            ?? "xl/workbook.xml";
        var parts = main.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? Relations(package, main, cancellation) : [];
        string? Part(string kind) => parts.Values.FirstOrDefault(part => part.Kind == kind).Path;
        List<TableSource> sheets = [];
        foreach (var xml in package.Elements(parts.Count > 0 ? main : null, cancellation))
        {
            Epoch = xml.LocalName == "workbookPr" && xml["date1904"] is "1" or "true" ? new DateOnly(1904, 1, 1) : Epoch;
            if (xml.LocalName == "sheet" && (xml["name"], xml["state"]) is (string name, var state)
                && parts.GetValueOrDefault(RelationId(xml)) is ("worksheet", var path))
            {
                sheets.Add(sheets.Count < Limits.Tables
                    ? new TableSource(File.Name, _ =>
                        new SheetReader(this, name, path, cancellation))
                    { Sheet = name, IsHidden = state is "hidden" or "veryHidden" }
                    : throw new InvalidInputException(
                        null, $"the workbook is over the limit of {Limits.Tables:N0} sheets; save the data in one of its own.", File.Name));
            }
        }

        if (sheets.Count == 0)
        {
            throw new InvalidInputException(
                null, "this is a zip archive, but no xlsx workbook; unpack it, or save the spreadsheet as .xlsx or CSV.", File.Name);
        }

        strings.AddRange(package.Elements(Part("sharedStrings"), cancellation).Where(xml => xml.LocalName == "si")
            .Select(xml => ReadText(xml, out _)));
        ReadStyles(package.Elements(Part("styles"), cancellation));
        return sheets;
    }

    /// <summary>The attribute's namespace differs between the transitional and the strict format.</summary>
    private static string RelationId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
            {
                return xml.Value;
            }
        }

        return "";
    }

    private void ReadStyles(IEnumerable<XmlReader> elements)
    {
        Dictionary<int, (CellFormat, int)> formats = [];
        string section = "";
        foreach (var xml in elements)
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            int id = int.TryParse(xml["numFmtId"], CultureInfo.InvariantCulture, out int number) ? number : 0;
            if (section == "numFmts" && xml["formatCode"] is { } code)
            {
                formats[id] = Classify(id, code[..Math.Min(code.Length, 300)]);
            }
            else if (section == "cellXfs" && xml.LocalName == "xf")
            {
                styles.Add(formats.GetValueOrDefault(id, Classify(id, null)));
            }
        }
    }
}
