using Aftercare.Servicing.ByCondition;
using Aftercare.Warranties;

namespace Aftercare.Servicing;

/// <summary>A rule for repairing or replacing by condition and time left, and what it costs the maker per unit sold.</summary>
public sealed class ServiceRule
{
    /// <summary>A switching time is off by a tie over the gap's slope. The optimal mean is flat there, but other figures are not.</summary>
    private const double SwitchingError = 1e-9;

    private readonly bool switches;

    internal ServiceRule(ConditionModel model, IReadOnlyList<Leg> legs, bool switches, CancellationToken cancellation)
    {
        (Model, Legs, this.switches) = (model, legs, switches);
        (var mean, var deviation, MeanByCondition, StandardDeviationByCondition) = new RuleEvaluator(
            model, legs, cancellation).MakersCost();
        (Mean, StandardDeviation) = (AllowingForSwitches(mean), AllowingForSwitches(deviation));
    }

    /// <summary>The expected cost of a new item, discounted if the costs say so.</summary>
    public Estimate Mean { get; }

    /// <summary>The spread of that cost from unit to unit.</summary>
    public Estimate StandardDeviation { get; }

    /// <summary>The expected cost of an item that starts its cover in each condition.</summary>
    public IReadOnlyList<double> MeanByCondition { get; }

    /// <summary>The spread of that cost.</summary>
    public IReadOnlyList<double> StandardDeviationByCondition { get; }

    internal ConditionModel Model { get; }

    internal IReadOnlyList<Leg> Legs { get; }

    /// <summary>How its cost is computed.</summary>
    public string Method => switches ? "matrix exponentials between located switching times" : "matrix exponential";

    /// <summary>
    /// The spans of time left in which a failure in this condition (from 1) is replaced. None for a condition that never fails.
    /// </summary>
    public IReadOnlyList<(double From, double To)> ReplaceWhen(int condition)
    {
        int index = IndexOf(condition);
        List<(double From, double To)> spans = [];
        foreach (var leg in Legs.Where(leg => leg.Replaces[index] && Model.FailureRates[index] > 0))
        {
            if (spans.Count > 0 && spans[^1].To == leg.From)
            {
                spans[^1] = (spans[^1].From, leg.To);
            }
            else
            {
                spans.Add((leg.From, leg.To));
            }
        }

        return spans;
    }

    /// <summary>
    /// The cheaper remedy for a failure in this condition (from 1) with this time left, if the rule is followed from then on.
    /// </summary>
    public ServiceDecision Decide(int condition, double remaining, CancellationToken cancellation = default)
    {
        var (index, warranty) = (IndexOf(condition), Model.Warranty);
        Guard.Require(remaining >= 0
            && remaining <= warranty.Term, remaining, nameof(remaining), $"a time from 0 to the term, {warranty.Term:G10}");
        int stage = Legs.Last(leg => leg.From <= remaining).Stage;
        if (warranty.Stages[stage].Remedy != Remedy.ByCondition)
        {
            throw new InvalidInputException(
                nameof(remaining), $"found {remaining:G10}, which falls in stage {stage + 1}, where every failure is replaced; "
                    + "give a time left in a by-condition stage.");
        }

        double[] toGo = new RuleEvaluator(Model, Legs, cancellation).CostsToGo([remaining])[0];
        double share = Model.ShareAt(stage, remaining).Value;
        double repair = Model.Costs.Claim + (share * Model.RepairCosts[index]) + toGo[index];
        double replace = Model.Costs.Claim + (share * Model.Costs.Replace) + Model.WhenNew(toGo);
        bool tied = Math.Abs(repair - replace) <= SwitchFinder.Tie * (repair + replace);
        bool replaced = tied ? Model.RepairCosts[index] > Model.Costs.Replace : replace < repair;
        return new ServiceDecision(replaced ? Remedy.Replace : Remedy.Repair, repair, replace);
    }

    internal Estimate AllowingForSwitches(Estimate estimate) =>
        switches ? estimate with { Error = estimate.Error + (SwitchingError * estimate.Value) } : estimate;

    private int IndexOf(int condition) =>
        (int)Guard.Require(condition >= 1
            && condition <= Model.Conditions, condition, nameof(condition), $"a condition from 1 to {Model.Conditions}") - 1;
}
