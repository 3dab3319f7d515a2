using Aftercare.Lifetimes;
using Aftercare.Servicing;
using Aftercare.Servicing.ByCondition;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Trials;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Tests.Servicing;

public class ConditionRulesTests
{
    internal static readonly PhaseType FiveConditions = new(
        [0.95, 0.022, 0.018, 0.01, 0],
        [[-2, 1, 0.6, 0.3, 0], [0, -3, 1.5, 0.9, 0.5], [0, 0, -4, 2, 1.495], [0, 0, 0, -5, 3.0049], [0, 0, 0, 0, -6]]);

    internal static readonly Costs LoopCosts = new() { Replace = 100, RepairByCondition = [10, 30, 60], ForceOfInterest = 1.0 / 16 };

    /// <summary>The first two conditions swap at rates of about 2 to this power.</summary>
    internal static PhaseType FastLoop(int power)
    {
        double rate = Math.ScaleB(1, power);
        return new([0.75, 0.25, 0], [[-rate - 0.125, rate, 0], [2 * rate, (-2 * rate) - 1.5, 1], [0.25, 0, -3]]);
    }

    internal static Costs Replacing(double replace) => new() { Replace = replace, RepairByCondition = [10, 20, 30, 40, 50] };

    internal static Warranty ByCondition(double term, int? repairUpTo = null) =>
        new([new Stage(term, Remedy.ByCondition) { RepairUpTo = repairUpTo }]);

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

    // From mpmath's exponential of the block matrix, at 50 digits.
    [Theory]
    [InlineData(0, 414.74479452052132, 161.52959417968794)]
    [InlineData(1, 357.53952330298075, 148.07696879572689)]
    [InlineData(2, 268.5535459377154, 119.18722286867782)]
    [InlineData(3, 676.30924924480142, 357.93536802046758)]
    public void A_loop_a_billion_times_faster_than_the_failures_keeps_its_digits(int repairUpTo, double mean, double deviation)
    {
        var price = ConditionPricer.Price(FastLoop(30), ByCondition(12, repairUpTo), LoopCosts);
        Close.Absolute(mean, price.Mean.Value, price.Mean.Error);
        Close.Absolute(deviation, price.StandardDeviation.Value, price.StandardDeviation.Error);
        Assert.True(price.Mean.Error < 1e-11 * mean);
    }

    // This and the next are from SciPy's solve_ivp, with the minimum inside the equation and the switches as events.
    [Fact]
    public void The_optimal_rule_of_a_stiff_discounted_chain_matches_an_implicit_solver()
    {
        var optimal = ConditionRules.Compare(FastLoop(14), ByCondition(12), LoopCosts).Optimal;
        Close.Absolute(267.8544492525447, optimal.Mean.Value, optimal.Mean.Error);
        Close.Relative(0.2742178858950241, Assert.Single(optimal.ReplaceWhen(3)).From, 1e-9);
    }

    [Fact]
    public void A_condition_can_switch_more_than_once()
    {
        double[][] generator = [.. PhaseType.Erlang(12, 1).Generator.Select(row => row.ToArray())];
        generator[5][5] -= 1;
        var optimal = ConditionRules.Compare(
            new PhaseType([1, .. new double[11]], generator), ByCondition(6), new Costs { Replace = 100, Repair = 48 }).Optimal;
        Close.Absolute(575.8387371888875, optimal.Mean.Value, optimal.Mean.Error);
        var (from, to) = Assert.Single(optimal.ReplaceWhen(6));
        Close.Relative(0.6186558102285175, from, 1e-7);
        Close.Relative(0.9514183986628182, to, 1e-7);
        Assert.Empty(optimal.ReplaceWhen(8));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void A_repair_that_costs_as_much_as_a_replacement_is_never_made_in_the_worst_condition(double lastShare)
    {
        var warranty = new Warranty([new Stage(3, Remedy.ByCondition) { Share = new Share(1, lastShare) }]);
        Assert.Equal([(0.0, 3.0)], ConditionRules.Compare(FiveConditions, warranty, Replacing(50)).Optimal.ReplaceWhen(5));
    }

    [Fact]
    public void A_tiny_cost_keeps_its_digits()
    {
        // Ten phases must pass before a failure, and a second failure is negligible.
        var price = ConditionPricer.Price(PhaseType.Erlang(10, 10), ByCondition(0.01, 0), new Costs { Replace = 1, Repair = 0 });
        Close.Relative(new Gamma(10, 1).Distribution(0.01), price.Mean.Value, 1e-11);
    }

    [Fact]
    public void Replace_stages_cost_what_the_warranty_pricer_says()
    {
        var warranty = new Warranty([
            new Stage(2, Remedy.Replace) { Renews = true },
            new Stage(3, Remedy.Replace) { Share = Share.ProRata },
        ]);
        var costs = new Costs { Replace = 100, Claim = 3, ForceOfInterest = 0.1 };
        var (expected, actual) = (
            EquationPricer.Price(FiveConditions, warranty, costs), ConditionPricer.Price(FiveConditions, warranty, costs));
        Func<WarrantyPrice, Estimate>[] figures =
            [price => price.Mean, price => price.StandardDeviation, price => price.Claims, price => price.Length, price => price.OwnerCost];
        Assert.All(figures, figure => Close.Relative(figure(expected).Value, figure(actual).Value, EquationPricer.Accuracy));
    }

    [Fact]
    public void Random_scenarios_agree_with_the_simulator_and_keep_the_rules_in_order() => Assert.All(Enumerable.Range(0, 24), seed =>
    {
        var scenario = ServiceCase.Draw(seed);
        var rules = scenario.Rules();
        Assert.All(scenario.Scores(rules, 8000), score => Close.Absolute(0, score.Score, 4, score.Figure));
        Assert.InRange(rules.LookAhead.Mean.Value, rules.Optimal.Mean.Value - rules.Optimal.Mean.Error,
            rules.Static[rules.BestStatic].Mean.Value + rules.LookAhead.Mean.Error);
    });

    [Fact]
    public void The_error_covers_the_truth_where_there_is_a_closed_form() => Assert.All(Enumerable.Range(0, 41), seed =>
    {
        var (scenario, mean, deviation) = ServiceCase.DrawSolved(seed);
        var rules = scenario.Rules();
        Assert.All([rules.Optimal, rules.Static[rules.BestStatic]], rule =>
        {
            Close.Absolute(mean, rule.Mean.Value, rule.Mean.Error);
            Close.Absolute(deviation, rule.StandardDeviation.Value, rule.StandardDeviation.Error);
        });
    });

    [Fact]
    public void The_spread_from_a_condition_is_that_of_an_item_that_always_starts_there()
    {
        var rule = ConditionRules.Compare(FiveConditions, ByCondition(1), Replacing(100)).Static[5];

        // Always repaired in the last condition, an item fails as a Poisson process of rate 6.
        Close.Relative(50 * 6, rule.MeanByCondition[4], 1e-12);
        Close.Relative(50 * Math.Sqrt(6), rule.StandardDeviationByCondition[4], 1e-12);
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
        var player = new ConditionPlayer(ConditionPricer.AsWritten(FiveConditions, warranty, costs, default));
        var tally = MonteCarlo.Run(
            new SimulationPlan(300_000),
            5,
            (random, measured) =>
            {
                var unit = player.Play(random);
                double squared = Math.Pow(unit.MakerCost - price.Mean.Value, 2);
                (measured[0], measured[1], measured[2], measured[3], measured[4]) =
                    (unit.MakerCost, squared, unit.Claims, unit.Length, unit.OwnerCost);
            },
            default);
        double[] exact =
            [price.Mean.Value, Math.Pow(price.StandardDeviation.Value, 2), price.Claims.Value, price.Length.Value, price.OwnerCost.Value];
        Assert.All(exact.Index(), entry =>
            Close.Absolute(tally.Mean(entry.Index).Mean, entry.Item, 4 * tally.Mean(entry.Index).StandardError));
    }
}
