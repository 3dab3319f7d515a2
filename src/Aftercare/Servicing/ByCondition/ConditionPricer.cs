using Aftercare.Lifetimes;
using Aftercare.Servicing.Histories;
using Aftercare.Warranties;

namespace Aftercare.Servicing.ByCondition;

/// <summary>Prices warranties under which a failed item is inspected, and then repaired or replaced by its condition.</summary>
internal static class ConditionPricer
{
    /// <summary>
    /// Prices any list of by-condition and replace stages. A by-condition stage follows its static rule if it has one, and otherwise
    /// the rule that costs the maker least. A repair leaves the item in its phase; a replacement is new.
    /// </summary>
    public static WarrantyPrice Price(Lifetime lifetime, Warranty warranty, Costs costs, CancellationToken cancellation = default)
    {
        var rule = AsWritten(lifetime, warranty, costs, cancellation);
        var evaluator = new RuleEvaluator(rule.Model, rule.Legs, cancellation);
        Estimate Total(Reward reward) => rule.AllowingForSwitches(evaluator.Total(reward));
        var claims = Total(new Reward(0) { PerRepair = 1, PerReplacement = 1 });
        var length = rule.Model.Renews ? Total(new Reward(0) { PerTime = 1 }) : new Estimate(warranty.Term, 0);
        var ownerCost = Total(new Reward(costs.ForceOfInterest) { OfCost = 1, OfMakersCost = -1 });
        return new WarrantyPrice(rule.Mean, rule.StandardDeviation, claims, length, ownerCost, rule.Method);
    }

    /// <summary>
    /// The exact distribution of the maker's cost, in rising order of cost; under 1e-9 of the probability is left out.
    /// Null where the cost depends on when failures happen (discounting, a sloping share, renewal), or takes too many values.
    /// </summary>
    public static IReadOnlyList<(double Cost, double Probability)>? CostDistribution(
        Lifetime lifetime, Warranty warranty, Costs costs, CancellationToken cancellation = default) =>
        costs.ForceOfInterest == 0
            ? CostChain.Solve(AsWritten(lifetime, warranty, costs, cancellation), allowGrid: false, cancellation)?.Distribution
            : null;

    public static ServiceRule AsWritten(Lifetime lifetime, Warranty warranty, Costs costs, CancellationToken cancellation)
    {
        var model = new ConditionModel(PhaseTypeOf(lifetime), warranty, costs);
        bool optimised = warranty.Stages.Any(stage => stage is { Remedy: Remedy.ByCondition, RepairUpTo: null });
        return new ServiceRule(model, new RulePlanner(model, cancellation).AsWritten(), optimised, cancellation);
    }

    /// <summary>The lifetime as a by-condition stage needs it; any other is refused.</summary>
    public static PhaseType PhaseTypeOf(Lifetime lifetime) =>
        lifetime switch
        {
            PhaseType phases => phases,
            Exponential => PhaseType.Erlang(1, lifetime.Mean),
            DeadOnArrival { Share: 0 } wrapped => PhaseTypeOf(wrapped.Working),
            Defective { Share: 1 } wrapped => PhaseTypeOf(wrapped.Affected),
            DeadOnArrival { Family: "phase-type" } => throw new InvalidInputException(
                "lifetime.dead_on_arrival",
                "a unit dead on arrival is in no condition; remove this key, and give such units a phase with a very high failure rate."),
            Defective { Family: "phase-type" } => throw new InvalidInputException(
                "lifetime.defective",
                "a unit that cannot fail is in no condition; remove this key, and give such units a phase with a very low failure rate."),
            _ => throw new InvalidInputException(
                "lifetime.family",
                $"found {lifetime.Family}, but a by-condition stage needs a phase-type lifetime, whose phases are the conditions."),
        };
}
