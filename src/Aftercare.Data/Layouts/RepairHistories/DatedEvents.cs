using Aftercare.Data.Recognition;

namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>
/// Reads the events of histories that give dates. A unit's ages count from the day it entered service, which any of its rows may give,
/// or else from its first start.
/// </summary>
internal sealed class DatedEvents(Reading reading, AttributeSets attributes)
{
    private static readonly ProblemKind NoOrigin = new("a unit with no date of entering service",
        $"give that date in one of the unit's rows, and name its column with {Settings.Column.To("sold=HEADER")}");

    private static readonly ProblemKind OtherOrigin = new(
        "a second date on which its unit entered service", "give each unit one; mark a gap by rows with the status \"end\" and \"start\"");

    private static readonly ProblemKind BeforeService = new("a date before its unit entered service", "correct one of the dates");

    /// <summary>Until the units are put together, the age of each of these is the number of its day.</summary>
    private readonly List<HistoryEvent> events = [], origins = [];

    public static bool ApplyTo(InputTable table) =>
        !table.Has(ColumnRole.Time) && (table.Has(ColumnRole.Sold) || table.Has(ColumnRole.Failed));

    public List<HistoryEvent> Read(double dayLength)
    {
        foreach (var table in reading.Tables)
        {
            Read(table);
        }

        double last = reading.Options.AsOf?.DayNumber ?? events.Concat(origins).Select(each => each.Age).DefaultIfEmpty().Max();
        var (eventsOf, originsOf) = (events.ToLookup(each => each.Id), origins.ToLookup(each => each.Id));
        List<HistoryEvent> aged = [];
        int unended = 0;
        foreach (string id in origins.Concat(events).Select(each => each.Id).Distinct())
        {
            if (Origin([.. originsOf[id]], [.. eventsOf[id]]) is not { } origin || origin.Age > last)
            {
                reading.AddIf(originsOf[id].Any(each => each.Age > last), new LaterUnitsLeftOut());
                continue;
            }

            Reject(BeforeService, eventsOf[id].Where(each => each.Age < origin.Age));
            var own = eventsOf[id].Where(each => each.Age >= origin.Age && each.Age <= last).ToList();
            double lastStart = own.Where(each => each.Kind == EventKind.Start).Append(origin).Max(each => each.Age);
            if (!own.Exists(each => each.Kind == EventKind.End && each.Age >= lastStart))
            {
                // A unit whose watch starts only after the last day has not been watched at all.
                bool startsLater = own.Count == 0 && eventsOf[id].MinBy(each => each.Age) is { Kind: EventKind.Start };
                own.Add(origin with { Kind = EventKind.End, Age = startsLater ? origin.Age : last, Entry = null });
                unended++;
            }

            double Age(double day) => (day - origin.Age) * dayLength;
            aged.AddRange(own.Select(each =>
                each with { Age = Age(each.Age), Entry = each.Entry is { } day ? Age(day) : null, Attributes = origin.Attributes }));
        }

        if (unended > 0 && reading.Options.AsOf is null)
        {
            reading.Add(new WatchedToLatestDate(unended, Phrases.Date((int)last)));
        }

        return aged;
    }

    private void Read(InputTable table)
    {
        DateColumn sales = new(table, ColumnRole.Sold, reading), days = new(table, ColumnRole.Failed, reading),
            ends = new(table, ColumnRole.Ended, reading);
        var columns = new EventColumns(table, reading, attributes);
        using var cursor = new RowCursor(table, reading);
        while (cursor.Next())
        {
            int sold = sales.Read(cursor), day = days.Read(cursor), ended = ends.Read(cursor);
            bool saysRepair = StatusWords.Read(cursor.Row.Text(table[ColumnRole.Status])) is Status.Failed or Status.Yes;
            if (day == WrittenDate.None && (saysRepair || (sold == WrittenDate.None && ended == WrittenDate.None)))
            {
                cursor.Reject(ProblemKind.Missing, table[table.Has(ColumnRole.Failed) ? ColumnRole.Failed : ColumnRole.Sold]);
            }

            events.AddRange(day == WrittenDate.None ? [] : columns.Read(cursor, day));
            var origin = columns.Mark(cursor, EventKind.Seen, sold);
            origins.AddRange(cursor.IsBad || sold == WrittenDate.None ? [] : [origin]);
            events.AddRange(cursor.IsBad || ended == WrittenDate.None ? [] : [origin with { Kind = EventKind.End, Age = ended }]);
        }

        columns.Describe();
        bool MayStartWatch(int column) => CellText.Split(table.Header(column)).Exists(" start begin from since entry ".Has)
            && RoleAssignment.HoldsDates(table, column);
        foreach (int column in table.FreeColumns.Where(MayStartWatch))
        {
            reading.Add(new WatchStartIgnored(table.Name, table.Header(column)));
        }

        reading.AddIf(sales.Grain > Grain.Day || days.Grain > Grain.Day || ends.Grain > Grain.Day, new HistoryDatesCoarse(table.Name));
    }

    private HistoryEvent? Origin(HistoryEvent[] stated, HistoryEvent[] own)
    {
        var origin = stated.MinBy(each => each.Age) ?? own.Where(each => each.Kind == EventKind.Start).MinBy(each => each.Age);
        Reject(OtherOrigin, stated.Where(each => each.Age != origin!.Age));
        Reject(NoOrigin, origin is null ? own : []);
        return origin;
    }

    private void Reject(ProblemKind kind, IEnumerable<HistoryEvent> rows)
    {
        foreach (var row in rows.DistinctBy(each => (each.Table, each.Line)))
        {
            reading.Problems.Add(kind, row.Table, row.Line, $"{Spelling.Quote(row.Id)} on {Phrases.Date((int)row.Age)}");
        }
    }
}
