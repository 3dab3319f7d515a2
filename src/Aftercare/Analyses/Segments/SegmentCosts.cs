using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Estimation;
using Aftercare.Estimation.Ages;
using Aftercare.Forecasting.Intervals;

namespace Aftercare.Analyses.Segments;

/// <summary>
/// What each segment's costs borrow. The level is shrunk towards that of the same part in other products, so a seal is compared with
/// seals. The trend over time and the spread come from the whole company.
/// </summary>
internal sealed class SegmentCosts
{
    /// <summary>Until they show otherwise, peers' log costs have this variance. It counts as much as two peers.</summary>
    private const double UsualVariance = 0.25, UsualPeers = 2;

    /// <summary>Fewer costs than this say nothing of the trend or the spread about their own mean.</summary>
    private const double FewestCosts = 3;

    private readonly CostModel? company;
    private readonly double relativeVariance;
    private readonly Dictionary<string, PeerCosts> levels = [];
    private readonly PeerCosts? anyPart;

    public SegmentCosts(IReadOnlyList<PoolData> pools, Experience data)
    {
        var costed = pools.SelectMany(
            pool => pool.Pool.Leaves.Select((leaf, index) => (Pool: pool, leaf.Part, Index: index, Costs: pool.CostsOf(index))))
            .Where(leaf => leaf.Costs is { Count: > 0, Mean: > 0 }).ToList();
        if (costed.Count == 0 || pools is [{ Pool.Leaves.Length: 1 }])
        {
            return;
        }

        if (pools.Select(pool => pool.Grid).OfType<ClaimGrid>().MaxBy(grid => grid.PastPeriods) is { } oldest)
        {
            var telling = costed.FindAll(leaf => leaf.Costs.Count >= Math.Min(FewestCosts, costed.Max(each => each.Costs.Count)));
            var relative = telling.SelectMany(leaf => Relative(leaf.Pool.Claims[leaf.Index], leaf.Costs.Mean, leaf.Pool.Grid!, oldest));
            company = new CostModel(oldest, CostModel.Tabulate(oldest, relative));
        }

        relativeVariance = company?.RelativeVariance ?? data.CostSpread.OfClaim;
        levels = costed.GroupBy(leaf => leaf.Part, leaf => leaf.Costs).ToDictionary(peers => peers.Key, peers => Level([.. peers]));
        anyPart = Level([.. costed.Select(leaf => leaf.Costs)]);
    }

    /// <summary>With no cost of its own, a leaf's draws are centred so that their mean is the peers'.</summary>
    public CostPrior? PriorOf(Leaf leaf)
    {
        if (company is null || LevelOf(leaf) is not var (logLevel, variance, mean))
        {
            return null;
        }

        double centre = leaf.Totals.Cost > 0 ? logLevel : Math.Log(mean) - (leaf.Totals.Costed > 0 ? 0 : variance / 2);
        return new CostPrior(company, centre + Math.Log(company.Centre.Level), variance);
    }

    /// <summary>The pool's data, with the leaf's mean cost and its spread. Its own costs count by their normal credibility.</summary>
    public Experience DataOf(PoolData pool, int leaf)
    {
        var (count, mean) = pool.CostsOf(leaf);
        if (LevelOf(pool.Pool.Leaves[leaf]) is not var (logLevel, variance, ofPeers))
        {
            return pool.Data;
        }

        double own = count > 0 ? variance / (variance + (relativeVariance / count)) : 0;
        var repeats = pool.Data.Diagnostics.OfType<ExcessRepeats>().FirstOrDefault();
        double withRepeats = repeats is { PlainCost: > 0 } ? repeats.CostWithRepeats!.Value / repeats.PlainCost.Value : 1;
        return pool.Data with
        {
            MeanClaimCost = withRepeats
                * (mean > 0 ? Math.Pow(mean, own) * Math.Exp((1 - own) * logLevel) : ofPeers * CostModel.LeftByZeros(count)),
            CostSpread = new CostSpread(relativeVariance, (1 - own) * variance),
        };
    }

    private static IEnumerable<PlacedClaim> Relative(PlacedClaim[] claims, double mean, ClaimGrid own, ClaimGrid common)
    {
        int[] ages = own.Ages.Within(common.Ages), periods = own.Calendar.Within(common.Calendar);
        return claims.Select(claim =>
            claim with
            {
                Age = Math.Min(ages[claim.Age], common.SeenAges - 1),
                Calendar = periods[claim.Calendar],
                Cost = claim.Cost / mean
            });
    }

    private PeerCosts? LevelOf(Leaf leaf) => levels.TryGetValue(leaf.Part, out var level) ? level : anyPart;

    /// <summary>The peers' mean log cost, and their scatter less what chance explains, plus the doubt about that mean.</summary>
    private PeerCosts Level((double Count, double Mean)[] peers)
    {
        double centre = peers.Average(peer => Math.Log(peer.Mean));
        double scatter = peers.Sum(peer => Math.Pow(Math.Log(peer.Mean) - centre, 2) - (relativeVariance / peer.Count));
        double variance = (Math.Max(0, scatter) + (UsualPeers * UsualVariance)) / (peers.Length - 1 + UsualPeers);
        return new(centre, variance * (1 + (1.0 / peers.Length)), peers.Average(peer => peer.Mean));
    }

    private sealed record PeerCosts(double LogLevel, double Variance, double Mean);
}
