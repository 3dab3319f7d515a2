using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Pricing.Distributions;
using Aftercare.Warranties;

namespace Aftercare.Pricing;

/// <summary>
/// A portfolio's cost when the lifetime is itself an estimate. All units share the one true lifetime, so this risk grows with their
/// number where chance grows only with its square root. The true mean cost is given a distribution whose logarithm is a smooth function
/// of a normal score, through the fitted mean and both ends of its likelihood-ratio interval; claims scale with it.
/// </summary>
public sealed class EstimationRisk
{
    private const int Scores = 600;
    private const double FarthestScore = 5;

    private readonly CostDistribution byChance;
    private readonly double mean, variance, logNoClaim;
    private readonly (double Ratio, double Weight)[] ratios;

    private EstimationRisk(WarrantyPrice price, long units, CostDistribution byChance, Interval interval)
    {
        this.byChance = byChance;
        (mean, variance) = (units * price.Mean.Value, units * Math.Pow(price.StandardDeviation.Value, 2));
        logNoClaim = Elementary.LogOnePlus(-byChance.ChanceOfAnyClaim);

        // A parabola between the interval's ends, bent no more than keeps it rising, and straight lines beyond them.
        double end = StandardNormal.Quantile(0.5 + (interval.Confidence / 2));
        double up = Math.Log(interval.Upper / price.Mean.Value), down = Math.Log(price.Mean.Value / interval.Lower);
        double LogRatio(double score)
        {
            double x = Math.Abs(score) / end, reach = score > 0
                ? up
                : down, bend = Math.Clamp(reach - ((up + down) / 2), -0.75 * reach, 0.75 * reach);
            return Math.Sign(score) * (x < 1 ? x * (reach + (bend * (x - 1))) : reach + ((reach + bend) * (x - 1)));
        }

        double[] scores = [.. Enumerable.Range(0, Scores).Select(i => FarthestScore * (((2 * i) + 1.0) / Scores - 1))];
        double total = scores.Sum(score => Math.Exp(StandardNormal.LogDensity(score)));
        ratios = [.. scores.Select(score => (Math.Exp(LogRatio(score)), Math.Exp(StandardNormal.LogDensity(score)) / total))];
        double average = ratios.Sum(point => point.Weight * point.Ratio);
        Mean = mean * average;
        StandardDeviation = Math.Sqrt(
            (average * variance) + (mean * mean * ratios.Sum(point => point.Weight * Math.Pow(point.Ratio - average, 2))));
    }

    /// <summary>The portfolio's mean cost, averaged over what the true lifetime may be.</summary>
    public double Mean { get; }

    /// <summary>Its spread, from chance and estimation together.</summary>
    public double StandardDeviation { get; }

    /// <summary>The risk of a portfolio. Null when the fit does not bound the mean cost on both sides.</summary>
    /// <param name="offer">The warranty and its costs. The fit's lifetime takes the place of its own.</param>
    /// <param name="fit">The fitted lifetime.</param>
    /// <param name="units">The portfolio's size, up to a billion.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static EstimationRisk? Of(Offer offer, LifetimeFit fit, long units, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(offer);
        ArgumentNullException.ThrowIfNull(fit);
        offer = offer with { Lifetime = fit.Lifetime };
        var price = WarrantyPricer.Price(offer, cancellation);
        var byChance = UnitCost.Distribution(offer, price, cancellation).ForPortfolio(units);
        double Mean(Lifetime lifetime) => WarrantyPricer.MeanCost(offer with { Lifetime = lifetime }, cancellation);
        return fit.IntervalOf(Mean, cancellation: cancellation) is { } interval ? Of(price, units, byChance, interval) : null;
    }

    /// <summary>The same from what is already known at the fitted lifetime: the price, the portfolio, and the mean's interval.</summary>
    internal static EstimationRisk? Of(WarrantyPrice price, long units, CostDistribution byChance, Interval meanInterval)
    {
        return meanInterval.Lower > 0 && meanInterval.Lower <= price.Mean.Value && price.Mean.Value <= meanInterval.Upper
            && double.IsFinite(meanInterval.Upper)
            ? new EstimationRisk(price, units, byChance, meanInterval)
            : null;
    }

    /// <summary>
    /// The quantile by chance alone, moved by as much as the uncertainty moves that of a smooth stand-in (a gamma with the same mean,
    /// variance and chance of no claim). It is an approximation, which tends to the interval's own ends for a large portfolio.
    /// </summary>
    public double Quantile(double probability) =>
        Math.Max(0, byChance.Quantile(probability).Value + SmoothQuantile(probability, ratios) - SmoothQuantile(probability, [(1, 1)]));

    private double SmoothQuantile(double probability, (double Ratio, double Weight)[] mixture)
    {
        double Shortfall(double cost) => mixture.Sum(point => point.Weight * SmoothChance(cost, point.Ratio)) - probability;
        return Shortfall(0) >= 0 ? 0 : Roots.OfIncreasing(Shortfall, mean, 1e-7);
    }

    private double SmoothChance(double cost, double ratio)
    {
        double claimed = -Elementary.ExpMinusOne(ratio * logNoClaim), meanIfAny = ratio * mean / claimed;
        double shape = 1 / Math.Max(1e-12, (ratio * variance / (claimed * meanIfAny * meanIfAny)) - (1 - claimed)),
            relative = cost / meanIfAny;

        // For a large shape, Wilson and Hilferty's cube root is as good and far quicker.
        return 1 - claimed + (claimed * (shape < 100
            ? Math.Exp(IncompleteGamma.LogLower(shape, shape * relative))
            : StandardNormal.Distribution(3 * Math.Sqrt(shape) * (Math.Cbrt(relative) - 1 + (1 / (9 * shape))))));
    }
}
