namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>Reads whose event a row holds, and of what kind, whether its time is an age or a date.</summary>
internal sealed class EventColumns(InputTable table, Reading reading, AttributeSets attributes)
{
    private const int MostRepairsInRow = 100;

    private static readonly ProblemKind ManyRepairs = new(
        $"over {MostRepairsInRow} repairs of one unit at one age", "check that the column is a count of repairs");

    private readonly ScaledCounts counts = new(table, table[ColumnRole.Count], reading);
    private readonly CostColumns costs = new(table, reading);
    private readonly StatusColumn statuses = new(table, reading);

    /// <summary>An event that needs no status.</summary>
    public HistoryEvent Mark(RowCursor cursor, EventKind kind, double age)
    {
        string id = cursor.Row.Text(table[ColumnRole.Id]);
        if (id.Length == 0)
        {
            cursor.Reject(ProblemKind.Missing, table[ColumnRole.Id]);
        }

        return new HistoryEvent(table, cursor.Row.Line, id, kind, age, cursor.IsBad ? 0 : attributes.Read(cursor));
    }

    /// <summary>The row's event, once for each repair that it counts; none if the row is bad.</summary>
    public IEnumerable<HistoryEvent> Read(RowCursor cursor, double age, double? entry = null)
    {
        bool isStart = StatusWords.IsStart(cursor.Row.Text(table[ColumnRole.Status]));
        var status = isStart ? Status.Unknown : statuses.Read(cursor);
        var kind = isStart ? EventKind.Start : status == Status.Working ? EventKind.End : EventKind.Repair;
        double cost = costs.Read(cursor);
        double count = counts.Optional(cursor) is >= 0 and var given && kind == EventKind.Repair ? given : 1;
        if (count > MostRepairsInRow)
        {
            cursor.Reject(ManyRepairs, table[ColumnRole.Count]);
        }

        if (status is Status.Left or Status.Interval)
        {
            cursor.Reject(ProblemKind.UnknownStatus, table[ColumnRole.Status]);
        }

        (kind, count) = count == 0 && entry is not null ? (EventKind.Seen, 1) : (kind, count);
        var found = Mark(cursor, kind, age) with { Cost = cost, Entry = isStart ? age : entry };
        return Enumerable.Repeat(found, cursor.IsBad ? 0 : (int)count);
    }

    public void Describe()
    {
        statuses.Describe();
        costs.Review();
    }
}
