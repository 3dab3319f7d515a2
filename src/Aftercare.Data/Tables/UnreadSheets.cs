namespace Aftercare.Data.Tables;

/// <summary>Accounts for the sheets of a workbook that were not chosen.</summary>
internal static class UnreadSheets
{
    public static void Report(List<InputTable> chosen, IEnumerable<InputTable> others)
    {
        var source = chosen[0].Source;
        var sheets = others.Where(table => table.Sample.Count > 0).ToLookup(table => MayHoldData(table, chosen));
        string[] Names(bool mayHoldData) => [.. sheets[mayHoldData].Select(table => table.Source.Sheet!)];
        if (sheets.Contains(true))
        {
            source.Use.Report(new SheetsLeftOut(source.File, Names(mayHoldData: true)));
        }

        if (sheets.Contains(false))
        {
            source.Use.Report(new SheetsPassedOver(source.File, Names(mayHoldData: false)));
        }
    }

    /// <summary>Rows of figures under a header that names a role or is one of the data's, or as wide as the data under none.</summary>
    private static bool MayHoldData(InputTable table, List<InputTable> chosen)
    {
        var known = chosen.SelectMany(other => other.Headings).Select(heading => heading.Key).ToHashSet();
        bool IsFamiliar(Heading heading) => heading.Key.Length > 0 && (known.Contains(heading.Key) || UnreadCells.CouldHaveRole(heading));
        bool isAsWide = chosen.Exists(other => other.Headings.Count == table.Headings.Count);
        return table.Sample.Any(row => row.Cells.Any(cell => WrittenNumber.Is(cell) || WrittenDate.Parse(cell).IsDate))
            && (table.Headings.Any(IsFamiliar) || (isAsWide && (table.HeaderLine == 0 || table.Sample.Count >= 10)));
    }
}
