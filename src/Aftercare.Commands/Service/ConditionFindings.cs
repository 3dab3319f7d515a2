using Aftercare.Lifetimes;
using Aftercare.Reports;
using Aftercare.Servicing;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.Commands;

/// <summary>One failure, and what to do about it.</summary>
/// <param name="Key">What is known of the item: "condition" or "age".</param>
/// <param name="Value">That condition or age.</param>
/// <param name="Remaining">The time left.</param>
/// <param name="Choice">The remedy, and the cost of each.</param>
internal sealed record DeskDecision(string Key, double Value, double Remaining, ServiceDecision Choice);

/// <summary>Everything that service works out for a rule by condition.</summary>
internal sealed record ConditionFindings(PhaseType Lifetime, Warranty Warranty, ConditionRules Rules)
{
    /// <summary>A few minutes of simulation.</summary>
    private const double MostSimulatedJumps = 1e10;

    public ServiceRule BestStatic => Rules.Static[Rules.BestStatic];

    /// <summary>The optimal rule's saving over the best static one; 0 where that is within the error.</summary>
    public double Saving => BestStatic.Mean.Value - Rules.Optimal.Mean.Value is var saving && saving > Rules.Optimal.Mean.Error ? saving : 0;

    /// <summary>The rule that the warranty's own stages fix, if they fix any.</summary>
    public ServiceRule? AsWritten { get; private init; }

    /// <summary>The static rule that the history follows; null when the stages fix different ones.</summary>
    public int? HistoryRule { get; private init; }

    public required ServiceHistory History { get; init; }

    public DeskDecision? Decision { get; private init; }

    /// <summary>For the optimal, look-ahead and best static rules.</summary>
    public IReadOnlyList<SimulatedMean>? Simulated { get; private init; }

    public static ConditionFindings Of(Study study, ServiceRequest request) => study.Root.Build(() =>
    {
        var (lifetime, warranty, section) = (ConditionPricer.PhaseTypeOf(study.Lifetime), Opened(study), study["service"]);
        var costs = study.ReadCosts(needsReplace: true, needsRepair: true);
        var rules = ConditionRules.Compare(lifetime, warranty, costs, section["lookahead_from"].IfGiven?.Integer(), study.Cancellation);
        int? condition = section["condition"].IfGiven?.Integer(1, lifetime.Phases);
        var decision = request.Remaining is { } left && condition is { } found
            ? new DeskDecision("condition", found, left, section.Build(() => rules.Optimal.Decide(found, left, study.Cancellation)))
            : null;

        int?[] written = [.. warranty.Stages.Where(stage => stage.Remedy == Remedy.ByCondition).Select(stage => stage.RepairUpTo).Distinct()];
        var asWritten = written is [null] ? null : ConditionPricer.AsWritten(lifetime, warranty, costs, study.Cancellation);
        int? historyRule = written.Contains(null) ? rules.BestStatic : written is [var only] ? only : null;
        var findings = new ConditionFindings(lifetime, warranty, rules)
        {
            AsWritten = asWritten,
            HistoryRule = historyRule,
            History = ServiceHistory.Of(historyRule is { } worst ? rules.Static[worst] : asWritten!, study.Cancellation),
            Decision = decision,
            Simulated = study.Simulation is { } plan ? Simulate(study, plan, rules.Optimal, rules.LookAhead, rules.Static[rules.BestStatic]) : null,
        };
        findings.Review(study);
        return findings;
    });

    /// <summary>The warranty with something to decide: where no stage goes by condition, each that does not renew is opened to it.</summary>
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
        ConditionPlayer[] players = [.. rules.Select(rule => new ConditionPlayer(rule))];
        double jumps = players.Sum(player => player.JumpsPerUnit());
        if (jumps * plan.Runs > MostSimulatedJumps)
        {
            throw study["simulation"]["runs"].Expected(
                $"at most {Numbers.Count(Math.Floor(MostSimulatedJumps / jumps))}: "
                    + $"each unit changes condition or fails about {Numbers.Count(jumps / rules.Length)} times");
        }

        // With the same random numbers for each rule, their differences are sharper than their standard errors suggest.
        return [.. players.Select(
            player => MonteCarlo.Run(plan, 1, (random, measured) => measured[0] = player.Play(random).MakerCost, study.Cancellation).Mean(0))];
    }

    private void Review(Study study)
    {
        study.Assume(
            "Every failed item is inspected without error. A repair leaves it in its condition, and a replacement is new.",
            "The rules minimise the maker's expected cost up to the end of cover; the item's state after that has no value.");
        if (study.Fit is not null)
        {
            study.Warn("The phases of a fitted lifetime are a statistical device, not conditions that anyone inspected, "
                + "so a desk cannot follow a rule by them. "
                + "For a rule that it can follow, use --decide-by age. The costs also leave out the uncertainty of the fit.");
        }

        if (History.CostDistribution.Count == 0 && BestStatic.Model.HasFlatPayments)
        {
            study.Warn("The distribution of cost is left out: there are too many conditions and claims to follow. "
                + "The means and spreads are not affected.");
        }

        if (History.CostStep > 0)
        {
            study.Warn("The cost takes too many values to list, so its distribution is on a grid of "
                + $"{Numbers.General(History.CostStep)}, with the same mean.");
        }
    }
}
