using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>Assigns the roles of a table of ages: a life table or repair histories.</summary>
internal static class AgedRecognition
{
    public static TableKind Recognise(InputTable table, Layout? layout)
    {
        Assign(table, ColumnRole.Time);
        if (table.Has(ColumnRole.Time) && table.Headings[table[ColumnRole.Time]].Key is "stop" or "tstop" && !table.Has(ColumnRole.Entry)
            && Candidates(table, ColumnRole.Start) is [var entry, ..])
        {
            // R's counting-process form, (start, stop, event).
            table[ColumnRole.Entry] = entry.Column;
        }

        bool isTimeChosen = table.Chosen.Contains(table[ColumnRole.Time]);
        bool hasBounds = Candidates(table, ColumnRole.Start).Count > 0 && Candidates(table, ColumnRole.End).Count > 0;
        if (!table.Has(ColumnRole.Time) || table.Has(ColumnRole.End) || (hasBounds && !isTimeChosen))
        {
            table[ColumnRole.Time] = isTimeChosen ? table[ColumnRole.Time] : InputTable.Absent;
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
        Assign(table, ColumnRole.Entry, ColumnRole.Status, ColumnRole.Id, ColumnRole.Usage);
        CostRecognition.Recognise(table);
        AssignCount(table, onlyPlain: table.Has(ColumnRole.Status), isAlone: true);
        FillByContent(table);
        return !table.Has(ColumnRole.Time) && !(table.Has(ColumnRole.Start) && table.Has(ColumnRole.End)) ? TableKind.Unknown
            : layout == Layout.RepairHistories || (layout is null && AreHistories(table)) ? TableKind.RepairHistories
            : TableKind.LifeTable;
    }

    /// <summary>Failures and survivors counted side by side, as in "hours, failed, suspended".</summary>
    private static void AssignSurvivors(InputTable table)
    {
        bool CountsFailures(int column) => table.Headings[column].Key.Contains("fail", StringComparison.Ordinal)
            && HoldsNumbers(table, column) && Synonyms.Matches(table.Headings[column], ColumnRole.Count);
        int failures = table.FreeColumns.FirstOrDefault(CountsFailures, InputTable.Absent);
        if (failures != InputTable.Absent && !table.Has(ColumnRole.Status) && Candidates(table, ColumnRole.Survivors).Count > 0
            && Candidates(table, ColumnRole.Count).TrueForAll(other => other.Rank > 0))
        {
            table[ColumnRole.Count] = table.Has(ColumnRole.Count) ? table[ColumnRole.Count] : failures;
            Assign(table, ColumnRole.Survivors);
        }
    }

    /// <summary>
    /// Where headers say nothing, a column of "failed" and "censored" is the status, and the only column of numbers is the age.
    /// </summary>
    private static void FillByContent(InputTable table)
    {
        bool HoldsBothOutcomes(int column) =>
            HoldsStatus(table, column) && table.Values(column).Select(StatusWords.Read).ToList() is var read
            && read.Contains(Status.Working) && read.Exists(status => status is Status.Failed or Status.Left or Status.Interval);
        if (!table.Has(ColumnRole.Status) && !table.Has(ColumnRole.Survivors)
            && table.FreeColumns.Where(column => !table.IsAttribute(column) && HoldsBothOutcomes(column)).ToArray() is [var status])
        {
            table[ColumnRole.Status] = status;
        }

        // An end with no start is an age too.
        bool isOneColumn = table.AllColumns.Count(column => table.Values(column).Length > 0) == 1;
        var spare = table.Has(ColumnRole.End) ? [table[ColumnRole.End]] : table.FreeColumns;
        if (!table.Has(ColumnRole.Time) && !table.Has(ColumnRole.Start) && (table.Has(ColumnRole.Status) || isOneColumn)
            && spare.Where(column => HoldsNumbers(table, column)).ToArray() is [var time])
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
            table[ColumnRole.Id] = table.Has(ColumnRole.Id) ? table[ColumnRole.Id] : table.FreeColumns.FirstOrDefault(InputTable.Absent);
            return table.Has(ColumnRole.Id);
        }

        if (!table.Has(ColumnRole.Id) || table.Has(ColumnRole.Count) || table.IsAttribute(table[ColumnRole.Id]) || table.HasLots)
        {
            return false;
        }

        var survival = Synonyms.Censored.Has(table.Headings[status].Key) ? Status.Yes : Status.No;
        bool Survives(string cell) => StatusWords.Read(cell) is var read && (read == Status.Working || read == survival);
        var repeated = table.Sample.Where(row => row[table[ColumnRole.Id]].Length > 0).GroupBy(row => row[table[ColumnRole.Id]])
            .Where(rows => rows.Count() > 1).ToList();
        double Age(Tables.SampleRow row) => WrittenNumber.Parse(row[table[ColumnRole.Time]]).Provisional;
        int ended = repeated.Count(
            rows => rows.Where(row => Survives(row[status])).ToArray() is [var end] && rows.All(row => Age(row) <= Age(end)));
        return ended > 1 && ended >= 0.8 * repeated.Count;
    }
}
