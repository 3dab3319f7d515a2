using Aftercare.Data.Recognition;

namespace Aftercare.Data.Tables;

/// <summary>Finds two tables that share their rows, with an empty column between them.</summary>
internal static class SideBySide
{
    /// <summary>Sales beside claims become two tables. Anything else stays one, with a doubt if a used header comes twice.</summary>
    public static InputTable[] Split(InputTable table, ReadOptions options)
    {
        string Key(int column) => CellText.Key(table.Headings[column].Text);
        int[] headed = [.. table.AllColumns.Where(column => Key(column).Length > 0)];
        int gap = table.AllColumns.FirstOrDefault(column => headed.Length > 1 && column > headed[0] && table.IsBlank(column), -1);
        var right = headed.Where(column => column > gap).Select(Key).ToHashSet();
        int[] repeated = [.. headed.Where(column => column < gap && right.Contains(Key(column)))];
        int first = repeated.FirstOrDefault(column => UnreadCells.CouldHaveRole(table.Headings[column]), -1);
        if (first < 0)
        {
            return [table];
        }

        InputTable[] pair = [Slice(table.Source, 0, gap, options), Slice(table.Source, gap + 1, Limits.Columns, options)];
        if (TableSelection.IsPair(pair))
        {
            table.Source.Use.Tables = [(pair[0], 0), (pair[1], gap + 1)];
            return pair;
        }

        table.Source.Use.Report(new TablesSideBySide(table.Name, table.Header(first)));
        return [table];
    }

    private static InputTable Slice(TableSource whole, int start, int end, ReadOptions options)
    {
        var source = whole with
        {
            Side = start == 0 ? "left" : "right",
            Open = isNeeded => new SliceReader(whole.Name, whole.Open(column => column >= start && isNeeded(column - start)), start, end),
        };
        var table = new InputTable(source, options);
        LayoutRecognition.Recognise(table, options, options.Layout);
        return table;
    }
}
