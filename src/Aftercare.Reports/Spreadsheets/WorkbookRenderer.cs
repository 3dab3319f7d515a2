namespace Aftercare.Reports;

/// <summary>A document as an xlsx workbook: a summary, then a sheet for each table, at full precision.</summary>
internal static class WorkbookRenderer
{
    /// <summary>A sheet holds 1,048,576 rows; a longer table goes on in further sheets.</summary>
    private const int MostRows = 1_000_000;

    private const int ProseWidth = 110;

    public static void Write(Document document, Stream output)
    {
        Block[] blocks = [.. document.Sections.SelectMany(section => section.Blocks).Select(block => block.Made())];
        List<Sheet> sheets =
            [.. blocks.OfType<Table>().SelectMany(table => table.Rows.Chunk(MostRows).DefaultIfEmpty([]).Select(rows => Of(table, rows)))];

        // A bare table is an export, which other programs read from the first sheet.
        if (sheets.Count == 0 || document.Lead.Count + document.KeyFigures.Count + document.Warnings.Count > 0)
        {
            sheets.Insert(0, new Sheet("Summary", [42, 22, 50], Summary(document, blocks)));
        }

        Xlsx.Write(sheets, output);
    }

    private static Sheet Of(Table table, IReadOnlyList<Cell>[] rows)
    {
        var header = table.Columns.Select((column, index) =>
            new SheetCell(column.Header, table.IsNumeric(index) ? CellLook.NumberHeader : CellLook.Header));
        var body = rows.Select(row => table.Columns.Select((column, index) => new SheetCell(row.At(index), Look(row.At(index), column.Style))));
        var widths = table.Columns.Select((column, index) =>
            Math.Clamp(3 + rows.Take(200).Select(row => row.At(index).Text ?? "").Append(column.Header).Max(PlainText.Width), 14, 60));
        return new Sheet(table.Title, [.. widths], body.Prepend(header)) { HasHeader = true };
    }

    // A format that would show a small number as zero is not applied to it.
    private static CellLook Look(Cell cell, NumberStyle style) => (style, Math.Abs(cell.Number ?? 0)) switch
    {
        (NumberStyle.Percent, >= 0.001) => CellLook.Percent,
        (NumberStyle.Money or NumberStyle.Fixed, >= 1) => CellLook.TwoDecimals,
        _ => CellLook.Plain,
    };

    private static IEnumerable<SheetCell[]> Summary(Document document, Block[] blocks)
    {
        var notes = blocks.Select(block => block switch
        {
            Table { Note: { } note } table => $"{table.Title}: {note}",
            Paragraph paragraph => paragraph.Text,
            _ => null,
        });
        return
        [
            [new(document.Title, CellLook.Title)], [], .. Prose(document.Lead), [],
            .. document.KeyFigures.Select(figure => (SheetCell[])[new(figure.Label), new(figure.Value, CellLook.Strong), new(figure.Note)]),
            .. Listed("Warnings", document.Warnings), .. Listed("How the data was read", document.Reading),
            .. Listed("Assumptions", document.Assumptions), .. Listed("Notes", [.. notes.OfType<string>()]),
        ];
    }

    private static IEnumerable<SheetCell[]> Listed(string heading, IReadOnlyList<string> sentences) =>
        sentences.Count == 0 ? [] : [[], [new(heading, CellLook.Strong)], .. Prose(sentences)];

    // Lines that spill over their empty neighbours look the same in every spreadsheet program; merged, wrapped cells do not.
    private static IEnumerable<SheetCell[]> Prose(IReadOnlyList<string> sentences) =>
        sentences.SelectMany(sentence => PlainText.Wrap(sentence, ProseWidth)).Select(line => (SheetCell[])[new(line)]);
}
