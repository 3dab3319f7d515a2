using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Pricing;
using Aftercare.Servicing;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.ManualTests;

/// <summary>A caller's mistake that would give a plausible, wrong number is refused, or does no harm.</summary>
public class LibraryMistakes
{
    private static readonly Weibull Life = new(2, 30);
    private static readonly Costs ReplaceOnly = new() { Replace = 80 };
    private static readonly Cohort Sold = new(
        "a", 12, 1000, [new([new Claim(2, 3)], 4), new([new Claim(6, 7)], 9), new([new Claim(9, 10)], 11)]);

    [Fact]
    public void A_forgotten_cost_is_refused_and_a_cost_of_0_is_not()
    {
        var repairs = Warranty.FreeRepair(24);
        Refused("costs.repair", () => WarrantyPricer.Price(new Offer(Life, repairs, ReplaceOnly)));
        Refused("costs.repair", () => WarrantySimulator.Simulate(new Offer(Life, repairs, ReplaceOnly), new SimulationPlan(10)));
        Refused("costs.repair", () => MaintenancePlanner.BestPlan(new MaintenanceProblem(Life, ReplaceOnly)));
        Refused("costs.repair", () => AgeRule.Optimal(Life, repairs, ReplaceOnly));
        Refused("costs.repair", () => ConditionRules.Compare(PhaseType.Erlang(2, 9), new([new(24, Remedy.ByCondition)]), ReplaceOnly));
        Refused("costs.repair", () =>
            ClaimsForecaster.Forecast([Sold], Life, new ForecastPlan(3) { Warranty = repairs, Costs = ReplaceOnly }));
        Refused("costs.replace", () => WarrantyPricer.Price(new Offer(new DeadOnArrival(Life, 0.1), repairs, new Costs { Repair = 5 })));
        Assert.Equal(0, WarrantyPricer.Price(new Offer(Life, repairs, new Costs { Repair = 0 })).Mean.Value);
    }

    [Fact]
    public void Cohorts_that_cannot_be_are_refused_wherever_they_are_taken()
    {
        Cohort[] impossible =
        [
            Sold with { Age = double.NaN }, Sold with { Age = 5 }, Sold with { Units = 10 },
            Sold with { Histories = [new([])] }, Sold with { Histories = [new([new Claim(1, 2, ReportDelay: 40)])] },
        ];
        Assert.All(impossible, cohort =>
        {
            Refused("cohorts.", () => FieldData.FirstFailures([cohort]));
            Refused("cohorts.", () => ReportDelay.Estimate([cohort]));
            Refused("cohorts.", () => Backtest.Run([cohort], 2, 1, Life));
            Refused("cohorts.", () => ClaimsForecaster.Forecast([cohort], Life, new ForecastPlan(3)));
            Refused("cohorts.", () => FleetSimulator.Simulate([cohort], Life, new ForecastPlan(3), new SimulationPlan(10)));
        });
        Refused("covered_for", () => FieldData.FirstFailures([Sold], coveredFor: double.NaN));
        Refused("covered_for", () => EarlyWarning.Scan([Sold], Life, 1, coveredFor: double.NaN));
    }

    [Fact]
    public void Values_that_mean_nothing_are_refused()
    {
        Refused("stages.0.remedy", () => new Warranty([new Stage(24, (Remedy)7)]));
        Refused("maintenance.policy", () => MaintenancePlanner.BestPlan(new MaintenanceProblem(Life, ReplaceOnly, (MaintenancePolicy)9)));
        Refused("cost", () => RepairAnalysis.RegressCosts([new RepairHistory([new(1, 10), new(2, -5)], 3)]));
    }

    [Fact]
    public void The_order_of_the_fits_makes_no_difference()
    {
        var fits = LifetimeFitter.Rank(FieldData.FirstFailures([Sold])).Fits;
        var plan = new ForecastPlan(12);
        Assert.Equal(
            ClaimsForecaster.Forecast([Sold], fits[0].Lifetime, plan).Reserve.Claims.Expected,
            ClaimsForecaster.Forecast([Sold], [.. fits.Reverse()], plan).Reserve.Claims.Expected);
    }

    [Fact]
    public void Changing_an_array_afterwards_changes_no_history()
    {
        Claim[] claims = [new(1, 2)];
        var history = new ClaimHistory(claims);
        claims[0] = new(5, 6);
        Assert.Equal(2, history.Claims[0].End);
    }

    [Fact]
    public void A_large_portfolio_is_as_uncertain_as_its_mean_cost()
    {
        // With 100 failures in 10,000 months, the rate's likelihood-ratio interval ends at 1.2090 / 100 (2 n (x - 1 - ln x) = 3.8415).
        var fit = LifetimeFitter.Fit(new LifeData([Observation.Failed(100, count: 100)]), LifetimeModel.Exponential);
        var risk = EstimationRisk.Of(new Offer(Life, Warranty.FreeReplacement(10), ReplaceOnly), fit, units: 100_000_000);
        Close.Relative(100, fit.Parameters["mean"], 1e-8);
        Close.Relative(1e8 * 80 * 10 * 1.2090 / 100, risk!.Quantile(0.975), 2e-3);
    }

    private static void Refused(string key, Func<object?> call) =>
        Assert.StartsWith(key, Assert.Throws<InvalidInputException>(call).Key, StringComparison.Ordinal);
}
