using Aftercare.Maintenance.Rates;
using Aftercare.Maintenance.Search;

namespace Aftercare.Maintenance;

/// <summary>Finds and evaluates plans for servicing and replacing equipment after its warranty.</summary>
public static class MaintenancePlanner
{
    /// <summary>The best plan, with the intervals that are nearly as good and the frontier of cost against downtime.</summary>
    /// <exception cref="InvalidInputException">The problem combines options that have no model together.</exception>
    /// <exception cref="NoAnswerException">No plan is best, as when services are free.</exception>
    public static MaintenanceAdvice Advise(MaintenanceProblem problem, CancellationToken cancellation = default) =>
        new Optimisation(problem, forFrontier: true, cancellation).Advice();

    /// <summary>The best plan alone, which is quicker than <see cref="Advise"/>.</summary>
    public static RatedPlan BestPlan(MaintenanceProblem problem, CancellationToken cancellation = default) =>
        new Optimisation(problem, forFrontier: false, cancellation).Best;

    /// <summary>The rates of the given plans, in order. The warranty is priced once for all of them.</summary>
    public static IReadOnlyList<RatedPlan> Evaluate(
        MaintenanceProblem problem, IEnumerable<MaintenancePlan> plans, CancellationToken cancellation = default)
    {
        ProblemRules.Check(problem);
        MaintenancePlan[] all = Guard.Copy(plans);
        Array.ForEach(all, plan => ProblemRules.Check(problem, plan));
        return Array.ConvertAll(all, RateModel.For(problem, cancellation).Rates);
    }

    /// <summary>The rates of running to failure: no service, no repair, and a new item at the first failure after the warranty.</summary>
    public static RatedPlan ReplacingAtFailure(MaintenanceProblem problem, CancellationToken cancellation = default)
    {
        ProblemRules.Check(problem);
        if (!problem.Repairs.IsMinimal && problem.Warranty?.MayRepair() == true)
        {
            throw new NoAnswerException("This has no model after a warranty with imperfect repairs.");
        }

        var rated = RunToFailure.Rates(problem, CycleStart.Of(problem, cancellation));
        return problem.Downtime.ExtendsCycle ? StoppingModel.Stretched(rated, problem) : rated;
    }
}
