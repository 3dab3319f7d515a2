namespace Aftercare.Records;

/// <summary>Units that were sold together and are alike in all that is known of them, with their claims.</summary>
/// <param name="Sold">The day on which they entered service.</param>
/// <param name="Units">How many there are, with those that have claimed.</param>
/// <param name="ObservedUntil">The last day for which their claims are recorded: the as-of date.</param>
public sealed record Batch(DateOnly Sold, double Units, DateOnly ObservedUntil)
{
    /// <summary>The first day for which their claims are recorded; null when none is missing.</summary>
    public DateOnly? ObservedFrom { get; init; }

    /// <summary>A day in the month in which they were produced, where known.</summary>
    public DateOnly? Produced { get; init; }

    /// <summary>Their own length of cover, where sales differ in it. Claims are recorded that far, and a warranty ends there.</summary>
    public double? Term { get; init => field = value is { } term ? Guard.NotNegative(term, "batches.term") : null; }

    /// <summary>Those that have left service for another reason than a failure.</summary>
    public IReadOnlyList<ServiceExit> Exits { get; init => field = Guard.Copy(value, nameof(Exits)); } = [];

    /// <summary>Their name in tables, where it is not their date.</summary>
    public string? Label { get; init; }

    /// <summary>What else is known of the units, such as their model.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = AttributeValues.None;

    /// <summary>Their claims, in any order.</summary>
    public IReadOnlyList<ClaimRecord> Claims { get; init => field = Guard.Copy(value, nameof(Claims)); } = [];

    /// <summary>Meter readings, on the as-of date, of units that have no claim.</summary>
    public IReadOnlyList<UsageReading> Readings { get; init => field = Guard.Copy(value, nameof(Readings)); } = [];
}

/// <summary>Units that were retired, removed or scrapped.</summary>
/// <param name="Day">The day on which they left service.</param>
/// <param name="Units">How many they are.</param>
/// <param name="Unit">The <see cref="ClaimRecord.Unit"/> of their claims; 0 when they have none.</param>
public readonly record struct ServiceExit(DateOnly Day, double Units = 1, int Unit = 0);

/// <summary>A claim, or equal first claims of several units.</summary>
/// <param name="Failed">The day of the failure.</param>
/// <param name="Count">How many units made it.</param>
public readonly record struct ClaimRecord(DateOnly Failed, double Count = 1)
{
    /// <summary>Claims of a batch that share a number above 0 are those of one unit. With 0, the unit has no other claim.</summary>
    public int Unit { get; init; }

    /// <summary>The very day of the unit's sale, where the claim gives it and its batch is dated only to a longer period.</summary>
    public DateOnly? Sold { get; init; }

    /// <summary>The day on which it was reported, where known.</summary>
    public DateOnly? Reported { get; init; }

    /// <summary>The cost of each, where known.</summary>
    public double? Cost { get; init; }

    /// <summary>The meter reading at the failure, where known.</summary>
    public double? Usage { get; init; }

    /// <summary>The failure mode, where known.</summary>
    public string? Mode { get; init; }

    /// <summary>What else is known of the claim, such as the part that failed.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get => field ?? AttributeValues.None; init; }
}

/// <summary>The reading of an odometer or other meter.</summary>
/// <param name="Age">The units' age when it was read.</param>
/// <param name="Usage">The reading.</param>
/// <param name="Units">How many units had it.</param>
/// <param name="AtFailure">Whether it was read at a failure.</param>
public readonly record struct UsageReading(double Age, double Usage, double Units = 1, bool AtFailure = false);
