namespace Aftercare.Data.Columns;

/// <summary>Counts the values of some columns over a whole file. A column with many is no code or flag, and is let go.</summary>
internal sealed class ColumnValues(InputTable table, int[] columns)
{
    private const int MostValues = 24;

    private readonly List<(int Column, List<Tally> Values)> watched = [.. columns.Select(column => (column, new List<Tally>()))];

    /// <summary>The columns that have few values.</summary>
    public IEnumerable<int> Columns => watched.Select(each => each.Column);

    public long Rows { get; private set; }

    /// <summary>Counts them in a pass of its own.</summary>
    public static ColumnValues Scan(InputTable table, int[] columns, Reading reading)
    {
        var values = new ColumnValues(table, columns);
        if (columns.Length > 0)
        {
            using var cursor = new RowCursor(table, reading, isQuiet: true, alsoReads: columns);
            while (values.watched.Count > 0 && cursor.Next())
            {
                values.Watch(cursor);
            }
        }

        return values;
    }

    /// <summary>A column's values in order, without the missing ones. One that has many gives those of the first rows.</summary>
    public (string Text, long Rows)[] Of(int column) => watched.Find(each => each.Column == column).Values is { } values
        ? [.. values.Select(value => (Text: TextDecoding.FromUtf8(value.Cell), value.Rows)).Where(value => !CellText.IsMissing(value.Text))
            .OrderBy(value => value.Text, StringComparer.Ordinal)]
        : [.. table.Values(column).Select(text => (text, 1L))];

    public void Watch(RowCursor cursor)
    {
        Rows++;
        for (int index = watched.Count - 1; index >= 0; index--)
        {
            if (!Count(watched[index].Values, cursor.Row[watched[index].Column]))
            {
                watched.RemoveAt(index);
            }
        }
    }

    private static bool Count(List<Tally> values, ReadOnlySpan<byte> cell)
    {
        foreach (var value in values)
        {
            if (cell.SequenceEqual(value.Cell))
            {
                value.Rows++;
                return true;
            }
        }

        values.Add(new Tally(cell.ToArray()));
        return values.Count <= MostValues;
    }

    private sealed record Tally(byte[] Cell)
    {
        public long Rows { get; set; } = 1;
    }
}
