using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Pricing;
using Aftercare.Warranties;

namespace Aftercare.Tests.Pricing;

/// <summary>Most use free repair on a Weibull of shape 2 and scale 30, whose mean cost is 20 (term / 30)^2.</summary>
public class DesignTests
{
    private static readonly Offer Repairs = new(new Weibull(2, 30), Warranty.FreeRepair(36), new Costs { Replace = 100, Repair = 20 });

    [Theory]
    [InlineData(1e-6)]
    [InlineData(28.8)]
    [InlineData(1e6)]
    public void A_budget_buys_the_term_of_the_closed_form(double budget) =>
        Close.Relative(30 * Math.Sqrt(budget / 20), WarrantyDesigner.ForMean(Repairs, budget).Term, 1e-8);

    /// <summary>
    /// 100 units may make 40 claims with probability 0.95 when their Poisson mean is half the 5% point of chi-square with 82 degrees.
    /// </summary>
    [Fact]
    public void A_budget_on_a_quantile_buys_the_longest_term_within_it()
    {
        var warranty = WarrantyDesigner.ForQuantile(Repairs, budgetPerUnit: 8, probability: 0.95, units: 100);
        Close.Relative(30 * Math.Sqrt(MathNet.Numerics.Distributions.ChiSquared.InvCDF(82, 0.05) / 200), warranty.Term, 1e-6);
        Assert.Equal(800, CostDistribution.Of(Repairs with { Warranty = warranty }).ForPortfolio(100).Quantile(0.95).Value);
    }

    [Fact]
    public void A_budget_that_no_term_reaches_is_explained()
    {
        static string Reason(Offer offer, double budget) =>
            Assert.Throws<NoAnswerException>(() => WarrantyDesigner.ForMean(offer, budget)).Message;
        var replaced = Repairs with { Warranty = Warranty.FreeReplacement(36) };
        Assert.Contains("11.11, because only some units can ever fail",
            Reason(replaced with { Lifetime = new Defective(Repairs.Lifetime, 0.1) }, 50), StringComparison.Ordinal);
        Assert.Contains("25, for the units that are dead on arrival",
            Reason(replaced with { Lifetime = new DeadOnArrival(Repairs.Lifetime, 0.2) }, 10), StringComparison.Ordinal);
        Assert.Contains(
            "discounting", Reason(replaced with { Costs = Repairs.Costs.Discounted(0.2, TimeUnit.Month) }, 1000), StringComparison.Ordinal);
    }

    /// <summary>
    /// Only the late repairs cost the maker anything, and discounting shrinks them as the stages stretch: 2.28 at the given term.
    /// </summary>
    [Fact]
    public void A_cost_that_rises_and_falls_with_the_term_is_followed_to_its_top()
    {
        var warranty = new Warranty([new(6, Remedy.Replace) { Renews = true, Share = new(0, 0) }, new(12, Remedy.Repair)]);
        var offer = new Offer(new Weibull(3, 10), warranty, Repairs.Costs.Discounted(0.3, TimeUnit.Year));
        Close.Relative(2.2, WarrantyPricer.Price(offer with { Warranty = WarrantyDesigner.ForMean(offer, 2.2) }).Mean.Value, 1e-7);
    }

    /// <summary>By SciPy's quad over the lognormal rate.</summary>
    [Fact]
    public void Age_and_usage_limits_match_direct_integration()
    {
        var offer = Repairs with
        {
            Warranty = new Warranty(Repairs.Warranty.Stages, usageLimit: 30_000),
            Usage = new Usage(new Lognormal(7, 0.5), 1200, 1),
        };
        var mean = WarrantyPricer.Price(offer).Mean;
        Close.Absolute(12.246947188932625, mean.Value, mean.Error);
        Close.Relative(0.7085427575550942, offer.Usage.ShareLimitedByUsage(offer.Warranty), 1e-12);
    }

    /// <summary>With no limit, the claims are Poisson with mean 1.44 u^4, and the moments of a lognormal u are known.</summary>
    [Fact]
    public void Heavy_users_are_followed_far_into_the_tail()
    {
        var offer = Repairs with { Usage = new Usage(new Lognormal(0, 0.5), nominal: 1, acceleration: 2) };
        var price = WarrantyPricer.Price(offer);
        double claims = 1.44 * Math.Exp(2), variance = claims + (1.44 * 1.44 * Math.Exp(8)) - (claims * claims);
        Close.Relative(20 * claims, price.Mean.Value, 1e-6);
        Close.Relative(20 * Math.Sqrt(variance), price.StandardDeviation.Value, 1e-6);
        Assert.Throws<NoAnswerException>(() => WarrantyPricer.Price(offer with { Warranty = Warranty.FreeReplacement(36, renews: true) }));
    }

    [Fact]
    public void Sensitivity_ranks_the_inputs_by_their_closed_form_effects()
    {
        var effects = Sensitivity.Of(Repairs);
        Assert.Equal(["life", "term", "repair", "shape"], effects.Select(effect => effect.Input));
        Close.Relative(28.8 / 1.21, effects[0].Raised, 1e-9);
        Close.Relative(20 * Math.Pow(1.2, 1.8), effects[3].Lowered, 1e-9);
    }

    /// <summary>
    /// With 40 failures in a known exposure, the true rate is about gamma with shape 40, so a fleet's claims are negative binomial.
    /// </summary>
    [Theory]
    [InlineData(50)]
    [InlineData(1_000_000)]
    public void Estimation_risk_matches_the_gamma_poisson_mixture(int units)
    {
        var fit = LifetimeFitter.Fit(new LifeData([Observation.Failed(50, 40), Observation.Survived(100, 20)]), LifetimeModel.Exponential);
        var offer = Repairs with { Lifetime = fit.Lifetime, Warranty = Warranty.FreeRepair(100) };
        var interval = fit.IntervalOf(lifetime => WarrantyPricer.MeanCost(offer with { Lifetime = lifetime }))!.Value;
        var risk = EstimationRisk.Of(WarrantyPricer.Price(offer), units, CostDistribution.Of(offer).ForPortfolio(units), interval)!;

        // P(N <= k) is the regularised incomplete beta function; a million units leave only the gamma.
        double spread = Math.Sqrt(units + (units * (double)units / 40));
        double level95 =
            units > 1000
                ? new Gamma(40, units / 40.0).Quantile(0.95)
                : Roots.Between(
                    count => MathNet.Numerics.SpecialFunctions.BetaRegularized(40, count + 0.5, 40.0 / (40 + units)) - 0.95, 1, 500);
        Close.Relative(20 * spread, risk.StandardDeviation, 0.02);
        Close.Absolute(20 * level95, risk.Quantile(0.95), 20 * 0.1 * spread);
    }
}
