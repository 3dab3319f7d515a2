namespace Aftercare.Data.Tables;

/// <summary>What stands in for a cell whose value cannot be had, so that it never passes for an empty one.</summary>
internal static class UnreadCells
{
    public const string Formula = "(a formula with no saved value)";

    public const string Undecoded = "(a value of a type that is not read)";

    public static bool CouldHaveRole(Heading heading) => Enum.GetValues<ColumnRole>().Any(role => Synonyms.Matches(heading, role));

    public static bool MayMatter(InputTable table, int column) =>
        table.RoleOf(column) is not null || table.IsAttribute(column) || table.ReturnsColumns.Contains(column)
        || (column < table.Headings.Count && !table.Chosen.Contains(column) && CouldHaveRole(table.Headings[column]));

    /// <summary>Doubts each column of such cells that is used, or that its header says might have been.</summary>
    public static void Report(InputTable table)
    {
        foreach (int column in table.AllColumns.Where(_ => table.Source.Separator is null))
        {
            if (table.Sample.Any(row => row[column] == Formula) && MayMatter(table, column))
            {
                table.Source.Use.Report(new FormulasWithoutValues(table.Name, table.Header(column)));
            }
            else if (table.Sample.Any(row => row[column] == Undecoded))
            {
                table.Source.Use.Report(new ColumnNotRead(table.Name, table.Header(column), MayMatter(table, column)));
            }
        }
    }
}
