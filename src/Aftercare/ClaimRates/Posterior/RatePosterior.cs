using Aftercare.ClaimRates.Cells;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>How a posterior is sampled.</summary>
/// <param name="Pairs">How many pairs to draw.</param>
/// <param name="Seed">The seed of the first pair. Posteriors that are to be added need seeds far apart.</param>
/// <param name="Prior">What a segment takes from its parent, whose sample must be as large.</param>
internal readonly record struct RateSampling(int Pairs, long Seed = 0, RatePrior? Prior = null);

/// <summary>The claim rates that the data allows, as a repeatable sample in antithetic pairs.</summary>
internal sealed class RatePosterior
{
    /// <summary>The pairs of draws behind a forecast, and those behind a routine backtest.</summary>
    public const int FullPairs = 512, RoughPairs = 192;

    private const int PairsPerSizePoint = 6, Rounds = 3, MostNewtonSteps = 30;

    /// <summary>
    /// No draw moves the log rate of an age, a cohort or a period further than this from the mode. The
    /// mean of a forecast would otherwise rest on a few wild draws.
    /// </summary>
    private const double FurthestMove = 2;

    private readonly ClaimGrid grid;
    private readonly RateTerm[] terms;
    private readonly long firstSeed;

    /// <summary>The claims seen, and those that the prior is worth.</summary>
    private readonly double levelShape;

    /// <summary>For each factor, the mode's log rates, and the share of the claims that each band expects.</summary>
    private readonly (double[] LogRates, double[] Shares)[] anchors;

    /// <param name="grid">The cells.</param>
    /// <param name="futureCohorts">How many cohorts are still to be sold.</param>
    /// <param name="clustering">The variance over the mean that repeat claims alone give a cell's count.</param>
    /// <param name="sampling">How many pairs to draw, from which seed, and any prior.</param>
    /// <param name="cancellation">Stops the work.</param>
    public RatePosterior(ClaimGrid grid, int futureCohorts, double clustering, RateSampling sampling, CancellationToken cancellation)
    {
        var (pairs, seed, prior) = sampling;
        this.grid = prior is null ? grid : grid.Offset(prior.Rate);
        firstSeed = seed;
        RateTerm Departure(RateTerm term) =>
            prior is null || term.Factor == Factor.Cohort ? term : term with { TypicalSize = term.TypicalSize * RatePrior.Departure };
        terms = Array.ConvertAll(RateTerm.For(grid, futureCohorts), Departure);

        // With no peers, a third of a claim from a neutral prior (Kerman, 2011) keeps none from meaning a rate of 0.
        levelShape = grid.Claims + (prior?.Level.Shape ?? (1.0 / 3));
        double expected = prior?.Expected ?? 0;
        Claims = expected * prior?.Level.Factor(grid.Claims, expected) ?? levelShape;
        Borrowed = prior?.Level.Borrowed(expected) ?? 0;
        double[] logSizes = [.. terms.Select(term => Math.Log(term.TypicalSize))];
        var mode = Rates([.. terms.Select(term => new double[Bands(term)])]);
        Dispersion = clustering;
        for (int round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            (mode, var likelihood) = Mode(mode, logSizes);
            logSizes = new TermSizes(terms, likelihood).Improved(logSizes);
            Dispersion = round == 0 ? clustering : Math.Max(clustering, PearsonDispersion(mode));
        }

        (mode, var approximation) = Mode(mode, logSizes);
        anchors = [Anchor(mode, mode.Age, cell => cell.Age), Anchor(mode, mode.Cohort, cell => cell.Cohort),
            Anchor(mode, mode.Calendar, cell => cell.Calendar)];
        var sample = new TermSizes(terms, approximation).Sample(logSizes, pairs / PairsPerSizePoint, pairs).ToArray();
        RateDraw[] DrawsAt(int point)
        {
            var (sizes, first, count) = sample[point];
            var covariance = approximation.Covariance(sizes);
            double[][] centre = Values(approximation, sizes, covariance.Solve([.. approximation.Data]), null);
            return [.. Enumerable.Range(first, count).SelectMany(pair => Pair(pair, approximation, sizes, covariance, centre))];
        }

        Draws = [.. Cores.Map(sample.Length, DrawsAt, cancellation: cancellation).SelectMany(draws => draws)];
        Centre = Rates([.. terms.Select((term, kind) => MeanOf(kind))]);
        if (prior is not null)
        {
            Draws = [.. Draws.Select(prior.Joined)];
            Centre = prior.JoinedCentre(Centre);
        }
    }

    /// <summary>Equally likely. Each two in a row lie on opposite sides of their centre.</summary>
    public IReadOnlyList<RateDraw> Draws { get; }

    /// <summary>Each term at its posterior mean.</summary>
    public RateDraw Centre { get; }

    /// <summary>A cell's variance over its mean, given its rate.</summary>
    public double Dispersion { get; }

    /// <summary>The weight of the segment's peers in its level.</summary>
    public double Borrowed { get; }

    /// <summary>The claims that the cells seen so far expect, on average.</summary>
    private double Claims { get; }

    private int Bands(RateTerm term) => term.Factor switch
    {
        Factor.Age => grid.Ages.Count,
        Factor.Calendar => grid.Calendar.Count,
        _ => terms[(int)TermKind.CohortTrend].Columns[0].Length,
    };

    private RateDraw Rates(double[][] values) => new(grid, values, Claims);

    private double[] MeanOf(int kind)
    {
        double[] mean = new double[Bands(terms[kind])];
        foreach (var draw in Draws)
        {
            Cholesky.AddScaled(mean, draw.Terms[kind], 1.0 / Draws.Count);
        }

        return mean;
    }

    /// <summary>Newton's method for the likeliest rates at these sizes. A step that would move a term by over 1 is shortened.</summary>
    private (RateDraw Rates, LaplaceApproximation Likelihood) Mode(RateDraw rates, double[] logSizes)
    {
        for (int step = 0; ; step++)
        {
            var likelihood = new LaplaceApproximation(grid, terms, rates, Dispersion);
            double[][] target = Values(likelihood, logSizes, likelihood.Covariance(logSizes).Solve([.. likelihood.Data]), null);
            var proposed = Rates(target);
            double longest = grid.Cells.Max(cell => Math.Abs(Math.Log(proposed.Expected(cell) / rates.Expected(cell))));
            if (longest < 0.02 || step == MostNewtonSteps)
            {
                return (proposed, likelihood);
            }

            double share = 1 / Math.Max(1, longest);
            rates = Rates([.. rates.Terms.Zip(target, (from, to) => Vectors.Along(Vectors.Times(from, 1 - share), to, share))]);
        }
    }

    /// <summary>Pearson's ratio over the cells that expect a claim or more, less twice its standard error.</summary>
    private double PearsonDispersion(RateDraw rates)
    {
        double[] squares = [.. grid.Cells.Select(cell => (cell.Claims, Mean: rates.Expected(cell))).Where(cell => cell.Mean >= 1)
            .Select(cell => Math.Pow(cell.Claims - cell.Mean, 2) / cell.Mean)];
        return squares.Length == 0 ? 1 : squares.Average() - (2 * Math.Sqrt(3.0 / squares.Length));
    }

    /// <summary>
    /// A draw from the prior, moved by what its own data would teach (Matheron's rule), is a draw of the posterior's noise. Each term has
    /// its own stream, so a longer horizon leaves the earlier bands as they were.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RateDraw[] Pair(int pair, LaplaceApproximation likelihood, double[] logSizes, Cholesky covariance, double[][] centre)
    {
        var random = new RandomSource(firstSeed + pair, terms.Length);
        double levelScore = random.Normal();
        double[] misfit = random.Normals(likelihood.Data.Length);
        double[][] normals = new double[terms.Length][];
        for (int term = 0; term < terms.Length; term++)
        {
            normals[term] = new RandomSource(firstSeed + pair, term).Normals(terms[term].Columns.Length);
            double size = Math.Exp(logSizes[term]);
            for (int column = 0; column < likelihood.Loadings[term].Length; column++)
            {
                Cholesky.AddScaled(misfit, likelihood.Loadings[term][column], -size * normals[term][column]);
            }
        }

        double[][] noise = Values(likelihood, logSizes, covariance.Solve(misfit), normals);
        return [Draw(centre, noise, levelScore, 1), Draw(centre, noise, levelScore, -1)];
    }

    /// <summary>Given the other terms, the claims to expect have a gamma distribution, here by Wilson and Hilferty's cube.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RateDraw Draw(double[][] centre, double[][] noise, double levelScore, int side)
    {
        double[][] values = new double[terms.Length][];
        for (int term = 0; term < terms.Length; term++)
        {
            values[term] = [.. centre[term]];
            Cholesky.AddScaled(values[term], noise[term], side);
        }

        Bound(values, Factor.Age, TermKind.AgeWalk);
        Bound(values, Factor.Cohort, TermKind.Batch);
        Bound(values, Factor.Calendar, TermKind.Drift);

        double shape = levelShape / Dispersion;
        double root = Math.Max(0.01, 1 - (1 / (9 * shape)) + (side * levelScore / (3 * Math.Sqrt(shape))));
        return new RateDraw(grid, values, Claims * root * root * root);
    }

    private (double[], double[]) Anchor(RateDraw mode, double[] factors, Func<RateCell, int> bandOf)
    {
        double[] shares = new double[factors.Length];
        foreach (var cell in grid.Cells)
        {
            shares[bandOf(cell)] += mode.Expected(cell) / mode.Claims;
        }

        return (Array.ConvertAll(factors, Math.Log), shares);
    }

    /// <summary>
    /// Takes what a factor moves too far off its roughest term. A move that all bands share is none, since the level undoes it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bound(double[][] values, Factor factor, TermKind roughest)
    {
        var (logRates, shares) = anchors[(int)factor];
        double[] moves = Vectors.Times(logRates, -1);
        for (int term = 0; term < terms.Length; term++)
        {
            if (terms[term].Factor == factor)
            {
                Cholesky.AddScaled(moves, values[term], 1);
            }
        }

        double shared = Cholesky.Dot(moves, shares, moves.Length);
        for (int band = 0; band < moves.Length; band++)
        {
            values[(int)roughest][band] -= moves[band] - shared - Math.Clamp(moves[band] - shared, -FurthestMove, FurthestMove);
        }
    }

    /// <summary>Each term's values, when its normals are the given ones plus size x G' w.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Values(LaplaceApproximation likelihood, double[] logSizes, double[] weights, double[][]? normals)
    {
        double[][] values = new double[terms.Length][];
        for (int term = 0; term < terms.Length; term++)
        {
            double size = Math.Exp(logSizes[term]);
            double[][] loadings = likelihood.Loadings[term];
            values[term] = new double[Bands(terms[term])];
            for (int column = 0; column < terms[term].Columns.Length; column++)
            {
                double taught = column < loadings.Length ? size * Cholesky.Dot(loadings[column], weights, weights.Length) : 0;
                Cholesky.AddScaled(values[term], terms[term].Columns[column], size * (taught + (normals?[term][column] ?? 0)));
            }
        }

        return values;
    }
}
