namespace Aftercare.Data.Messages;

/// <summary>Says how the data was read: each table's kind, and each column's role.</summary>
internal static class ReadingSummary
{
    public static ColumnReading[] Columns(InputTable table, ReadOptions options)
    {
        var returns = table.ReturnsColumns.ToHashSet();
        string? Role(int column) =>
            table.RoleOf(column) is { } role && (role != ColumnRole.Mode || options.Modes) ? role.Name()
            : returns.Contains(column) ? ColumnReading.Returns
            : !table.IsAttribute(column) && table.Auxiliary.TryGetValue(column, out string? helping) ? helping
            : Array.IndexOf(table.AttributeColumns, column) is >= 0 and var attribute
                ? options.IsCovariate(options.Attributes[attribute]) ? ColumnReading.Covariate
                : options.Filters(options.Attributes[attribute]) ? ColumnReading.Where : ColumnReading.By
            : null;
        string Reason(int column) =>
            table.Chosen.Contains(column) || table.IsAttribute(column) ? "you named it"
            : table.RoleOf(column) is { } role ? Synonyms.Matches(table.Headings[column], role) ? "its header says so"
            : "its values or its place say so"
            : returns.Contains(column) ? "it holds a period's returns"
            : table.Auxiliary.ContainsKey(column) ? "it decides how another column is read"
            : table.Values(column).Length == 0 ? "it is empty"
            : "no role fits it";
        ColumnReading Read(int column) =>
            new(table.Name, table.Header(column), Role(column)) { Reason = Reason(column), Samples = [.. table.Values(column).Take(3)] };
        return [.. table.AllColumns.Select(Read)];
    }

    public static IEnumerable<Diagnostic> Describe(InputTable table, ReadOptions options)
    {
        static string WithRole(ColumnReading column) => column.Header.Equals(column.Role, StringComparison.OrdinalIgnoreCase)
            ? column.Role!
            : $"{column.Role} = {Spelling.Quote(column.Header)}";
        var columns = Columns(table, options).Where((_, column) => !table.IsBlank(column)).ToList();
        var used = columns.Where(column => column.Role is not null && (column.Role != ColumnReading.Returns || table.IsLongChart))
            .Select(WithRole)
            .Concat(table.Periods.Count > 0 ? [$"{Phrases.Count(table.Periods.Count, "column")} of returns"] : []);
        var ignored = columns.Where(column => column.Role is null).Select(column => column.Header);
        yield return new TableRead(table.Name, table.Kind.Description, [.. used], [.. ignored]);
        foreach (var note in table.Source.Notes)
        {
            yield return note;
        }
    }
}
