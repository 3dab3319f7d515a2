namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>
/// The ages of a life table that gives two dates for every unit: when it entered service, and when it failed or was last seen.
/// </summary>
internal sealed class DatedAges(InputTable table, Reading reading)
{
    private readonly DateColumn starts = new(table, ColumnRole.Sold, reading), ends = new(table, ColumnRole.Failed, reading);
    private readonly int? asOf = reading.Options.AsOf?.DayNumber;

    public static bool ApplyTo(InputTable table) => !table.Has(ColumnRole.Time) && table.Has(ColumnRole.Failed);

    /// <summary>
    /// The age in days, and the status on the as-of date. The age is NaN for a row that is rejected, or starts after that date.
    /// </summary>
    public (double Age, Status Status) Read(RowCursor cursor, Status status)
    {
        int start = starts.Read(cursor), end = ends.Read(cursor);
        end = end == WrittenDate.None && status == Status.Working ? asOf ?? end : end;
        if (start > asOf)
        {
            reading.Add(new LaterUnitsLeftOut());
        }
        else if (start == WrittenDate.None || end == WrittenDate.None)
        {
            cursor.Reject(ProblemKind.Missing, table[start == WrittenDate.None ? ColumnRole.Sold : ColumnRole.Failed]);
        }
        else if (end < start)
        {
            cursor.Reject(ProblemKind.EndBeforeStart, $"from {Phrases.Date(start)} to {Phrases.Date(end)}");
        }
        else
        {
            // As with claims, a failure on the first day comes at half a day.
            return end > asOf ? (asOf.Value - start, Status.Working)
                : (status == Status.Working ? end - start : Math.Max(0.5, end - start), status);
        }

        return (double.NaN, status);
    }
}
