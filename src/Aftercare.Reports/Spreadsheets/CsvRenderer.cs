using nietras.SeparatedValues;

namespace Aftercare.Reports.Spreadsheets;

/// <summary>A table as CSV, at full precision. Percentages are written as shares.</summary>
public static class CsvRenderer
{
    public static void Write(Table table, TextWriter output)
    {
        using var writer = Sep.New(',')
            .Writer(options => options with { WriteHeader = false, Escape = true })
            .To(output, leaveOpen: true);
        WriteRow(column => table.Columns[column].Header);
        for (int row = 0; row < table.Rows.Count; row++)
        {
            WriteRow(column => table[row, column]);
        }

        void WriteRow(Func<int, Cell> cellAt)
        {
            using var line = writer.NewRow();
            for (int column = 0; column < table.Columns.Count; column++)
            {
                var cell = cellAt(column);
                line[column].Set(cell.Number?.ToString("R", CultureInfo.InvariantCulture) ?? Inert(cell.Text ?? ""));
            }
        }
    }

    /// <summary>A spreadsheet runs a cell that starts like a formula, unless an apostrophe marks it as text.</summary>
    private static string Inert(string text)
    {
        string clean = PlainText.Clean(text);
        return clean.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', _, ..] ? "'" + clean : clean;
    }
}
