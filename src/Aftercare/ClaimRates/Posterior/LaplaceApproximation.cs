using Aftercare.ClaimRates.Cells;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>
/// The likelihood of the log rates f of the ages, cohorts and periods seen so far, as a Gaussian about one point. The level is left out:
/// given the total, the cells' counts are multinomial. With the information R R', the data then act like z = R' f + unit noise.
/// A term with the columns L enters as G = R' L, so z has the covariance B = I + the sum of size² G G'.
/// </summary>
internal sealed class LaplaceApproximation
{
    /// <summary>A fit asks for hundreds of likelihoods, and a new matrix for each would keep the collector busy.</summary>
    [ThreadStatic]
    private static double[][]? scratch;

    private readonly double[][][] grams;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaplaceApproximation(ClaimGrid grid, RateTerm[] terms, RateDraw about, double dispersion)
    {
        int[] seen = [grid.SeenAges, grid.Cohorts.Count, grid.PastPeriods];
        int[] first = [0, seen[0], seen[0] + seen[1]];
        double[] point = new double[seen.Sum()];
        for (int term = 0; term < terms.Length; term++)
        {
            int factor = (int)terms[term].Factor;
            Cholesky.AddScaled(point.AsSpan(first[factor]), about.Terms[term].AsSpan(0, seen[factor]), 1);
        }

        var (information, score) = Derivatives(grid, about, first, dispersion);
        var root = new Cholesky(information);
        Data = root.SolveLower(score);
        Cholesky.AddScaled(Data, root.TransposeTimes(point, 0), 1);

        Loadings = new double[terms.Length][][];
        for (int term = 0; term < terms.Length; term++)
        {
            int factor = (int)terms[term].Factor;
            var columns = terms[term].Columns.TakeWhile(column => column.AsSpan(0, seen[factor]).ContainsAnyExcept(0.0));
            Loadings[term] = [.. columns.Select(column => root.TransposeTimes(column.AsSpan(0, seen[factor]), first[factor]))];
        }

        grams = Array.ConvertAll(Loadings, Gram);
    }

    /// <summary>z.</summary>
    public double[] Data { get; }

    /// <summary>For each term, G's columns. Those of the future alone are left out.</summary>
    public double[][][] Loadings { get; }

    /// <summary>B, for these sizes of the terms.</summary>
    public Cholesky Covariance(double[] logSizes) => Covariance(logSizes, Cholesky.Triangle(Data.Length));

    /// <summary>The log-likelihood of the sizes, with the rates integrated out.</summary>
    public double LogLikelihood(double[] logSizes)
    {
        scratch = scratch?.Length == Data.Length ? scratch : Cholesky.Triangle(Data.Length);
        Array.ForEach(scratch, row => Array.Clear(row));
        var covariance = Covariance(logSizes, scratch);
        double[] whitened = covariance.SolveLower([.. Data]);
        return -0.5 * (covariance.LogDeterminant + Vectors.Dot(whitened, whitened));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[][] Information, double[] Score) Derivatives(ClaimGrid grid, RateDraw about, int[] first, double dispersion)
    {
        int size = first[2] + grid.PastPeriods;
        double[][] information = Cholesky.Triangle(size);
        double[] score = new double[size], expected = new double[size];
        double scale = grid.Claims / about.Claims / dispersion;
        foreach (var cell in grid.Cells)
        {
            double mean = about.Expected(cell) * scale;
            ReadOnlySpan<int> rows = [cell.Age, first[1] + cell.Cohort, first[2] + cell.Calendar];
            for (int one = 0; one < rows.Length; one++)
            {
                score[rows[one]] += (cell.Claims / dispersion) - mean;
                expected[rows[one]] += mean;
                for (int other = 0; other <= one; other++)
                {
                    information[rows[one]][rows[other]] += mean;
                }
            }
        }

        // Adding a constant to one factor changes nothing, so the information is singular. A trace of a ridge lets it be factored.
        double total = Math.Max(grid.Claims / dispersion, double.Epsilon);
        for (int row = 0; row < size; row++)
        {
            Cholesky.AddScaled(information[row], expected.AsSpan(0, row + 1), -expected[row] / total);
            information[row][row] += 1e-8 + (1e-10 * total);
        }

        return (information, score);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cholesky Covariance(double[] logSizes, double[][] sum)
    {
        for (int term = 0; term < grams.Length; term++)
        {
            double variance = Math.Exp(2 * logSizes[term]);
            for (int row = 0; row < sum.Length; row++)
            {
                Cholesky.AddScaled(sum[row], grams[term][row], variance);
            }
        }

        Array.ForEach(sum, row => row[^1] += 1);
        return new Cholesky(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Gram(double[][] columns)
    {
        double[][] gram = Cholesky.Triangle(Data.Length);
        foreach (double[] column in columns)
        {
            for (int row = 0; row < gram.Length; row++)
            {
                Cholesky.AddScaled(gram[row], column.AsSpan(0, row + 1), column[row]);
            }
        }

        return gram;
    }
}
