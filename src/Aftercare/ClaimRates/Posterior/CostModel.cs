using Aftercare.ClaimRates.Cells;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>A claim's mean cost under one draw: the level on the as-of date, times a factor for its age and one for its period.</summary>
internal sealed record CostDraw(double Level, double[] Age, double[] Calendar, double YearlyTrend);

/// <summary>What a segment's costs start from.</summary>
/// <param name="Company">The costs of all segments, each over its own mean. Its trend, and the doubt about that, are shared.</param>
/// <param name="LogLevel">The mean of the peers' log costs on the as-of date.</param>
/// <param name="LevelVariance">How far a segment may lie from that.</param>
internal sealed record CostPrior(CostModel Company, double LogLevel, double LevelVariance)
{
    public double RelativeVariance => Company.RelativeVariance;
}

/// <summary>
/// The claims' costs: log mean = level + a trend over time + a trend by age, with a constant coefficient of variation. It is fitted by
/// the gamma quasi-likelihood, which needs no distribution and allows costs of 0. The trends are shrunk towards 0.
/// </summary>
internal sealed class CostModel
{
    /// <summary>The prior standard deviations of the two trends, per year.</summary>
    private const double TimeTrendSize = 0.06, AgeTrendSize = 0.04;

    /// <summary>Fewer costs than this do not show their spread, and it is taken as at least that of ordinary claims.</summary>
    private const double FewCosts = 5, UsualSpread = 0.5;

    private readonly ClaimGrid grid;
    private readonly CostPrior? prior;
    private readonly long seed;
    private readonly double meanAge;
    private readonly double[] coefficients = new double[3];
    private readonly Cholesky? information;

    /// <param name="grid">The cells.</param>
    /// <param name="cells">The costs in them.</param>
    /// <param name="prior">What a segment takes from its peers.</param>
    /// <param name="seed">The seed of the first pair of draws.</param>
    public CostModel(ClaimGrid grid, CostCell[] cells, CostPrior? prior = null, long seed = 0)
    {
        this.grid = grid;
        this.prior = prior;
        this.seed = seed;
        Cells = cells;
        double count = Cells.Sum(cell => cell.Count), total = Cells.Sum(cell => cell.Sum);
        meanAge = count > 0 ? Cells.Sum(cell => cell.Count * grid.Ages.Middle(cell.Age)) / count : 0;
        coefficients[0] = total > 0 ? Math.Log(total / count) : prior?.LogLevel + Math.Log(LeftByZeros(count)) ?? double.NegativeInfinity;
        for (int step = 0; step < 10 && (total > 0 || (count == 0 && prior is not null)); step++)
        {
            double squares = Cells.Sum(cell => (cell.Squares / Math.Pow(Mean(cell), 2)) - (2 * cell.Sum / Mean(cell)) + cell.Count);
            // Equal costs leave a sum that rounding can push below 0.
            squares = Math.Max(0, squares);
            RelativeVariance = prior is null
                ? Math.Max(squares / Math.Max(1, count - 1), count < FewCosts ? UsualSpread : 0)
                : (squares + (FewCosts * prior.RelativeVariance)) / (Math.Max(0, count - 1) + FewCosts);
            information = Improve();
        }
    }

    /// <summary>The claims that have a cost, by age and period.</summary>
    public IReadOnlyList<CostCell> Cells { get; }

    /// <summary>A cost's variance over its squared mean.</summary>
    public double RelativeVariance { get; }

    public CostDraw Centre => At(coefficients);

    /// <summary>The plain mean of the costs seen, with no trends.</summary>
    public CostDraw Flat =>
        At([Cells.Count > 0 ? Math.Log(Cells.Sum(cell => cell.Sum) / Cells.Sum(cell => cell.Count)) : coefficients[0], 0, 0]);

    /// <summary>The costs that go with the draw of the rates that has this index.</summary>
    public CostDraw Draw(int index)
    {
        double[] values = Vectors.Along(coefficients, Noise(index), 1);
        values[1] += prior?.Company.Noise(index)[1] ?? 0;
        return At(values);
    }

    /// <summary>The share of the peers' cost that is left for a segment whose costs, so many of them, are all 0.</summary>
    public static double LeftByZeros(double count) => Math.Max(0, 1 - (count / FewCosts));

    public static CostCell[] Tabulate(ClaimGrid grid, IEnumerable<PlacedClaim> claims)
    {
        var cells = new CostCell[grid.SeenAges * grid.PastPeriods];
        foreach (var claim in claims.Where(claim => !double.IsNaN(claim.Cost)))
        {
            ref var cell = ref cells[(claim.Age * grid.PastPeriods) + claim.Calendar];
            double sum = claim.Count * claim.Cost;
            cell = new CostCell(claim.Age, claim.Calendar, cell.Count + claim.Count, cell.Sum + sum, cell.Squares + (sum * claim.Cost));
        }

        return Array.FindAll(cells, cell => cell.Count > 0);
    }

    private double[] Noise(int index) => information is null ? new double[coefficients.Length] : Vectors.Times(
        information.SolveUpper(new RandomSource(seed + (index / 2), stream: -2).Normals(coefficients.Length)),
        Math.Sqrt(RelativeVariance) * (index % 2 == 0 ? 1 : -1));

    private double[] Covariates(CostCell cell) =>
        [1, grid.Calendar.Middle(cell.Calendar) / grid.Year, (grid.Ages.Middle(cell.Age) - meanAge) / grid.Year];

    private double Mean(CostCell cell) => Math.Exp(Vectors.Dot(coefficients, Covariates(cell)));

    /// <summary>One step of Fisher scoring. It returns the information, times the relative variance.</summary>
    private Cholesky Improve()
    {
        double timeTrendSize = prior is null ? TimeTrendSize : TimeTrendSize / 2;
        double[] variances = [prior?.LevelVariance ?? double.PositiveInfinity, timeTrendSize * timeTrendSize, AgeTrendSize * AgeTrendSize];
        double[] centres = [prior?.LogLevel ?? 0, prior?.Company.coefficients[1] ?? 0, 0];
        double[] penalties = [.. variances.Select(variance => RelativeVariance / variance)];
        double[] score = [.. penalties.Select((penalty, index) => penalty * (centres[index] - coefficients[index]))];
        double[][] sums = Cholesky.Triangle(score.Length);
        foreach (var cell in Cells)
        {
            double[] covariates = Covariates(cell);
            Cholesky.AddScaled(score, covariates, (cell.Sum / Mean(cell)) - cell.Count);
            for (int row = 0; row < sums.Length; row++)
            {
                Cholesky.AddScaled(sums[row], covariates.AsSpan(0, row + 1), cell.Count * covariates[row]);
            }
        }

        for (int row = 0; row < sums.Length; row++)
        {
            sums[row][row] += penalties[row] + (row > 0 || Cells.Count == 0 ? 1e-6 : 0);
        }

        var factor = new Cholesky(sums);
        double[] step = factor.Solve(score);
        Cholesky.AddScaled(coefficients, step, 1 / Math.Max(1, Vectors.Length(step)));
        return factor;
    }

    /// <summary>A trend is followed until it has moved the cost by a factor of e, and no further.</summary>
    private CostDraw At(double[] values)
    {
        double[] Factors(Bands bands, double from, double trend)
        {
            double[] factors = new double[bands.Count];
            for (int band = 0; band < factors.Length; band++)
            {
                factors[band] = Math.Exp(Math.Clamp(trend * (bands.Middle(band) - from) / grid.Year, -1, 1));
            }

            return factors;
        }

        return new CostDraw(Math.Exp(values[0]), Factors(grid.Ages, meanAge, values[2]), Factors(grid.Calendar, 0, values[1]), values[1]);
    }
}

/// <summary>The number, the sum and the sum of squares of the costs at one age in one period.</summary>
internal readonly record struct CostCell(int Age, int Calendar, double Count, double Sum, double Squares);
