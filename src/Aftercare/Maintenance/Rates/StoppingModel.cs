namespace Aftercare.Maintenance.Rates;

/// <summary>
/// The rates when stops take time. A cycle that runs for L lasts L (1 + D), so both rates per running time are divided by 1 + D.
/// </summary>
internal sealed class StoppingModel(RateModel running, MaintenanceProblem problem) : RateModel
{
    public override string Method => running.Method;

    public override double[] Intervals => running.Intervals;

    public override int MostPeriods => running.MostPeriods;

    public override bool CanServiceForEver => running.CanServiceForEver;

    public override bool HasRoughRates => running.HasRoughRates;

    public override double? HazardFallsAfter => running.HazardFallsAfter;

    /// <summary>Where both rates grow without limit, one kind of event fills all the time, and costs so much for each unit of it.</summary>
    public static RatedPlan Stretched(RatedPlan rated, MaintenanceProblem problem)
    {
        double ofRepairs = (problem.Costs.Repair.Amount + problem.FailureCostAfter) / problem.Downtime.Repair ?? double.PositiveInfinity;
        double cost = double.IsFinite(rated.DowntimeRate) ? rated.CostRate / (1 + rated.DowntimeRate)
            : rated.Plan.Interval == 0 ? problem.Costs.Replace / problem.Downtime.Replace
            : ofRepairs;
        return rated with { CostRate = double.IsNaN(cost) ? double.PositiveInfinity : cost, DowntimeRate = Share(rated.DowntimeRate) };
    }

    public override RatedPlan Rates(MaintenancePlan plan) => Stretched(running.Rates(plan), problem);

    public override RatedPlan RoughRates(MaintenancePlan plan) => Stretched(running.RoughRates(plan), problem);

    public override (double Cost, double Downtime) Errors(RatedPlan rated)
    {
        var (cost, downtime) = running.Errors(running.Rates(rated.Plan));
        return rated.DowntimeRate < 1 ? ((cost + (rated.CostRate * downtime)) * (1 - rated.DowntimeRate), downtime) : (0, 0);
    }

    /// <summary>A bound on the cost needs the model's own terms, so the model gives that one already stretched.</summary>
    public override IEnumerable<ScanStep> Scan(double interval, IEnumerable<int> periods) => running.Scan(interval, periods).Select(step =>
        new ScanStep(
            Stretched(step.Rated, problem), (step.MorePeriods.Cost, Share(step.MorePeriods.Downtime)),
            (step.LongerInterval.Cost, Share(step.LongerInterval.Downtime))));

    public override RateModel Quick() => running.Quick() is var quick && quick != running ? new StoppingModel(quick, problem) : this;

    private static double Share(double perRunningTime) => double.IsFinite(perRunningTime) ? perRunningTime / (1 + perRunningTime) : 1;
}
