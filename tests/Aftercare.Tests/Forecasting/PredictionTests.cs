using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Trials;
using Aftercare.Warranties;
using Distributions = MathNet.Numerics.Distributions;

namespace Aftercare.Tests.Forecasting;

public class PredictionTests
{
    [Theory]
    [InlineData(20, 0.3, 1e-6)]
    [InlineData(70, 0.99, 1e-6)]
    [InlineData(5000, 0.1, 3e-4)]
    public void Survivors_of_one_age_fail_in_binomial_numbers(int units, double chance, double tolerance)
    {
        var claims = ClaimsForecaster.Forecast(
            [new("a", 3, units, [])], new Exponential(-1 / Math.Log(1 - chance)), new ForecastPlan(1)).Periods[0].CumulativeClaims;
        double[] counts = [.. Enumerable.Range(0, Math.Min(units, 700)).Select(count => (double)count)];
        Assert.All(counts.Zip(claims.ChancesOfAtMost(counts)), pair =>
            Close.Absolute(Distributions.Binomial.CDF(chance, units, pair.First), pair.Second, tolerance));
    }

    [Theory]
    [InlineData(0.01, 0, 0)]
    [InlineData(4, 1, 8)]
    [InlineData(1000, 948, 1052)]
    public void Repairs_come_in_Poisson_numbers(double mean, double lower, double upper)
    {
        // The bounds are R's qpois(c(0.05, 0.95), mean).
        var plan = new ForecastPlan(1) { Warranty = Warranty.FreeRepair(1), Costs = new Costs { Repair = 12.5 } };
        var forecast = ClaimsForecaster.Forecast([new("a", 0, 10, [])], new Exponential(10 / mean), plan);
        Assert.Equal(new Interval(lower, upper, 0.9), forecast.Periods[0].Claims.Interval(0.9));
        Close.Relative(12.5 * upper, forecast.Reserve.Cost.Quantile(0.95), 1e-9);
    }

    [Fact]
    public void No_more_units_can_fail_than_there_are()
    {
        var data = new LifeData([.. Enumerable.Range(1, 8).Select(age => Observation.Failed(age)), Observation.Survived(9, 5)]);
        var plan = new ForecastPlan(12, 5) { Costs = new Costs { Replace = 10 } };
        var forecast = ClaimsForecaster.Forecast(FieldData.Cohorts(data), LifetimeFitter.Rank(data).Fits, plan);
        Assert.Equal((5, 50), (forecast.Periods[^1].CumulativeClaims.Quantile(0.999), forecast.Reserve.Cost.Quantile(0.999)));
    }

    [Fact]
    public void Renewals_of_one_unit_are_geometric()
    {
        var claims = ClaimsForecaster
            .Forecast([new("a", 0, 1, [])], new Exponential(1), new ForecastPlan(1) { Warranty = Warranty.FreeReplacement(1, true) })
            .Reserve.Claims;
        Assert.All(Enumerable.Range(0, 12), count =>
            Close.Absolute(1 - Math.Pow(1 - Math.Exp(-1), count + 1), claims.ChancesOfAtMost(count)[0], 1e-4));
    }

    [Fact]
    public void Intervals_from_ten_failures_hold_as_often_as_they_say_and_those_that_trust_the_fit_do_not()
    {
        var truth = new Weibull(1.5, 120);
        var plan = new ForecastPlan(1, 12);
        (bool Full, bool Trusting)[] held =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(run =>
                {
                    var fleet = new SimulatedFleet(
                        Enumerable.Range(1, 6).Select(age => (2.0 * age, 110, (Lifetime)truth)),
                        plan,
                        time => new Claim(time, time),
                        new RandomSource(3, run));
                    var fit = LifetimeFitter.Fit(FieldData.FirstFailures(fleet.Cohorts), LifetimeModel.Weibull);
                    bool Holds(ClaimsForecast forecast) =>
                        forecast.Periods[0].CumulativeClaims.Interval(0.9) is var interval
                        && interval.Lower <= fleet.Claims[0]
                        && fleet.Claims[0] <= interval.Upper;
                    return (Holds(ClaimsForecaster.Forecast(fleet.Cohorts, fit, plan)),
                        Holds(ClaimsForecaster.Forecast(fleet.Cohorts, fit.Lifetime, plan)));
                }),
        ];
        Assert.InRange(held.Count(each => each.Full), 168, 192);
        Assert.InRange(held.Count(each => each.Trusting), 0, 120);
    }

    [Fact]
    public void Weighing_the_families_widens_the_interval_and_repeats_exactly()
    {
        var plan = new ForecastPlan(1, 36);
        var cohorts = new SimulatedFleet(
            [(12, 1000, new Weibull(1.5, 120))], plan, time => new Claim(time, time), new RandomSource(4)).Cohorts;
        var data = FieldData.FirstFailures(cohorts);
        LifetimeFit[] fits = [LifetimeFitter.Fit(data, LifetimeModel.Weibull), LifetimeFitter.Fit(data, LifetimeModel.Lognormal)];
        Prediction Claims(params LifetimeFit[] chosen) => ClaimsForecaster.Forecast(cohorts, chosen, plan).Reserve.Claims;
        Assert.Equal(Claims(fits.MinBy(fit => fit.Aicc)!).Expected, Claims(fits).Expected);
        Assert.InRange(Claims(fits).Quantile(0.05), Claims(fits[1]).Quantile(0.05), Claims(fits[0]).Quantile(0.05) - 1);
        Assert.Equal(Claims(fits).ChancesOfAtMost(100, 200), Claims(fits).ChancesOfAtMost(100, 200));
    }
}
