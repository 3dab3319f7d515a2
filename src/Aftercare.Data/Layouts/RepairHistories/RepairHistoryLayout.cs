using Aftercare.Fitting;

namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>Reads the repairs of repairable units: a row for each repair, and one for the end of each unit's observation.</summary>
internal static class RepairHistoryLayout
{
    private const int MostRepairsInRow = 100;

    private static readonly ProblemKind ManyRepairs = new(
        $"over {MostRepairsInRow} repairs of one unit at one age", "check that the column is a count of repairs");

    private static readonly ProblemKind BeforeStart = new(
        "a row before its unit's observation starts", "give each unit one start; give each stretch of a history with gaps its own id");

    public static RepairRecords Read(Reading reading)
    {
        var options = reading.Options;
        reading.RefuseIf(options.AsOf is not null, Settings.AsOf.Key, "whose ages are already counted");
        reading.RefuseIf(options.Ages is not (null or AgeConvention.Exact), Settings.Ages.Key, "whose times are exact");
        var own = AgeUnits.Common(reading);
        var (unit, factor) = reading.Convert(own);
        double? cover = reading.CoveredFor(unit);
        var attributes = new AttributeSets(options);
        var costReview = new ClaimCosts();

        var units = reading.Tables.SelectMany(table => Events(table, AgeUnits.Scale(table, own) * factor, reading, attributes))
            .ToLookup(entry => entry.Id);
        List<(RepairHistory, IReadOnlyDictionary<string, string>)> histories = [];
        int unended = 0;
        foreach (var events in units.OrderBy(events => events.Key, StringComparer.Ordinal))
        {
            var end = events.FirstOrDefault(entry => entry.IsEnd);
            double from = events.Max(entry => entry.Entry);
            foreach (var early in events.Where(entry => entry.Age < from))
            {
                reading.Problems.Add(BeforeStart, early.Table, early.Line, $"{Spelling.Quote(early.Id)} is watched from {from}");
            }

            double until = end?.Age ?? events.Max(entry => entry.Age);
            foreach (var late in events.Where(entry => entry.Age > until || (entry.IsEnd && entry.Age != until)))
            {
                reading.Problems.Add(ProblemKind.AfterEnd, late.Table, late.Line, $"{Spelling.Quote(late.Id)} ends at line {end!.Line}");
            }

            var repairs = events.Where(entry => !entry.IsEnd && !entry.IsStart && entry.Age >= from && entry.Age <= until)
                .OrderBy(entry => entry.Age).ToList();
            unended += end is null ? 1 : 0;
            repairs.ForEach(repair => costReview.Add(repair.Age > cover ? double.NaN : repair.Cost, 1, repair.Table, repair.Line));
            var records = repairs.ConvertAll(repair => new RepairRecord(repair.Age, double.IsNaN(repair.Cost) ? null : repair.Cost));
            histories.Add(
                (new RepairHistory(records, until) { ObservedFrom = Math.Min(from, until) }, attributes[events.First().Attributes]));
        }

        reading.Problems.Settle();
        costReview.Review(reading);
        reading.AddIf(unended > 0, new NoEndOfObservation(unended));
        reading.AddIf(options.Ages is not null, new NoEffect(Settings.Ages, "the ages are exact already") { Severity = Severity.Note });
        return new RepairRecords(histories) { TimeUnit = unit, CoveredFor = cover };
    }

    private static IEnumerable<Event> Events(InputTable table, double scale, Reading reading, AttributeSets attributes)
    {
        if (!table.Has(ColumnRole.Id) || !table.Has(ColumnRole.Time))
        {
            throw table.Refuse($"repair histories need a unit and its age, but the columns are {table.ListHeaders()}; "
                + $"name them with {Settings.Column.To("id=HEADER")} and {Settings.Column.To("time=HEADER")}.");
        }

        NumberColumn times = new(table, ColumnRole.Time, reading), counts = new(table, ColumnRole.Count, reading);
        var entries = new NumberColumn(table, ColumnRole.Entry, reading);
        double entryScale = scale * AgeUnits.Scale(table, ColumnRole.Entry, reading);
        var heading = table.Headings[table[ColumnRole.Time]];
        Dictionary<string, double>? elapsed = Synonyms.Gaps.Has(heading.Stem) ? [] : null;
        reading.AddIf(elapsed is not null, new GapsAdded(heading.Text));
        var costs = new CostColumns(table, reading);
        var statuses = new StatusColumn(table, reading);
        using var cursor = new RowCursor(table, reading);
        while (cursor.Next())
        {
            bool isStart = StatusWords.IsStart(cursor.Row.Text(table[ColumnRole.Status]));
            var status = isStart ? Status.Unknown : statuses.Read(cursor);
            string id = cursor.Row.Text(table[ColumnRole.Id]);
            double age = times.Required(cursor), cost = costs.Read(cursor);
            age = elapsed is null || cursor.IsBad ? age : elapsed[id] = elapsed.GetValueOrDefault(id) + age;
            double entry = isStart ? age * scale : entries.Optional(cursor) is > 0 and var late ? late * entryScale : 0;
            bool isEnd = status == Status.Working;
            double count = counts.Optional(cursor) is >= 0 and var given && !isEnd && !isStart ? given : 1;
            if (id.Length == 0 || status is Status.Left or Status.Interval || count > MostRepairsInRow)
            {
                var (kind, role) = id.Length == 0 ? (ProblemKind.Missing, ColumnRole.Id)
                    : count > MostRepairsInRow ? (ManyRepairs, ColumnRole.Count)
                    : (ProblemKind.UnknownStatus, ColumnRole.Status);
                cursor.Reject(kind, table[role]);
            }

            for (int repeat = 0; repeat < count && !cursor.IsBad; repeat++)
            {
                yield return new Event(table, cursor.Row.Line, id, age * scale, isEnd, cost, attributes.Read(cursor), isStart, entry);
            }
        }

        statuses.Describe();
        costs.Review();
    }

    private sealed record Event(
        InputTable Table, long Line, string Id, double Age, bool IsEnd, double Cost, int Attributes, bool IsStart, double Entry);
}
