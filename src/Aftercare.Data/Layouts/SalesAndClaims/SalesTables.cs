using Aftercare.Data.Recognition;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Which tables hold the sales and which the claims, and what joins them.</summary>
internal sealed class SalesTables
{
    private readonly Dictionary<InputTable, ClaimCodes> codes = [];

    public SalesTables(Reading reading)
    {
        Claims = [.. reading.Tables.Where(table => table.Kind == TableKind.Claims)];
        Sales = [.. reading.Tables.Where(table => table.Kind == TableKind.Sales)];
        bool IsOfUnits(int attribute) => Sales.Count > 0
            ? Sales.Exists(table => table.AttributeColumns[attribute] != InputTable.Absent)
            : !Claims.TrueForAll(table => IsOfFailures(table, attribute));
        OfUnits = new AttributeSets(reading.Options, IsOfUnits);
        OfClaims = new AttributeSets(reading.Options, attribute => !IsOfUnits(attribute));
        if (Claims.Count == 0 && Sales[^1].Headings.Count(heading => WrittenDate.Parse(heading.Text).IsDate) > 2)
        {
            throw Sales[^1].Refuse("found dates as headers, but no column of units shipped. A Nevada chart has a row for each shipment, "
                + "with its period and its units first; if the shipments are in columns, label their row \"shipped\".");
        }

        if (Claims.Count == 0)
        {
            throw Sales[^1].Refuse($"found sales ({Sales[^1].ListHeaders()}), but no dates of failure; give the claims file too, "
                + $"or name the column with {Settings.Column.To("failed=HEADER")} (or failed=FILE:HEADER).");
        }

        if (Sales.Count == 0)
        {
            Sales = Claims;
            Sales.ForEach(Combine);
            Sales.ForEach(SaleTerms.Recognise);
            return;
        }

        Sales.ForEach(SaleTerms.Recognise);

        foreach (var table in Claims)
        {
            bool isChosen = table.Chosen.Contains(table[ColumnRole.Ended]);
            reading.AddIf(isChosen, new NoEffect(Settings.Column.To("ended"), $"{table.Name} holds claims, and it is read from the sales"));
            table.Release(ColumnRole.Ended);
            table.Release(ColumnRole.Term);
            Sales.ForEach(sales => ShareId(sales, table));
        }

        var all = Sales.Concat(Claims).ToList();
        bool areDated = all.TrueForAll(table => table.Has(ColumnRole.Sold));
        if (all.Find(table => !table.Has(ColumnRole.Id)) is { } unnamed && !areDated)
        {
            throw unnamed.Refuse($"claims are matched to sales by serial or by date of sale, but the columns are {unnamed.ListHeaders()}; "
                + $"name one with {Settings.Column.To("id=HEADER")} or {Settings.Column.To("sold=HEADER")}.");
        }

        JoinsByDate = areDated && all.Exists(table => !table.Has(ColumnRole.Id) || table.HasLots);

        reading.Add(new ClaimsMatched(JoinsByDate ? "date of sale" : Sales[0].HasLots ? "lot" : "serial"));
        if (!JoinsByDate)
        {
            Claims.ForEach(table => RoleAssignment.Assign(table, ColumnRole.Replacement));
        }
    }

    public List<InputTable> Sales { get; }

    public List<InputTable> Claims { get; }

    public bool JoinsByDate { get; }

    /// <summary>The attributes that the sales have.</summary>
    public AttributeSets OfUnits { get; }

    /// <summary>Those that only the claims have.</summary>
    public AttributeSets OfClaims { get; }

    public SaleTerms Terms { get; } = new();

    public Categories Modes { get; } = new(Settings.Modes.Key, Limits.Modes);

    /// <summary>The id that stands for one unit; empty for a row that, in a table of both sales and claims, stands for itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Serial(RowCursor cursor, double count, bool hasLots) =>
        cursor.Table.Kind == TableKind.SalesWithClaims && (hasLots || count != 1) ? default : Serial(cursor, ColumnRole.Id);

    /// <summary>The serial in the column with a role, with its model where models share serials.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Serial(RowCursor cursor, ColumnRole role) => cursor.Table.ModelColumn == InputTable.Absent
        ? cursor.Row[cursor.Table[role]]
        : cursor.Qualified(cursor.Table[role], cursor.Table.ModelColumn);

    /// <summary>They are found once, though the claims may be read twice.</summary>
    public ClaimCodes CodesOf(InputTable table, Reading reading) =>
        codes.TryGetValue(table, out var known) ? known : codes[table] = new ClaimCodes(table, reading);

    /// <summary>In a table of both sales and claims, a column that is empty for every unit that still works describes the claims.</summary>
    private static bool IsOfFailures(InputTable table, int attribute)
    {
        var working = table.Sample.Where(row => CellText.IsMissing(row[table[ColumnRole.Failed]])).ToList();
        return working.Count > 0 && working.TrueForAll(row => CellText.IsMissing(row[table.AttributeColumns[attribute]]));
    }

    private static void Combine(InputTable table)
    {
        if (!table.Has(ColumnRole.Sold) && !table.Has(ColumnRole.Produced))
        {
            throw table.Refuse($"found claims ({table.ListHeaders()}), but no dates of sale; give the sales file too, "
                + $"or name the column with {Settings.Column.To("sold=HEADER")}.");
        }

        table.Kind = TableKind.SalesWithClaims;
        table[ColumnRole.Status] = RoleAssignment.StatusOrCandidate(table);
        RoleAssignment.Assign(table, table.Has(ColumnRole.Id) ? [ColumnRole.Replacement] : []);
    }

    /// <summary>Of several columns that could be the id, the one that both tables have.</summary>
    private static void ShareId(InputTable sales, InputTable claims)
    {
        IEnumerable<int> Choices(InputTable table) => table.Chosen.Contains(table[ColumnRole.Id])
            ? [table[ColumnRole.Id]]
            : table.FreeColumns.Where(column => !table.IsAttribute(column)).Prepend(table[ColumnRole.Id])
                .Where(column => column != InputTable.Absent);
        int Rank(InputTable table, int column) => table.Chosen.Contains(column) ? 0 : Synonyms.Rank(table.Headings[column], ColumnRole.Id);
        bool IsUnique(int column) =>
            sales.Sample.Count > 2 && sales.Sample.DistinctBy(row => row[column]).Count() >= 0.9 * sales.Sample.Count;
        var shared = Choices(sales)
            .Join(Choices(claims), left => sales.Headings[left].Key, right => claims.Headings[right].Key,
                (left, right) => (Sales: left, Claims: right))
            .Where(pair => Rank(sales, pair.Sales) != Synonyms.NoMatch || (!claims.Has(ColumnRole.Sold) && IsUnique(pair.Sales)))
            .OrderBy(pair => Rank(sales, pair.Sales));
        bool bothHaveSerials = sales.Has(ColumnRole.Id) && claims.Has(ColumnRole.Id)
            && Rank(sales, sales[ColumnRole.Id]) + Rank(claims, claims[ColumnRole.Id]) == 0;
        if (!bothHaveSerials && shared.ToList() is [var best, ..])
        {
            (sales[ColumnRole.Id], claims[ColumnRole.Id]) = best;
        }
    }
}
