using Aftercare.Lifetimes;
using Aftercare.Servicing;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.Tests.Servicing;

public class ConditionRulesTests
{
    internal static readonly PhaseType FiveConditions = new(
        [0.95, 0.022, 0.018, 0.01, 0],
        [[-2, 1, 0.6, 0.3, 0], [0, -3, 1.5, 0.9, 0.5], [0, 0, -4, 2, 1.495], [0, 0, 0, -5, 3.0049], [0, 0, 0, 0, -6]]);

    internal static Costs Replacing(double replace) => new() { Replace = replace, RepairByCondition = [10, 20, 30, 40, 50] };

    internal static Warranty ByCondition(double term, int? repairUpTo = null) => new([new Stage(term, Remedy.ByCondition) { RepairUpTo = repairUpTo }]);

    // The expected values are from an independent solution of the equations, to seven digits.
    [Fact]
    public void The_three_rules_match_reference_values()
    {
        var rules = ConditionRules.Compare(FiveConditions, ByCondition(1.5), Replacing(100));
        Assert.Equal(3, rules.BestStatic);
        Close.Relative(109.960149, rules.Static[3].Mean.Value, 1e-7);
        Close.Relative(78.599192, rules.Static[3].StandardDeviation.Value, 1e-7);
        Close.Relative(104.176109, rules.LookAhead.Mean.Value, 1e-6);
        Close.Relative(103.729334, rules.Optimal.Mean.Value, 1e-7);
        Close.Relative(0.4695063, rules.Optimal.ReplaceWhen(4)[0].From, 1e-6);
        Close.Relative(0.1721567, rules.Optimal.ReplaceWhen(5)[0].From, 1e-6);
        var decision = rules.Optimal.Decide(4, 0.75);
        Assert.Equal(Remedy.Replace, decision.Action);
        Close.Relative(147.487427, decision.Repair, 1e-7);
        Close.Relative(135.014122, decision.Replace, 1e-7);
    }

    [Fact]
    public void Mixed_stages_with_renewal_shares_and_discounting_agree_with_the_simulator()
    {
        var warranty = new Warranty(
        [
            new Stage(0.3, Remedy.ByCondition) { Share = new Share(0.5, 1) },
            new Stage(0.6, Remedy.Replace) { Renews = true, Share = new Share(1, 0.4) },
            new Stage(1, Remedy.ByCondition) { RepairUpTo = 2 },
            new Stage(2, Remedy.ByCondition) { Share = Share.ProRata },
        ]);
        var costs = Replacing(80) with { Claim = 7, ForceOfInterest = 0.3 };
        var price = ConditionPricer.Price(FiveConditions, warranty, costs);
        var player = new ConditionPlayer(FiveConditions, warranty, costs);
        var tally = MonteCarlo.Run(
            new SimulationPlan(300_000),
            5,
            (random, measured) =>
            {
                var unit = player.Play(random);
                double squared = Math.Pow(unit.MakerCost - price.Mean.Value, 2);
                (measured[0], measured[1], measured[2], measured[3], measured[4]) = (unit.MakerCost, squared, unit.Claims, unit.Length, unit.OwnerCost);
            },
            default);
        double[] exact = [price.Mean.Value, Math.Pow(price.StandardDeviation.Value, 2), price.Claims.Value, price.Length.Value, price.OwnerCost.Value];
        Assert.All(exact.Index(), entry => Close.Absolute(tally.Mean(entry.Index).Mean, entry.Item, 4 * tally.Mean(entry.Index).StandardError));
    }
}
