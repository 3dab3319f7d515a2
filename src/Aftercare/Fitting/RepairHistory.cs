namespace Aftercare.Fitting;

/// <summary>One repair of a repairable unit.</summary>
/// <param name="Age">The unit's age at the repair.</param>
/// <param name="Cost">What it cost, where known.</param>
public readonly record struct RepairRecord(double Age, double? Cost = null);

/// <summary>The repairs of one unit.</summary>
/// <param name="Repairs">Its repairs, in order of age. Several may share an age.</param>
/// <param name="ObservedUntil">The age at which observation ended.</param>
public sealed record RepairHistory(IReadOnlyList<RepairRecord> Repairs, double ObservedUntil)
{
    /// <summary>Its repairs, in order of age. Several may share an age.</summary>
    public IReadOnlyList<RepairRecord> Repairs { get; init => field = Guard.Copy(value); } = Guard.Copy(Repairs);

    /// <summary>The age at which observation began. Earlier repairs are unknown.</summary>
    public double ObservedFrom { get; init => field = Guard.NotNegative(value, "entry"); }
}
