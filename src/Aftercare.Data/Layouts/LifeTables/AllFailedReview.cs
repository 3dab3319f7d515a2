namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>Where every unit of a life table has failed, looks for a column that could say otherwise.</summary>
internal static class AllFailedReview
{
    /// <summary>A status has few values.</summary>
    private const int MostStatuses = 8;

    /// <summary>A doubt for the likeliest such column; null when each unused one is constant, or names or numbers the rows.</summary>
    public static Diagnostic? Review(InputTable table, ReadOptions options)
    {
        var values = ColumnValues.OfFreeColumns(table, options);
        string[] Filled(int column) => [.. values[column].Where(value => value.Length > 0)];
        bool LooksLikeStatus(int column) =>
            values[column].Count > 1
                && 2 * Filled(column).Count(value => StatusWords.Read(value) != Status.Unknown) >= Filled(column).Length;
        bool NumbersRows(int column) => table.Sample.Count > 2
            && table.Sample.Select((row, index) => WrittenNumber.Parse(row[column]).Provisional - index).Distinct().Count() == 1
            && WrittenNumber.Is(table.Sample[0][column]);
        bool HoldsNumbers(int column) =>
            values[column].Count > 1 && Array.TrueForAll(Filled(column), WrittenNumber.Is) && !NumbersRows(column);
        bool HasFewValues(int column) => values[column].Count is > 1 and <= MostStatuses && values[column].Count < table.Sample.Count;

        bool hasCount = table.Has(ColumnRole.Count);
        return values.Keys.Where(LooksLikeStatus).Select(column => (Diagnostic)new StatusColumnIgnored(table.Name, table.Header(column)))
            .Concat(values.Keys.Where(HoldsNumbers).Select(column => new NumbersIgnored(table.Name, table.Header(column), hasCount)))
            .Concat(values.Keys.Where(HasFewValues).Select(column => new LabelsIgnored(table.Name, table.Header(column), Filled(column))))
            .FirstOrDefault();
    }
}
