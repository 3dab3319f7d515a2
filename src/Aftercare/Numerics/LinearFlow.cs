namespace Aftercare.Numerics;

/// <summary>Consecutive rows of a linear system whose entries in the same columns add up to minus <paramref name="Decay"/>.</summary>
internal readonly record struct ConservedBlock(int Start, int Length, double Decay);

/// <summary>The equation x' = A x, where A is block triangular with the rates of Markov chains on its diagonal.</summary>
internal interface ILinearSystem
{
    int Size { get; }

    /// <summary>No diagonal entry of A is below minus this.</summary>
    double FastestRate { get; }

    /// <summary>Roughly the multiplications in one call of <see cref="Slope"/>.</summary>
    double Work { get; }

    /// <summary>The diagonal blocks whose row sums are known.</summary>
    IEnumerable<ConservedBlock> Blocks { get; }

    /// <summary>Writes A x.</summary>
    void Slope(ReadOnlySpan<double> state, Span<double> slope);
}

/// <summary>
/// Carries the state of a linear system over any span of time, exactly but for rounding. Short spans use uniformization, which needs only
/// products with a vector. Once that has cost as much as the matrix exponential would, exp(A 2^k unit) is built by squaring, so that
/// the cost of a stiff system grows only with the logarithm of its stiffness. Not for use from two threads.
/// </summary>
/// <param name="system">The equation.</param>
/// <param name="horizon">About the longest span that will be asked for.</param>
/// <param name="cancellation">Stops a long advance.</param>
internal sealed class LinearFlow(ILinearSystem system, double horizon, CancellationToken cancellation)
{
    private const double Negligible = 1e-17, Rounding = 2.3e-16, MostJumpsAtOnce = 400;
    private const int FinestRungTerms = 14, MostSeriesTerms = 20_000;

    // The margin keeps every diagonal entry of I + A / rate well above 0, so forming it cancels few digits.
    private readonly double rate = Math.Max(1.05 * system.FastestRate, 1 / horizon);
    private readonly List<SquareMatrix> rungs = [];
    private readonly double[] term = new double[system.Size], slope = new double[system.Size];
    private double termsSpent;

    /// <summary>A power of two, in which the fastest rate makes at most an eighth of a jump. Spans of 2^k units are the cheapest.</summary>
    public double Unit => Math.ScaleB(1, Math.ILogB(0.125 / rate));

    /// <summary>An estimate of the relative rounding error that the advances so far have added up to.</summary>
    public double RelativeError { get; private set; }

    public void Advance(Span<double> state, double span)
    {
        double jumps = rate * span, terms = (1.4 * jumps) + 16;
        if (!double.IsFinite(jumps))
        {
            throw new NoAnswerException("The rates and the term differ by more than the range of numbers. Check their time units.");
        }

        if (rungs.Count == 0 && (termsSpent += terms) < Math.Min(TermsForRungs(jumps), MostSeriesTerms))
        {
            for (int pieces = (int)Math.Ceiling(jumps / MostJumpsAtOnce), piece = 0; piece < pieces; piece++)
            {
                AddSeries(state, jumps / pieces, int.MaxValue);
            }

            RelativeError += 2 * Rounding * terms;
            return;
        }

        while (span >= Unit)
        {
            int level = Math.ILogB(span / Unit);
            Rung(level).Apply(state, term);
            term.CopyTo(state);
            span -= Math.ScaleB(Unit, level);
            RelativeError += 4 * Rounding * (level + FinestRungTerms);
        }

        AddSeries(state, rate * span, FinestRungTerms);
    }

    /// <summary>exp(A 2^level unit).</summary>
    public SquareMatrix Rung(int level)
    {
        while (rungs.Count <= level)
        {
            cancellation.ThrowIfCancellationRequested();
            var rung = rungs.Count == 0 ? Exponential(Unit) : rungs[^1].Times(rungs[^1]);
            Conserve(rung, Math.ScaleB(Unit, rungs.Count));
            rungs.Add(rung);
        }

        return rungs[level];
    }

    /// <summary>exp(A span), for a span of at most one unit.</summary>
    public SquareMatrix Exponential(double span, int mostTerms = FinestRungTerms)
    {
        var exponential = new SquareMatrix(system.Size);
        var state = new double[system.Size];
        for (int column = 0; column < state.Length; column++)
        {
            Array.Clear(state);
            state[column] = 1;
            AddSeries(state, rate * span, mostTerms);
            for (int row = 0; row < state.Length; row++)
            {
                exponential[row][column] = state[row];
            }
        }

        return exponential;
    }

    /// <summary>Restores the known row sums. Squaring would otherwise double their rounding each time, and swamp the slow rates.</summary>
    public void Conserve(SquareMatrix exponential, double span)
    {
        foreach (var (start, length, decay) in system.Blocks)
        {
            double kept = Math.Exp(-decay * span);
            for (int row = start; row < start + length; row++)
            {
                var entries = exponential[row].Slice(start, length);
                if (TensorPrimitives.Sum<double>(entries) is > 1e-290 and var sum)
                {
                    TensorPrimitives.Multiply(entries, kept / sum, entries);
                }
            }
        }
    }

    /// <summary>
    /// What the rungs for so many jumps cost, in terms of the series. A matrix product runs several times faster per entry.
    /// </summary>
    private double TermsForRungs(double jumps) =>
        (FinestRungTerms * system.Size) + ((Math.Log2(jumps + 1) + 4) * Math.Pow(system.Size, 3) / (8 * system.Work));

    /// <summary>The sum over k of Poisson(k; jumps) (I + A / rate)^k state, carried on until even the smallest entry has settled.</summary>
    private void AddSeries(Span<double> state, double jumps, int mostTerms)
    {
        cancellation.ThrowIfCancellationRequested();
        state.CopyTo(term);
        double total = 1, weight = jumps;
        for (int k = 1; k <= mostTerms && weight > 1e-290; weight *= jumps / ++k)
        {
            system.Slope(term, slope);
            TensorPrimitives.MultiplyAdd(slope, 1 / rate, term, term);
            TensorPrimitives.MultiplyAdd(term, weight, state, state);
            total += weight;
            if (weight < Negligible * total && Settled(state, weight))
            {
                break;
            }
        }

        TensorPrimitives.Divide(state, total, state);
    }

    private bool Settled(ReadOnlySpan<double> sums, double weight)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            if (weight * Math.Abs(term[i]) > Negligible * Math.Abs(sums[i]))
            {
                return false;
            }
        }

        return true;
    }
}
