using System.IO.Compression;
using System.Security;
using System.Text;
using Parquet.Serialization;

namespace Aftercare.ToolTests.Data;

/// <summary>Writes the formats that are not text.</summary>
internal static class Binary
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packing.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Parquet<T>(IEnumerable<T> rows, Dictionary<string, string>? metadata = null)
    {
        using var stream = new MemoryStream();
        ParquetSerializer.SerializeAsync(rows, stream, new Parquet.ParquetOptions { RowGroupSize = 2 }, metadata).GetAwaiter().GetResult();
        return stream.ToArray();
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return stream.ToArray();
    }

    /// <summary>
    /// The parts of a workbook. A cell is text, a number, a date, or a number with the style of 1 (date), 2
    /// (month), 3 (000) or 4 (duration).
    /// </summary>
    public static Dictionary<string, string> Workbook(bool from1904, params (string Name, object?[][] Rows)[] sheets)
    {
        List<string> strings = [];
        string Cell(object? value, int column, int row)
        {
            strings.AddRange(value is string text ? [text] : []);
            return value is null ? "" : $"<c r='{(char)('A' + column)}{row + 1}' " + value switch
            {
                string => $"t='s'><v>{strings.Count - 1}</v></c>",
                DateOnly date =>
                    $"s='1'><v>{date.DayNumber - (from1904 ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30)).DayNumber}</v></c>",
                (double number, int style) => $"s='{style}'><v>{number}</v></c>",
                _ => $"><f>0+{value}</f><v>{value}</v></c>",
            };
        }

        var parts = sheets.ToDictionary(sheet => $"xl/{sheet.Name}.xml", sheet => $"<worksheet {Main}><sheetData>"
            + string.Concat(sheet.Rows.Select((cells, row) =>
                $"<row r='{row + 1}'>{string.Concat(cells.Select((value, column) => Cell(value, column, row)))}</row>"))
                    + "</sheetData></worksheet>");
        string Link(string kind, string name) => $"<Relationship Id='{name}' Type='{Links}/{kind}' Target='{name}.xml'/>";
        string SharedString(string text) => $"<si><r><t>{SecurityElement.Escape(text)}</t></r><rPh><t>guide</t></rPh></si>";
        parts["xl/_rels/workbook.xml.rels"] = $"<Relationships>{string.Concat(sheets.Select(sheet => Link("worksheet", sheet.Name)))}"
            + $"{Link("sharedStrings", "strings")}{Link("styles", "styles")}</Relationships>";
        parts["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Links}'><workbookPr date1904='{(from1904 ? 1 : 0)}'/><sheets>"
            + string.Concat(sheets.Select(sheet => $"<sheet name='{sheet.Name}' r:id='{sheet.Name}'/>")) + "</sheets></workbook>";
        parts["xl/strings.xml"] = $"<sst {Main}>{string.Concat(strings.Select(SharedString))}</sst>";
        parts["xl/styles.xml"] = $"<styleSheet {Main}><numFmts>"
            + "<numFmt numFmtId='164' formatCode='[$-409]mmm\\-yy;@'/><numFmt numFmtId='165' formatCode='000'/></numFmts><cellXfs>"
            + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='46'/></cellXfs></styleSheet>";
        return parts;
    }
}
