using Aftercare.Lifetimes;
using Aftercare.Servicing;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Tests.Servicing;

public class AgeRuleTests
{
    // From a plain first-order recursion in NumPy on 4,800 and 9,600 steps, extrapolated.
    [Fact]
    public void A_wearing_item_matches_an_independent_recursion()
    {
        var rule = AgeRule.Optimal(new Weibull(2.6, 30), Warranty.FreeRepair(60), new Costs { Replace = 400, Repair = 150 });
        Close.Absolute(597.33024, rule.Mean.Value, rule.Mean.Error);
        Assert.True(rule.Mean.Error < 1e-3);
        var decision = rule.Decide(age: 30, remaining: 24);
        Assert.Equal(Remedy.Replace, decision.Action);
        Close.Relative(565.32561, decision.Repair, 1e-6);
        Close.Relative(483.97021, decision.Replace, 1e-6);

        var atSwitch = rule.Decide(Assert.Single(rule.ReplaceWhen(30)).From, 30);
        Close.Relative(atSwitch.Repair, atSwitch.Replace, 1e-5);
    }

    [Theory]
    [InlineData(30, 30)]
    [InlineData(100, 100)]
    [InlineData(250, 100)]
    public void With_a_constant_hazard_the_cheaper_remedy_always_wins(double repair, double cheaper)
    {
        var rule = AgeRule.Optimal(
            new Exponential(2),
            Warranty.FreeRepair(10),
            new Costs
            {
                Replace = 100,
                Repair = repair,
                ForceOfInterest = 0.1,
            });
        Close.Absolute(cheaper / 2 * (1 - Math.Exp(-1)) / 0.1, rule.Mean.Value, rule.Mean.Error);
        Assert.Equal(repair > 100 ? [(0.0, 6.0)] : [], rule.ReplaceWhen(4));
    }

    [Fact]
    public void An_item_that_improves_with_age_is_always_repaired_although_its_first_hazard_is_infinite()
    {
        var rule = AgeRule.Optimal(new Weibull(0.4, 5), Warranty.FreeRepair(20), new Costs { Replace = 100, Repair = 90 });
        Close.Relative(90 * Math.Pow(4, 0.4), rule.Mean.Value, 1e-10);
    }

    [Fact]
    public void A_hazard_that_overflows_does_no_harm()
    {
        var (lifetime, costs) = (new Gompertz(0.001, 0.05), new Costs { Replace = 100, Repair = 1e5 });
        var rule = AgeRule.Optimal(lifetime, Warranty.FreeReplacement(40), costs);
        Close.Absolute(EquationPricer.Price(lifetime, Warranty.FreeReplacement(40), costs).Mean.Value, rule.Mean.Value, rule.Mean.Error);
    }

    [Fact]
    public void Shares_a_cost_formula_discounting_and_dead_arrivals_agree_with_the_simulator()
    {
        var lifetime = new DeadOnArrival(new Lognormal(0, 0.5), 0.1);
        var warranty = new Warranty([new Stage(1.1, Remedy.Repair), new Stage(3, Remedy.Repair) { Share = new Share(0.7, 0.1) }]);
        var costs = new Costs { Replace = 100, Repair = RepairCost.Parse("uniform(10, 30) + 20*t"), Claim = 5, ForceOfInterest = 0.2 };
        var rule = AgeRule.Optimal(lifetime, warranty, costs);
        var player = new AgePlayer(lifetime, warranty, costs, rule.Replaces);
        var simulated = MonteCarlo
            .Run(new SimulationPlan(100_000), 1, (random, measured) => measured[0] = player.Play(random), default)
            .Mean(0);
        Close.Absolute(simulated.Mean, rule.Mean.Value, 4 * simulated.StandardError);
        Assert.NotEmpty(rule.ReplaceWhen(1.5));
    }
}
