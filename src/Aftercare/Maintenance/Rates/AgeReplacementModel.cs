using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Maintenance.Rates;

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
        double RateOf(double planned, double added) =>
            age == 0 && planned + (added * failed) == 0 ? Rate.Times(added, lifetime.Hazard(0)) : (planned + (added * failed)) / length;
        return new RatedPlan(
            plan, RateOf(problem.Costs.Replace, problem.FailureCostAfter), RateOf(problem.Downtime.Replace, problem.Downtime.Repair));
    }

    public override (double Cost, double Downtime) Errors(RatedPlan rated) => (1e-11 * rated.CostRate, 1e-11 * rated.DowntimeRate);

    private double Survived(double from, double to) =>
        Quadrature.Integrate(lifetime.Survival, [from, to], 1e-13, order: 6, mostSplits: 100).Value;
}
