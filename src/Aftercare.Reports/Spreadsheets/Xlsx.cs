using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Aftercare.Reports.Spreadsheets;

/// <summary>Writes the SpreadsheetML package (ECMA-376). Text is always an inline string, so nothing can become a formula.</summary>
internal sealed partial class Xlsx(ZipArchive package)
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main", Related = $"{Schemas}/officeDocument/2006/relationships";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const int LongestText = 32_767, FirstCustomFormat = 164;

    /// <summary>The styles that cells have used so far. A cell names one by its place here.</summary>
    private readonly List<CellStyle> styles = [new()];

    public static void Write(IReadOnlyList<Sheet> sheets, Stream output)
    {
        using var package = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        new Xlsx(package).Write(sheets);
    }

    private static Markup Relationships(Markup items) =>
        $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{items}</Relationships>";

    public static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    /// <summary>A spreadsheet reads _x0041_ as "A", unless its first underscore is itself written in that code.</summary>
    private static string Literal(string text) => CharacterCode().Replace(text[..Math.Min(text.Length, LongestText)], "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex CharacterCode();

    private void Write(IReadOnlyList<Sheet> sheets)
    {
        Markup EachSheet(Func<int, Markup> make) => Markup.Join(Enumerable.Range(1, sheets.Count).Select(make));
        Part("[Content_Types].xml", Markup.Of($"""
            <Types xmlns="{Schemas}/package/2006/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>
            {EachSheet(id => $"<Override PartName='/xl/worksheets/sheet{id}.xml' ContentType='{Types}.worksheet+xml'/>")}</Types>
            """));
        Part("_rels/.rels", Relationships($"<Relationship Id='rId1' Type='{Related}/officeDocument' Target='xl/workbook.xml'/>"));
        Part("xl/_rels/workbook.xml.rels", Relationships($"""
            {EachSheet(id => $"<Relationship Id='rId{id}' Type='{Related}/worksheet' Target='worksheets/sheet{id}.xml'/>")}
            <Relationship Id="rId{sheets.Count + 1}" Type="{Related}/styles" Target="styles.xml"/>
            """));
        Part("xl/workbook.xml", Markup.Of($"""
            <workbook xmlns="{Main}" xmlns:r="{Related}"><bookViews><workbookView/></bookViews>
            <sheets>{EachSheet(id => $"<sheet name='{Literal(sheets[id - 1].Name)}' sheetId='{id}' r:id='rId{id}'/>")}</sheets></workbook>
            """));
        foreach (var (index, sheet) in sheets.Index())
        {
            Part($"xl/worksheets/sheet{index + 1}.xml", Worksheet(sheet));
        }

        Part("xl/styles.xml", StyleSheet());
    }

    private void Part(string path, params IEnumerable<Markup> pieces)
    {
        using var writer = new StreamWriter(package.CreateEntry(path).Open());
        writer.Write("<?xml version='1.0' encoding='UTF-8' standalone='yes'?>");
        foreach (var piece in pieces)
        {
            writer.Write(piece.ToString());
        }
    }

    private IEnumerable<Markup> Worksheet(Sheet sheet)
    {
        var frozenHeader = Markup.Of($"<pane ySplit='1' topLeftCell='A2' activePane='bottomLeft' state='frozen'/>");
        var view = sheet.HasHeader
            ? Markup.Of($"<sheetView workbookViewId='0'>{frozenHeader}</sheetView>")
            : Markup.Of($"<sheetView workbookViewId='0' showGridLines='0'/>");
        var columns = Markup.Join(sheet.Widths.Select((width, index) =>
            Markup.Of($"<col min='{index + 1}' max='{index + 1}' width='{width}' customWidth='1'/>")));
        yield return $"<worksheet xmlns='{Main}'><sheetViews>{view}</sheetViews><cols>{columns}</cols><sheetData>";
        foreach (var (index, row) in sheet.Rows.Index())
        {
            var cells = Markup.Join(row.Select((cell, column) => Cell(cell, $"{Letters(column)}{index + 1}")));
            yield return $"<row r='{index + 1}'>{cells}</row>";
        }

        yield return $"</sheetData></worksheet>";
    }

    private Markup Cell(SheetCell cell, string address)
    {
        var start = Markup.Of($"<c r='{address}' s='{IndexOf(cell.Style ?? styles[0])}'");
        var formula = cell.Formula is null ? Markup.Empty : Markup.Of($"<f>{cell.Formula}</f>");
        return cell.Value switch
        {
            { Number: { } number } => Markup.Of($"{start}>{formula}<v>{number.ToString("R", CultureInfo.InvariantCulture)}</v></c>"),
            { Text: { } text } => Markup.Of($"{start} t='inlineStr'><is><t xml:space='preserve'>{Literal(text)}</t></is></c>"),
            _ => Markup.Empty,
        };
    }

    private int IndexOf(CellStyle style)
    {
        if (!styles.Contains(style))
        {
            styles.Add(style);
        }

        return styles.IndexOf(style);
    }

    private Markup StyleSheet()
    {
        List<string> codes = [.. styles.Select(style => style.NumberFormat).OfType<string>().Distinct()];
        int FormatId(string? code) => code is null ? 0 : FirstCustomFormat + codes.IndexOf(code);
        var formats = Markup.Join(codes.Select(code => Markup.Of($"<numFmt numFmtId='{FormatId(code)}' formatCode='{code}'/>")));
        var cellFormats = Markup.Join(styles.Select(style => Markup.Of($"""
            <xf numFmtId="{FormatId(style.NumberFormat)}" fontId="{(int)style.Font}" fillId="{(style.Shaded ? 2 : 0)}" borderId="0" xfId="0"
             applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="{style.Alignment}"/></xf>
            """)));
        return $"""
            <styleSheet xmlns="{Main}">{(codes.Count == 0 ? null : Markup.Of($"<numFmts count='{codes.Count}'>{formats}</numFmts>"))}
            <fonts count="3"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font>
            <font><b/><sz val="16"/><name val="Calibri"/></font></fonts>
            <fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
            <fill><patternFill patternType="solid"><fgColor rgb="FFE8EFF7"/></patternFill></fill></fills>
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
            <cellXfs count="{styles.Count}">{cellFormats}</cellXfs>
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>
            """;
    }
}
