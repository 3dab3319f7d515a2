using Aftercare.Data.Tables;

namespace Aftercare.Data.Columns;

/// <summary>
/// Looks past a table's first rows. A file that is sorted by its status or its ages shows only one side of itself at the top.
/// </summary>
internal static class WholeTable
{
    /// <summary>More different values than this tell nothing more of what a column is.</summary>
    public const int MostValues = 40;

    /// <summary>A sample with fewer rows, cells and characters than these is the whole table.</summary>
    private const int ShortRows = 900, ShortCells = 90_000, ShortText = 1 << 20;

    /// <summary>The different values of each of these columns. An empty cell is the empty value.</summary>
    public static Dictionary<int, HashSet<string>> Values(InputTable table, IReadOnlyList<int> columns, CancellationToken cancellation)
    {
        var values = columns.ToDictionary(column => column, _ => new HashSet<string>());
        List<int> open = [.. columns];
        foreach (var row in open.Count == 0 ? [] : Rows(table, columns, cancellation))
        {
            open.RemoveAll(column =>
                values[column].Add(CellText.IsMissing(row[column]) ? "" : row[column]) && values[column].Count > MostValues);
            if (open.Count == 0)
            {
                break;
            }
        }

        return values;
    }

    /// <summary>Every row of data. Columns that are not asked for may be empty.</summary>
    public static IEnumerable<SampleRow> Rows(InputTable table, IReadOnlyList<int> columns, CancellationToken cancellation)
    {
        foreach (var row in table.Sample)
        {
            yield return row;
        }

        if (table.Sample.Count == 0 || (table.Sample.Count < ShortRows && table.Sample.Sum(row => row.Cells.Length) < ShortCells
            && table.Sample.Sum(row => row.Cells.Sum(cell => cell.Length)) < ShortText))
        {
            yield break;
        }

        using var rows = table.Source.Open(columns.Contains);
        while (rows.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            string[] cells = new string[table.Headings.Count];
            Array.Fill(cells, "");
            foreach (int column in rows.Line > table.Sample[^1].Line ? columns : [])
            {
                cells[column] = rows.Text(column) is var text && text != table.Headings[column].Text ? text : "";
            }

            if (Array.Exists(cells, cell => cell.Length > 0) || (rows.Line > table.Sample[^1].Line && !rows[0].IsEmpty))
            {
                yield return new SampleRow(rows.Line, cells);
            }
        }
    }
}
