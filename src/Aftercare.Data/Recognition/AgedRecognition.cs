using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>Assigns the roles of a table of ages: a life table or repair histories.</summary>
internal static class AgedRecognition
{
    /// <summary>Whether some column tells the failures from the units that still work.</summary>
    public static bool SaysWhichFailed(this InputTable table) => ((ColumnRole[])
        [ColumnRole.Status, ColumnRole.Survivors, ColumnRole.AtRisk, ColumnRole.Inspected, ColumnRole.Exposure, ColumnRole.Suspended])
        .Any(table.Has);

    public static TableKind Recognise(InputTable table, Layout? layout, ReadOptions options)
    {
        AssignTwoLists(table);
        Assign(table, table.Has(ColumnRole.Exposure) ? [] : [ColumnRole.Time]);
        if (table.Has(ColumnRole.Time) && table.Headings[table[ColumnRole.Time]].Stem is "stop" or "tstop" or "stoptime" or "stopage"
            && !table.Has(ColumnRole.Entry) && Candidates(table, ColumnRole.Start) is [var entry, ..])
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

        if (layout == Layout.RepairHistories && table.Has(ColumnRole.Start) && !table.Has(ColumnRole.Time))
        {
            // Repairs have exact ages, so two ages are the start and the stop of a watch.
            (table[ColumnRole.Entry], table[ColumnRole.Time]) = (table[ColumnRole.Start], table[ColumnRole.End]);
            (table[ColumnRole.Start], table[ColumnRole.End]) = (InputTable.Absent, InputTable.Absent);
        }

        AssignBesideFailures(table);
        AssignAgeUnit(table);
        Assign(table, ColumnRole.Entry, ColumnRole.Status, ColumnRole.Id, ColumnRole.Usage);
        CostRecognition.Recognise(table);
        AssignCount(table, onlyPlain: table.Has(ColumnRole.Status), isAlone: true);
        FillByContent(table, options);
        return table.Has(ColumnRole.Exposure) ? TableKind.LifeTable
            : !table.Has(ColumnRole.Time) && !(table.Has(ColumnRole.Start) && table.Has(ColumnRole.End)) ? TableKind.Unknown
            : layout == Layout.RepairHistories || (layout is null && HistoryRecognition.HasAgedHistories(table, options))
                ? TableKind.RepairHistories
            : TableKind.LifeTable;
    }

    /// <summary>Ages at failure in one column, and the ages of suspended units in another.</summary>
    private static void AssignTwoLists(InputTable table)
    {
        int[] numeric = [.. table.FreeColumns.Where(column => HoldsNumbers(table, column))];
        bool Says(int column, params string[] stems) =>
            stems.Any(stem => table.Headings[column].Key.Contains(stem, StringComparison.Ordinal));
        bool IsAge(int column) => numeric.Length == 2 || table.Headings[column].Unit is not null || Says(column, "time", "age");
        if (table.Chosen.Count == 0 && numeric.Where(column => Says(column, "fail", "ttf") && IsAge(column)).ToArray() is [var failed]
            && numeric.Where(column => Says(column, "susp", "cens", "surviv") && IsAge(column)).ToArray() is [var suspended]
            && failed != suspended && !HoldsStatus(table, suspended) && !HoldsStatus(table, failed))
        {
            (table[ColumnRole.Time], table[ColumnRole.Suspended]) = (failed, suspended);
        }
    }

    /// <summary>
    /// A count of failures, with what it is out of beside it: survivors, units at risk or inspected, or their total time.
    /// </summary>
    private static void AssignBesideFailures(InputTable table)
    {
        ColumnRole[] roles = table.Has(ColumnRole.Time) || table.Has(ColumnRole.Start)
            ? [ColumnRole.Survivors, ColumnRole.AtRisk, ColumnRole.Inspected]
            : [ColumnRole.Exposure];
        bool CountsFailures(int column) => HoldsNumbers(table, column) && table.Headings[column].Key is var key
            && ((key.Contains("fail", StringComparison.Ordinal) && Synonyms.Matches(table.Headings[column], ColumnRole.Count))
                || key is "nevent" or "events" or "deaths");
        int failures = table.FreeColumns.FirstOrDefault(CountsFailures, InputTable.Absent);
        var found = roles.Where(table.Has).Concat(roles.Where(role => Candidates(table, role).Count > 0));
        if (failures != InputTable.Absent && !table.Has(ColumnRole.Status) && found.ToArray() is [var beside, ..]
            && (table.Has(beside) || Candidates(table, ColumnRole.Count).TrueForAll(other => other.Rank > 0)))
        {
            table[ColumnRole.Count] = table.Has(ColumnRole.Count) ? table[ColumnRole.Count] : failures;
            Assign(table, beside);
        }
    }

    private static void AssignAgeUnit(InputTable table)
    {
        bool NamesUnits(int column) => table.Values(column) is { Length: > 0 } values
            && Array.TrueForAll(values, value => value.Length > 1 || value is "h" or "d")
            && Array.TrueForAll(values, value => Units.Named(CellText.Key(value)) is not null);
        bool isOpen = table.Has(ColumnRole.Time) && table.Headings[table[ColumnRole.Time]].Unit is null && !table.Has(ColumnRole.AgeUnit);
        if (isOpen && table.FreeColumns.Where(NamesUnits).ToArray() is [var units])
        {
            table[ColumnRole.AgeUnit] = units;
        }
    }

    /// <summary>
    /// Where headers say nothing, a column of "failed" and "censored" is the status, and the only column of numbers is the age.
    /// </summary>
    private static void FillByContent(InputTable table, ReadOptions options)
    {
        if (!table.SaysWhichFailed())
        {
            var values = ColumnValues.OfFreeColumns(table, options);
            bool IsStatus(int column)
            {
                var read = values[column].Where(value => value.Length > 0).Select(StatusWords.Read).ToList();
                return read.Contains(Status.Working) && (read.Contains(Status.Unknown)
                    ? Synonyms.Matches(table.Headings[column], ColumnRole.Mode)
                    : read.Exists(status => status is Status.Failed or Status.Left or Status.Interval));
            }

            table[ColumnRole.Status] = values.Keys.Where(IsStatus).ToArray() is [var status] ? status : InputTable.Absent;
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
}
