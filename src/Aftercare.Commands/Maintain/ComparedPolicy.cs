using Aftercare.Maintenance;

namespace Aftercare.Commands.Maintain;

/// <summary>One way to run the equipment, at its best.</summary>
/// <param name="Name">A policy as the scenario spells it, or repair-at-failure or replace-at-failure.</param>
/// <param name="Rated">Its best plan under the scenario's weights; null when it has none.</param>
/// <param name="NoAnswer">Why it has none.</param>
internal sealed record ComparedPolicy(string Name, RatedPlan? Rated, string? NoAnswer = null)
{
    public const string RepairAtFailure = "repair-at-failure", ReplaceAtFailure = "replace-at-failure";

    /// <summary>The scenario's own policy, then the others for which it has the inputs, then running to failure.</summary>
    public static IReadOnlyList<ComparedPolicy> All(Study study, MaintenanceProblem problem, MaintenanceAdvice advice)
    {
        bool canRepair = problem.RepairsFailures || study["costs"]["repair"].Exists;
        bool Applies(MaintenancePolicy policy) => policy != problem.Policy && policy switch
        {
            MaintenancePolicy.PeriodicReplacement => canRepair,
            MaintenancePolicy.PeriodicPm => canRepair && problem.Pm is not null,
            _ => problem.Warranty is null,
        };

        // Spares are for repairs, so a policy that makes none holds none.
        MaintenanceProblem Under(MaintenancePolicy policy) =>
            problem with
            {
                Policy = policy,
                Spares = policy is MaintenancePolicy.AgeReplacement or MaintenancePolicy.BlockReplacement ? null : problem.Spares,
            };

        List<ComparedPolicy> all = [new(MaintenanceSection.NameOf(problem.Policy), advice.Best)];
        all.AddRange(
            Enum.GetValues<MaintenancePolicy>()
                .Where(Applies)
                .Select(policy =>
                    Try(MaintenanceSection.NameOf(policy), () => MaintenancePlanner.BestPlan(Under(policy), study.Cancellation))));
        if (canRepair)
        {
            all.Add(
                Try(RepairAtFailure, () =>
                    problem.RepairsFailures
                        ? advice.Model.Rates(MaintenancePlan.Never)
                        : MaintenancePlanner.Evaluate(
                            Under(MaintenancePolicy.PeriodicReplacement), [MaintenancePlan.Never], study.Cancellation)[0]));
        }

        all.Add(Try(ReplaceAtFailure, () => MaintenancePlanner.ReplacingAtFailure(problem, study.Cancellation)));
        return all;
    }

    private static ComparedPolicy Try(string name, Func<RatedPlan> solve)
    {
        try
        {
            return new ComparedPolicy(name, solve());
        }
        catch (NoAnswerException reason)
        {
            return new ComparedPolicy(name, null, reason.Message);
        }
    }
}
