using Aftercare.Fitting;

namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>
/// Puts one unit's events together. Each belongs to the window that starts at its row's entry, or else at the latest start before it.
/// Windows that touch are one, and what lies between the others is a gap.
/// </summary>
internal sealed class WatchedUnit
{
    private static readonly ProblemKind BeforeStart = new(
        "a row before its unit's observation starts", "correct the age; if the unit was watched earlier too, give that stretch an end");

    private readonly Reading reading;
    private readonly List<(double From, double Until)> windows = [];

    public WatchedUnit(IReadOnlyList<HistoryEvent> events, Reading reading)
    {
        this.reading = reading;
        List<double> starts = [.. events.Select(each => each.Entry).OfType<double>().Distinct().Order()];
        if (starts.Count == 0 || events.Any(each => each is { Kind: EventKind.End, Entry: null } && each.Age < starts[0]))
        {
            starts.Insert(0, 0);
        }

        double StartOf(HistoryEvent row) => row.Entry
            ?? starts[Math.Max(0, starts.FindLastIndex(start => row.Kind == EventKind.End ? start < row.Age : start <= row.Age))];
        foreach (var window in events.GroupBy(StartOf).OrderBy(window => window.Key))
        {
            AddWindow(window.Key, [.. window], isLast: window.Key == starts[^1]);
        }
    }

    public List<HistoryEvent> Repairs { get; } = [];

    /// <summary>Whether a repair had to be taken as the end of observation.</summary>
    public bool LacksEnd { get; private set; }

    /// <summary>A row whose window starts before the one before it has ended.</summary>
    public HistoryEvent? Overlap { get; private set; }

    public RepairHistory History()
    {
        var records = Repairs.OrderBy(repair => repair.Age)
            .Select(repair => new RepairRecord(repair.Age, double.IsNaN(repair.Cost) ? null : repair.Cost));
        return new RepairHistory([.. records], windows[^1].Until)
        {
            ObservedFrom = windows[0].From,
            Gaps = [.. windows.Zip(windows.Skip(1), (before, after) => new ObservationGap(before.Until, after.From))],
        };
    }

    private void AddWindow(double from, List<HistoryEvent> rows, bool isLast)
    {
        var end = rows.Find(row => row.Kind == EventKind.End);
        double until = end?.Age ?? rows.Max(row => row.Age);
        foreach (var row in rows)
        {
            if (row.Age < from)
            {
                reading.Problems.Add(BeforeStart, row.Table, row.Line, $"{Spelling.Quote(row.Id)} is watched from {from}");
            }
            else if (row.Age > until || (row.Kind == EventKind.End && row.Age != until))
            {
                reading.Problems.Add(ProblemKind.AfterEnd, row.Table, row.Line, $"{Spelling.Quote(row.Id)} ends at line {end!.Line}");
            }
            else if (row.Kind == EventKind.Repair)
            {
                Repairs.Add(row);
            }
        }

        // A row with a start and a stop closes its own window, but one that a row "start" opens needs a row "end".
        bool isClosed = rows.Exists(row => row.Age == until && row.Kind is EventKind.End or EventKind.Seen);
        LacksEnd |= !isClosed && (isLast || rows.Exists(row => row.Kind == EventKind.Start));
        until = Math.Max(from, until);
        if (windows is [.., var before] && from <= before.Until)
        {
            Overlap ??= from < before.Until ? rows[0] : null;
            windows[^1] = (before.From, Math.Max(until, before.Until));
        }
        else
        {
            windows.Add((from, until));
        }
    }
}
