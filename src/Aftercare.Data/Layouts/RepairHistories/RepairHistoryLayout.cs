using Aftercare.Fitting;

namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>Reads the repairs of repairable units: a row for each repair, and one for the end of each unit's observation.</summary>
internal static class RepairHistoryLayout
{
    private const int MostRepairsInRow = 100;

    private static readonly ProblemKind ManyRepairs = new(
        $"over {MostRepairsInRow} repairs of one unit at one age", "check that the column is a count of repairs");

    public static DataSet Read(Reading reading)
    {
        var options = reading.Options;
        reading.RefuseIf(options.AsOf is not null, Settings.AsOf.Key, "whose ages are already counted");
        reading.RefuseIf(options.Ages == AgeConvention.Interval, Settings.Ages.Key, "whose times are exact");
        var own = AgeUnits.Common(reading);
        var (unit, factor) = reading.Convert(own);
        double? cover = options.CoveredFor?.Invoke(unit);
        var builder = new LifeTableBuilder(options);
        var facts = new CostsAndUsage();
        var units = reading.Tables.SelectMany(table => Events(table, AgeUnits.Scale(table, own) * factor, reading, builder))
            .ToLookup(entry => entry.Id);
        List<RepairHistory> histories = [];
        int unended = 0, pastCover = 0;
        foreach (var events in units.OrderBy(events => events.Key, StringComparer.Ordinal))
        {
            var end = events.FirstOrDefault(entry => entry.IsEnd);
            double until = end?.Age ?? events.Max(entry => entry.Age), seenUntil = Math.Min(until, cover ?? until);
            foreach (var late in events.Where(entry => entry.Age > until || (entry.IsEnd && entry.Age != until)))
            {
                reading.Problems.Add(ProblemKind.AfterEnd, late.Table, late.Line, $"{Spelling.Quote(late.Id)} ends at line {end!.Line}");
            }

            var repairs = events.Where(entry => !entry.IsEnd && entry.Age <= seenUntil).OrderBy(entry => entry.Age).ToList();
            unended += end is null ? 1 : 0;
            pastCover += events.Count(entry => !entry.IsEnd && entry.Age > seenUntil && entry.Age <= until);
            repairs.ForEach(repair => facts.Costs.Add(repair.Cost, 1, repair.Table, repair.Line));
            histories.Add(new RepairHistory(
                repairs.ConvertAll(repair => new RepairRecord(repair.Age, double.IsNaN(repair.Cost) ? null : repair.Cost)), seenUntil));
            var first = repairs.FirstOrDefault();
            builder.Add(first?.Age ?? seenUntil, first?.Age ?? double.PositiveInfinity, 1, group: events.First().Group,
                mode: first?.Mode ?? 0);
        }

        reading.Problems.Settle();
        facts.Costs.Review(reading);
        reading.Note($"The units had {Phrases.Count(histories.Sum(history => history.Repairs.Count), "repair")} in all.");
        if (cover is not null)
        {
            reading.Note(CoverCheck.Describe(cover.Value, unit, pastCover));
        }

        if (unended > 0)
        {
            reading.Warn($"There is no end of observation for {Phrases.Count(unended, "unit")}, so the last repair was taken as the end, "
                + "which overstates the repair rate; add a row with the status \"end\" and the unit's present age.");
        }

        return facts.AddTo(builder.Build(Layout.RepairHistories, unit, 1), 1) with { RepairHistories = histories, CoveredFor = cover };
    }

    private static IEnumerable<Event> Events(InputTable table, double scale, Reading reading, LifeTableBuilder builder)
    {
        if (!table.Has(ColumnRole.Id) || !table.Has(ColumnRole.Time) || table.Has(ColumnRole.Entry))
        {
            throw table.Refuse($"repair histories need a unit and its age, from new, but the columns are {table.ListHeaders()}; "
                + $"name them with {Settings.Column.To("id=HEADER")} and {Settings.Column.To("time=HEADER")}.");
        }

        NumberColumn times = new(table, ColumnRole.Time, reading), counts = new(table, ColumnRole.Count, reading);
        var costs = new CostColumns(table, reading);
        var statuses = new StatusColumn(table, reading);
        using var cursor = new RowCursor(table, reading);
        while (cursor.Next())
        {
            var (id, age, cost, status) =
                (cursor.Row.Text(table[ColumnRole.Id]), times.Required(cursor), costs.Read(cursor), statuses.Read(cursor));
            bool isEnd = status == Status.Working;
            double count = counts.Optional(cursor) is >= 0 and var given && !isEnd ? given : 1;
            if (id.Length == 0 || status is Status.Left or Status.Interval || count > MostRepairsInRow)
            {
                var (kind, role) = id.Length == 0 ? (ProblemKind.Missing, ColumnRole.Id)
                    : count > MostRepairsInRow ? (ManyRepairs, ColumnRole.Count)
                    : (ProblemKind.UnknownStatus, ColumnRole.Status);
                cursor.Reject(kind, table[role]);
            }

            for (int repeat = 0; repeat < count && !cursor.IsBad; repeat++)
            {
                int mode = isEnd ? 0 : builder.ReadMode(cursor);
                yield return new Event(table, cursor.Row.Line, id, age * scale, isEnd, cost, builder.ReadGroup(cursor), mode);
            }
        }

        statuses.Describe();
        costs.Review();
    }

    private sealed record Event(InputTable Table, long Line, string Id, double Age, bool IsEnd, double Cost, int Group, int Mode);
}
