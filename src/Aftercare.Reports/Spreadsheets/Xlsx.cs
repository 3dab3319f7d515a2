using System.Globalization;
using System.IO.Compression;

namespace Aftercare.Reports;

internal sealed record Sheet(string Title, IReadOnlyList<int> Widths, IEnumerable<IEnumerable<SheetCell>> Rows)
{
    /// <summary>The first row stays in view.</summary>
    public bool HasHeader { get; init; }
}

internal readonly record struct SheetCell(Cell Value, CellLook Look = CellLook.Plain);

/// <summary>In the order of the workbook's cell formats.</summary>
internal enum CellLook
{
    Plain,
    Strong,
    Title,
    Header,
    NumberHeader,
    TwoDecimals,
    Percent,
}

/// <summary>
/// Writes the SpreadsheetML package (ECMA-376).
/// Text is always an inline string, so nothing can become a formula.
/// </summary>
internal static class Xlsx
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main", Related = $"{Schemas}/officeDocument/2006/relationships";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const int LongestName = 31, LongestText = 32_767;

    public static void Write(IReadOnlyList<Sheet> sheets, Stream output)
    {
        using var package = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        void Part(string path, params IEnumerable<Markup> pieces)
        {
            using var writer = new StreamWriter(package.CreateEntry(path).Open());
            writer.Write("<?xml version='1.0' encoding='UTF-8' standalone='yes'?>");
            foreach (var piece in pieces)
            {
                writer.Write(piece.ToString());
            }
        }

        Markup Each(Func<int, Markup> make) => Markup.Join(Enumerable.Range(1, sheets.Count).Select(make));
        string[] names = Names(sheets);
        Part("[Content_Types].xml", Markup.Of($"""
            <Types xmlns="{Schemas}/package/2006/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>
            {Each(n => $"<Override PartName='/xl/worksheets/sheet{n}.xml' ContentType='{Types}.worksheet+xml'/>")}</Types>
            """));
        Part("_rels/.rels", Relationships($"<Relationship Id='rId1' Type='{Related}/officeDocument' Target='xl/workbook.xml'/>"));
        Part("xl/_rels/workbook.xml.rels", Relationships($"""
            {Each(n => $"<Relationship Id='rId{n}' Type='{Related}/worksheet' Target='worksheets/sheet{n}.xml'/>")}
            <Relationship Id="rId{sheets.Count + 1}" Type="{Related}/styles" Target="styles.xml"/>
            """));
        Part("xl/workbook.xml", Markup.Of($"""
            <workbook xmlns="{Main}" xmlns:r="{Related}"><bookViews><workbookView/></bookViews>
            <sheets>{Each(n => $"<sheet name='{names[n - 1]}' sheetId='{n}' r:id='rId{n}'/>")}</sheets></workbook>
            """));
        Part("xl/styles.xml", Styles());
        for (int index = 0; index < sheets.Count; index++)
        {
            Part($"xl/worksheets/sheet{index + 1}.xml", Worksheet(sheets[index]));
        }
    }

    private static Markup Relationships(Markup items) => $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{items}</Relationships>";

    /// <summary>Excel wants names that are short, distinct in any case, free of some signs, and not "History".</summary>
    private static string[] Names(IReadOnlyList<Sheet> sheets)
    {
        var taken = new HashSet<string>(["History"], StringComparer.OrdinalIgnoreCase);
        return [.. sheets.Select(sheet =>
        {
            string title = string.Join(' ', sheet.Title.Split(['\\', '/', '?', '*', '[', ']', ':', '\'']));
            string Short(int length) => PlainText.Wrap(title, length)[0] is { Length: > 0 } start
                ? start[..Math.Min(start.Length, length)]
                : "Table";
            return Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? Short(LongestName) : $"{Short(LongestName - 5)} {copy}")
                .First(taken.Add);
        })];
    }

    private static IEnumerable<Markup> Worksheet(Sheet sheet)
    {
        var view = sheet.HasHeader
            ? Markup.Of($"<sheetView workbookViewId='0'><pane ySplit='1' topLeftCell='A2' activePane='bottomLeft' state='frozen'/></sheetView>")
            : Markup.Of($"<sheetView workbookViewId='0' showGridLines='0'/>");
        var columns =
            sheet.Widths.Select((width, index) => Markup.Of($"<col min='{index + 1}' max='{index + 1}' width='{width}' customWidth='1'/>"));
        yield return $"<worksheet xmlns='{Main}'><sheetViews>{view}</sheetViews><cols>{Markup.Join(columns)}</cols><sheetData>";
        foreach (var (index, row) in sheet.Rows.Index())
        {
            yield return $"<row r='{index + 1}'>{Markup.Join(row.Select((cell, column) => Cell(cell, $"{Letters(column)}{index + 1}")))}</row>";
        }

        yield return $"</sheetData></worksheet>";
    }

    private static Markup Cell(SheetCell cell, string place) => cell.Value switch
    {
        { Number: { } number } =>
            Markup.Of($"<c r='{place}' s='{(int)cell.Look}'><v>{number.ToString("R", CultureInfo.InvariantCulture)}</v></c>"),
        { Text: { } text } =>
            Markup.Of(
                $"<c r='{place}' s='{(int)cell.Look}' t='inlineStr'><is><t xml:space='preserve'>{text[..Math.Min(text.Length, LongestText)]}</t></is></c>"),
        _ => Markup.Empty,
    };

    private static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    private static Markup Styles() => $"""
        <styleSheet xmlns="{Main}">
        <fonts count="3"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font>
        <font><b/><sz val="16"/><name val="Calibri"/></font></fonts>
        <fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
        <fill><patternFill patternType="solid"><fgColor rgb="FFE8EFF7"/></patternFill></fill></fills>
        <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="7">{Format(0, 0, 0, "general")}{Format(0, 1, 0, "general")}{Format(0, 2, 0, "general")}
        {Format(0, 1, 2, "left")}{Format(0, 1, 2, "right")}{Format(4, 0, 0, "general")}{Format(10, 0, 0, "general")}</cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>
        """;

    private static Markup Format(int number, int font, int fill, string alignment) => $"""
        <xf numFmtId="{number}" fontId="{font}" fillId="{fill}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"
         applyAlignment="1"><alignment horizontal="{alignment}"/></xf>
        """;
}
