namespace Aftercare.Data.Messages;

/// <summary>Says how the data was read: each table's kind, each column's role, and the totals.</summary>
internal static class ReadingSummary
{
    public static string[] Notes(Reading reading, DataSet data) =>
        [.. reading.Tables.SelectMany(table => Describe(table, reading.Options)).Distinct(), Totals(data), .. reading.Notes];

    public static ColumnReading[] Columns(InputTable table, ReadOptions options)
    {
        var returns = table.ReturnsColumns.ToHashSet();
        string? Role(int column) =>
            table.RoleOf(column) is { } role && (role != ColumnRole.Mode || options.Modes) ? role.Name()
            : returns.Contains(column) ? ColumnReading.Returns
            : column == table.GroupColumn ? ColumnReading.By
            : null;
        return [.. table.AllColumns.Select(column => new ColumnReading(table.Name, table.Header(column), Role(column)))];
    }

    private static IEnumerable<string> Describe(InputTable table, ReadOptions options)
    {
        static string WithRole(ColumnReading column) => column.Header.Equals(column.Role, StringComparison.OrdinalIgnoreCase)
            ? column.Role!
            : $"{column.Role} = {Spelling.Quote(column.Header)}";
        var columns = Columns(table, options).Where((_, column) => !table.IsBlank(column)).ToList();
        var used = columns.Where(column => column.Role is not null && (column.Role != ColumnReading.Returns || table.IsLongChart))
            .Select(WithRole)
            .Concat(table.Periods.Count > 0 ? [$"{Phrases.Count(table.Periods.Count, "column")} of returns"] : []);
        string ignored = Phrases.List(columns.Where(column => column.Role is null).Select(column => Spelling.Quote(column.Header)));
        yield return $"{table.Name} is {table.Kind.Description}: {string.Join(", ", used)}."
            + (ignored.Length > 0 ? $" Ignored: {ignored}." : "");
        if (table.Source.Note is { } note)
        {
            yield return note;
        }
    }

    private static string Totals(DataSet data) =>
        $"{Phrases.Count(data.Life.Units, "unit")}, of which {data.Life.Failures:N0} failed; "
        + (data.TimeUnit is { } unit ? $"ages are in {unit.Plural}." : $"the data does not name its time unit ({Settings.TimeUnit} does).");
}
