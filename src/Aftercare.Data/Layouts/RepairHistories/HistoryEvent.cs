namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>What a row of a repair history tells.</summary>
internal enum EventKind
{
    Repair,
    Start,
    End,

    /// <summary>The unit was watched up to this age, and may have been for longer.</summary>
    Seen,
}

/// <summary>One event of a unit's history, and the row that gives it.</summary>
internal sealed record HistoryEvent(InputTable Table, long Line, string Id, EventKind Kind, double Age, int Attributes)
{
    public double Cost { get; init; } = double.NaN;

    /// <summary>The age from which the unit had been watched, where the row gives it.</summary>
    public double? Entry { get; init; }
}
