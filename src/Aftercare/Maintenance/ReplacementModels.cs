using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Maintenance;

/// <summary>Replacement at failure or at age T: C = (replace + after F(T)) / integral of S over (0, T).</summary>
internal sealed class AgeReplacementModel : RateModel
{
    private readonly MaintenanceProblem problem;
    private readonly Lifetime lifetime;
    private readonly double[] timeInService;

    public AgeReplacementModel(MaintenanceProblem problem)
    {
        (this.problem, lifetime) = (problem, problem.Lifetime);
        Intervals = IntervalGrid.For(lifetime, 0, lifetime.AgeAtCumulativeHazard(lifetime.CumulativeHazard(0) + 200));
        timeInService = new double[Intervals.Length];
        for (int i = 1; i < Intervals.Length; i++)
        {
            timeInService[i] = timeInService[i - 1] + Survived(Intervals[i - 1], Intervals[i]);
        }
    }

    public override string Method => "adaptive quadrature";

    public override double[] Intervals { get; }

    public override RatedPlan Rates(MaintenancePlan plan)
    {
        double age = plan.Interval;
        if (double.IsInfinity(age))
        {
            return RunToFailure.Rates(problem, CycleStart.Of(problem, default));
        }

        int below = Math.Max(0, IntervalGrid.IndexOf(Intervals, age) - 1);
        double length = timeInService[below] + Survived(Intervals[below], age), failed = lifetime.Distribution(age);
        double RateOf(double planned, double added) => age == 0 && planned + (added * failed) == 0 ? Rate.Times(added, lifetime.Hazard(0)) : (planned + (added * failed)) / length;
        return new RatedPlan(plan, RateOf(problem.Costs.Replace, problem.FailureCostAfter), RateOf(problem.Downtime.Replace, problem.Downtime.Repair));
    }

    public override (double Cost, double Downtime) Errors(RatedPlan rated) => (1e-11 * rated.CostRate, 1e-11 * rated.DowntimeRate);

    private double Survived(double from, double to) => Quadrature.Integrate(lifetime.Survival, [from, to], 1e-13, order: 6, mostSplits: 100).Value;
}

/// <summary>Replacement at failure and at every multiple of T: C = (replace + (replace + after) M(T)) / T.</summary>
internal sealed class BlockReplacementModel(MaintenanceProblem problem, CancellationToken cancellation, double? quickHorizon = null) : RateModel
{
    private (double Horizon, RenewalFunction Function)? solved;

    public override string Method => "renewal equation";

    /// <summary>
    /// M(T) - T / mean settles once the first lives are over, and C then moves one way only, towards the rate of running to failure.
    /// So the scan ends at eight mean lives, or later where a hundredth of the first items are still working.
    /// </summary>
    public override double[] Intervals => field ??= IntervalGrid.For(problem.Lifetime, 0, Horizon);

    private double Horizon => problem.Lifetime.Mean is var mean && double.IsFinite(mean)
        ? Math.Clamp(problem.Lifetime.Quantile(0.99), 8 * mean, 40 * mean)
        : problem.Lifetime.TypicalAge;

    public override RateModel Quick() => new BlockReplacementModel(problem, cancellation, Horizon);

    public override RatedPlan Rates(MaintenancePlan plan) =>
        double.IsInfinity(plan.Interval) ? RunToFailure.Rates(problem, CycleStart.Of(problem, cancellation)) : Rates(plan, Renewals(plan.Interval));

    /// <summary>Two solutions of the renewal equation, on different grids, are compared.</summary>
    public override (double Cost, double Downtime) Errors(RatedPlan rated)
    {
        double interval = rated.Plan.Interval;
        var other = double.IsFinite(interval) && interval > 0 ? Rates(rated.Plan, RenewalFunction.UpTo(problem.Lifetime, interval, cancellation).At(interval)) : rated;
        return (
            (1e-8 * rated.CostRate) + (2 * Math.Abs(other.CostRate - rated.CostRate)),
            (1e-8 * rated.DowntimeRate) + (2 * Math.Abs(other.DowntimeRate - rated.DowntimeRate)));
    }

    private RatedPlan Rates(MaintenancePlan plan, double failures)
    {
        double RateOf(double planned, double added) => plan.Interval == 0 && planned + (added * failures) == 0
            ? Rate.Times(added, problem.Lifetime.Hazard(0))
            : (planned + ((planned + added) * failures)) / plan.Interval;
        return new RatedPlan(plan, RateOf(problem.Costs.Replace, problem.FailureCostAfter), RateOf(problem.Downtime.Replace, problem.Downtime.Repair));
    }

    /// <summary>The quick model solves once for all intervals. The exact one solves again for an interval that is far from the last.</summary>
    private double Renewals(double interval)
    {
        if (interval == 0)
        {
            return problem.Lifetime.Distribution(0) / problem.Lifetime.Survival(0);
        }

        if (solved is not { } known || interval > known.Horizon || (quickHorizon is null && interval < known.Horizon / 8))
        {
            double horizon = interval <= quickHorizon ? quickHorizon.Value : 2 * interval;
            solved = (horizon, RenewalFunction.UpTo(problem.Lifetime, horizon, cancellation));
        }

        return solved.Value.Function.At(interval);
    }
}

/// <summary>No planned replacement: the item is replaced at its first failure after the warranty.</summary>
internal static class RunToFailure
{
    public static RatedPlan Rates(MaintenanceProblem problem, CycleStart start)
    {
        double length = start.Length.Value + start.Shortened().Ages.Sum(node => node.Weight * RemainingLife(problem.Lifetime, node.Age));
        length = double.IsFinite(length) ? length : double.PositiveInfinity;
        return new RatedPlan(
            MaintenancePlan.Never,
            (start.Cost.Value + problem.Costs.Replace + problem.FailureCostAfter) / length,
            (start.Downtime.Value + problem.Downtime.Replace + problem.Downtime.Repair) / length);
    }

    /// <summary>The mean life left at an age. Far into the tail, subtracting from the mean life would leave no digits.</summary>
    private static double RemainingLife(Lifetime lifetime, double age)
    {
        double soFar = lifetime.CumulativeHazard(age), mean = lifetime.Mean;
        if (soFar < 10 || double.IsInfinity(mean))
        {
            double[] points = [0, .. lifetime.Landmarks().Where(mark => mark < age), age];
            return (mean - Quadrature.Integrate(lifetime.Survival, points).Value) * Math.Exp(soFar);
        }

        double[] ahead = [age, .. ((double[])[1, 4, 12, 40]).Select(more => lifetime.AgeAtCumulativeHazard(soFar + more))];
        return Quadrature.Integrate(later => Math.Exp(soFar - lifetime.CumulativeHazard(later)), ahead, 1e-9, mostSplits: 200).Value;
    }
}
