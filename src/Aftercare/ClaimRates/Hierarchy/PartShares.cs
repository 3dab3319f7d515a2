using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Projections;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Hierarchy;

/// <summary>Splits a product's claims among its parts. The shares add up to 1 at every age, in every cohort.</summary>
internal sealed class PartShares
{
    /// <summary>The doubt about a share stops at this deviation of its logarithm.</summary>
    private const double MostDeviation = 1;

    private readonly ShareCurve[] curves;
    private readonly double[][,] shares, smooth;

    /// <param name="grid">The product's cells.</param>
    /// <param name="parts">Each part's claims, and its share in other products.</param>
    public PartShares(ClaimGrid grid, IReadOnlyList<(IReadOnlyList<PlacedClaim> Claims, Credibility Prior)> parts)
    {
        var all = parts.SelectMany(part => part.Claims).ToLookup(claim => (claim.Age, claim.Cohort), claim => claim.Count);
        curves = [.. parts.Select(part => new ShareCurve(grid, all, part.Claims, part.Prior))];
        double[][,] Tables() => [.. curves.Select(_ => new double[grid.Ages.Count, grid.Cohorts.Count + 1])];
        shares = Tables();
        smooth = Tables();
        for (int age = 0; age < grid.Ages.Count; age++)
        {
            for (int cohort = 0; cohort <= grid.Cohorts.Count; cohort++)
            {
                Fill(age, cohort);
            }
        }
    }

    /// <summary>A part's share in an ordinary cohort.</summary>
    public double Smooth(int part, RateCell cell) => smooth[part][cell.Age, cell.Cohort];

    /// <summary>Its share in the cell's own cohort.</summary>
    public double Actual(int part, RateCell cell) => shares[part][cell.Age, cell.Cohort];

    /// <summary>
    /// Each part's shares with their draws. A draw moves claims between the parts, and leaves the product's claims to come as they are.
    /// </summary>
    public PartShare[] Drawn(RateFit fit, IReadOnlyList<long> seeds)
    {
        int draws = fit.Rates.Draws.Count;
        var future = fit.Exposure.Pieces
            .GroupBy(piece => (piece.Key.Age, Cohort: Math.Min(piece.Key.Cohort, fit.Grid.Cohorts.Count)))
            .Select(cell => (cell.Key.Age, cell.Key.Cohort,
                Claims: cell.Sum(piece => piece.Exposure * fit.Rates.Centre.Rate(piece.Key.Age, piece.Key.Cohort, piece.Key.Calendar))))
            .ToList();
        double total = future.Sum(cell => cell.Claims);
        if (!(total > 0))
        {
            return [.. shares.Select(table => new PartShare(table, [.. Enumerable.Repeat(1.0, draws)]))];
        }

        double[][] covariates = [.. future.Select(cell => curves[0].Covariates(cell.Age, cell.Cohort))];
        double[] weights = new double[curves.Length];
        double[] Factors(int part)
        {
            double[] claims = [.. future.Select(cell => cell.Claims * shares[part][cell.Age, cell.Cohort])];
            weights[part] = claims.Sum() / total;
            double variance = curves[part].Variance(Vectors.Times(Vectors.Combine(covariates, claims), 1 / claims.Sum()));
            double deviation = Math.Min(MostDeviation, Math.Sqrt(variance));
            double[] scores = new RandomSource(seeds[part], stream: -4).Normals(draws / 2);
            double[] factors = [.. scores.SelectMany(score => new[] { Math.Exp(deviation * score), Math.Exp(-deviation * score) })];
            return Vectors.Times(factors, 1 / factors.Average());
        }

        double[][] drawn = [.. Enumerable.Range(0, curves.Length).Select(Factors)];
        double[] sums = Vectors.Combine(drawn, weights);
        return [.. shares.Select((table, part) => new PartShare(table, [.. drawn[part].Zip(sums, (factor, sum) => factor / sum)]))];
    }

    private void Fill(int age, int cohort)
    {
        double[] covariates = curves[0].Covariates(age, cohort);
        double ordinary = 0, actual = 0;
        for (int part = 0; part < curves.Length; part++)
        {
            smooth[part][age, cohort] = curves[part].Smooth(covariates);
            ordinary += smooth[part][age, cohort];
            actual += smooth[part][age, cohort] * curves[part].Batch(cohort);
        }

        for (int part = 0; part < curves.Length; part++)
        {
            shares[part][age, cohort] = smooth[part][age, cohort] * curves[part].Batch(cohort) / actual;
            smooth[part][age, cohort] /= ordinary;
        }
    }
}
