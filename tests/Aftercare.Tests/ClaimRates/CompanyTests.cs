using Aftercare.Analyses;
using Aftercare.Estimation;
using Aftercare.Numerics;
using Aftercare.Records;
using Aftercare.Simulation;
using Aftercare.Trials;
using Aftercare.Warranties;

namespace Aftercare.Tests.ClaimRates;

/// <summary>Forecasts by segment against simulated companies. The validation runs many more of them.</summary>
public class CompanyTests
{
    private static readonly CompanyWorld World = CompanyWorld.All[0] with { Products = 4, Units = 120_000 };

    [Fact]
    public void Each_product_s_reserve_is_near_what_it_went_on_to_claim()
    {
        var company = World.Play(1);
        var analysis = CompanyTrial.BySegment(company, "model", "part");

        foreach (var product in analysis.Segments!.Segments.Where(segment => !segment.IsLeaf))
        {
            var interval = product.Reserve!.Cost.Interval(0.99);
            Assert.InRange(company.Reserve(World.LastDay, product.Name), interval.Lower, interval.Upper);
        }

        Close.Relative(company.Reserve(World.LastDay), analysis.Forecast.Reserve.Cost.Expected, 0.15);
        Assert.Empty(analysis.Segments.Alerts);
    }

    [Fact]
    public void Splitting_by_part_leaves_the_claims_as_they_are_and_the_simulator_agrees()
    {
        var company = World.Play(2);
        var request = CompanyTrial.Request with { Simulation = new SimulationPlan(600_000) };
        var parts = ForecastAnalysis.BySegment(Experience.Of(company.Records), request, company.By("model", "part"));

        Close.Relative(
            CompanyTrial.BySegment(company, "model").Forecast.Reserve.Claims.Expected, parts.Forecast.Reserve.Claims.Expected, 0.002);
        var simulated = parts.Simulation!.Reserve;
        Close.Absolute(simulated.Mean, parts.Forecast.Reserve.Cost.Expected, 4 * simulated.StandardError);
    }

    [Fact]
    public void Terms_given_by_sale_forecast_as_the_same_terms_given_by_product_do()
    {
        var company = World.Play(3);
        Batch WithTerm(Batch batch) => batch with { Term = company.Own[batch.Attributes["model"]].Warranty!.Term };
        var records = company.Records with { Batches = [.. company.Records.Batches.Select(WithTerm)] };
        var request = CompanyTrial.Request with { Terms = new Terms(Warranty.FreeRepair(6)) };
        var bySale = ForecastAnalysis.BySegment(Experience.Of(records), request, new Segmentation(["model"]));

        Close.Relative(
            CompanyTrial.BySegment(company, "model").Forecast.Reserve.Cost.Expected, bySale.Forecast.Reserve.Cost.Expected, 0.01);
    }

    [Fact]
    public void Twelve_closes_tie_and_their_changes_average_about_zero()
    {
        var closes = CompanyTrial.Closes((World with { Products = 2, Months = 48 }).Play(4), 12, "model");

        Assert.Equal(closes[..^1].Select(close => close.Total.Closing), closes[1..].Select(close => close.Total.Opening));
        Assert.All(closes, close => Close.Absolute(close.Reserve.Cost.Expected, (double)close.Total.Closing, 0.01));
        Assert.InRange(closes.Average(close => close.Total.Change.Total / close.Total.Opening), -0.015m, 0.015m);
    }

    [Fact]
    public void Credibility_finds_the_scatter_of_gamma_factors()
    {
        var random = new RandomSource(7);
        (double, double)[] peers = [.. Enumerable.Range(0, 400).Select(_ => (Math.Round(3 * 1000 * random.Gamma(5) / 5), 1000.0))];
        var fitted = Credibility.Of(peers, usualShape: 2);

        Close.Relative(5, fitted.Shape, 0.2);
        Close.Relative(3, fitted.Mean, 0.06);
        Close.Relative(0.5, new Credibility(4, 2).Borrowed(expected: 2), 1e-12);
    }
}
