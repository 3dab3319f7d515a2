using Aftercare.ClaimRates.Cells;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>A claim's mean cost under one draw: the level on the as-of date, times a factor for its age and one for its period.</summary>
internal sealed record CostDraw(double Level, double[] Age, double[] Calendar, double YearlyTrend);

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
    private readonly double meanAge;
    private readonly double[] coefficients = new double[3];
    private readonly Cholesky? information;

    public CostModel(ClaimGrid grid)
    {
        this.grid = grid;
        Cells = Tabulate(grid);
        double count = Cells.Sum(cell => cell.Count), total = Cells.Sum(cell => cell.Sum);
        meanAge = count > 0 ? Cells.Sum(cell => cell.Count * grid.Ages.Middle(cell.Age)) / count : 0;
        coefficients[0] = total > 0 ? Math.Log(total / count) : double.NegativeInfinity;
        for (int step = 0; step < 10 && total > 0; step++)
        {
            double squares = Cells.Sum(cell => (cell.Squares / Math.Pow(Mean(cell), 2)) - (2 * cell.Sum / Mean(cell)) + cell.Count);
            RelativeVariance = Math.Max(squares / Math.Max(1, count - 1), count < FewCosts ? UsualSpread : 0);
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
        double[]? noise = information?.SolveUpper(new RandomSource(index / 2, stream: -2).Normals(coefficients.Length));
        return At(
            noise is null ? coefficients : Vectors.Along(coefficients, noise, Math.Sqrt(RelativeVariance) * (index % 2 == 0 ? 1 : -1)));
    }

    private static CostCell[] Tabulate(ClaimGrid grid)
    {
        var cells = new CostCell[grid.SeenAges * grid.PastPeriods];
        foreach (var batch in grid.Sales.Batches)
        {
            foreach (var history in batch.Histories.Where(history => history.Later.Length > 0 || !double.IsNaN(history.First.Cost)))
            {
                foreach (var claim in grid.Counted(history).Where(claim => !double.IsNaN(claim.Cost)))
                {
                    var place = grid.Place(batch, claim);
                    var (age, calendar) = (grid.Ages.IndexOf(place.Age), grid.Calendar.IndexOf(place.Time));
                    ref var cell = ref cells[(age * grid.PastPeriods) + calendar];
                    double sum = history.Units * claim.Cost;
                    cell = new CostCell(age, calendar, cell.Count + history.Units, cell.Sum + sum, cell.Squares + (sum * claim.Cost));
                }
            }
        }

        return Array.FindAll(cells, cell => cell.Count > 0);
    }

    private double[] Covariates(CostCell cell) =>
        [1, grid.Calendar.Middle(cell.Calendar) / grid.Year, (grid.Ages.Middle(cell.Age) - meanAge) / grid.Year];

    private double Mean(CostCell cell) => Math.Exp(Vectors.Dot(coefficients, Covariates(cell)));

    /// <summary>One step of Fisher scoring. It returns the information, times the relative variance.</summary>
    private Cholesky Improve()
    {
        double[] penalties = [0, RelativeVariance / (TimeTrendSize * TimeTrendSize), RelativeVariance / (AgeTrendSize * AgeTrendSize)];
        double[] score = [.. penalties.Select((penalty, index) => -penalty * coefficients[index])];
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

        for (int row = 1; row < sums.Length; row++)
        {
            sums[row][row] += penalties[row] + 1e-6;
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
