namespace Aftercare.Fitting;

/// <summary>One repair of a repairable unit.</summary>
/// <param name="Age">The unit's age at the repair.</param>
/// <param name="Cost">What it cost, where known.</param>
public readonly record struct RepairRecord(double Age, double? Cost = null);

/// <summary>A stretch of a unit's life in which nobody recorded its repairs.</summary>
/// <param name="From">The last age at which it was watched.</param>
/// <param name="Until">The age at which observation began again.</param>
public readonly record struct ObservationGap(double From, double Until);

/// <summary>The repairs of one unit.</summary>
/// <param name="Repairs">Its repairs, in order of age. Several may share an age.</param>
/// <param name="ObservedUntil">The age at which observation ended.</param>
public sealed record RepairHistory(IReadOnlyList<RepairRecord> Repairs, double ObservedUntil)
{
    /// <summary>Its repairs, in order of age. Several may share an age.</summary>
    public IReadOnlyList<RepairRecord> Repairs { get; init => field = Guard.Copy(value); } = Guard.Copy(Repairs);

    /// <summary>The age at which observation began. Earlier repairs are unknown.</summary>
    public double ObservedFrom { get; init => field = Guard.NotNegative(value, "entry"); }

    /// <summary>The gaps between the start and the end of observation, in order of age.</summary>
    public IReadOnlyList<ObservationGap> Gaps { get; init => field = Guard.Copy(value); } = [];

    /// <summary>The stretches in which it was watched, in order.</summary>
    internal IEnumerable<(double From, double Until)> Windows =>
        Gaps.Select(gap => gap.Until).Prepend(ObservedFrom).Zip(Gaps.Select(gap => gap.From).Append(ObservedUntil));

    /// <summary>The history as far as an age.</summary>
    internal RepairHistory CutAt(double age) => age >= ObservedUntil ? this : this with
    {
        Repairs = [.. Repairs.Where(repair => repair.Age <= age)],
        ObservedFrom = Math.Min(ObservedFrom, age),
        ObservedUntil = Gaps.Where(gap => gap.Until > age).Select(gap => gap.From).Append(age).Min(),
        Gaps = [.. Gaps.Where(gap => gap.Until <= age)],
    };
}
