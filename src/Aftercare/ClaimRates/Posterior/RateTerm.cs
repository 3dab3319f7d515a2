using Aftercare.ClaimRates.Cells;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>The three things that a cell's rate depends on.</summary>
internal enum Factor
{
    Age,
    Cohort,
    Calendar,
}

/// <summary>The terms of the log rate.</summary>
internal enum TermKind
{
    /// <summary>A Weibull's line in log age. Its slope is the shape less 1.</summary>
    Weibull,

    /// <summary>That slope changes smoothly with log age, as in a bathtub curve.</summary>
    Bend,

    /// <summary>A random walk in age, for wear-out and whatever else the smooth terms miss.</summary>
    AgeWalk,

    /// <summary>A rush of claims in the last weeks of cover.</summary>
    Expiry,

    /// <summary>Quality improves or worsens at a steady pace from cohort to cohort.</summary>
    CohortTrend,

    /// <summary>A change of design or supplier, which lasts.</summary>
    CohortWalk,

    /// <summary>Good and bad batches. Neighbours are somewhat alike.</summary>
    Batch,

    Season,

    /// <summary>One period's own shock, such as a heat wave or a backlog of claims.</summary>
    Shock,

    /// <summary>A random walk in calendar time, which all cohorts share.</summary>
    Drift,
}

/// <summary>
/// One term of the log rate: its size, times the sum of its columns, each times a standard normal. The size has a lognormal prior.
/// </summary>
/// <param name="Factor">What it varies with.</param>
/// <param name="TypicalSize">The prior's median.</param>
/// <param name="Columns">Each has a value for every band, past and future. Those that touch the past come first.</param>
internal sealed record RateTerm(Factor Factor, double TypicalSize, double[][] Columns)
{
    /// <summary>The correlation of batches a month apart. Units sold in one month were made in several.</summary>
    private const double NeighbourCorrelation = 0.5;

    /// <summary>The trend in quality is followed into future cohorts for so many years, and then stays level.</summary>
    private const double TrendYears = 2;

    /// <summary>The terms in the order of <see cref="TermKind"/>. Sizes of trends are per year, and of walks per root year.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="futureCohorts">How many cohorts are still to be sold.</param>
    public static RateTerm[] For(ClaimGrid grid, int futureCohorts)
    {
        double[] ages = Each(grid.Ages.Count, band => grid.Ages.Middle(band) / grid.Year);
        double[] logAges = Array.ConvertAll(ages, Math.Log);
        double[] times = Each(grid.Calendar.Count, band => grid.Calendar.Middle(band) / grid.Year);
        double[] cohorts =
        [
            .. Each(grid.Cohorts.Count, cohort => grid.Cohorts.Position(cohort) * grid.Step / grid.Year),
            .. Each(futureCohorts, cohort => grid.Calendar.End(grid.PastPeriods + cohort) / grid.Year),
        ];
        double expiry = grid.Expiry;
        double Rush(int band) =>
            grid.Ages.Start(band) < expiry ? Math.Exp(-12 * Math.Max(0, (expiry / grid.Year) - ages[band])) : 0;

        // A shock over a longer period is the mean of several.
        double[] Shock(int period) =>
            Each(times.Length, band => band == period ? Math.Sqrt(Math.Min(1, grid.Step / grid.Calendar.Width(band))) : 0);
        return
        [
            new(Factor.Age, 0.25, [logAges]),
            new(Factor.Age, 0.03, Bends(logAges)),
            new(Factor.Age, 0.12, Walk(ages)),
            new(Factor.Age, 0.15, [Each(ages.Length, Rush)]),
            new(Factor.Cohort, 0.08, [Array.ConvertAll(cohorts, year => Math.Min(year, TrendYears))]),
            new(Factor.Cohort, 0.04, Walk(cohorts)),
            new(Factor.Cohort, 0.07, Autoregression(cohorts)),
            new(Factor.Calendar, 0.06, Seasons(grid)),
            new(Factor.Calendar, 0.06, [.. Enumerable.Range(0, times.Length).Select(Shock)]),
            new(Factor.Calendar, 0.045, Walk(times)),
        ];
    }

    private static double[] Each(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    /// <summary>Brownian motion from the first point: a column for each step.</summary>
    private static double[][] Walk(double[] points) =>
        Steps(points, (step, point) => Math.Sqrt(points[step] - points[step - 1]));

    /// <summary>The integral of Brownian motion: each step turns the line.</summary>
    private static double[][] Bends(double[] points) =>
        Steps(points,
            (step, point) => Math.Sqrt(points[step] - points[step - 1]) * (points[point] - ((points[step] + points[step - 1]) / 2)));

    private static double[][] Autoregression(double[] years)
    {
        double Correlation(int from, int to) => Math.Pow(NeighbourCorrelation, 12 * (years[to] - years[from]));
        double Fresh(int step) => Math.Sqrt(1 - Math.Pow(Correlation(step - 1, step), 2));
        return [Each(years.Length, point => Correlation(0, point)),
            .. Steps(years, (step, point) => Fresh(step) * Correlation(step, point))];
    }

    private static double[][] Steps(double[] points, Func<int, int, double> fromStepOn) =>
        [.. Enumerable.Range(1, points.Length - 1)
            .Select(step => Each(points.Length, point => point < step ? 0 : fromStepOn(step, point)))];

    /// <summary>Three harmonics of the year, each smaller than the last, averaged over each period. Unnamed periods have none.</summary>
    private static double[][] Seasons(ClaimGrid grid)
    {
        double[] Wave(int harmonic, double phase) => Each(grid.Calendar.Count, band =>
        {
            double pace = 2 * Math.PI * harmonic / grid.Year;
            double mean = (Math.Sin((pace * grid.Calendar.End(band)) + phase) - Math.Sin((pace * grid.Calendar.Start(band)) + phase))
                / (pace * grid.Calendar.Width(band));
            return mean / (harmonic * harmonic);
        });

        int harmonics = grid.Sales.Period?.Days is null ? 0 : 3;
        return [.. Enumerable.Range(1, harmonics).SelectMany(harmonic => new[] { Wave(harmonic, 0), Wave(harmonic, Math.PI / 2) })];
    }
}
