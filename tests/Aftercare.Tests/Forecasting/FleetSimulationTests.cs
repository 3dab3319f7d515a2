using Aftercare.Forecasting;
using Aftercare.Forecasting.Projections;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Simulation;
using Aftercare.Trials;
using Aftercare.Warranties;

namespace Aftercare.Tests.Forecasting;

/// <summary>Forecasts of fleets with a past, against the simulator.</summary>
public class FleetSimulationTests
{
    private static readonly Costs Prices =
        new() { Replace = 100, Repair = RepairCost.Parse("uniform(10, 30) + t + 8*j"), Claim = 5, ForceOfInterest = 0.01 };

    [Theory]
    [InlineData("wear-out", "all three", false)]
    [InlineData("wear-out", "renews late", false)]
    [InlineData("dead on arrival", "repair, then replace", false)]
    [InlineData("infinite density at 0", "renewing", false)]
    [InlineData("defective", null, false)]
    [InlineData("wear-out", "all three", true)]
    public void The_simulator_confirms_the_forecast(string life, string? terms, bool byUsage)
    {
        var lifetime = Samples.Lives[life];
        var plan = new ForecastPlan(5, 2.5)
        {
            Warranty = terms is null ? null : new Warranty(Samples.Terms[terms].Stages, byUsage ? 20 : null),
            Usage = byUsage ? new Usage(new Lognormal(0, 0.5), 1, 1) : null,
            Costs = Prices,
            FutureSales = [40, 0, 80],
        };
        var random = new RandomSource(1);
        var cohorts = new SimulatedFleet(
            ((double[])[1.5, 5, 9.2, 17, 26]).Select(age => (age, 60, lifetime)),
            plan,
            time => new Claim(time, time, random.Exponential()),
            random).Cohorts;
        plan = plan with { Delay = ReportDelay.Estimate(cohorts) };

        var forecast = ClaimsForecaster.Forecast(cohorts, lifetime, plan);
        var simulated = FleetSimulator.Simulate(cohorts, lifetime, plan, new SimulationPlan(byUsage ? 60_000 : 200_000));
        static void Agree(SimulatedMean simulated, double computed, string what) =>
            Close.Absolute(simulated.Mean, computed, 3.5 * simulated.StandardError, what);
        Agree(simulated.Claims, forecast.Periods[^1].CumulativeClaims.Expected, "claims");
        Agree(simulated.Cost, forecast.Periods[^1].CumulativeCost.Expected, "cost");
        Agree(simulated.ReserveClaims, forecast.Reserve.Claims.Expected, "the reserve's claims");
        Agree(simulated.Reserve, forecast.Reserve.Cost.Expected, "reserve");
    }

    [Fact]
    public void Forecasts_from_each_fleets_own_past_are_unbiased_and_their_spread_is_right()
    {
        var lifetime = Samples.Lives["wear-out"];
        var plan = new ForecastPlan(2, 4) { Warranty = Samples.Terms["all three"], Costs = Prices with { Repair = 30 } };
        double[] scores = [.. Enumerable.Range(0, 1500).Select(run =>
        {
            var fleet = new SimulatedFleet(
                [(4, 30, lifetime), (13, 30, lifetime)], plan, time => new Claim(time, time), new RandomSource(2, run));
            var projection = new Fleet(fleet.Cohorts, plan).At(new Resolution(0), lifetime, default).Project(lifetime, default);
            double deviation = Math.Sqrt(projection.ReserveVariance[Measure.PresentValue]);
            return (fleet.Liability - projection.Reserve[Measure.PresentValue]) / deviation;
        })];
        Close.Absolute(0, scores.Average(), 0.08);
        Close.Absolute(1, scores.Average(score => score * score), 0.11);
    }
}
