using Aftercare.ClaimRates.Cells;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Hierarchy;

/// <summary>
/// How one part's share of a product's claims varies: log share = level + slopes in log age, age and cohort + a factor for each cohort.
/// It is a Poisson regression with the product's claims as the exposure, and all of it is shrunk.
/// </summary>
internal sealed class ShareCurve
{
    /// <summary>Until they show otherwise, a part's share scatters by about a tenth from cohort to cohort.</summary>
    private const double UsualBatchShape = 100;

    /// <summary>The slopes are followed until they have moved the log share this far.</summary>
    private const double FurthestMove = 2.5;

    /// <summary>A cohort whose claims are less likely than this is a bad batch. At most this share of the cohorts can be.</summary>
    private const double OutlierChance = 1e-3, MostOutliers = 0.15;

    private const int NewtonSteps = 6;

    /// <summary>The prior deviations of the slopes: per unit of log age, per year of age, and per year of production.</summary>
    private static readonly double[] SlopeSizes = [0.35, 0.25, 0.12];

    private readonly ClaimGrid grid;
    private readonly double[] slopes = new double[SlopeSizes.Length], batches;
    private readonly double level, levelShape;
    private double[] centre = new double[SlopeSizes.Length];
    private Cholesky? information;

    /// <param name="grid">The product's cells.</param>
    /// <param name="all">The product's claims, by age and cohort.</param>
    /// <param name="own">Those of the part.</param>
    /// <param name="prior">Its share in other products.</param>
    public ShareCurve(ClaimGrid grid, ILookup<(int Age, int Cohort), double> all, IReadOnlyList<PlacedClaim> own, Credibility prior)
    {
        this.grid = grid;
        (int Cohort, double[] Covariates, double Claims)[] cells =
            [.. all.Select(cell => (cell.Key.Cohort, Covariates(cell.Key.Age, cell.Key.Cohort), cell.Sum()))];
        double[] observed = new double[grid.Cohorts.Count], expected = [];
        foreach (var claim in own)
        {
            observed[claim.Cohort] += claim.Count;
        }

        // A bad batch must not bend the curve for the others, so the curve is fitted again without each one that is found.
        HashSet<int> outliers = [];
        for (bool isSettled = false; !isSettled;)
        {
            (expected, level, levelShape) = Fit(cells, [.. own.Where(claim => !outliers.Contains(claim.Cohort))], outliers, prior);
            var (chance, worst) = observed.Select(
                (count, cohort) => (outliers.Contains(cohort) ? 1 : Poisson.AtLeast(expected[cohort], count), cohort)).Min();
            isSettled = !(chance < OutlierChance && outliers.Count + 1 <= MostOutliers * observed.Length && outliers.Add(worst));
        }

        var ordinary = observed.Zip(expected).Where((_, cohort) => !outliers.Contains(cohort));
        var scatter = Credibility.Of(ordinary, UsualBatchShape) with { Mean = 1 };
        batches =
            [.. observed.Select((count, cohort) => (outliers.Contains(cohort) ? new(1, 1) : scatter).Factor(count, expected[cohort])), 1];
    }

    /// <summary>The cohort after the last stands for those to come.</summary>
    public double[] Covariates(int age, int cohort)
    {
        double years = grid.Ages.Middle(age) / grid.Year;
        return [Math.Log(years), years, cohort < grid.Cohorts.Count ? grid.Cohorts.Position(cohort) * grid.Step / grid.Year : 0];
    }

    /// <summary>The share in an ordinary cohort.</summary>
    public double Smooth(double[] covariates) => level * Shape(covariates);

    public double Batch(int cohort) => batches[cohort];

    /// <summary>The variance of the log share at these covariates.</summary>
    public double Variance(double[] covariates)
    {
        double[] whitened = information?.SolveLower(Vectors.Along(covariates, centre, -1)) ?? [];
        return Math.Log(1 + (1 / levelShape)) + Vectors.Dot(whitened, whitened);
    }

    private double Shape(double[] covariates) =>
        Math.Exp(Math.Clamp(Vectors.Dot(slopes, covariates) - Vectors.Dot(slopes, centre), -FurthestMove, FurthestMove));

    /// <summary>Fits the slopes and the level to the ordinary cohorts, and gives what every cohort then expects.</summary>
    private (double[] Expected, double Level, double LevelShape) Fit(
        (int Cohort, double[] Covariates, double Claims)[] cells, PlacedClaim[] own, HashSet<int> outliers, Credibility prior)
    {
        var ordinary = Array.FindAll(cells, cell => !outliers.Contains(cell.Cohort));
        double claims = own.Sum(claim => claim.Count);
        double[] moments =
            own.Aggregate(new double[slopes.Length], (sum, claim) => Vectors.Along(sum, Covariates(claim.Age, claim.Cohort), claim.Count));
        for (int step = 0; step < NewtonSteps && ordinary.Length > 0; step++)
        {
            Improve(ordinary, moments, claims);
        }

        double fitted = prior.Factor(claims, ordinary.Sum(cell => cell.Claims * Shape(cell.Covariates)));
        double[] expected = new double[grid.Cohorts.Count];
        foreach (var (cohort, covariates, count) in cells)
        {
            expected[cohort] += fitted * count * Shape(covariates);
        }

        return (expected, fitted, prior.Shape + claims);
    }

    /// <summary>One Newton step. Given their number, the part's claims are multinomial over the cells.</summary>
    private void Improve((int Cohort, double[] Covariates, double Claims)[] cells, double[] moments, double claims)
    {
        double[] weights = [.. cells.Select(cell => cell.Claims * Shape(cell.Covariates))];
        weights = Vectors.Times(weights, 1 / weights.Sum());
        centre = Vectors.Combine([.. cells.Select(cell => cell.Covariates)], weights);
        double[][] sums = Cholesky.Triangle(slopes.Length);
        foreach (var (cell, weight) in cells.Zip(weights))
        {
            double[] offsets = Vectors.Along(cell.Covariates, centre, -1);
            for (int row = 0; row < sums.Length; row++)
            {
                Cholesky.AddScaled(sums[row], offsets.AsSpan(0, row + 1), claims * weight * offsets[row]);
            }
        }

        double[] score = Vectors.Along(moments, centre, -claims);
        for (int row = 0; row < sums.Length; row++)
        {
            sums[row][row] += 1 / (SlopeSizes[row] * SlopeSizes[row]);
            score[row] -= slopes[row] / (SlopeSizes[row] * SlopeSizes[row]);
        }

        information = new Cholesky(sums);
        double[] step = information.Solve(score);
        Cholesky.AddScaled(slopes, step, 1 / Math.Max(1, Vectors.Length(step)));
    }
}
