using Aftercare.Data.Cells;
using static Aftercare.Data.Columns.RoleAssignment;

namespace Aftercare.Data.Columns;

/// <summary>Works out what kind of table a header belongs to, and assigns the roles of that kind.</summary>
internal static class LayoutRecognition
{
    /// <summary>The layout that a kind of table is part of.</summary>
    public static Layout LayoutOf(TableKind kind) => kind switch
    {
        TableKind.LifeTable => Layout.LifeTable,
        TableKind.NevadaChart => Layout.NevadaChart,
        TableKind.RepairHistories => Layout.RepairHistories,
        _ => Layout.SalesAndClaims,
    };

    /// <summary>Sets the table's kind, which stays unknown if it lacks the columns of every layout.</summary>
    public static void Recognise(InputTable table, ReadOptions options, Layout? layout)
    {
        foreach (var role in Enum.GetValues<ColumnRole>())
        {
            table[role] = InputTable.Absent;
        }

        table.Rivals.Clear();
        table.Periods = [];
        ApplyChoices(table, options);
        table.Kind = layout switch
        {
            null or Layout.NevadaChart when IsChart(table) => TableKind.NevadaChart,
            Layout.NevadaChart => TableKind.Unknown,
            Layout.SalesAndClaims => Dated(table, mayGiveAges: false),
            null when !HasAges(table) && HasDates(table) => Dated(table, mayGiveAges: true),
            _ => Aged(table, layout),
        };
        if (options.Modes && table.Kind is not (TableKind.Sales or TableKind.NevadaChart))
        {
            Assign(table, ColumnRole.Mode);
        }
    }

    private static bool IsChart(InputTable table)
    {
        List<(int Column, PeriodLabel Label)> periods = [];
        foreach (int column in table.FreeColumns)
        {
            if (PeriodLabel.Parse(table.Headings[column].Text) is { } label)
            {
                periods.Add((column, label));
            }
        }

        table.Periods = periods;
        int[] others = [.. table.FreeColumns.Where(column => table.Values(column).Length > 0 && column != table.GroupColumn && !Words.IsTotal(table.Header(column)))];
        int Pick(ColumnRole role, Func<int, bool> fallback, int taken) => table.Has(role) ? table[role]
            : table.FreeColumns.Where(column => column != taken && Synonyms.Rank(table.Headings[column], role) != Synonyms.NoMatch && fallback(column))
                .OrderBy(column => Synonyms.Rank(table.Headings[column], role))
                .Concat(others.Where(column => column != taken && fallback(column) && (role == ColumnRole.Sold || (others.Length <= 2 && periods.Count > 1))))
                .DefaultIfEmpty(InputTable.Absent).First();
        if (periods.Count > 0 && !table.Has(ColumnRole.Time))
        {
            int named = Candidates(table, ColumnRole.Count) is [var best, ..] ? best.Column : table[ColumnRole.Count];
            int label = Pick(ColumnRole.Sold, column => table.Mostly(column, value => PeriodLabel.Parse(value) is not null), named);
            int shipped = Pick(ColumnRole.Count, column => HoldsNumbers(table, column), label);
            label = label == InputTable.Absent ? Pick(ColumnRole.Sold, _ => true, shipped) : label;
            if (label != InputTable.Absent && shipped != InputTable.Absent && (periods.Count > 1 || Candidates(table, ColumnRole.Status).Count == 0))
            {
                (table[ColumnRole.Sold], table[ColumnRole.Count]) = (label, shipped);
                return true;
            }
        }

        table.Periods = [];
        return false;
    }

    private static bool HasDates(InputTable table) =>
        ((ColumnRole[])[ColumnRole.Sold, ColumnRole.Failed, ColumnRole.Produced]).Any(role => table.Has(role) || Candidates(table, role).Count > 0);

    /// <summary>An age column makes a life table. Beside dates, a meter that was read only at claims is usage instead.</summary>
    private static bool HasAges(InputTable table)
    {
        if (table.Has(ColumnRole.Time) || table.Has(ColumnRole.Start) || table.Has(ColumnRole.End))
        {
            return true;
        }

        bool hasFailureDates = table.Has(ColumnRole.Failed) || Candidates(table, ColumnRole.Failed).Count > 0;
        bool IsAge(int column) => table.Headings[column] is var heading && (hasFailureDates
            ? !Synonyms.Meters.Has(heading.Stem) && (heading.Unit is null or { Days: >= 1 } || table.Sample.All(row => !Words.IsMissing(row[column])))
            : !(heading.SaysDate && Array.TrueForAll(table.Values(column), value => WrittenDate.Parse(value).IsDate)));
        return !table.Has(ColumnRole.Sold) && !table.Has(ColumnRole.Failed) && (Candidates(table, ColumnRole.Time).Exists(candidate => IsAge(candidate.Column))
            || (Candidates(table, ColumnRole.Start).Count > 0 && Candidates(table, ColumnRole.End).Count > 0));
    }

    private static TableKind Dated(InputTable table, bool mayGiveAges)
    {
        // A column called just "date" is the failure's when another is the sale's, or when the file's name says so.
        int plain = table.FreeColumns.Where(column => table.Headings[column] is { SaysDate: true, DateStem: "" } && HoldsDates(table, column)).DefaultIfEmpty(InputTable.Absent).First();
        Assign(table, ColumnRole.Failed);
        bool namedClaims = Words.Split(table.Source.Sheet ?? Path.GetFileName(table.Source.File)).Exists(" claim claims returns failures repairs rma ".Has);
        if (plain != InputTable.Absent && !table.Has(ColumnRole.Failed) && namedClaims)
        {
            table[ColumnRole.Failed] = plain;
        }

        Assign(table, ColumnRole.Sold, ColumnRole.Produced, ColumnRole.Id);

        // Where the best date of sale has gaps, the next best (a ship date) fills them, as a production date would.
        if (table.Has(ColumnRole.Sold) && !table.Has(ColumnRole.Produced) && table.Sample.Any(row => Words.IsMissing(row[table[ColumnRole.Sold]]))
            && Candidates(table, ColumnRole.Sold) is [var earlier, ..])
        {
            table[ColumnRole.Produced] = earlier.Column;
        }

        AssignCount(table, onlyPlain: table.Has(ColumnRole.Id) && !table.HasLots, isAlone: table.Has(ColumnRole.Failed));
        if (!table.Has(ColumnRole.Failed))
        {
            return table.Has(ColumnRole.Sold) || table.Has(ColumnRole.Produced) ? TableKind.Sales : TableKind.Unknown;
        }

        Assign(table, ColumnRole.Reported, ColumnRole.Cost, ColumnRole.Usage);
        return mayGiveAges && EndsSurvivors(table) ? TableKind.LifeTable : TableKind.Claims;
    }

    /// <summary>Whether units that still work have a second date too: the day on which they were last seen.</summary>
    private static bool EndsSurvivors(InputTable table)
    {
        int column = table.Has(ColumnRole.Status) ? table[ColumnRole.Status]
            : Candidates(table, ColumnRole.Status).Select(candidate => candidate.Column).FirstOrDefault(column => HoldsStatus(table, column), InputTable.Absent);
        var dated = table.Sample.Where(row => !Words.IsMissing(row[table[ColumnRole.Failed]])).Select(row => StatusWords.Read(row[column])).ToList();
        bool ends = table.Has(ColumnRole.Sold) && dated.Count > 0.5 * table.Sample.Count
            && (dated.Contains(Status.Working) || (dated.Contains(Status.No) && dated.Contains(Status.Yes)));
        if (ends)
        {
            (table[ColumnRole.Status], table[ColumnRole.Reported], table[ColumnRole.Produced]) = (column, InputTable.Absent, InputTable.Absent);
        }

        return ends;
    }

    /// <summary>A wrong count is a wrong answer, so the looser headers ("sales", "failures") count only where nothing else explains them.</summary>
    /// <param name="table">The table.</param>
    /// <param name="onlyPlain">Whether only a header such as "count" or "quantity" will do.</param>
    /// <param name="isAlone">Whether any second column of counts, such as "returns" beside "shipped", makes the choice unclear.</param>
    private static void AssignCount(InputTable table, bool onlyPlain, bool isAlone)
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

    private static TableKind Aged(InputTable table, Layout? layout)
    {
        Assign(table, ColumnRole.Time);
        if (table.Has(ColumnRole.Time) && table.Headings[table[ColumnRole.Time]].Key is "stop" or "tstop" && !table.Has(ColumnRole.Entry) && Candidates(table, ColumnRole.Start) is [var entry, ..])
        {
            // R's counting-process form, (start, stop, event).
            table[ColumnRole.Entry] = entry.Column;
        }

        if (!table.Has(ColumnRole.Time) || table.Chosen.Contains(table[ColumnRole.End]) || !table.Chosen.Contains(table[ColumnRole.Time]) && Candidates(table, ColumnRole.Start).Count > 0 && Candidates(table, ColumnRole.End).Count > 0)
        {
            table[ColumnRole.Time] = table.Chosen.Contains(table[ColumnRole.Time]) ? table[ColumnRole.Time] : InputTable.Absent;
            table.Rivals.Remove(ColumnRole.Time);
            Assign(table, ColumnRole.Start, ColumnRole.End);
        }
        else if (Candidates(table, ColumnRole.Start) is [var start, ..] && Synonyms.LastInspected.Has(table.Headings[start.Column].Key))
        {
            table[ColumnRole.Start] = start.Column;
        }

        if (table.Has(ColumnRole.Start) && !table.Has(ColumnRole.End))
        {
            (table[ColumnRole.End], table[ColumnRole.Time]) = (table[ColumnRole.Time], InputTable.Absent);
        }

        AssignSurvivors(table);
        Assign(table, ColumnRole.Entry, ColumnRole.Status, ColumnRole.Id, ColumnRole.Cost, ColumnRole.Usage);
        AssignCount(table, onlyPlain: table.Has(ColumnRole.Status), isAlone: true);
        FillByContent(table);
        return !table.Has(ColumnRole.Time) && !(table.Has(ColumnRole.Start) && table.Has(ColumnRole.End)) ? TableKind.Unknown
            : layout == Layout.RepairHistories || (layout is null && AreHistories(table)) ? TableKind.RepairHistories
            : TableKind.LifeTable;
    }

    /// <summary>Failures and survivors counted side by side, as in "hours, failed, suspended".</summary>
    private static void AssignSurvivors(InputTable table)
    {
        int failures = table.FreeColumns.Where(column => table.Headings[column].Key.Contains("fail", StringComparison.Ordinal) && HoldsNumbers(table, column)
            && Synonyms.Rank(table.Headings[column], ColumnRole.Count) != Synonyms.NoMatch).DefaultIfEmpty(InputTable.Absent).First();
        if (failures != InputTable.Absent && !table.Has(ColumnRole.Status) && Candidates(table, ColumnRole.Survivors).Count > 0 && Candidates(table, ColumnRole.Count).TrueForAll(other => other.Rank > 0))
        {
            table[ColumnRole.Count] = table.Has(ColumnRole.Count) ? table[ColumnRole.Count] : failures;
            Assign(table, ColumnRole.Survivors);
        }
    }

    /// <summary>Where headers say nothing, a column of "failed" and "censored" is the status, and the only column of numbers is the age.</summary>
    private static void FillByContent(InputTable table)
    {
        if (!table.Has(ColumnRole.Status) && !table.Has(ColumnRole.Survivors) && table.FreeColumns.Where(column => HoldsStatus(table, column) && column != table.GroupColumn
            && table.Values(column).Select(StatusWords.Read).ToArray() is var read && read.Contains(Status.Working) && read.Any(status => status is Status.Failed or Status.Left or Status.Interval)).ToArray() is [var status])
        {
            table[ColumnRole.Status] = status;
        }

        if (!table.Has(ColumnRole.Time) && !table.Has(ColumnRole.Start) && (table.Has(ColumnRole.Status) || table.AllColumns.Count(column => table.Values(column).Length > 0) == 1)
            && table.FreeColumns.Concat(table.Chosen.Contains(table[ColumnRole.End]) || !table.Has(ColumnRole.End) ? [] : [table[ColumnRole.End]]).Where(column => HoldsNumbers(table, column)).ToArray() is [var time])
        {
            (table[ColumnRole.Time], table[ColumnRole.End]) = (time, InputTable.Absent);
        }
    }

    /// <summary>Histories have rows marked "end", or units with failures that go on to a single later survival.</summary>
    private static bool AreHistories(InputTable table)
    {
        if (!table.Has(ColumnRole.Time) || !table.Has(ColumnRole.Status) || table.Has(ColumnRole.Entry))
        {
            return false;
        }

        int status = table[ColumnRole.Status];
        if (table.Values(status).Any(StatusWords.IsEnd))
        {
            table[ColumnRole.Id] = table.Has(ColumnRole.Id) ? table[ColumnRole.Id] : table.FreeColumns.DefaultIfEmpty(InputTable.Absent).First();
            return table.Has(ColumnRole.Id);
        }

        if (!table.Has(ColumnRole.Id) || table.Has(ColumnRole.Count) || table[ColumnRole.Id] == table.GroupColumn || table.HasLots)
        {
            return false;
        }

        var survival = Synonyms.Censored.Has(table.Headings[status].Key) ? Status.Yes : Status.No;
        bool Survives(string cell) => StatusWords.Read(cell) is var read && (read == Status.Working || read == survival);
        var repeated = table.Sample.Where(row => row[table[ColumnRole.Id]].Length > 0).GroupBy(row => row[table[ColumnRole.Id]]).Where(rows => rows.Count() > 1).ToList();
        double Age(Tables.SampleRow row) => WrittenNumber.Parse(row[table[ColumnRole.Time]]) is var age && double.IsNaN(age.WithPoint) ? age.WithComma : age.WithPoint;
        int ended = repeated.Count(rows => rows.Where(row => Survives(row[status])).ToArray() is [var end] && rows.All(row => Age(row) <= Age(end)));
        return ended > 1 && ended >= 0.8 * repeated.Count;
    }
}
