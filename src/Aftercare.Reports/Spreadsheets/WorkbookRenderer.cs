namespace Aftercare.Reports.Spreadsheets;

/// <summary>A document as an xlsx workbook: a summary, then a sheet for each table, at full precision.</summary>
public static class WorkbookRenderer
{
    /// <summary>A sheet holds 1,048,576 rows; a longer table goes on in further sheets.</summary>
    private const int MostRows = 1_000_000;

    private const int RowsMeasured = 200, NarrowestColumn = 14, WidestColumn = 60;

    public static void Write(Document document, Stream output)
    {
        Block[] blocks = [.. document.Sections.SelectMany(section => section.Blocks).Select(block => block.Computed())];
        var names = new SheetNames();

        // A bare table is an export, which other programs read from the first sheet.
        bool isExport = blocks.OfType<Table>().Any() && document is { Lead: [], KeyFigures: [], Warnings: [] };
        string? summaryName = isExport ? null : names.Take("Summary");
        List<Sheet> sheets = [];
        List<string> notes = [];
        foreach (var block in blocks)
        {
            if (block is Paragraph paragraph)
            {
                notes.Add(paragraph.Text);
            }
            else if (block is Table table)
            {
                Sheet[] own = [.. table.Rows.Chunk(MostRows).DefaultIfEmpty([])
                    .Select(rows => SheetOf(table with { Rows = rows }, names.Take(table.Title)))];
                sheets.AddRange(own);
                notes.AddRange(Notes(table, own[0].Name));
            }
        }

        Xlsx.Write(summaryName is null ? sheets : [SummarySheet.Of(summaryName, document, notes), .. sheets], output);
    }

    private static IEnumerable<string> Notes(Table table, string sheetName)
    {
        if (sheetName != table.Title)
        {
            yield return $"The sheet \"{sheetName}\" holds the table \"{table.Title}\".";
        }

        if (table.Note is { } note)
        {
            yield return $"{table.Title}: {note}";
        }
    }

    private static Sheet SheetOf(Table table, string name)
    {
        int[] columns = [.. Enumerable.Range(0, table.Columns.Count)];
        CellStyle[] styles = [.. columns.Select(column => new CellStyle(NumberFormat: NumberFormat(table, column)))];
        var headers = columns.Select(column => Header(table, column));
        var body = table.Rows.Select((_, row) => columns.Select(column => new SheetCell(table[row, column], styles[column])));
        return new Sheet(name, [.. columns.Select(column => Width(table, column))], body.Prepend(headers)) { HasHeader = true };
    }

    private static SheetCell Header(Table table, int column) =>
        new(table.Columns[column].Header, new CellStyle(CellFont.Bold, table.IsNumeric(column) ? "right" : "left") { Shaded = true });

    private static string? NumberFormat(Table table, int column) =>
        table.Columns[column].Style == NumberStyle.Percent ? "0.00%"
        : WrittenColumn.SharedDecimals(table, column) is { } decimals ? CellStyle.Decimals(decimals)
        : null;

    // A spreadsheet shows #### for a formatted number that is wider than its column.
    private static int Width(Table table, int column)
    {
        var written = new WrittenColumn(table with { Rows = [.. table.Rows.Take(RowsMeasured)] }, column);
        return Math.Clamp(3 + written.Texts.Append(written.Header).Max(PlainText.Width), NarrowestColumn, WidestColumn);
    }
}
