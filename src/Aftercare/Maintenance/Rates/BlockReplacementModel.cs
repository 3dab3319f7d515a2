using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Maintenance.Rates;

/// <summary>Replacement at failure and at every multiple of T: C = (replace + (replace + after) M(T)) / T.</summary>
/// <param name="problem">The problem.</param>
/// <param name="cancellation">Stops the solving of the renewal equation.</param>
/// <param name="solutions">
/// For the quick model, the solutions so far by horizon. The exact model has none, and solves for each interval.
/// </param>
internal sealed class BlockReplacementModel(
    MaintenanceProblem problem, CancellationToken cancellation, Dictionary<double, RenewalFunction>? solutions = null)
    : RateModel
{
    private readonly double mean = problem.Lifetime.Mean;

    public override string Method => "renewal equation";

    public override double[] Intervals => field ??= IntervalGrid.For(problem.Lifetime, 0, Horizon);

    /// <summary>
    /// M(T) - T / mean settles once the first lives are over, and C then moves one way only, towards the rate of running to failure.
    /// So the scan ends at four mean lives, or later where a hundredth of the first items are still working.
    /// </summary>
    private double Horizon => field > 0 ? field : field = FindHorizon();

    private double FindHorizon() =>
        double.IsFinite(mean) ? Math.Clamp(problem.Lifetime.Quantile(0.99), 4 * mean, 40 * mean) : problem.Lifetime.TypicalAge;

    public override RateModel Quick() => new BlockReplacementModel(problem, cancellation, []);

    public override RatedPlan Rates(MaintenancePlan plan)
    {
        if (double.IsInfinity(plan.Interval))
        {
            return RunToFailure.Rates(problem, CycleStart.Of(problem, cancellation));
        }

        double failures = Renewals(plan.Interval);
        double RateOf(double planned, double added) => plan.Interval == 0 && planned + (added * failures) == 0
            ? Rate.Times(added, problem.Lifetime.Hazard(0))
            : (planned + ((planned + added) * failures)) / plan.Interval;
        return new RatedPlan(
            plan, RateOf(problem.Costs.Replace, problem.FailureCostAfter), RateOf(problem.Downtime.Replace, problem.Downtime.Repair));
    }

    public override (double Cost, double Downtime) Errors(RatedPlan rated)
    {
        double relative = double.IsInfinity(rated.Plan.Interval) ? 1e-11 : EquationPricer.Accuracy;
        return (relative * rated.CostRate, relative * rated.DowntimeRate);
    }

    private double Renewals(double interval)
    {
        // While failures are rare, M is that of the first failure and the items dead on arrival, to within F^2.
        double failed = problem.Lifetime.Distribution(interval), dead = problem.Lifetime.Distribution(0);
        if (failed - dead < (solutions is null ? 1e-9 : 1e-6))
        {
            return (dead + ((failed - dead) / (1 - dead))) / (1 - dead);
        }

        if (solutions is null || interval > Horizon)
        {
            return RenewalFunction.Value(problem.Lifetime, interval, cancellation);
        }

        // One solution is good over four powers of ten.
        double horizon = Horizon * Math.Pow(1e-4, Math.Floor(Math.Log(interval / Horizon, 1e-4)));
        if (!solutions.TryGetValue(horizon, out var solution))
        {
            solutions[horizon] = solution = RenewalFunction.UpTo(problem.Lifetime, horizon, cancellation);
        }

        return solution.At(interval);
    }
}
