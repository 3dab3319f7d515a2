using Aftercare.Servicing;
using Aftercare.Servicing.ByCondition;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;

namespace Aftercare.Commands.Service.ByCondition;

/// <summary>Everything that service works out for a rule by condition.</summary>
internal sealed record ConditionFindings(PhaseType Lifetime, Warranty Warranty, ConditionRules Rules)
{
    /// <summary>A few minutes of simulation.</summary>
    private const double MostSimulatedJumps = 1e10;

    public ServiceRule BestStatic => Rules.Static[Rules.BestStatic];

    /// <summary>The optimal rule's saving over the best static one; 0 where that is within the error.</summary>
    public double Saving =>
        BestStatic.Mean.Value - Rules.Optimal.Mean.Value is var saving && saving > Rules.Optimal.Mean.Error ? saving : 0;

    /// <summary>The rule that the warranty's own stages fix, if they fix any.</summary>
    public ServiceRule? AsWritten { get; private init; }

    /// <summary>The static rule that the history follows; null when the stages fix different ones.</summary>
    public int? HistoryRule { get; private init; }

    public required ServiceHistory History { get; init; }

    public DeskDecision? Decision { get; private init; }

    /// <summary>For the optimal, look-ahead and best static rules.</summary>
    public IReadOnlyList<SimulatedMean>? Simulated { get; private init; }

    public static ConditionFindings Of(Study study, ServiceSection request) =>
        study.Root.Build(() =>
        {
            var (lifetime, warranty, section) = (ConditionPricer.PhaseTypeOf(study.Lifetime), Opened(study), study["service"]);
            var costs = study.ReadCosts(needsReplace: true, needsRepair: true);
            var rules = ConditionRules.Compare(
                lifetime, warranty, costs, section["lookahead_from"].IfGiven?.Integer(), study.Cancellation);
            int? condition = section["condition"].IfGiven?.Integer(1, lifetime.Phases);
            var decision =
                request.Remaining is { } left && condition is { } found
                    ? new DeskDecision(
                        "condition", found, left, section.Build(() => rules.Optimal.Decide(found, left, study.Cancellation)))
                    : null;

            int?[] written =
            [
                .. warranty.Stages.Where(stage => stage.Remedy == Remedy.ByCondition).Select(stage => stage.RepairUpTo).Distinct(),
            ];
            var asWritten = written is [null] ? null : ConditionPricer.AsWritten(lifetime, warranty, costs, study.Cancellation);
            int? historyRule =
                written.Contains(null) ? rules.BestStatic
                : written is [var only] ? only
                : null;
            var findings = new ConditionFindings(lifetime, warranty, rules)
            {
                AsWritten = asWritten,
                HistoryRule = historyRule,
                History = ServiceHistory.Of(historyRule is { } worst ? rules.Static[worst] : asWritten!, study.Cancellation),
                Decision = decision,
                Simulated = study.Simulation is { } plan
                    ? Simulate(study, plan, rules.Optimal, rules.LookAhead, rules.Static[rules.BestStatic])
                    : null,
            };
            ServiceCaveats.Add(study, findings);
            return findings;
        });

    /// <summary>
    /// The warranty with something to decide: where no stage goes by condition, each that does not renew is opened to it.
    /// </summary>
    private static Warranty Opened(Study study)
    {
        var warranty = study.Warranty;
        if (warranty.Has(Remedy.ByCondition) || warranty.Stages.All(stage => stage.Renews))
        {
            return warranty;
        }

        study.NoteReading("No stage has remedy: by-condition, so the remedy is taken as open in every stage that does not renew.");
        return new Warranty(warranty.Stages.Select(stage => stage.Renews ? stage : stage with { Remedy = Remedy.ByCondition }));
    }

    private static SimulatedMean[] Simulate(Study study, SimulationPlan plan, params ServiceRule[] rules)
    {
        double jumps = rules.Sum(rule => new ConditionPlayer(rule).JumpsPerUnit());
        if (jumps * plan.Runs > MostSimulatedJumps)
        {
            throw study["simulation"]["runs"].Expected(
                $"at most {Numbers.Count(Math.Floor(MostSimulatedJumps / jumps))}: "
                    + $"each unit changes condition or fails about {Numbers.Count(jumps / rules.Length)} times");
        }

        return [.. rules.Select(rule => ServiceSimulator.Simulate(rule, plan, study.Cancellation))];
    }
}
