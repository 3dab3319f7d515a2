using Aftercare.Maintenance.Rates;
using Aftercare.Maintenance.Search;

namespace Aftercare.Maintenance;

/// <summary>The best plan, and what there is to choose from around it.</summary>
public sealed class MaintenanceAdvice
{
    internal MaintenanceAdvice(RatedPlan best, Objective aim, RateModel model) => (Best, Aim, Model) = (best, aim, model);

    /// <summary>The plan of greatest value over all intervals, numbers of periods and thresholds.</summary>
    public RatedPlan Best { get; }

    /// <summary>
    /// weight (least cost rate / cost rate) + (1 - weight) (least downtime rate / downtime rate), at most 1.
    /// Null when a weighted rate can be brought to 0.
    /// </summary>
    public double? Value => Aim.ValueOf(Best);

    /// <summary>An estimate of the absolute numerical error of the best plan's cost rate.</summary>
    public double CostRateError { get; internal init; }

    /// <summary>An estimate of the absolute numerical error of the best plan's downtime rate.</summary>
    public double DowntimeRateError { get; internal init; }

    /// <summary>How the rates were computed.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>
    /// The intervals around the best that are within 1% of it, with the rest of the plan kept. Null when there are none but the best.
    /// </summary>
    public (double From, double To)? NearBest { get; internal init; }

    /// <summary>Plans that no other beats on both cost and downtime, from the cheapest to the one with least downtime.</summary>
    public IReadOnlyList<RatedPlan> Frontier { get; internal init; } = [];

    /// <summary>For preventive maintenance, the best plan with each of a few numbers of periods.</summary>
    public IReadOnlyList<RatedPlan> ByPeriods { get; internal init; } = [];

    /// <summary>
    /// When never replacing wins because the hazard falls at great ages: the best local optimum before the hazard's peak, if there is one.
    /// It is the plan to follow if that fall is not to be believed.
    /// </summary>
    public RatedPlan? BeforeHazardFalls { get; internal init; }

    internal Objective Aim { get; }

    /// <summary>The model that was searched, for drawing curves without pricing the warranty again.</summary>
    internal RateModel Model { get; }
}
