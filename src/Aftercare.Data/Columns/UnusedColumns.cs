namespace Aftercare.Data.Columns;

/// <summary>The columns that do not decide which rows count, though they may say that some should not.</summary>
internal static class UnusedColumns
{
    private const string AllWords = " all alle tous todos overall combined worldwide 전체 ";

    /// <summary>The free columns, but for those that a filter picks rows by.</summary>
    public static int[] Of(InputTable table, Reading reading)
    {
        var filtered = table.AttributeColumns.Where((_, index) => reading.Options.Filters(reading.Options.Attributes[index]));
        return [.. table.FreeColumns.Except(filtered)];
    }

    /// <summary>Whether a value such as "All" or "All models" stands for the column's others together.</summary>
    public static bool SaysAll(string value) =>
        CellText.IsTotal(value) || (CellText.Split(value) is [var first, .. var rest] && AllWords.Has(first)
            && (rest is [] || (rest is [[.., 's'] and not ("others" or "terrains" or "seasons")])));

    public static void DoubtSums(InputTable table, ColumnValues values, Reading reading)
    {
        foreach (int column in values.Columns)
        {
            if (values.Of(column) is { Length: > 1 } found && Array.Find(found, value => SaysAll(value.Text)).Text is { } all)
            {
                reading.Add(new RowsMayBeSums(table.Name, table.Header(column), all));
            }
        }
    }
}
