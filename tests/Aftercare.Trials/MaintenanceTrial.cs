using Aftercare.Maintenance;
using Aftercare.Simulation;

namespace Aftercare.Trials;

/// <summary>One random problem, checked against the simulator and against a brute-force grid of plans.</summary>
/// <param name="Scores">Computed minus simulated rate, in standard errors: for the best plan, and for a random one.</param>
/// <param name="Beaten">The greatest share by which a plan of the grid beats the reported optimum; at most 0 when none does.</param>
/// <param name="FrontierBeaten">The greatest share by which a plan of the grid beats a point of the frontier on both rates.</param>
/// <param name="NoAnswer">Why there is no best plan, if there is none.</param>
internal sealed record MaintenanceTrial(IReadOnlyList<double> Scores, double Beaten, double FrontierBeaten, string? NoAnswer)
{
    public static MaintenanceTrial Run(int seed, long cycles, int gridPoints)
    {
        var random = new RandomMaintenance(seed);
        var problem = random.Problem();
        List<double> scores = [.. Simulate(problem, random.Plan(problem), cycles, seed)];
        MaintenanceAdvice advice;
        try
        {
            advice = MaintenancePlanner.Advise(problem);
        }
        catch (NoAnswerException reason)
        {
            return new(scores, 0, 0, reason.Message);
        }

        scores.AddRange(Simulate(problem, advice.Best.Plan, cycles, -seed));
        RatedPlan[] grid = [.. Grid(problem, advice.Best.Plan, gridPoints).Select(advice.Model.Rates)];
        static double Gain(double reported, double other) => other < reported ? 1 - (other / reported) : 0;

        // The grid is worked out with the search's short rule for the age at expiry, so its best plans are worked out again in full.
        var rivals = MaintenancePlanner.Evaluate(problem, grid.OrderBy(advice.Aim.Loss).Take(3).Select(rated => rated.Plan));
        return new(
            scores,
            advice.Value is null ? 0 : rivals.Max(rated => Gain(advice.Aim.Loss(advice.Best), advice.Aim.Loss(rated))),
            advice
                .Frontier.Select(point => advice.Model.Rates(point.Plan))
                .Max(point =>
                    grid.Max(rated => Math.Min(Gain(point.CostRate, rated.CostRate), Gain(point.DowntimeRate, rated.DowntimeRate)))),
            null);
    }

    /// <summary>The true error of the best plan's cost rate over the error that is stated, for a problem with a closed form.</summary>
    public static double ErrorRatio(int seed)
    {
        var (problem, costRate) = new RandomMaintenance(seed).WithClosedForm();
        var advice = MaintenancePlanner.Advise(problem);
        return Math.Abs(advice.Best.CostRate - costRate(advice.Best.Plan)) / advice.CostRateError;
    }

    /// <summary>Scores mean nothing where a whole simulation sees few failures, and cycles with thousands would take too long.</summary>
    private static double[] Simulate(MaintenanceProblem problem, MaintenancePlan plan, long cycles, int seed)
    {
        if (double.IsInfinity(plan.ReplaceAfter))
        {
            return [];
        }

        var counting = problem with { CostWeight = 1, Downtime = new Downtimes { Repair = 1 } };
        double failures =
            MaintenancePlanner.Evaluate(counting, [plan])[0].DowntimeRate * (plan.ReplaceAfter + (problem.Warranty?.Term ?? 0));
        if (failures * cycles < 300 || failures + plan.Periods > 300)
        {
            return [];
        }

        var rated = MaintenancePlanner.Evaluate(problem, [plan])[0];
        var simulated = MaintenanceSimulator.Simulate(problem, plan, new SimulationPlan(cycles, seed));
        double ofCost = (rated.CostRate - simulated.CostRate.Mean) / simulated.CostRate.StandardError;
        return problem.Downtime.Any
            ? [ofCost, (rated.DowntimeRate - simulated.DowntimeRate.Mean) / simulated.DowntimeRate.StandardError]
            : [ofCost];
    }

    /// <summary>Intervals over five powers of ten, and closely around the best, with many numbers of periods and thresholds.</summary>
    private static IEnumerable<MaintenancePlan> Grid(MaintenanceProblem problem, MaintenancePlan best, int points)
    {
        int periods = best.Periods ?? 1, threshold = best.Threshold ?? 1;
        double typical = problem.Lifetime.TypicalAge, centre = best.Interval is > 0 and < double.PositiveInfinity ? best.Interval : typical;
        int[] counts = problem.Policy == MaintenancePolicy.PeriodicPm ? [1, 2, 3, 4, 6, 9, 14, 30, 70] : [1];
        int[] nearCounts = problem.Policy == MaintenancePolicy.PeriodicPm
            ? [.. Enumerable.Range(periods - 2, 5).Where(count => count is >= 1 and <= 300)]
            : [1];
        int?[] thresholds = problem.Spares is { Threshold: null } ? [null, 1, 2, 4, Math.Max(1, threshold - 1), threshold + 1] : [null];
        double widest =
            problem.Policy == MaintenancePolicy.BlockReplacement ? Math.Min(3 * problem.Lifetime.Mean, 100 * typical) : 100 * typical;

        // With a formula, each period of each plan costs a quadrature for every age at expiry.
        int effort = problem.Costs.Repair.Amount is not null ? 1000 : problem.Warranty is null ? 12 : 2;
        int Points(int count) => Math.Clamp(points * effort / count, 16, points);
        var wide = from count in counts
                   from step in Enumerable.Range(0, Points(count))
                   select new MaintenancePlan(widest * Math.Pow(1e-5, (step + 0.37) / Points(count)), count);
        var near = from count in nearCounts
                   from k in thresholds.Distinct()
                   from step in Enumerable.Range(0, Points(count) / 4)
                   select new MaintenancePlan(centre * Math.Pow(2, (8.0 * step / Points(count)) - 1.003), count, k);
        return wide.Concat(near);
    }
}
