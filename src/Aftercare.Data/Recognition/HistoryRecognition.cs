using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>Tells repair histories from other tables, and assigns the roles of those that give dates.</summary>
internal static class HistoryRecognition
{
    private const int MostRowsJudged = 100_000;

    private const string EndDates =
        " end observationend endobservation observeduntil until lastseen lastobserved censor censored censoring ";

    /// <summary>Histories have rows marked "end", or units that are watched on after a failure.</summary>
    public static bool HasAgedHistories(InputTable table, ReadOptions options)
    {
        if (!table.Has(ColumnRole.Time) || !table.Has(ColumnRole.Status))
        {
            return false;
        }

        if (table.Values(table[ColumnRole.Status]).Any(StatusWords.IsEnd) && !table.Has(ColumnRole.Entry))
        {
            // A unit's name comes again with each of its repairs, which a row number does not.
            int likeliest = table.FreeColumns.Where(column => Repeats(table, column)).Concat(table.FreeColumns)
                .FirstOrDefault(InputTable.Absent);
            table[ColumnRole.Id] = table.Has(ColumnRole.Id) ? table[ColumnRole.Id] : likeliest;
            return table.Has(ColumnRole.Id);
        }

        if (!table.Has(ColumnRole.Id) || table.Has(ColumnRole.Count) || table.IsAttribute(table[ColumnRole.Id]) || table.HasLots)
        {
            return false;
        }

        var units = RepeatedUnits(table, options);
        if (units.Exists(rows => rows.DistinctBy(row => row.Entry).Count() > 1))
        {
            // Spans that differ in a mode or an attribute tell more as the rows of a life table, which has the same likelihood.
            return !options.Modes && units.TrueForAll(AreSuccessive)
                && units.Exists(rows => rows.Where(row => !row.Survives).Any(repair => rows.Any(row => row.Age > repair.Age)));
        }

        int ended = units.Count(rows => rows.Where(row => row.Survives).ToArray() is [var end] && rows.All(row => row.Age <= end.Age));
        return ended > 1 && ended >= 0.8 * units.Count;
    }

    /// <summary>Whether a table of dates has units with several rows, of which some say "repair" and some "end".</summary>
    public static bool HasDatedHistories(InputTable table) =>
        Events(table) is not InputTable.Absent and var events
        && table.Values(events).Any(value => StatusWords.IsEnd(value) && CellText.Key(value) != "ended")
        && table.Values(events).Any(value => StatusWords.Read(value) == Status.Failed)
        && Candidates(table, ColumnRole.Id).Select(candidate => candidate.Column).Append(table[ColumnRole.Id])
            .Any(column => column != InputTable.Absent && !Synonyms.Lots.Has(table.Headings[column].Key) && Repeats(table, column));

    public static TableKind RecogniseDated(InputTable table)
    {
        void Take(ColumnRole role, Func<Heading, bool> suits) => table[role] = table.Has(role)
            ? table[role]
            : table.FreeColumns.FirstOrDefault(column => suits(table.Headings[column]) && HoldsDates(table, column), InputTable.Absent);

        table[ColumnRole.Status] = Events(table);
        Take(ColumnRole.Ended, heading => EndDates.Has(heading.DateStem));
        Assign(table, ColumnRole.Failed);
        Take(ColumnRole.Failed, heading => heading is { SaysDate: true, DateStem: "" });
        if (table.Has(ColumnRole.Status) && !table.Has(ColumnRole.Failed))
        {
            // The status says whether the one date is that of a repair or of an end.
            (table[ColumnRole.Failed], table[ColumnRole.Ended]) = (table[ColumnRole.Ended], InputTable.Absent);
        }

        Assign(table, ColumnRole.Ended, ColumnRole.Sold, ColumnRole.Id);
        AssignCount(table, onlyPlain: true, isAlone: true);
        CostRecognition.Recognise(table);
        return TableKind.RepairHistories;
    }

    private static bool Repeats(InputTable table, int column) => table.Sample.DistinctBy(row => row[column]).Count() < table.Sample.Count;

    /// <summary>The status column, or else one that tells starts, repairs and ends apart.</summary>
    private static int Events(InputTable table) => table.Has(ColumnRole.Status)
        ? table[ColumnRole.Status]
        : Candidates(table, ColumnRole.Status).Select(candidate => candidate.Column).FirstOrDefault(
            column => table.Values(column) is { Length: > 1 } values
                && Array.TrueForAll(values, value => StatusWords.IsStart(value) || StatusWords.Read(value) != Status.Unknown),
            InputTable.Absent);

    private static bool AreSuccessive(Span[] rows)
    {
        var windows = rows.GroupBy(row => row.Entry).OrderBy(window => window.Key).ToList();
        return rows.DistinctBy(row => row.Attributes).Count() == 1
            && windows.Zip(windows.Skip(1)).All(pair => pair.First.All(row => row.Age <= pair.Second.Key))
            && windows.TrueForAll(window => window.Where(row => row.Survives).All(end => window.All(row => row.Age <= end.Age)));
    }

    /// <summary>The rows, from the whole table, of those of the first units that have several.</summary>
    private static List<Span[]> RepeatedUnits(InputTable table, ReadOptions options)
    {
        var (id, status) = (table[ColumnRole.Id], table[ColumnRole.Status]);
        var survival = Synonyms.Censored.Has(table.Headings[status].Key) ? Status.Yes : Status.No;
        bool Survives(string cell) => StatusWords.Read(cell) is var read && (read == Status.Working || read == survival);

        // Spans that are sorted by their start show each unit only once at the top.
        var suspects = table.Sample.CountBy(row => row[id])
            .Where(unit => unit.Key.Length > 0 && (unit.Value > 1 || table.Has(ColumnRole.Entry))).Select(unit => unit.Key).ToHashSet();
        if (suspects.Count == 0)
        {
            return [];
        }

        List<Span> spans = [];
        using var cursor = new RowCursor(table, new Reading(options, [table]), isQuiet: true);
        double Number(ColumnRole role) => WrittenNumber.Parse(cursor.Row.Text(table[role])) is { IsNumber: true } number
            ? number.Provisional
            : double.NaN;
        while (spans.Count < MostRowsJudged && cursor.Next())
        {
            if (cursor.Row.Text(id) is var unit && suspects.Contains(unit))
            {
                string attributes = string.Join('\n', table.AttributeColumns.Select(cursor.Row.Text));
                spans.Add(new Span(unit, Number(ColumnRole.Entry), Number(ColumnRole.Time), Survives(cursor.Row.Text(status)), attributes));
            }
        }

        return [.. spans.GroupBy(span => span.Unit).Select(rows => rows.ToArray()).Where(rows => rows.Length > 1)];
    }

    private sealed record Span(string Unit, double Entry, double Age, bool Survives, string Attributes);
}
