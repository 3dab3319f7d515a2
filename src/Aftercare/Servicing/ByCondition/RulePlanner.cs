using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Servicing.ByCondition;

/// <summary>Works out the rules that change with the time left, as legs from the end of cover back to its start.</summary>
internal sealed class RulePlanner(ConditionModel model, CancellationToken cancellation)
{
    private const int MostSwitches = 20_000, MostImprovements = 60;

    /// <summary>The warranty as written: optimal in each by-condition stage that fixes no static rule.</summary>
    public IReadOnlyList<Leg> AsWritten() => Optimal(keepsStaticRules: true);

    /// <summary>The optimal rule in every by-condition stage.</summary>
    public IReadOnlyList<Leg> Optimal() => Optimal(keepsStaticRules: false);

    /// <summary>At each failure, the remedy that would be cheaper if this static rule were followed from then on.</summary>
    public IReadOnlyList<Leg> LookAhead(int repairUpTo)
    {
        var statics = model.StaticLegs(repairUpTo);
        var reward = Reward.MakersCost(model);
        reward = model.Renews ? reward with { OnRenewal = new RuleEvaluator(model, statics, cancellation).Total(reward).Value } : reward;
        List<Leg> legs = [];
        var means = new double[model.Conditions];
        foreach (var stage in statics)
        {
            means = model.Warranty.Stages[stage.Stage].Remedy == Remedy.ByCondition
                ? AddCheaper(stage, reward, means, legs, actsOnSwitches: false)
                : AddFixed(stage, reward, means, legs);
        }

        return legs;
    }

    /// <summary>
    /// Decisions made before a renewing stage depend on the cost of starting again, which depends on them in turn.
    /// Policy iteration settles that: each round plans against the cost of the round before, which can only fall.
    /// </summary>
    private List<Leg> Optimal(bool keepsStaticRules)
    {
        var reward = Reward.MakersCost(model);
        var legs = Plan(reward, keepsStaticRules);
        if (!model.Warranty.Stages.SkipWhile(stage => stage.Remedy != Remedy.ByCondition).Any(stage => stage.Renews))
        {
            return legs;
        }

        double cost = double.PositiveInfinity;
        for (int round = 0; round < MostImprovements; round++)
        {
            var improved = new RuleEvaluator(model, legs, cancellation).Total(reward);
            if (improved.Value >= cost - improved.Error)
            {
                return legs;
            }

            cost = improved.Value;
            legs = Plan(reward with { OnRenewal = cost }, keepsStaticRules);
        }

        throw new NoAnswerException("The optimal rule before a renewing stage did not settle. Fix a static rule with repair_up_to.");
    }

    private List<Leg> Plan(Reward reward, bool keepsStaticRules)
    {
        List<Leg> legs = [];
        var means = new double[model.Conditions];
        foreach (var (index, stage) in model.Warranty.Stages.Index().Reverse())
        {
            var whole = model.WholeStage(index, stage.RepairUpTo ?? 0);
            means = stage.Remedy == Remedy.ByCondition && !(keepsStaticRules && stage.RepairUpTo is not null)
                ? AddCheaper(whole, reward, means, legs, actsOnSwitches: true)
                : AddFixed(whole, reward, means, legs);
        }

        return legs;
    }

    /// <summary>Adds a stage whose remedies are given, and returns the cost to go at its start.</summary>
    private double[] AddFixed(Leg stage, Reward reward, double[] means, List<Leg> legs)
    {
        legs.Add(stage);
        var equation = new LegEquation(model, stage, reward, withSquare: false);
        double[] state = equation.Pack(means, []);
        new LinearFlow(equation, model.Warranty.Term, cancellation).Advance(state, stage.To - stage.From);
        return equation.Means(state).ToArray();
    }

    /// <summary>
    /// Adds a stage's legs of the cheaper remedies. The cost to go follows them, or else the remedies that the stage came with.
    /// </summary>
    private double[] AddCheaper(Leg stage, Reward reward, double[] means, List<Leg> legs, bool actsOnSwitches)
    {
        var finder = new SwitchFinder(model, stage, reward, means, cancellation);
        var leg = stage with { Replaces = finder.Cheaper() };
        for (int switches = 0; switches < MostSwitches; switches++)
        {
            finder = actsOnSwitches ? new SwitchFinder(model, leg, reward, finder.Means, cancellation) : finder;
            bool[]? next = finder.NextSwitch(leg.Replaces);

            // A gap that starts level at 0 shows its sign only just after the start, which is no switch.
            double reached = finder.TimeLeft < 1e-30 * stage.To ? leg.From : Math.Min(finder.TimeLeft, stage.To);
            if (reached > leg.From || next is null)
            {
                legs.Add(leg with { To = reached });
            }

            if (next is null || reached == stage.To)
            {
                return finder.Means;
            }

            leg = stage with { From = reached, Replaces = next };
        }

        throw new NoAnswerException(
            $"The rule switches over {MostSwitches:N0} times. Fix a static rule with repair_up_to, or shorten the term.");
    }
}
