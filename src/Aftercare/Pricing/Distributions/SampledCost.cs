using Aftercare.Numerics;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Warranties;

namespace Aftercare.Pricing.Distributions;

/// <summary>
/// The cost distribution by simulation. Only units that claim are played, with their first failures spread evenly over its
/// distribution, so a product that rarely fails is described as well as one that often does.
/// </summary>
internal static class SampledCost
{
    private const int Block = 512, MostBlocks = 128, FewestBlocks = 4;
    private const double MostClaims = 3e6;
    private const long Seed = 1;

    /// <summary>Null when each unit makes too many claims to play enough of them.</summary>
    public static CostDistribution? Distribution(Offer offer, WarrantyPrice price, double anyClaim, CancellationToken cancellation)
    {
        int blocks = (int)Math.Min(MostBlocks, MostClaims * anyClaim / (price.Claims.Value * Block)), runs = blocks * Block;
        if (blocks < FewestBlocks)
        {
            return null;
        }

        var play = Claimant(offer, cancellation);
        double[] costs = new double[runs + 1], weights = new double[runs + 1];
        Cores.Map(blocks, block =>
        {
            var random = new RandomSource(Seed, block);
            for (int run = block * Block; run < (block + 1) * Block; run++)
            {
                (costs[run + 1], weights[run + 1]) = play((run + random.Uniform()) / runs, random);
            }

            return block;
        }, cancellation: cancellation);

        double total = weights.Sum(), effectiveRuns = total * total / weights.Sum(weight => weight * weight);
        if (!(effectiveRuns > 100))
        {
            return null;
        }

        double[] chances = Array.ConvertAll(weights, weight => anyClaim * weight / total);
        chances[0] = 1 - anyClaim;
        MomentCalibration.ToMoments(costs, chances, price);

        // No claim need not be the least cost: a formula's random term can come out below 0.
        Array.Sort(costs, chances);
        string method = $"simulation of {effectiveRuns:N0} units with claims";
        var origin = new CostOrigin(method) { EffectiveRuns = effectiveRuns / anyClaim, MeanError = price.Mean.Error };
        return new CostDistribution(costs, chances, origin, anyClaim);
    }

    /// <summary>
    /// Plays a unit whose first failure has the given rank, from 0 to 1, among first failures within cover.
    /// Returns its cost and its weight.
    /// </summary>
    private static Func<double, RandomSource, (double Cost, double Weight)> Claimant(Offer offer, CancellationToken cancellation)
    {
        if (offer.VaryingUsage is { } usage)
        {
            // An owner's chance of being among the claimants is the weight.
            return (rank, random) =>
            {
                var own = offer.AtRate(usage.Rate.Quantile(rank));
                return (Claimant(own, cancellation)(random.Uniform(), random).Cost, own.ChanceOfAnyClaim);
            };
        }

        if (offer.IsByCondition || offer.ByOwner is not null)
        {
            var play = WarrantySimulator.Player(offer, cancellation);
            return (_, random) => play(random) is { Claims: > 0 } outcome ? (outcome.MakerCost, 1) : (0, 0);
        }

        var player = new WarrantyPlayer(offer.Lifetime, offer.Warranty, offer.Costs, offer.Repairs);
        double anyClaim = offer.ChanceOfAnyClaim, dead = offer.Lifetime.Distribution(0);
        return (rank, random) =>
        {
            double level = rank * anyClaim,
                age = level <= dead ? 0 : Math.Clamp(offer.Lifetime.Quantile(level), double.Epsilon, offer.Warranty.Term);
            return (player.PlayFrom(age, random).MakerCost, 1);
        };
    }
}
