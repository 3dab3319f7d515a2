namespace Aftercare.Maintenance.Rates;

/// <summary>The rates of an item that is repaired for ever. The warranty and the replacement vanish from them.</summary>
internal sealed class EndlessRates(MaintenanceProblem problem, CycleStart start, HazardProfile profile, RepairPricing pricing)
{
    private const int MostSteps = 10_000;

    private readonly Lazy<double> lastingCost = new(() => pricing.Constant ?? pricing.Limit(_ => 1));

    /// <summary>With no service, failures come at the limit of the hazard.</summary>
    public (double Cost, double Downtime) Unserviced()
    {
        double hazard = problem.Lifetime.LimitingHazard, cost = lastingCost.Value;
        bool undecided = pricing.Constant is null && double.IsNaN(hazard * cost);
        double ofRepairs = undecided ? pricing.Limit(problem.Lifetime.Hazard) : Rate.Times(hazard, cost);
        return (ofRepairs + Rate.Times(hazard, problem.FailureCostAfter), Rate.Times(hazard, problem.Downtime.Repair));
    }

    /// <summary>
    /// With a service every interval. Only a service that restores everything, over a period in which the hazard
    /// does not grow, holds the hazard down for ever: before a failure-free age, or on the way down a bathtub.
    /// Any other is taken as infinite, being no better than no service.
    /// </summary>
    public (double Cost, double Downtime) Serviced(double interval, double pmDowntime)
    {
        double hazard = 0;
        foreach (var (age, weight) in start.Ages)
        {
            hazard += weight * (problem.Pm!.Restores == 1 ? SteadyHazard(age, interval) : double.PositiveInfinity);
            if (!double.IsFinite(hazard))
            {
                return (double.PositiveInfinity, double.PositiveInfinity);
            }
        }

        return (
            (problem.Pm!.Cost / interval) + Rate.Times(hazard, lastingCost.Value + problem.FailureCostAfter),
            (pmDowntime / interval) + (hazard * problem.Downtime.Repair));
    }

    /// <summary>The mean hazard over a period, once the hazard at each service has settled.</summary>
    private double SteadyHazard(double age, double interval)
    {
        var lifetime = problem.Lifetime;
        double atService = lifetime.Hazard(age + interval), growth = atService - lifetime.Hazard(age);
        bool level = growth == 0 && lifetime.Kinks is [.., var lastKink] && age + interval <= lastKink;
        if (!level && !(growth < -1e-12 * atService))
        {
            return double.PositiveInfinity;
        }

        // It follows the unserviced hazard down, by at most its own fall in a period, until that has passed its last trough.
        double steps = level || profile.Turns.Length == 0 ? 0 : ((profile.Turns[^1] - age) / interval) + 1;
        for (int step = 2; step <= steps && steps <= MostSteps; step++)
        {
            atService = Math.Max(atService + growth, Math.Min(atService, lifetime.Hazard(age + (step * interval))));
        }

        atService = steps > MostSteps ? Math.Max(atService + (steps * growth), profile.LowestFrom(age)) : atService;
        if (lifetime.LimitingHazard <= atService)
        {
            return double.PositiveInfinity;
        }

        List<HazardPiece> pieces = [];
        ServicedHazard.Split(profile, age, double.PositiveInfinity, atService, interval, pieces);
        return pieces.Sum(piece => piece.Failures(lifetime)) / interval;
    }
}
