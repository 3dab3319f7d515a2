using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Hierarchy;

/// <summary>
/// Gives each of several fleets its prior. They are nested by their paths: a node's rates are fitted to the pooled cells below it, with
/// a free level for each child, and become the prior of those children.
/// </summary>
internal static class RateTree
{
    /// <summary>Until they show otherwise, products' levels scatter by about 70% of their mean.</summary>
    public const double UsualShape = 2;

    private const int Rounds = 6;

    /// <summary>A sampling for each fleet, in their order. Fleets with no cells have no part in the others' priors.</summary>
    public static RateSampling[] Of(IReadOnlyList<(string[] Path, ClaimGrid Grid)> fleets, int pairs, CancellationToken cancellation)
    {
        RateSampling[] samplings = [.. fleets.Select(fleet => new RateSampling(pairs, SeedOf(fleet.Path)))];
        Node Gather(int[] members, int depth)
        {
            if (members is [var only])
            {
                return new Node(fleets[only].Path, fleets[only].Grid, [], only);
            }

            Node[] children = [.. members.GroupBy(index => fleets[index].Path[depth]).Select(alike => Gather([.. alike], depth + 1))];
            ClaimGrid[] grids = [.. children.Select(child => child.Grid)];
            return children is [var sole] ? sole
                : new Node([.. fleets[members[0]].Path[..depth], "*"], ClaimGrid.Pooled(grids, Levels(grids)), children, -1);
        }

        void Descend(Node node, RatePrior? prior)
        {
            var sampling = new RateSampling(pairs, SeedOf(node.Path), prior);
            if (node.Children.Length == 0)
            {
                samplings[node.Fleet] = sampling;
                return;
            }

            var rates = new RatePosterior(node.Grid, futureCohorts: 1, clustering: 1, sampling, cancellation);
            RatePrior[] priors = [.. node.Children.Select(child => new RatePrior(child.Grid, node.Grid, rates))];
            var level = Credibility.Of(node.Children.Zip(priors, (child, own) => (child.Grid.Claims, own.Expected)), UsualShape);
            foreach (var (child, own) in node.Children.Zip(priors))
            {
                own.Level = level;
                Descend(child, own);
            }
        }

        if (Enumerable.Range(0, fleets.Count).Where(index => fleets[index].Grid.Cells.Length > 0).ToArray() is [_, ..] seen)
        {
            Descend(Gather(seen, 0), null);
        }

        return samplings;
    }

    /// <summary>A seed from a name (FNV-1a), so that a segment keeps its draws when others come and go. No name has seed 0.</summary>
    public static long SeedOf(IEnumerable<string> path) =>
        string.Concat(path).Aggregate(0L, (hash, letter) => unchecked((hash ^ letter) * 0x100000001B3));

    /// <summary>The levels of claims = level x age x exposure, by iterative proportional fitting.</summary>
    private static double[] Levels(ClaimGrid[] grids)
    {
        var bands = grids.MaxBy(grid => grid.Ages.Count)!.Ages;
        double[] claims = new double[bands.Count];
        double[] ExposureOf(ClaimGrid grid)
        {
            double[] exposure = new double[bands.Count];
            int[] ages = grid.Ages.Within(bands);
            foreach (var cell in grid.Cells)
            {
                exposure[ages[cell.Age]] += cell.Exposure;
                claims[ages[cell.Age]] += cell.Claims;
            }

            return exposure;
        }

        // A trace of a claim keeps every factor above 0.
        const double Trace = 0.01;
        double[][] exposures = Array.ConvertAll(grids, ExposureOf);
        double[] curve = [.. claims.Select(_ => 1.0)], levels = [];
        for (int round = 0; round < Rounds; round++)
        {
            levels = [.. grids.Select((grid, index) => (grid.Claims + Trace) / Vectors.Dot(exposures[index], curve))];
            curve = [.. Vectors.Combine(exposures, levels).Select((expected, age) => (claims[age] + Trace) / (expected + Trace))];
        }

        return levels;
    }

    private sealed record Node(string[] Path, ClaimGrid Grid, Node[] Children, int Fleet);
}
