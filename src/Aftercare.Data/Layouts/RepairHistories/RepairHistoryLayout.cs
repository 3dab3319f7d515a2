namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>Reads the repairs of repairable units, with the ages over which each unit was watched.</summary>
internal static class RepairHistoryLayout
{
    public static RepairRecords Read(Reading reading)
    {
        var options = reading.Options;
        bool areDated = reading.Tables.All(DatedEvents.ApplyTo);
        reading.RefuseIf(options.AsOf is not null && !areDated, Settings.AsOf.Key, "whose ages are already counted");
        reading.RefuseIf(options.Ages is not (null or AgeConvention.Exact), Settings.Ages.Key, "whose times are exact");
        if (reading.Tables.FirstOrDefault(table => !table.Has(ColumnRole.Id) || !(areDated || table.Has(ColumnRole.Time))) is { } lacking)
        {
            throw lacking.Refuse("repair histories need a unit and its age, or dates in every file, but the columns are "
                + $"{lacking.ListHeaders()}; name them with {Settings.Column.To("id=HEADER")} and {Settings.Column.To("time=HEADER")}.");
        }

        var own = areDated ? TimeUnit.Day : AgeUnits.Common(reading);
        var (unit, factor) = reading.Convert(own);
        double? cover = reading.CoveredFor(unit);
        var attributes = new AttributeSets(options);
        var events = areDated
            ? new DatedEvents(reading, attributes).Read(factor)
            : AgedEvents.Read(reading, attributes, table => AgeUnits.Scale(table, own) * factor);
        var byUnit = events.GroupBy(each => each.Id).OrderBy(rows => rows.Key, StringComparer.Ordinal).ToList();
        var units = byUnit.ConvertAll(rows => new WatchedUnit([.. rows], reading));
        reading.Problems.Settle();
        Review(units, cover, reading);
        return new RepairRecords([.. units.Zip(byUnit, (watched, rows) => (watched.History(), attributes[rows.First().Attributes]))])
        {
            TimeUnit = unit,
            CoveredFor = cover,
        };
    }

    private static void Review(List<WatchedUnit> units, double? cover, Reading reading)
    {
        var costReview = new ClaimCosts();
        var repairs = units.SelectMany(unit => unit.Repairs).ToList();
        repairs.ForEach(repair => costReview.Add(repair.Age > cover ? double.NaN : repair.Cost, 1, repair.Table, repair.Line));
        costReview.Review(reading);
        if (units.Select(unit => unit.Overlap).OfType<HistoryEvent>().ToList() is [var overlap, ..] overlaps)
        {
            reading.Add(new WindowsOverlap(overlaps.Count, overlap.Table.Place(overlap.Line)));
        }

        var copies = repairs.GroupBy(repair => (repair.Id, repair.Age)).Select(same => same.DistinctBy(repair => repair.Table).ToArray());
        if (reading.Tables.Count > 1 && copies.FirstOrDefault(same => same.Length > 1) is [var original, var copy, ..])
        {
            reading.Add(new ClaimsGivenTwice(copy.Table.Place(copy.Line), original.Table.Place(original.Line)));
        }

        int unended = units.Count(unit => unit.LacksEnd);
        reading.AddIf(unended > 0, new NoEndOfObservation(unended));
        var needless = new NoEffect(Settings.Ages, "the ages are exact already") { Severity = Severity.Note };
        reading.AddIf(reading.Options.Ages is not null, needless);
    }
}
