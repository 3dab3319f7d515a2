using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>Assigns the roles of a table of dates: sales, claims or both.</summary>
internal static class DatedRecognition
{
    public static TableKind Recognise(InputTable table, bool mayGiveAges)
    {
        // A column called just "date" is the failure's when another is the sale's, or when the file's name says so.
        int plain = table.FreeColumns.FirstOrDefault(
            column => table.Headings[column] is { SaysDate: true, DateStem: "" } && HoldsDates(table, column), InputTable.Absent);
        Assign(table, ColumnRole.Failed);
        bool namedClaims = CellText.Split(table.Source.Sheet ?? Path.GetFileName(table.Source.File))
            .Exists(" claim claims returns failures repairs rma ".Has);
        if (plain != InputTable.Absent && !table.Has(ColumnRole.Failed) && namedClaims)
        {
            table[ColumnRole.Failed] = plain;
        }

        Assign(table, ColumnRole.Sold, ColumnRole.Produced, ColumnRole.Id);

        // Where the best date of sale has gaps, the next best (a ship date) fills them, as a production date would.
        if (table.Has(ColumnRole.Sold) && !table.Has(ColumnRole.Produced)
            && table.Sample.Any(row => CellText.IsMissing(row[table[ColumnRole.Sold]]))
            && Candidates(table, ColumnRole.Sold) is [var earlier, ..])
        {
            table[ColumnRole.Produced] = earlier.Column;
        }

        AssignCount(table, onlyPlain: table.Has(ColumnRole.Id) && !table.HasLots, isAlone: table.Has(ColumnRole.Failed));
        if (!table.Has(ColumnRole.Failed))
        {
            Assign(table, ColumnRole.Ended);
            return table.Has(ColumnRole.Sold) || table.Has(ColumnRole.Produced) ? TableKind.Sales : TableKind.Unknown;
        }

        Assign(table, ColumnRole.Reported, ColumnRole.Usage);
        CostRecognition.Recognise(table);
        if (mayGiveAges && !table.Has(ColumnRole.Ended) && EndsSurvivors(table))
        {
            return TableKind.LifeTable;
        }

        Assign(table, ColumnRole.Ended);
        return TableKind.Claims;
    }

    /// <summary>
    /// Where no table, or every table, has a date of failure, the one with the vaguer header is the other half of the pair.
    /// </summary>
    public static void TellApart(List<InputTable> tables)
    {
        if (tables.Exists(table => table.Kind == TableKind.Claims))
        {
            tables.FindAll(HasTermsForAges).ForEach(RecogniseAsSales);
        }

        bool IsVague(InputTable table, ColumnRole role) => table.Has(role) && !table.Chosen.Contains(table[role])
            && Synonyms.Rank(table.Headings[table[role]], role) >= (role == ColumnRole.Sold ? Synonyms.PlainDate : Synonyms.VagueFailure);
        bool MayBeEnd(InputTable table) =>
            !table.Chosen.Contains(table[ColumnRole.Failed])
                && Synonyms.Matches(table.Headings[table[ColumnRole.Failed]], ColumnRole.Ended);
        if (tables.TrueForAll(table => table.Kind == TableKind.Sales)
            && tables.FindAll(table => IsVague(table, ColumnRole.Sold)) is [var claims] && tables.Count > 1)
        {
            (claims.Kind, claims[ColumnRole.Failed], claims[ColumnRole.Sold]) =
                (TableKind.Claims, claims[ColumnRole.Sold], InputTable.Absent);
            Assign(claims, ColumnRole.Usage, ColumnRole.Mode);
            CostRecognition.Recognise(claims);
        }
        else if (tables.TrueForAll(table => table.Kind == TableKind.Claims)
            && tables.FindAll(table => (IsVague(table, ColumnRole.Failed) || MayBeEnd(table)) && table.Has(ColumnRole.Sold)) is [var sales]
            && tables.Count > 1)
        {
            sales.Kind = TableKind.Sales;
            foreach (var role in (ColumnRole[])[ColumnRole.Failed, ColumnRole.Reported, ColumnRole.Cost, ColumnRole.Usage])
            {
                sales.Release(role);
            }

            Assign(sales, ColumnRole.Ended);
        }
    }

    /// <summary>Beside claims, a table with dates of sale and no status holds sales, and its durations are their terms.</summary>
    private static bool HasTermsForAges(InputTable table) =>
        table.Kind is TableKind.LifeTable or TableKind.RepairHistories or TableKind.Unknown
        && !table.Chosen.Contains(table[ColumnRole.Time]) && table.Has(ColumnRole.Time)
        && !(table.Has(ColumnRole.Status) && HoldsStatus(table, table[ColumnRole.Status])
            && table.Values(table[ColumnRole.Status]).Length > 1)
        && Candidates(table, ColumnRole.Sold).Count > 0 && Candidates(table, ColumnRole.Failed).Count == 0;

    private static void RecogniseAsSales(InputTable table)
    {
        foreach (var role in Enum.GetValues<ColumnRole>().Where(role => !table.Chosen.Contains(table[role])))
        {
            table.Release(role);
        }

        table.Kind = Recognise(table, mayGiveAges: false);
    }

    /// <summary>Whether units that still work have a second date too: the day on which they were last seen.</summary>
    private static bool EndsSurvivors(InputTable table)
    {
        int column = StatusOrCandidate(table);
        var datedRows = table.Sample.Where(row => !CellText.IsMissing(row[table[ColumnRole.Failed]]));
        var dated = datedRows.Select(row => StatusWords.Read(row[column])).ToList();
        bool ends = table.Has(ColumnRole.Sold) && dated.Count > 0.5 * table.Sample.Count
            && (dated.Contains(Status.Working) || (dated.Contains(Status.No) && dated.Contains(Status.Yes)));
        if (ends)
        {
            (table[ColumnRole.Status], table[ColumnRole.Reported], table[ColumnRole.Produced]) =
                (column, InputTable.Absent, InputTable.Absent);
        }

        return ends;
    }
}
