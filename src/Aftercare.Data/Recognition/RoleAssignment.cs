namespace Aftercare.Data.Recognition;

/// <summary>Gives a table's columns their roles: first as the user says, then by their headers and what stands under them.</summary>
internal static class RoleAssignment
{
    /// <summary>The column that the user means: by its header, by FILE:HEADER, or by its number from 1.</summary>
    public static int Find(InputTable table, string name)
    {
        foreach (string? prefix in (string?[])[table.Name, table.Source.File, Path.GetFileName(table.Source.File), table.Source.Sheet])
        {
            name = prefix is not null && name.StartsWith(prefix + ":", StringComparison.OrdinalIgnoreCase)
                ? name[(prefix.Length + 1)..]
                : name;
        }

        string key = CellText.Key(name);
        return table.AllColumns.Where(column => table.Header(column) == name.Trim())
            .Concat(table.AllColumns.Where(column => key.Length > 0 && CellText.Key(table.Header(column)) == key))
            .Concat(table.AllColumns.Where(column => key.Length > 0 && table.Headings[column].Key == key))
            .Concat(table.AllColumns.Where(column => $"{column + 1}" == name.Trim()))
            .FirstOrDefault(InputTable.Absent);
    }

    /// <summary>Of several choices for one column, the last counts. Several columns of costs are added up.</summary>
    public static void ApplyChoices(InputTable table, ReadOptions options)
    {
        OrderedDictionary<int, ColumnRole?> choices = [];
        foreach (var (role, header) in options.Columns)
        {
            choices[Find(table, header)] = role;
        }

        choices.Remove(InputTable.Absent);
        foreach (var (column, role) in choices)
        {
            table.Chosen.Add(column);
            if (role == ColumnRole.Cost && table.Has(ColumnRole.Cost))
            {
                table.FurtherCosts.Add(column);
            }
            else if (role is not null)
            {
                table[role.Value] = column;
            }
        }

        table.AttributeColumns = [.. options.Attributes.Select(header => Find(table, header))];
    }

    /// <summary>Gives each of these roles, if it has no column yet, the free one with the best claim.</summary>
    public static void Assign(InputTable table, params ReadOnlySpan<ColumnRole> roles)
    {
        foreach (var role in roles)
        {
            if (!table.Has(role) && Candidates(table, role) is [var best, .. var others])
            {
                table[role] = best.Column;
                if (others is [var next, ..] && next.Rank == best.Rank)
                {
                    table.Rivals[role] = next.Column;
                }
            }
        }
    }

    /// <summary>
    /// A wrong count is a wrong answer, so the looser headers ("sales", "failures") count only where nothing else explains them.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="onlyPlain">Whether only a header such as "count" or "quantity" will do.</param>
    /// <param name="isAlone">Whether any second column of counts, such as "returns" beside "shipped", makes the choice unclear.</param>
    public static void AssignCount(InputTable table, bool onlyPlain, bool isAlone)
    {
        var candidates = Candidates(table, ColumnRole.Count).FindAll(candidate => candidate.Rank <= (onlyPlain ? 0 : 1));
        if (!table.Has(ColumnRole.Count) && candidates.Count > 0)
        {
            table[ColumnRole.Count] = candidates[0].Column;
            if (candidates.Count > 1 && (isAlone || candidates[1].Rank == candidates[0].Rank))
            {
                table.Rivals[ColumnRole.Count] = candidates[1].Column;
            }
        }
    }

    /// <summary>The free columns that could have a role, best first. An empty column comes after any with values.</summary>
    public static List<(int Column, int Rank)> Candidates(InputTable table, ColumnRole role) =>
    [
        .. table.FreeColumns.Select(column => (Column: column, Rank: Synonyms.Rank(table.Headings[column], role)))
            .Where(candidate => candidate.Rank != Synonyms.NoMatch && Suits(table, candidate.Column, role, candidate.Rank))
            .Select(candidate => (candidate.Column, Rank: candidate.Rank + Penalty(table, candidate.Column, role)))
            .OrderBy(candidate => candidate.Rank),
    ];

    /// <summary>The status column, or else the best candidate whose values are all statuses.</summary>
    public static int StatusOrCandidate(InputTable table) => table.Has(ColumnRole.Status)
        ? table[ColumnRole.Status]
        : Candidates(table, ColumnRole.Status).Select(candidate => candidate.Column)
            .FirstOrDefault(column => HoldsStatus(table, column), InputTable.Absent);

    public static bool HoldsStatus(InputTable table, int column) =>
        table.Values(column) is { Length: > 0 } values && Array.TrueForAll(values, value => StatusWords.Read(value) != Status.Unknown);

    public static bool IsPaidFlag(InputTable table, int column) =>
        table.Headings[column].Key == "paid" && Array.TrueForAll(table.Values(column), value => value is "0" or "1");

    public static bool HoldsDates(InputTable table, int column) => table.Mostly(column, value => WrittenDate.Parse(value).IsDate);

    public static bool HoldsNumbers(InputTable table, int column) => table.Mostly(column, WrittenNumber.Is);

    /// <summary>What puts a column behind others of any rank, where its values do not bear its header out.</summary>
    private static int Penalty(InputTable table, int column, ColumnRole role) =>
        table.Values(column).Length == 0 && !role.IsDate() ? 20
        : role.IsDate() && HoldsNumbers(table, column) && !table.Headings[column].SaysDate ? 10
        : role == ColumnRole.Status && !HoldsStatus(table, column) ? 10
        : 0;

    /// <summary>Many headers have two meanings ("failed", "shipped", "month"), which the values tell apart.</summary>
    private static bool Suits(InputTable table, int column, ColumnRole role, int rank)
    {
        var heading = table.Headings[column];
        if (table.Values(column).Length == 0)
        {
            return !role.IsDate() || heading.SaysDate || (role != ColumnRole.Sold && table.Has(ColumnRole.Sold)) || table.Sample.Count == 0;
        }

        return role switch
        {
            ColumnRole.Entry when heading.Key.StartsWith("trunc", StringComparison.Ordinal) && HoldsStatus(table, column) => false,
            _ when role.IsDate() =>
                (HoldsDates(table, column) && (!HoldsNumbers(table, column) || Array.TrueForAll(table.Values(column), IsDateNumber)))
                || (heading.SaysDate && heading.Unit is null && !HoldsNumbers(table, column)),
            ColumnRole.Time or ColumnRole.Start or ColumnRole.End or ColumnRole.Entry =>
                HoldsNumbers(table, column) || !HoldsDates(table, column),
            ColumnRole.Status =>
                HoldsStatus(table, column)
                    || (rank == 0 && !HoldsDates(table, column) && !(heading.Key is "failed" && HoldsCounts(table, column))),
            ColumnRole.Count when heading.Key == "n" && table.Sample.Count > 4
                && table.Sample.Index().All(row => row.Item[column] == $"{row.Index + 1}") => false,
            ColumnRole.Cost when IsPaidFlag(table, column) => false,
            ColumnRole.AtRisk or ColumnRole.Inspected or ColumnRole.Exposure => HoldsNumbers(table, column),
            ColumnRole.Count or ColumnRole.Survivors or ColumnRole.Cost or ColumnRole.Usage =>
                HoldsNumbers(table, column) || (rank == 0 && role == ColumnRole.Count && !HoldsDates(table, column)),
            _ => true,
        };

        // A bare year is a date only under a header that says so; 2000 under "shipped" or "end" is a plain number.
        bool IsDateNumber(string value) =>
            WrittenDate.Parse(value) is { IsDate: true } date
                && (date.Grain != Grain.Year || heading.Unit == TimeUnit.Year || heading.SaysDate);
    }

    private static bool HoldsCounts(InputTable table, int column) =>
        table.Values(column).Any(value => WrittenNumber.Parse(value).WithPoint > 2);
}
