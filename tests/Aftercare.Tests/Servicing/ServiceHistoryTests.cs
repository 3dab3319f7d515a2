using Aftercare.Lifetimes;
using Aftercare.Servicing;
using Aftercare.Servicing.ByCondition;
using Aftercare.Warranties;
using MathNet.Numerics.Distributions;
using static Aftercare.Tests.Servicing.ConditionRulesTests;

namespace Aftercare.Tests.Servicing;

public class ServiceHistoryTests
{
    [Fact]
    public void Two_kinds_of_item_that_are_always_repaired_give_a_mixture_of_Poisson_counts()
    {
        var lifetime = PhaseType.Hyperexponential([0.3, 0.7], [0.5, 4]);
        var history = ServiceHistory.Of(
            ConditionRules.Compare(lifetime, ByCondition(2), new Costs { Replace = 9, RepairByCondition = [1, 2], Claim = 0.1 }).Static[2]);
        Assert.All(history.Outcomes, outcome =>
        {
            var (first, second) = (outcome.FailuresByCondition[0], outcome.FailuresByCondition[1]);
            double exact = (second == 0 ? 0.3 * Poisson.PMF(4, first) : 0) + (first == 0 ? 0.7 * Poisson.PMF(0.5, second) : 0);
            Assert.InRange(outcome.Probability, exact - ServiceHistory.ErrorBound, exact * (1 + 1e-12));
            Close.Relative((1.1 * first) + (2.1 * second), outcome.Cost!.Value, 1e-14);
        });
        Assert.InRange(history.Outcomes.Sum(outcome => outcome.Probability), 1 - ServiceHistory.ErrorBound, 1);
        Close.Relative((0.3 * 4) + (0.7 * 0.5), history.Repairs.Value, 1e-12);
        Assert.Equal(0, history.Replacements.Value);
    }

    [Fact]
    public void The_counts_and_the_chain_on_cost_give_one_distribution()
    {
        var rule = ConditionRules.Compare(FiveConditions, ByCondition(1.5), Replacing(100)).Static[3];
        var history = ServiceHistory.Of(rule);
        var byCost = ConditionPricer.CostDistribution(FiveConditions, ByCondition(1.5, 3), Replacing(100))!.ToDictionary();
        Assert.All(history.CostChances,
            outcome => Close.Absolute(byCost.GetValueOrDefault(outcome.Cost), outcome.Probability, ServiceHistory.ErrorBound));
        Close.Relative(FiveConditions.Survival(1.5), history.Outcomes[0].Probability, 1e-10);
        Close.Relative(
            history.Replacements.Value,
            history.Outcomes.Sum(outcome => outcome.Probability * outcome.FailuresByCondition.Skip(3).Sum()),
            1e-7);
        HasMomentsOf(rule, history.CostChances);
    }

    [Fact]
    public void The_published_case_whose_series_was_cut_short_has_its_whole_history()
    {
        var outcomes = ServiceHistory.Of(ConditionRules.Compare(FiveConditions, ByCondition(3), Replacing(50)).Static[5]).Outcomes;
        Assert.InRange(outcomes.Sum(outcome => outcome.Probability), 1 - ServiceHistory.ErrorBound, 1);
        Close.Relative(603.343088, outcomes.Sum(outcome => outcome.Probability * outcome.Cost!.Value), 1e-8);
    }

    [Fact]
    public void Past_the_size_limit_there_is_still_a_cost_distribution()
    {
        var rule = ConditionRules.Compare(FiveConditions, ByCondition(30), Replacing(50)).Static[3];
        var history = ServiceHistory.Of(rule);
        Assert.Empty(history.Outcomes);
        Assert.Equal(0, history.CostStep);
        HasMomentsOf(rule, history.CostChances);
    }

    [Fact]
    public void Costs_with_too_many_sums_go_on_a_grid_that_keeps_the_mean()
    {
        var costs = new Costs
        {
            Replace = 100 * Math.PI,
            RepairByCondition = [.. Enumerable.Range(2, 5).Select(n => 50 * Math.Log(n + 0.1))],
        };
        var rule = ConditionRules.Compare(FiveConditions, ByCondition(12), costs).Static[4];
        var history = ServiceHistory.Of(rule);
        Assert.InRange(history.CostStep, 0.1, 2);
        Close.Relative(rule.Mean.Value, history.CostChances.Sum(outcome => outcome.Cost * outcome.Probability), 1e-8);
        Assert.Null(ConditionPricer.CostDistribution(FiveConditions, ByCondition(12, 4), costs));
    }

    [Fact]
    public void A_stiff_chain_has_a_history()
    {
        var rule = ConditionRules.Compare(FastLoop(30), ByCondition(0.25), LoopCosts with { ForceOfInterest = 0 }).Static[1];
        var history = ServiceHistory.Of(rule);
        Assert.NotEmpty(history.Outcomes);
        HasMomentsOf(rule, history.CostChances);
    }

    [Fact]
    public void The_optimal_rule_over_two_stages_has_a_cost_distribution()
    {
        var warranty = new Warranty([new Stage(0.5, Remedy.Replace), new Stage(1.5, Remedy.ByCondition) { Share = new Share(0.5, 0.5) }]);
        HasMomentsOf(ConditionRules.Compare(FiveConditions, warranty, Replacing(100)).Optimal,
            ConditionPricer.CostDistribution(FiveConditions, warranty, Replacing(100))!);
    }

    [Fact]
    public void A_cost_that_depends_on_the_time_of_failure_has_no_exact_distribution()
    {
        var sloping = new Warranty([new Stage(1, Remedy.ByCondition) { Share = Share.ProRata }]);
        Assert.Null(ConditionPricer.CostDistribution(FiveConditions, sloping, Replacing(100)));
        Assert.Null(ConditionPricer.CostDistribution(FiveConditions, ByCondition(1), Replacing(100) with { ForceOfInterest = 0.1 }));
        Assert.All(ServiceHistory.Of(ConditionRules.Compare(FiveConditions, sloping, Replacing(100)).Static[2]).Outcomes,
            outcome => Assert.Null(outcome.Cost));
    }

    /// <summary>The rule's moments come from the backward equation, which shares nothing with the forward chain.</summary>
    private static void HasMomentsOf(ServiceRule rule, IReadOnlyList<(double Cost, double Probability)> distribution)
    {
        Assert.InRange(distribution.Sum(outcome => outcome.Probability), 1 - ServiceHistory.ErrorBound, 1 + 1e-12);
        Close.Relative(rule.Mean.Value, distribution.Sum(outcome => outcome.Cost * outcome.Probability), 1e-7);
        Close.Relative(rule.StandardDeviation.Value,
            Math.Sqrt(distribution.Sum(outcome => Math.Pow(outcome.Cost - rule.Mean.Value, 2) * outcome.Probability)), 1e-6);
    }
}
