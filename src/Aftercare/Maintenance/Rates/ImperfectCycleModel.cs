using Aftercare.Warranties;
using Aftercare.Warranties.VirtualAges;

namespace Aftercare.Maintenance.Rates;

/// <summary>
/// Periodic replacement with imperfect repair: C = (start + replace + n (repair + after)) / (L + x). The item comes unrepaired out of the
/// warranty's replace stages, so n is its expected repairs from there to the replacement, less those under the repair stages.
/// </summary>
internal sealed class ImperfectCycleModel : RateModel
{
    /// <summary>The horizon starts at so many lives, and grows until the rates have turned up or it reaches the most.</summary>
    private const double FirstLives = 8, MostLives = 600, Growth = 4;

    private readonly MaintenanceProblem problem;
    private readonly CycleStart start;
    private readonly IReadOnlyList<(double Age, double Weight)> unrepaired;
    private readonly double repairStages, eachRepair;
    private readonly Fineness resolution;
    private readonly CancellationToken cancellation;
    private readonly Curve curve;
    private readonly Dictionary<double, double> known = [];

    public ImperfectCycleModel(MaintenanceProblem problem, bool isRough, CancellationToken cancellation)
    {
        (this.problem, this.cancellation) = (problem, cancellation);
        resolution = isRough ? Fineness.Rough : Fineness.Fine;
        eachRepair = problem.Costs.Repair.Moments(0, 0, 1).Mean + problem.FailureCostAfter;
        Stage[] replacing = [.. (problem.Warranty?.Stages ?? []).TakeWhile(stage => stage.InstallsNew)];
        var beforeRepairs = CycleStart.Of(problem with { Warranty = replacing.Length > 0 ? new Warranty(replacing) : null }, cancellation);
        unrepaired = beforeRepairs.Shortened(problem.Lifetime).Ages;
        repairStages = (problem.Warranty?.Term ?? 0) - (replacing.LastOrDefault()?.Until ?? 0);
        start = repairStages > 0 ? CycleStart.WithoutAges(problem, cancellation) : beforeRepairs;

        double life = problem.Lifetime.TypicalAge;
        curve = Solved(FirstLives * life, resolution);
        while (curve.Horizon < MostLives * life && !HasTurned(curve))
        {
            curve = Solved(Growth * curve.Horizon, resolution);
        }

        Intervals = IntervalGrid.For(problem.Lifetime, 0, Math.Min(curve.Horizon, 4 * life)) is var near && near[^1] < curve.Horizon
            ? [.. near, .. Enumerable.Range(1, 80).Select(step => near[^1] * Math.Pow(curve.Horizon / near[^1], step / 80.0))]
            : near;
    }

    public override string Method => "integral equation of the virtual age";

    public override double[] Intervals { get; }

    public override RatedPlan Rates(MaintenancePlan plan)
    {
        double time = plan.Interval;
        lock (known)
        {
            if (double.IsInfinity(time))
            {
                double lasting = curve.Repairs.LastingRate();
                return new RatedPlan(plan, Rate.Times(lasting, eachRepair), Rate.Times(lasting, problem.Downtime.Repair));
            }

            return Rated(plan, known.TryGetValue(time, out double repairs) ? repairs : known[time] = After(Reaching(time), time));
        }
    }

    public override (double Cost, double Downtime) Errors(RatedPlan rated)
    {
        var other = Solved(curve.Horizon, Fineness.Coarse);
        double time = rated.Plan.Interval, length = start.Length.Value + time;
        double gap = double.IsFinite(time) ? Math.Abs(After(other, time) - After(curve, time)) / length
            : problem.Repairs.FollowsRealAge ? 0
            : Math.Abs(Solved(curve.Horizon / 2, Fineness.Coarse).Repairs.LastingRate() - curve.Repairs.LastingRate());
        return (
            (3 * gap * eachRepair) + (start.Cost.Error / length) + (1e-6 * rated.CostRate),
            (3 * gap * problem.Downtime.Repair) + (start.Downtime.Error / length) + (1e-6 * rated.DowntimeRate));
    }

    private RatedPlan Rated(MaintenancePlan plan, double repairs)
    {
        double length = start.Length.Value + plan.Interval;
        double RateOf(double total) => length > 0 ? total / length : double.PositiveInfinity;
        return new RatedPlan(
            plan,
            RateOf(start.Cost.Value + problem.Costs.Replace + (repairs * eachRepair)),
            problem.Downtime.Any ? RateOf(start.Downtime.Value + problem.Downtime.Replace + (repairs * problem.Downtime.Repair)) : 0);
    }

    private Curve Reaching(double time) => time <= curve.Horizon * (1 + 1e-9) ? curve : Solved(time, resolution);

    /// <summary>Whether each rate that counts is rising at the horizon, or the rate of repairs has settled there.</summary>
    private bool HasTurned(Curve trial)
    {
        double[] repairs = [.. new[] { 0.2, 0.6, 1 }.Select(share => After(trial, share * trial.Horizon))];
        var (earlier, last) = (Rated(new(0.6 * trial.Horizon), repairs[1]), Rated(new(trial.Horizon), repairs[2]));
        bool needsDowntime = problem.CostWeight < 1 || problem.LeastAvailability is not null || problem.Downtime.ExtendsCycle;
        bool isRising = last.CostRate > earlier.CostRate && (!needsDowntime || last.DowntimeRate >= earlier.DowntimeRate);
        bool isSettled = Math.Abs((repairs[2] - repairs[1]) / (repairs[1] - repairs[0]) - 1) < 1e-4;
        return (isRising && problem.Repairs.FollowsRealAge) || isSettled;
    }

    private Curve Solved(double horizon, Fineness fineness)
    {
        double span = unrepaired.Max(node => node.Age) + repairStages + horizon;
        return new Curve(horizon, new ExpectedRepairs(problem.Lifetime.WorkingOnArrival, problem.Repairs, span, fineness, cancellation));
    }

    private double After(Curve solved, double time) => time == 0 ? 0 : unrepaired.Sum(node =>
        node.Weight * (solved.Repairs.Within(repairStages + time, node.Age) - solved.Repairs.Within(repairStages, node.Age)));

    private sealed record Curve(double Horizon, ExpectedRepairs Repairs);
}
