namespace Aftercare.Maintenance.Search;

/// <summary>
/// What makes one plan better than another: cost, downtime, or the value function that weighs both against their least rates.
/// </summary>
internal sealed record Objective(double CostWeight, double LeastCost = 1, double LeastDowntime = 1)
{
    private const double Penalty = 1e5;

    public static Objective Cost { get; } = new(1);

    public static Objective Downtime { get; } = new(0);

    /// <summary>The greatest downtime rate allowed. Past it, the cost rises so steeply that the least loss is on the limit.</summary>
    public double MostDowntime { get; init; } = double.PositiveInfinity;

    /// <summary>The quantity to minimise: the one rate that has weight, or else 1 / value.</summary>
    public double Loss(RatedPlan plan) => CostWeight switch
    {
        1 => plan.DowntimeRate > MostDowntime ? plan.CostRate * (1 + (Penalty * ((plan.DowntimeRate / MostDowntime) - 1))) : plan.CostRate,
        0 => plan.DowntimeRate,
        _ => 1 / ((CostWeight * LeastCost / plan.CostRate) + ((1 - CostWeight) * LeastDowntime / plan.DowntimeRate)),
    };

    public double? ValueOf(RatedPlan plan) =>
        (CostWeight > 0 && LeastCost == 0) || (CostWeight < 1 && LeastDowntime == 0)
            ? null
            : Math.Min(1, (CostWeight switch { 1 => LeastCost, 0 => LeastDowntime, _ => 1 }) / Loss(plan));
}
