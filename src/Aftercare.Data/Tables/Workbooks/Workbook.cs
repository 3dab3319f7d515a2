using System.Xml;

namespace Aftercare.Data.Tables.Workbooks;

/// <summary>What the sheets of an xlsx workbook share: their names, strings, number formats and date system.</summary>
internal sealed class Workbook
{
    private readonly List<string> strings = [];

    private Workbook(DataFile file) => File = file;

    public DataFile File { get; }

    public NumberFormats Formats { get; } = new();

    /// <summary>Whether it asks to be calculated when opened, as it does when the program that wrote it cannot calculate.</summary>
    public bool IsUncalculated { get; private set; }

    public static List<TableSource> Sheets(DataFile file, ReadOptions options)
    {
        try
        {
            using var package = new WorkbookPackage(file);
            return new Workbook(file).Open(package, options);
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
        int? depth = WorkbookPackage.DepthToEnter(xml);
        while (WorkbookPackage.AdvanceWithin(xml, depth))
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

        // A workbook writes some characters in the code that XML uses for names: _x000D_ is a carriage return.
        return XmlConvert.DecodeName(text.Replace("_x000D_", "").ToString());
    }

    public string SharedString(int index) => strings[index];

    private static Dictionary<string, (string Kind, string Path)> Relations(
        WorkbookPackage package, string part, CancellationToken cancellation)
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

    private List<TableSource> Open(WorkbookPackage package, ReadOptions options)
    {
        var cancellation = options.Cancellation;
        bool isFrom1904 = false;
        string main = Relations(package, "", cancellation).Values.FirstOrDefault(relation => relation.Kind == "officeDocument").Path
            ?? "xl/workbook.xml";
        var parts = main.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? Relations(package, main, cancellation) : [];
        string? Part(string kind) => parts.Values.FirstOrDefault(part => part.Kind == kind).Path;
        List<TableSource> sheets = [];
        foreach (var xml in package.Elements(parts.Count > 0 ? main : null, cancellation))
        {
            isFrom1904 |= xml.LocalName == "workbookPr" && xml["date1904"] is "1" or "true";
            IsUncalculated |= xml.LocalName == "calcPr" && xml["fullCalcOnLoad"] is "1" or "true";
            if (xml.LocalName == "sheet" && (xml["name"], xml["state"]) is (string name, var state)
                && parts.GetValueOrDefault(RelationId(xml)) is ("worksheet", var path))
            {
                if (sheets.Count == Limits.Tables)
                {
                    throw new InvalidInputException(
                        null, $"the workbook is over the limit of {Limits.Tables:N0} sheets; save the data in one of its own.", File.Name);
                }

                var content = new XlsxSheet(this, path, cancellation);
                var sheet = new Sheet(name, content.Rows, new(content.Merges), isFrom1904);
                sheets.Add(sheet.Source(File, isHidden: state is "hidden" or "veryHidden", options));
            }
        }

        if (sheets.Count == 0)
        {
            throw new InvalidInputException(
                null, "this is a zip archive, but no xlsx workbook; unpack it, or save the spreadsheet as .xlsx or CSV.", File.Name);
        }

        strings.AddRange(package.Elements(Part("sharedStrings"), cancellation).Where(xml => xml.LocalName == "si")
            .Select(xml => ReadText(xml, out _)));
        Formats.Read(package.Elements(Part("styles"), cancellation));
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
}
