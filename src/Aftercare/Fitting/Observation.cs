namespace Aftercare.Fitting;

/// <summary>What is known of when a unit failed.</summary>
internal enum Censoring
{
    /// <summary>It failed at a known age.</summary>
    Exact,

    /// <summary>It was still working when last seen.</summary>
    Right,

    /// <summary>It had already failed when first inspected.</summary>
    Left,

    /// <summary>It failed between two inspections.</summary>
    Interval,
}

/// <summary>
/// One row of a life table: <see cref="Count"/> units whose failure age lies in (<see cref="Start"/>, <see cref="End"/>].
/// </summary>
public readonly record struct Observation
{
    private Observation(double start, double end, double count, double entry)
    {
        Start = start;
        End = end;
        Count = Guard.NotNegative(count, "count");
        Entry = Guard.Require(
            entry >= 0 && entry <= start, entry, "entry", "an age from 0 to the age at which the unit was last seen working");
    }

    /// <summary>The last age at which the units were known to work; the failure age of an exact row.</summary>
    public double Start { get; }

    /// <summary>The first age at which they were known to have failed; infinite for survivors.</summary>
    public double End { get; }

    /// <summary>How many units the row stands for.</summary>
    public double Count { get; }

    /// <summary>The age at which observation began. A unit that failed earlier would not be in the data (left truncation).</summary>
    public double Entry { get; }

    /// <summary>Which of the four kinds of row this is.</summary>
    internal Censoring Censoring =>
        Start == End ? Censoring.Exact
        : double.IsPositiveInfinity(End) ? Censoring.Right
        : Start == 0 ? Censoring.Left
        : Censoring.Interval;

    /// <summary>Whether the units have failed.</summary>
    public bool IsFailure => double.IsFinite(End);

    /// <summary>Units that failed at exactly this age. At age 0 they were dead on arrival.</summary>
    public static Observation Failed(double age, double count = 1, double entry = 0) =>
        new(Guard.NotNegative(age, "time"), age, count, entry);

    /// <summary>Units still working at this age.</summary>
    public static Observation Survived(double age, double count = 1, double entry = 0) =>
        new(Guard.NotNegative(age, "time"), double.PositiveInfinity, count, entry);

    /// <summary>Units found failed at this age, and not inspected since their entry.</summary>
    public static Observation FailedBefore(double age, double count = 1, double entry = 0) => FailedBetween(entry, age, count, entry);

    /// <summary>Units that worked at one age and had failed by another.</summary>
    public static Observation FailedBetween(double start, double end, double count = 1, double entry = 0) =>
        new(Guard.NotNegative(start, "start"),
            Guard.Require(end >= start && double.IsFinite(end), end, "end", "an age no earlier than the start"), count, entry);

    internal Observation WithCount(double count) => new(Start, End, count, Entry);

    internal Observation Scaled(double factor) => new(Start * factor, End * factor, Count, Entry * factor);
}
