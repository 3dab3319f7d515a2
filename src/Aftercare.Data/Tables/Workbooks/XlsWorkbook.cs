using ExcelDataReader;

namespace Aftercare.Data.Tables.Workbooks;

/// <summary>Reads the binary workbooks of Excel 2003 and earlier. A sheet has at most 65,536 rows, so all are held in memory.</summary>
internal static class XlsWorkbook
{
    /// <summary>The library asks for code pages by number, and .NET has only a few until this is done.</summary>
    static XlsWorkbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The record that chooses the 1904 date system. The library applies it to date cells, but does not tell of it.</summary>
    private static ReadOnlySpan<byte> From1904 => [0x22, 0, 2, 0, 1, 0];

    public static List<TableSource> Sheets(DataFile file, ReadOnlySpan<byte> start, ReadOptions options)
    {
        bool isFrom1904 = start[..Math.Min(start.Length, 4096)].IndexOf(From1904) >= 0;
        List<TableSource> sheets = [];
        try
        {
            using var stream = file.Open();
            using var reader = ExcelReaderFactory.CreateBinaryReader(stream);
            long cellsLeft = Limits.XlsCells;
            do
            {
                cellsLeft -= (long)reader.RowCount * Math.Max(1, reader.FieldCount);
                if (cellsLeft < 0 || sheets.Count == Limits.Tables)
                {
                    throw new InvalidInputException(null, $"the workbook is over the limit of {Limits.XlsCells:N0} cells or "
                        + $"{Limits.Tables:N0} sheets; save the data as CSV.", file.Name);
                }

                var sheet = ReadSheet(reader, isFrom1904, options.Cancellation);
                sheets.Add(sheet.Source(file, reader.VisibleState is "hidden" or "veryhidden", options));
            }
            while (reader.NextResult());
        }
        catch (Exception error) when (error is not (InvalidInputException or OperationCanceledException or OutOfMemoryException))
        {
            // The library meets a damaged file with exceptions of every kind.
            throw new InvalidInputException(
                null,
                "this is a workbook with a password, a damaged .xls file or another Office document; save it as .xlsx without a password, "
                    + "or as CSV.",
                file.Name);
        }

        return sheets;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, bool isFrom1904, CancellationToken cancellation)
    {
        MergedRange[] merges = Array.ConvertAll(
            reader.MergeCells ?? [], range => new MergedRange(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn));
        Dictionary<int, CellStyle> styles = [];
        CellStyle StyleOf(int column)
        {
            int id = reader.GetNumberFormatIndex(column);
            return styles.TryGetValue(id, out var known) ? known : styles[id] = NumberFormats.Of(id, reader.GetNumberFormatString(column));
        }

        List<SheetRow> rows = [];
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = Enumerable.Range(0, reader.FieldCount)
                .Where(column => reader.GetValue(column) is not (null or ""))
                .Select(column => Cell(reader, column, StyleOf(column)));
            rows.Add(new SheetRow(rows.Count + 1, [.. cells], (double)rows.Count / reader.RowCount));
        }

        // Merged cells change the rows that they are given.
        return new Sheet(reader.Name, () => rows.Select(row => row with { Cells = [.. row.Cells] }), new(merges), isFrom1904);
    }

    private static SheetCell Cell(IExcelDataReader reader, int column, CellStyle style) => reader.GetValue(column) switch
    {
        bool flag => new(column, flag ? "true" : "false"),
        double number => new(column, null, number, style),
        int number => new(column, null, number, style),
        TimeSpan time => new(column, null, time.TotalDays, new CellStyle(CellFormat.Duration)),
        DateTime time when style.Format == CellFormat.Duration => new(column, null, time.TimeOfDay.TotalDays, style),
        DateTime time => new(column, style.Format == CellFormat.Month ? $"{time:yyyy-MM}" : $"{time:yyyy-MM-dd}"),
        var text => new(column, $"{text}"),
    };
}
