namespace Aftercare.Data.Tables;

/// <summary>Turns a Nevada chart that has a column for each shipment, and a row of the units shipped, the usual way round.</summary>
internal static class TransposedChart
{
    /// <summary>The turned table, whose lines are the file's columns; null if this is no such chart.</summary>
    public static TableSource? Turn(TableSource source, List<SampleRow> sample)
    {
        int top = sample.FindIndex(row => row.Filled > 1);
        if (top < 0 || !IsChart(sample[top], sample[(top + 1)..]))
        {
            return null;
        }

        List<string[]> grid = [];
        using var rows = source.Open(_ => true);
        for (long cells = 0; rows.Next(); cells += rows.Width)
        {
            if (cells > Limits.ChartCells || grid.Count >= Limits.Columns)
            {
                return null;
            }

            string[] texts = rows.Texts();
            bool isFilled = Array.Exists(texts, text => text.Length > 0);
            grid.AddRange(rows.Line >= sample[top].Line && isFilled && !RowCursor.IsRemark(texts, 2) ? [texts] : []);
        }

        string[] titles = [.. sample.Take(top).SelectMany(row => row.Cells).Where(cell => cell.Length > 0)];
        var turned = Enumerable.Range(0, grid.Max(row => row.Length))
            .Select(column => new SampleRow(column + 1, [.. grid.Select(row => row.ElementAtOrDefault(column) ?? "")]))
            .Where(column => column.Line == 1 || !AreNotes(column.Cells));
        List<SampleRow> lines = [.. titles.Select(title => new SampleRow(0, [title])), .. turned];
        return source with { Open = _ => new Reader(source.Name, lines) };
    }

    private static bool IsPeriod(string cell) => PeriodLabel.Parse(cell) is not null;

    /// <summary>A column with no period and no number holds no shipment.</summary>
    private static bool AreNotes(string[] column) => !IsPeriod(column[0]) && !Array.Exists(column, WrittenNumber.Is);

    private static bool IsChart(SampleRow header, List<SampleRow> rows)
    {
        bool Fits(int column) => header[column].Length == 0 || IsPeriod(header[column]) || CellText.IsTotal(header[column])
            || AreNotes([header[column], .. rows.Select(row => row[column])]);
        static bool IsShipments(SampleRow row) => row.Filled > 1 && new Heading(row[0]) is var heading
            && (Synonyms.MayBeShipments(heading) || Synonyms.Rank(heading, ColumnRole.Count) == 0);
        return Enumerable.Range(1, header.Cells.Length - 1).All(Fits)
            && header.Cells.Skip(1).Count(IsPeriod) > 1
            && rows.Count(IsShipments) == 1
            && rows.Exists(row => IsPeriod(row[0]))
            && rows.TrueForAll(row => IsPeriod(row[0]) || IsShipments(row) || CellText.IsTotal(row[0]) || RowCursor.IsRemark(row.Cells, 2));
    }

    private sealed class Reader(string name, List<SampleRow> lines) : RowReader(name)
    {
        private int next;

        public override double ShareRead => (double)next / lines.Count;

        public override bool Next()
        {
            if (next == lines.Count)
            {
                return false;
            }

            StartRow();
            Line = lines[next].Line;
            Array.ForEach(lines[next++].Cells, cell => AppendCell(cell));
            return true;
        }

        public override void Dispose()
        {
        }
    }
}
