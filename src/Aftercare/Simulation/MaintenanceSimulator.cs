using Aftercare.Maintenance;
using Aftercare.Simulation.Players;

namespace Aftercare.Simulation;

/// <summary>Rates found by playing whole cycles: total cost, or total downtime, over total time.</summary>
/// <param name="CostRate">The cost per unit of time.</param>
/// <param name="DowntimeRate">The downtime per unit of time.</param>
public sealed record SimulatedRates(SimulatedMean CostRate, SimulatedMean DowntimeRate);

/// <summary>Checks a maintenance plan's rates independently of the formulas.</summary>
public static class MaintenanceSimulator
{
    /// <summary>
    /// Plays one cycle for each run. It plays what really happens, whether or not the problem asks for the published formulas.
    /// </summary>
    /// <exception cref="NoAnswerException">The plan's cycle never ends.</exception>
    public static SimulatedRates Simulate(
        MaintenanceProblem problem, MaintenancePlan plan, SimulationPlan simulation, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        ProblemRules.Check(problem);
        ProblemRules.Check(problem, plan);
        Guard.Require(plan.Interval > 0
            || problem.Warranty is not null, plan.Interval, "interval", "a time above 0, since there is no warranty to fill the cycle");
        if (problem.Spares is { Threshold: null } && plan.Threshold is null)
        {
            throw new InvalidInputException("threshold", "the problem leaves the threshold open; give one in the plan.");
        }

        if (double.IsInfinity(plan.ReplaceAfter) && (problem.RepairsFailures || double.IsInfinity(problem.Lifetime.Mean)))
        {
            throw new NoAnswerException("This plan's cycle never ends, so there is no cycle to play.");
        }

        var tally = MonteCarlo.Run(simulation, 3, new CyclePlayer(problem, plan).Play, cancellation);
        return new SimulatedRates(tally.RatioToLast(0), tally.RatioToLast(1));
    }
}
