using Aftercare.Data.Recognition;

namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>A row of a life table, with its ages in the unit of the result. What it does not give is NaN.</summary>
/// <param name="Start">The last age at which its units were known to work.</param>
/// <param name="End">The age by which they had failed; infinite if they had not.</param>
/// <param name="Entry">The age at which observation began.</param>
/// <param name="Count">How many units it stands for.</param>
/// <param name="Survivors">How many more were still working.</param>
/// <param name="AtRisk">How many were at risk.</param>
/// <param name="Suspension">The age of another unit, from a second list of those that still work.</param>
/// <param name="Cost">The cost of a failure.</param>
/// <param name="Usage">A meter's reading.</param>
internal readonly record struct LifeRow(
    double Start, double End, double Entry, double Count, double Survivors, double AtRisk, double Suspension, double Cost, double Usage)
{
    public bool IsFailure => double.IsFinite(End);

    public double LastAge => IsFailure ? End : Start;
}

/// <summary>Reads the cells of a life table's rows, and rejects those that contradict each other.</summary>
internal sealed class LifeRowReader
{
    private static readonly ProblemKind TooManyFailures =
        new("more failures than units", "check which column counts the failures, and which the units at risk or inspected");

    private readonly InputTable table;
    private readonly Reading reading;
    private readonly NumberColumn times, starts, ends, entries, usages, suspended;
    private readonly ScaledCounts counts, survivors, atRisk, inspected;
    private readonly CostColumns costs;
    private readonly StatusColumn statuses;
    private readonly DatedAges? dates;
    private readonly AgeSigns signs = new();
    private readonly Func<RowCursor, double>? scaleOfRow;
    private readonly double tableScale, entryScale, startScale;
    private readonly bool hasBounds, hasSurvivors, hasTwoLists;

    /// <summary>The status of a row that gives none.</summary>
    private readonly Status unstated;

    public LifeRowReader(InputTable table, Reading reading, double tableScale, bool holdsSurvivors)
    {
        (this.table, this.reading, this.tableScale) = (table, reading, tableScale);
        NumberColumn Column(ColumnRole role) => new(table, role, reading);
        (times, starts, ends) = (Column(ColumnRole.Time), Column(ColumnRole.Start), Column(ColumnRole.End));
        (entries, usages, suspended) = (Column(ColumnRole.Entry), Column(ColumnRole.Usage), Column(ColumnRole.Suspended));
        ScaledCounts Counts(ColumnRole role) => new(table, table[role], reading);
        (counts, survivors) = (Counts(ColumnRole.Count), Counts(ColumnRole.Survivors));
        (atRisk, inspected) = (Counts(ColumnRole.AtRisk), Counts(ColumnRole.Inspected));
        costs = new CostColumns(table, reading);
        statuses = new StatusColumn(table, reading);
        dates = DatedAges.ApplyTo(table) ? new DatedAges(table, reading) : null;
        scaleOfRow = AgeUnits.ScaleOfRows(table);
        entryScale = AgeUnits.Scale(table, ColumnRole.Entry, reading);
        startScale = AgeUnits.Scale(table, ColumnRole.Start, reading);
        hasBounds = table.Has(ColumnRole.Start);
        hasSurvivors = table.Has(ColumnRole.Survivors);
        hasTwoLists = table.Has(ColumnRole.Suspended);
        unstated = table.Has(ColumnRole.Inspected) ? Status.Left : holdsSurvivors ? Status.Working : Status.Unknown;
    }

    /// <summary>Whether nothing in the rows read so far has marked a survivor, or could have.</summary>
    public bool HaveAllFailed => table.Has(ColumnRole.Time) && !table.SaysWhichFailed() && !signs.Any && unstated == Status.Unknown;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LifeRow Read(RowCursor cursor)
    {
        var status = statuses.Read(cursor);
        double entry = entries.Optional(cursor) is >= 0 and var given ? given * entryScale : 0;
        (double time, status) = dates?.Read(cursor, status) ?? (hasTwoLists ? times.Optional(cursor) : times.Required(cursor), status);
        status = signs.Combine(status, times.Sign) is not Status.Unknown and var stated ? stated : unstated;
        double scale = tableScale * (scaleOfRow?.Invoke(cursor) ?? 1);
        var (start, end) = hasBounds
            ? FromBounds(cursor, starts.Optional(cursor) * startScale, ends.Optional(cursor), status, entry)
            : FromTime(cursor, time, status, entry);
        double count = hasSurvivors ? counts.Optional(cursor) : counts.Required(cursor, withoutColumn: 1);
        double surviving = survivors.Optional(cursor), cost = costs.Read(cursor), usage = usages.Optional(cursor);
        double risking = atRisk.Optional(cursor), checkedUnits = inspected.Optional(cursor), suspension = suspended.Optional(cursor);
        surviving = double.IsNaN(checkedUnits) ? surviving : checkedUnits - count;
        if (count > risking || count > checkedUnits)
        {
            cursor.Reject(TooManyFailures, table[ColumnRole.Count]);
        }

        if (entry > start || end < start)
        {
            cursor.Reject(end < start && entry < start ? ProblemKind.EndBeforeStart : ProblemKind.LateEntry,
                $"ages {start} and {(entry > start ? entry : end)}");
        }

        return new LifeRow(start * scale, end * scale, entry * scale, count, surviving, risking, suspension * scale, cost, usage);
    }

    public void Describe()
    {
        statuses.Describe();
        costs.Review();
        signs.Describe(table, reading);
        reading.AddIf(unstated == Status.Working, new SurvivorsByName(table.Name));
        bool lacksFailures = !table.Has(ColumnRole.Count) && !table.Has(ColumnRole.Status);
        reading.AddIf(
            lacksFailures && (table.Has(ColumnRole.AtRisk) || table.Has(ColumnRole.Inspected)), new FailuresNotCounted(table.Name));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Start, double End) FromTime(RowCursor cursor, double time, Status status, double entry)
    {
        if (status == Status.Interval)
        {
            cursor.Reject(ProblemKind.StatusAgainstAges, "an interval with one age");
        }

        return status == Status.Working ? (time, double.PositiveInfinity) : status == Status.Left ? (entry, time) : (time, time);
    }

    /// <summary>A row that is left- or right-censored has one age, which may stand in either column or in both.</summary>
    private static (double Start, double End) FromBounds(RowCursor cursor, double start, double end, Status status, double entry)
    {
        var table = cursor.Table;
        bool hasStart = !double.IsNaN(start), hasEnd = !double.IsNaN(end);
        bool contradictsStatus = status switch
        {
            Status.Working => start < end && !Synonyms.LastInspected.Has(table.Headings[table[ColumnRole.Start]].Key),
            Status.Left => start > entry && start < end,
            Status.Interval => !hasEnd,
            _ => false,
        };
        if (!hasStart && !hasEnd)
        {
            cursor.Reject(ProblemKind.Missing, table[ColumnRole.Start]);
        }
        else if (contradictsStatus)
        {
            cursor.Reject(ProblemKind.StatusAgainstAges,
                $"{Spelling.Quote(cursor.Row.Text(table[ColumnRole.Status]))} from {start} to {(hasEnd ? end : "no end")}");
        }

        return status switch
        {
            Status.Working => (hasEnd && !(start > end) ? end : start, double.PositiveInfinity),
            Status.Left => (entry, hasEnd ? end : start),
            Status.Failed when !hasStart || !hasEnd => hasEnd ? (end, end) : (start, start),
            _ => (start > 0 ? start : entry, hasEnd ? end : double.PositiveInfinity),
        };
    }
}
