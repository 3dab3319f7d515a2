using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Pricing.Distributions;

/// <summary>Chooses how the distribution of one unit's cost is found: by counting, else by simulation, else from its moments.</summary>
internal static class UnitCost
{
    public static CostDistribution Distribution(Offer offer, WarrantyPrice price, CancellationToken cancellation)
    {
        var owners = offer.VaryingUsage is null ? null : new UsageAverage(offer, (own, _) => [own.ChanceOfAnyClaim], 1, 1e-8, cancellation);
        double anyClaim = Math.Min(1, owners?.Mean(0).Value ?? offer.ChanceOfAnyClaim);
        if (price.Mean.Value == 0)
        {
            return new CostDistribution([0], [1], new CostOrigin("exact"), anyClaim);
        }

        return CountedCost.Distribution(offer, price, anyClaim, owners, cancellation)
            ?? SampledCost.Distribution(offer, price, anyClaim, cancellation)
            ?? MatchedGamma(price, anyClaim);
    }

    /// <summary>
    /// For units with thousands of claims each, too many to count or to play: given a claim, a gamma with the exact mean and variance.
    /// </summary>
    private static CostDistribution MatchedGamma(WarrantyPrice price, double anyClaim)
    {
        const int cells = 2000;
        double spread = price.StandardDeviation.Value, mean = price.Mean.Value / anyClaim;
        double relativeVariance = Math.Max(1e-24, (spread / mean * spread / mean / anyClaim) - (1 - anyClaim)),
            shape = 1 / relativeVariance;

        // A gamma of very large shape is normal.
        double deviation = mean * Math.Sqrt(relativeVariance), from = Math.Max(0, mean - (7 * deviation));
        double width = (mean + (7 * deviation) + (23 * mean / shape) - from) / cells;
        double Below(double cost) => shape > 1e6
            ? StandardNormal.Distribution((cost - mean) / deviation)
            : Math.Exp(IncompleteGamma.LogLower(shape, shape * cost / mean));
        double[] below = [0, .. Enumerable.Range(1, cells - 1).Select(cell => Below(from + (cell * width))), 1];
        double[] costs = [0, .. Enumerable.Range(0, cells).Select(cell => from + ((cell + 0.5) * width))];
        double[] chances = [1 - anyClaim, .. below.Zip(below.Skip(1), (lower, upper) => anyClaim * (upper - lower))];
        MomentCalibration.ToMoments(costs, chances, price);
        return new CostDistribution(
            costs, chances, new CostOrigin("gamma approximation") { Error = 0.1 * spread, MeanError = price.Mean.Error }, anyClaim);
    }
}
