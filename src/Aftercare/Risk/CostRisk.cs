using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Risk;

/// <summary>Finds the whole distribution of a warranty's cost.</summary>
public static class CostRisk
{
    /// <summary>
    /// The distribution of the maker's cost for one unit: exact where every payment is a multiple of one amount, and otherwise from a
    /// repeatable simulation. <see cref="CostDistribution.ForPortfolio"/> gives that of many units.
    /// </summary>
    public static CostDistribution PerUnit(Offer offer, CancellationToken cancellation = default) =>
        PerUnit(offer, OfferPricer.Price(offer, cancellation), cancellation);

    internal static CostDistribution PerUnit(Offer offer, WarrantyPrice price, CancellationToken cancellation)
    {
        var owners = offer.VaryingUsage is null ? null : new UsageAverage(offer, (own, _) => [ChanceOfAnyClaim(own)], 1, 1e-8, cancellation);
        double anyClaim = Math.Min(1, owners?.Mean(0).Value ?? ChanceOfAnyClaim(offer));
        if (price.Mean.Value == 0)
        {
            return new CostDistribution([0], [1], new CostOrigin("exact"), anyClaim);
        }

        return CountedCost.Distribution(offer, price, anyClaim, owners, cancellation)
            ?? SampledCost.Distribution(offer, price, anyClaim, cancellation)
            ?? MatchedGamma(price, anyClaim);
    }

    /// <summary>Whatever the terms, there is a claim exactly when the first item fails within them.</summary>
    internal static double ChanceOfAnyClaim(Offer offer) => offer.Lifetime.Distribution(offer.Warranty.Term);

    /// <summary>
    /// For units with thousands of claims each, too many to count or to play: given a claim, a gamma with the exact mean and variance.
    /// </summary>
    private static CostDistribution MatchedGamma(WarrantyPrice price, double anyClaim)
    {
        const int cells = 2000;
        double spread = price.StandardDeviation.Value, mean = price.Mean.Value / anyClaim;
        double relativeVariance = Math.Max(1e-24, (spread / mean * spread / mean / anyClaim) - (1 - anyClaim)), shape = 1 / relativeVariance;

        // A gamma of very large shape is normal.
        double deviation = mean * Math.Sqrt(relativeVariance), from = Math.Max(0, mean - (7 * deviation));
        double width = (mean + (7 * deviation) + (23 * mean / shape) - from) / cells;
        double Below(double cost) =>
            shape > 1e6 ? StandardNormal.Distribution((cost - mean) / deviation) : Math.Exp(IncompleteGamma.LogLower(shape, shape * cost / mean));
        double[] below = [0, .. Enumerable.Range(1, cells - 1).Select(cell => Below(from + (cell * width))), 1];
        double[] costs = [0, .. Enumerable.Range(0, cells).Select(cell => from + ((cell + 0.5) * width))];
        double[] chances = [1 - anyClaim, .. below.Zip(below.Skip(1), (lower, upper) => anyClaim * (upper - lower))];
        Tilt.ToMoments(costs, chances, price);
        return new CostDistribution(
            costs, chances, new CostOrigin("gamma approximation") { Error = 0.1 * spread, MeanError = price.Mean.Error }, anyClaim);
    }
}
