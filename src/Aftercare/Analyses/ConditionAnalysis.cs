using Aftercare.Analyses.Caveats;
using Aftercare.Estimation;
using Aftercare.Lifetimes;
using Aftercare.Phrasing;
using Aftercare.Servicing;
using Aftercare.Servicing.ByCondition;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Warranties;

namespace Aftercare.Analyses;

/// <summary>The rules by the item's inspected condition, and the history of claims under one of them.</summary>
/// <param name="Lifetime">The lifetime, whose phases are the conditions.</param>
/// <param name="Warranty">The warranty, with the stages that are open to a decision.</param>
/// <param name="Rules">The static, look-ahead and optimal rules.</param>
/// <param name="AsWritten">The rule that the warranty's own stages fix, if they fix any.</param>
/// <param name="HistoryRule">The static rule that the history follows; null when the stages fix different ones.</param>
/// <param name="History">The distribution of the claims and their cost.</param>
/// <param name="Simulated">For the optimal, look-ahead and best static rules.</param>
public sealed record ConditionAnalysis(
    PhaseType Lifetime, Warranty Warranty, ConditionRules Rules, ServiceRule? AsWritten, int? HistoryRule, ServiceHistory History,
    IReadOnlyList<SimulatedMean>? Simulated) : ServiceAnalysis
{
    /// <summary>A few minutes of simulation.</summary>
    private const double MostSimulatedJumps = 1e10;

    /// <summary>The cheapest static rule.</summary>
    public ServiceRule BestStatic => Rules.Static[Rules.BestStatic];

    /// <summary>The optimal rule's saving over the best static one; 0 where that is within the error.</summary>
    public double Saving =>
        BestStatic.Mean.Value - Rules.Optimal.Mean.Value is var saving && saving > Rules.Optimal.Mean.Error ? saving : 0;

    /// <summary>The costs, with those that were taken from the data.</summary>
    public Costs Costs => Rules.Optimal.Model.Costs;

    /// <summary>For each condition, the rate of failure in it and the cost of a repair.</summary>
    public IReadOnlyList<(double FailureRate, double RepairCost)> Conditions =>
        [.. Rules.Optimal.Model.FailureRates.Zip(Rules.Optimal.Model.RepairCosts)];

    /// <summary>Whether what the maker pays for a remedy is the same whenever it falls.</summary>
    public bool HasFlatPayments => BestStatic.Model.HasFlatPayments;

    /// <summary>For each condition, whether the optimal rule replaces an item that fails in it with this time left.</summary>
    public IReadOnlyList<bool> Replaces(double left) => Rules.Optimal.Legs.Last(leg => leg.From <= left).Replaces;

    /// <summary>At each time left, in rising order, the optimal rule's cost to go: in each condition, and for a new item.</summary>
    public IReadOnlyList<(IReadOnlyList<double> ByCondition, double WhenNew)> CostsToGo(
        IReadOnlyList<double> times, CancellationToken cancellation = default)
    {
        var model = Rules.Optimal.Model;
        double[][] costs = new RuleEvaluator(model, Rules.Optimal.Legs, cancellation).CostsToGo([.. times]);
        return [.. costs.Select(byCondition => (byCondition, model.WhenNew(byCondition)))];
    }

    internal static ConditionAnalysis Of(Offer offer, LifetimeEstimate estimate, ServiceRequest request, CancellationToken cancellation)
    {
        var (lifetime, warranty, costs) = (ConditionPricer.PhaseTypeOf(offer.Lifetime), offer.Warranty, offer.Costs);
        bool isOpened = !warranty.Has(Remedy.ByCondition) && !warranty.Stages.All(stage => stage.Renews);
        if (isOpened)
        {
            warranty = new Warranty(warranty.Stages.Select(stage => stage.Renews ? stage : stage with { Remedy = Remedy.ByCondition }));
        }

        var rules = ConditionRules.Compare(lifetime, warranty, costs, request.LookAheadFrom, cancellation);
        var decision = request is { Condition: { } found, Remaining: { } left }
            ? new DeskDecision("condition", found, left, Guard.Under("service", () => rules.Optimal.Decide(found, left, cancellation)))
            : null;

        var open = warranty.Stages.Where(stage => stage.Remedy == Remedy.ByCondition);
        int?[] written = [.. open.Select(stage => stage.RepairUpTo).Distinct()];
        var asWritten = written is [null] ? null : ConditionPricer.AsWritten(lifetime, warranty, costs, cancellation);
        int? historyRule = written.Contains(null) ? rules.BestStatic : written is [var only] ? only : null;
        var history = ServiceHistory.Of(historyRule is { } worst ? rules.Static[worst] : asWritten!, cancellation);
        var bestStatic = rules.Static[rules.BestStatic];
        var simulated = request.Simulation is { } plan ? Simulate([rules.Optimal, rules.LookAhead, bestStatic], plan, cancellation) : null;
        return new ConditionAnalysis(lifetime, warranty, rules, asWritten, historyRule, history, simulated)
        {
            Decision = decision,
            Diagnostics = Diagnostic.Found(
                isOpened ? new StagesOpened() : null,
                estimate.Fit is null ? null : new PhasesAreNotConditions(),
                estimate.Fit is null ? null : new RuleIgnoresFit(),
                history.CostChances.Count == 0 && bestStatic.Model.HasFlatPayments ? new CostDistributionLeftOut() : null,
                history.CostStep > 0 ? new CostOnGrid(history.CostStep) : null),
        };
    }

    private static SimulatedMean[] Simulate(ServiceRule[] rules, SimulationPlan plan, CancellationToken cancellation)
    {
        double jumps = rules.Sum(rule => new ConditionPlayer(rule).JumpsPerUnit());
        Guard.Require(jumps * plan.Runs <= MostSimulatedJumps, plan.Runs, Settings.Simulation.Key,
            $"at most {Numbers.Count(Math.Floor(MostSimulatedJumps / jumps))}: each unit changes condition or fails about "
            + $"{Numbers.Count(jumps / rules.Length)} times");
        return [.. rules.Select(rule => ServiceSimulator.Simulate(rule, plan, cancellation))];
    }
}
