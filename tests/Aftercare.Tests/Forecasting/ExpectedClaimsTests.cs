using Aftercare.Forecasting;
using Aftercare.Forecasting.Projections;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Tests.Forecasting;

/// <summary>Point forecasts against closed forms, quadrature and the warranty pricer.</summary>
public class ExpectedClaimsTests
{
    private static readonly Costs Prices = new() { Replace = 100, Repair = 30, Claim = 5, ForceOfInterest = 0.01 };

    public static TheoryData<string, string> LivesAndTerms =>
        [.. from life in Samples.Lives.Keys from terms in Samples.Terms.Keys select (life, terms)];

    [Theory]
    [MemberData(nameof(LivesAndTerms))]
    public void A_new_unit_costs_what_the_pricer_says(string life, string terms)
    {
        var (lifetime, warranty) = (Samples.Lives[life], Samples.Terms[terms]);
        var price = EquationPricer.Price(lifetime, warranty, Prices);
        var forecast = ClaimsForecaster.Forecast([], lifetime, new ForecastPlan(2, 5) { Warranty = warranty, Costs = Prices });
        Close.Relative(price.Mean.Value, forecast.AccrualPerUnit!.Value, 1e-5);
        Close.Absolute(price.Mean.Value, forecast.AccrualPerUnit.Value, (forecast.RelativeError * price.Mean.Value) + price.Mean.Error,
            "within the stated error");
    }

    [Theory]
    [MemberData(nameof(LivesAndTerms))]
    public void A_new_units_cost_has_the_pricers_spread(string life, string terms)
    {
        var (lifetime, plan) = (Samples.Lives[life], new ForecastPlan(1) { Warranty = Samples.Terms[terms], Costs = Prices });
        var unit = new Fleet([], plan).At(new Resolution(2), lifetime, default).Project(lifetime, default).NewUnit[^1];
        Close.Relative(
            EquationPricer.Price(lifetime, plan.Warranty, Prices).StandardDeviation.Value,
            Math.Sqrt(unit.Variance[Measure.PresentValue]),
            2e-3);
    }

    [Theory]
    [InlineData(0.5, 60, 1)]
    [InlineData(0.5, 600, 1.37)]
    [InlineData(0.8, 100, 1.37)]
    [InlineData(1.6, 40, 1.37)]
    [InlineData(3, 12, 1)]
    [InlineData(2, 20, 2.3)]
    public void Units_of_any_age_follow_the_delayed_renewal_equation(double shape, double scale, double period)
    {
        var life = new Weibull(shape, scale);
        var renewals = RenewalFunction.UpTo(life, 24);
        double Claims(double age, double time) => time <= 0 ? 0 : Quadrature.Integrate(
            wait => life.Density(age + wait) / life.Survival(age) * (1 + renewals.At(time - wait)), [0, time], 1e-9).Value;

        // 30 units were replaced at 3.1, so their items are 8.2 old on a clock of 11.3.
        Cohort[] cohorts = [new("a", 2.7, 50, []), new("b", 11.3, 100, [new ClaimHistory([new Claim(3, 3.2)], 30)]), new("c", 30, 500, [])];
        double Fleet(double time) =>
            (50 * Claims(2.7, Math.Min(time, 21.3))) + (70 * Claims(11.3, Math.Min(time, 12.7))) + (30 * Claims(8.2, Math.Min(time, 12.7)));
        var forecast = ClaimsForecaster.Forecast(cohorts, life, new ForecastPlan(12, period) { Warranty = Warranty.FreeReplacement(24) });
        double tolerance = Math.Min(1e-5, forecast.RelativeError + 1e-6);
        Assert.All(forecast.Periods, each =>
            Close.Relative(Fleet(each.End), each.CumulativeClaims.Expected, tolerance, $"by {each.End}, stated {forecast.RelativeError}"));
        Close.Relative(Fleet(24), forecast.Reserve.Claims.Expected, tolerance);
    }

    [Fact]
    public void With_no_warranty_survivors_fail_once_by_their_conditional_lifetime()
    {
        var life = new DeadOnArrival(new Lognormal(3, 0.8), 0.02);
        var plan = new ForecastPlan(3, 2) { FutureSales = [10, 20], Costs = new Costs { Replace = 7, Claim = 1 } };
        var forecast = ClaimsForecaster.Forecast([new("a", 9, 100, [new ClaimHistory([new Claim(1, 2)], 15)])], life, plan);
        double sold = 85 * (1 - (life.Survival(15) / life.Survival(9))),
            planned = (10 * life.Distribution(6)) + (20 * life.Distribution(4));
        Close.Relative(sold + planned, forecast.Periods[2].CumulativeClaims.Expected, 1e-7);
        Close.Relative(planned, forecast.Periods.Sum(period => period.ClaimsFromFutureSales), 1e-7);
        Close.Relative(8 * sold, forecast.Reserve.Cost.Expected, 1e-7);
        Assert.Null(forecast.AccrualPerUnit);
    }

    [Fact]
    public void A_renewal_restarts_the_clock_of_a_unit_whose_first_term_is_long_over()
    {
        var life = new Weibull(2, 20);
        Cohort cohort = new("a", 15, 1, [new ClaimHistory([new Claim(9, 9)])]);
        var forecast = ClaimsForecaster.Forecast(
            [cohort], life, new ForecastPlan(1) { Warranty = Warranty.FreeReplacement(10, renews: true) });
        Close.Relative((1 - (life.Survival(10) / life.Survival(6))) / life.Survival(10), forecast.Reserve.Claims.Expected, 1e-6);
    }

    [Fact]
    public void Cash_is_not_discounted_but_the_reserve_and_its_run_off_are()
    {
        var plan = new ForecastPlan(4, 3) { Warranty = Warranty.FreeRepair(12), Costs = new Costs { Repair = 10, ForceOfInterest = 0.02 } };
        var forecast = ClaimsForecaster.Forecast([new("a", 2, 100, []), new("b", 12, 7, [])], new Exponential(50), plan);
        static double Annuity(double time) => 20 * (1 - Math.Exp(-0.02 * time)) / 0.02;
        Close.Relative(Annuity(10), forecast.Reserve.Cost.Expected, 1e-6);
        Assert.All(forecast.Periods.Zip([60.0, 60, 60, 20]), pair => Close.Relative(pair.Second, pair.First.Cost, 1e-7));
        Assert.All(forecast.Periods.Zip([7.0, 4, 1, 0]), pair => Close.Relative(Annuity(pair.Second), pair.First.ReserveAtEnd, 1e-6));
        Assert.Equal(0, forecast.Cohorts[1].Reserve);
    }

    [Fact]
    public void A_repair_formula_counts_the_repairs_already_made()
    {
        // After 2 repairs, and with N more to come, the cost is the sum of j from 3 to 2 + N: its mean is 3 m + m^2 / 2.
        var plan = new ForecastPlan(1) { Warranty = Warranty.FreeRepair(10), Costs = new Costs { Repair = RepairCost.Parse("j") } };
        var forecast = ClaimsForecaster.Forecast(
            [new("a", 4, 1, [new ClaimHistory([new Claim(1, 1), new Claim(3, 3)])])], new Weibull(2, 5), plan);
        double more = (100 - 16) / 25.0;
        Close.Relative((3 * more) + (0.5 * more * more), forecast.Reserve.Cost.Expected, 1e-6);
    }

    [Fact]
    public void A_usage_limit_counts_only_those_who_are_still_covered()
    {
        // Repairs at a constant rate: silence at age 10 makes it likelier that the cover has been used up.
        var rates = new Lognormal(0, 0.6);
        var plan = new ForecastPlan(1) { Warranty = new([new Stage(24, Remedy.Repair)], usageLimit: 20), Usage = new Usage(rates) };
        double Average(Func<double, double> ofCover) =>
            Quadrature.Integrate(rate => rates.Density(rate) * ofCover(Math.Min(24, 20 / rate)), [0, 20.0 / 24, 2, 5, 200]).Value;
        double expected = Average(cover => Math.Exp(-1.0 / 3) * Math.Max(0, cover - 10) / 30) / Average(
            cover => Math.Exp(-Math.Min(10, cover) / 30));
        var forecast = ClaimsForecaster.Forecast([new("a", 10, 1, [])], new Exponential(30), plan);
        Close.Relative(expected, forecast.Reserve.Claims.Expected, Math.Min(3e-5, forecast.RelativeError));
    }

    [Fact]
    public void A_term_of_hundreds_of_lives_claims_at_the_long_run_rate()
    {
        // M(t) = t / mean + (variance / mean^2 - 1) / 2, and a gamma of shape 2 and scale 1 has mean and variance 2.
        var forecast = ClaimsForecaster.Forecast(
            [new("a", 0, 1, [])], new Gamma(2, 1), new ForecastPlan(1, 600) { Warranty = Warranty.FreeReplacement(600) });
        Close.Relative(299.75, forecast.Reserve.Claims.Expected, Math.Min(1e-3, forecast.RelativeError));
    }

    [Fact]
    public void Thousands_of_daily_cohorts_add_up_by_label()
    {
        var life = new Weibull(1.4, 3000);
        Cohort[] days = [.. Enumerable.Range(1, 6000).Select(day => new Cohort($"{day / 1000}", day, 10, []))];
        var forecast = ClaimsForecaster.Forecast(days, life, new ForecastPlan(2, 30) { Warranty = Warranty.FreeRepair(5000) });
        Assert.All(forecast.Cohorts, cohort => Close.Absolute(
            days.Where(day => day.Label == cohort.Label)
                .Sum(day => 10 * Math.Max(0, life.CumulativeHazard(5000) - life.CumulativeHazard(day.Age))),
            cohort.RemainingClaims, 0.01));
        Assert.Equal(7, forecast.Cohorts.Count);
    }

    [Fact]
    public void Cover_that_practically_never_ends_has_no_answer() =>
        Assert.Throws<NoAnswerException>(() => ClaimsForecaster.Forecast(
            [new("a", 1, 1, [])], new Weibull(3, 1), new ForecastPlan(1) { Warranty = Warranty.FreeReplacement(10, renews: true) }));

    [Fact]
    public void Impossible_cohorts_are_refused()
    {
        static string? KeyOf(Cohort cohort) =>
            Assert.Throws<InvalidInputException>(() => ClaimsForecaster.Forecast([cohort], new Exponential(1), new ForecastPlan(1))).Key;
        Assert.Equal("cohorts.age", KeyOf(new("a", double.NaN, 1, [])));
        Assert.Equal("cohorts.units", KeyOf(new("a", 5, 1, [new ClaimHistory([new Claim(1, 1)], 2)])));
        Assert.Equal("cohorts.histories.claims", KeyOf(new("a", 5, 1, [new ClaimHistory([new Claim(3, 3), new Claim(1, 1)])])));
    }
}
