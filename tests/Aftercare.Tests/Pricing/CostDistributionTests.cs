using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Pricing;
using Aftercare.Simulation;
using Aftercare.Trials;
using Aftercare.Warranties;

namespace Aftercare.Tests.Pricing;

public class CostDistributionTests
{
    private static readonly double[] Levels = [0.5, 0.9, 0.95, 0.99];
    private static readonly Costs Costs = new() { Replace = 100, Repair = 20 };
    private static readonly Offer Repairs = new(new Weibull(2, 30), Warranty.FreeRepair(36), Costs);

    /// <summary>
    /// Counts from SciPy: poisson.ppf with mean 1.44 a unit, and nbinom.ppf with p = exp(-1.44). For a billion units SciPy's Poisson
    /// is off by up to 3 (its median is not the whole mean), so those are Cornish-Fisher's: mean + z sd + (z^2 - 1) / 6 - 1/2, rounded up.
    /// </summary>
    [Theory]
    [InlineData(1, new[] { 1.0, 3, 4, 5 }, new[] { 2.0, 8, 11, 17 })]
    [InlineData(7, new[] { 10.0, 14, 16, 18 }, new[] { 21.0, 36, 40, 50 })]
    [InlineData(10_000, new[] { 14400.0, 14554, 14598, 14680 }, new[] { 32206.0, 32680, 32816, 33070 })]
    [InlineData(
        1_000_000_000,
        new[] { 1440000000.0, 1440048632, 1440062418, 1440088279 },
        new[] { 3220695816.0, 3220845236, 3220887595, 3220967055 })]
    public void Counted_costs_have_the_exact_quantiles(long units, double[] repairs, double[] renewals)
    {
        var repaired = CostDistribution.Of(Repairs).ForPortfolio(units);
        var renewed = CostDistribution.Of(Repairs with { Warranty = Warranty.FreeReplacement(36, renews: true) }).ForPortfolio(units);
        int claimsOff = units > 1e6 ? 1 : 0;
        foreach (var (index, level) in Levels.Index())
        {
            Close.Absolute(20 * repairs[index], repaired.Quantile(level).Value, 20 * claimsOff);
            Close.Absolute(100 * renewals[index], renewed.Quantile(level).Value, 100 * claimsOff);
        }
    }

    /// <summary>A billion units with 1.296 expected claims between them: SciPy's Poisson quantiles, which no normal curve gives.</summary>
    [Fact]
    public void A_huge_portfolio_with_few_claims_is_not_normal()
    {
        var portfolio = CostDistribution.Of(Repairs with { Lifetime = new Weibull(2, 1e6) }).ForPortfolio(1_000_000_000);
        Assert.Equal([20.0, 60, 60, 100], Levels.Select(level => Math.Round(portfolio.Quantile(level).Value, 4)));
        Close.Relative(1 - Math.Exp(-1.296), portfolio.ChanceOfAnyClaim, 1e-8);
    }

    [Fact]
    public void The_worst_five_percent_splits_the_count_at_its_edge() =>
        Close.Relative(20 * 4.4088553747056025, CostDistribution.Of(Repairs).MeanOfWorst(0.05), 1e-9);

    /// <summary>P(N >= n) for a gamma life is a gamma distribution with n times the shape.</summary>
    [Theory]
    [InlineData(0.3, 24)]
    [InlineData(4, 7)]
    [InlineData(2, 300)]
    public void Replacement_counts_match_the_gamma_series(double shape, double term)
    {
        var distribution = CostDistribution.Of(new Offer(new Gamma(shape, 1), Warranty.FreeReplacement(term), Costs));
        Assert.Equal("exact", distribution.Method);
        Assert.All(Enumerable.Range(1, 250), n => Close.Absolute(
            Math.Exp(IncompleteGamma.LogUpper(n * shape, term)), distribution.ChanceOfAtMost(100 * (n - 1)), 1e-6, $"fewer than {n}"));
    }

    [Fact]
    public void Mixed_stages_with_fixed_payments_are_exact_too()
    {
        var warranty = new Warranty([new(5, Remedy.Replace) { Renews = true }, new(12, Remedy.Repair),
            new(30, Remedy.Replace) { Share = new(0.5, 0.5) }, new(40, Remedy.Repair)]);
        var offer = new Offer(new DeadOnArrival(new Weibull(1.4, 15), 0.1), warranty, Costs with { Claim = 5 });
        Assert.Equal("exact", CostDistribution.Of(offer).Method);
        AssertMatchesPlainSimulation(offer, units: 1, runs: 100_000);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 5)]
    [InlineData(3, 1)]
    [InlineData(4, 30)]
    [InlineData(5, 3)]
    [InlineData(6, 12)]
    public void Random_offers_match_plain_simulation(int seed, int units) =>
        AssertMatchesPlainSimulation(RandomOffers.Draw(seed), units, runs: 60_000 / units);

    /// <summary>
    /// With millions of claims the total is normal to within its skewness, so a sampling error in the mean would show at once.
    /// </summary>
    [Fact]
    public void A_simulated_unit_does_not_bias_a_huge_portfolio()
    {
        var offer = Repairs with { Warranty = Warranty.ProRata(36) };
        var price = WarrantyPricer.Price(offer);
        double spread = Math.Sqrt(1e8) * price.StandardDeviation.Value;
        var portfolio = CostDistribution.Of(offer).ForPortfolio(100_000_000);
        Close.Absolute((1e8 * price.Mean.Value) + (2.3263479 * spread), portfolio.Quantile(0.99).Value, 0.001 * spread);
        Close.Absolute((1e8 * price.Mean.Value) + (2.0627128 * spread), portfolio.MeanOfWorst(0.05), 0.001 * spread);
    }

    /// <summary>A renewing warranty that is rarely outlasted has a geometric, and so nearly exponential, cost.</summary>
    [Fact]
    public void Too_many_claims_to_play_fall_back_on_a_labelled_approximation()
    {
        var distribution = CostDistribution.Of(Repairs with { Warranty = Warranty.FreeReplacement(120, renews: true) });
        Assert.Equal("gamma approximation", distribution.Method);
        Close.Absolute(100 * Math.Exp(16) * Math.Log(20), distribution.Quantile(0.95).Value, distribution.Quantile(0.95).Error);
    }

    [Fact]
    public void A_cost_that_is_often_negative_keeps_its_spread() => AssertMatchesPlainSimulation(
        Repairs with
        {
            Costs = new Costs { Repair = RepairCost.Parse("normal(1, 50)") },
        },
        units: 4,
        runs: 20_000);

    [Fact]
    public void A_portfolio_that_cannot_claim_costs_nothing() =>
        Assert.Equal(new Estimate(0, 0),
            CostDistribution.Of(Repairs with { Lifetime = new Weibull(2, 30, threshold: 36) }).ForPortfolio(100).Quantile(0.99));

    [Fact]
    public void Billions_of_claims_a_unit_are_normal()
    {
        var quantile = CostDistribution.Of(Repairs with { Lifetime = new Weibull(8, 1.8) }).Quantile(0.99);
        Close.Absolute(20 * (2.56e10 + (2.3263479 * 1.6e5)), quantile.Value, quantile.Error);
    }

    private static void AssertMatchesPlainSimulation(Offer offer, int units, int runs)
    {
        var (play, random) = (WarrantySimulator.Player(offer, default), new RandomSource(99));
        double[] totals = [.. Enumerable.Range(0, runs).Select(_ => Enumerable.Range(0, units).Sum(_ => play(random).MakerCost))];
        var distribution = CostDistribution.Of(offer).ForPortfolio(units);
        foreach (double level in Levels)
        {
            var (quantile, error) = distribution.Quantile(level);
            double noise = 4 * Math.Sqrt(level * (1 - level) / runs);
            Assert.InRange(totals.Count(total => total <= quantile + error + 1e-9) / (double)runs, level - noise, 1);
            Assert.InRange(totals.Count(total => total < quantile - error - 1e-9) / (double)runs, 0, level + noise);
        }
    }
}
