namespace Aftercare.Maintenance;

/// <summary>When to service and when to replace, counted from the end of the warranty.</summary>
/// <param name="Interval">The length of a period: 0 replaces as the warranty ends; infinity neither services nor replaces.</param>
/// <param name="Periods">The periods up to replacement, with a service between each two; null to go on servicing and never replace.</param>
/// <param name="Threshold">The spares threshold. Left null, it is the problem's own, or the best for this plan.</param>
public readonly record struct MaintenancePlan(double Interval, int? Periods = 1, int? Threshold = null)
{
    /// <summary>No planned replacement and no service: running to failure.</summary>
    public static MaintenancePlan Never { get; } = new(double.PositiveInfinity);

    /// <summary>The time from the end of the warranty to the planned replacement; infinite if there is none.</summary>
    public double ReplaceAfter => Periods * Interval ?? double.PositiveInfinity;
}

/// <summary>A plan with its long-run rates per unit of time. A rate that grows without limit is infinite.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="CostRate">The owner's cost per unit of time.</param>
/// <param name="DowntimeRate">The downtime per unit of time.</param>
public readonly record struct RatedPlan(MaintenancePlan Plan, double CostRate, double DowntimeRate);
