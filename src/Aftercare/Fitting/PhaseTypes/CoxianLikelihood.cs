using Aftercare.Numerics;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>A model's log-likelihood and its gradient, from which the expectations of EM follow by Fisher's identity.</summary>
/// <param name="Model">Where it was taken.</param>
/// <param name="Value">Minus infinity for a model that cannot have given the data.</param>
/// <param name="ByLogRate">The derivatives by the logarithm of each rate.</param>
/// <param name="ByWeight">The derivatives along a move of weight to each phase from all in proportion.</param>
/// <param name="Units">The units seen, and those that would have been but for failing before their entry.</param>
internal sealed record CoxianScore(Coxian Model, double Value, double[] ByLogRate, double[] ByWeight, double Units);

/// <summary>
/// The E-step, by uniformization. Age is cut into strides of a few jumps; within one, f and S are polynomials whose coefficients come
/// from the chain, so a row costs the same whatever the number of phases. A pass backward through the same steps gives the gradient.
/// The fast phases come first, and are dropped once they are empty, so the strides lengthen and widely spread rates stay cheap.
/// Not for use from two threads.
/// </summary>
internal sealed class CoxianLikelihood(AgeTerms data)
{
    private const double JumpsPerStride = 8, Empty = 1e-26;
    private const int FewestTerms = 36, MostStored = 4_000_000;

    private static readonly double[] InverseFactorials =
        [.. Enumerable.Range(0, 100).Select(k => 1 / MathNet.Numerics.SpecialFunctions.Factorial(k))];
    private static readonly double[] WholeStride = [.. Enumerable.Range(0, 100).Select(k => Poisson.Probability(JumpsPerStride, k))];

    private readonly List<Stride> strides = [];
    private readonly double[] jumps = new double[data.Ages.Length], logScales = new double[data.Ages.Length];
    private readonly double[] densities = new double[data.Ages.Length], survivals = new double[data.Ages.Length];
    private readonly double[] logSurvivals = new double[data.Ages.Length], scratch = new double[data.Ages.Length];
    private double[] stored = [], rates = [], failing = [], lasting = [];
    private int terms;

    public AgeTerms Data => data;

    public CoxianScore At(Coxian model)
    {
        int phases = model.Phases;
        (rates, failing, lasting, terms) = (model.Rates, new double[phases], new double[phases], Math.Max(FewestTerms, phases + 22));
        for (int n = phases - 1; n >= 0; n--)
        {
            failing[n] = model.Weights[n] * rates[n];
            lasting[n] = model.Weights[n] + (n + 1 < phases ? lasting[n + 1] : 0);
        }

        var (value, units) = Forward() ? Total() : (double.NaN, 0);
        var score = double.IsFinite(value) ? Backward(model, value, units) : null;
        return score is not null && double.IsFinite(score.ByLogRate.Sum() + score.ByWeight.Sum() + units)
            ? score
            : new CoxianScore(model, double.NegativeInfinity, [], [], 0);
    }

    /// <summary>
    /// Follows the chance of being in each phase, were no unit to fail before the last. False if that takes too many strides.
    /// </summary>
    private bool Forward()
    {
        int phases = rates.Length, first = 0;
        double start = 0, logScale = 0, slowest = TensorPrimitives.Min<double>(rates);
        double[] state = [1, .. new double[phases - 1]];
        strides.Clear();
        for (int from = 0, to = 0; from < jumps.Length; from = to)
        {
            while (rates[first] > 2 * slowest && state[first] * rates[first] < Empty * TensorPrimitives.Dot<double>(state, failing))
            {
                state[first++] = 0;
            }

            int offset = strides.Count * terms * phases;
            if (offset + (terms * phases) > stored.Length)
            {
                if (offset > MostStored)
                {
                    return false;
                }

                Array.Resize(ref stored, 2 * (offset + (terms * phases)));
            }

            double rate = TensorPrimitives.Max<double>(rates.AsSpan(first)), end = start + (JumpsPerStride / rate);
            for (; to < jumps.Length && data.Ages[to] <= end; to++)
            {
                jumps[to] = rate * (data.Ages[to] - start);
                logScales[to] = logScale - jumps[to];
            }

            var stride = new Stride(offset, first, rate, from, to - from);
            Follow(stride, state);
            stride = stride with { Kept = TensorPrimitives.Sum<double>(state) };
            TensorPrimitives.Divide(state, stride.Kept, state);
            strides.Add(stride);
            (start, logScale) = (end, logScale + Math.Log(stride.Kept));
        }

        return true;
    }

    /// <summary>Stores the state after each jump, evaluates f and S at the stride's ages, and leaves the state at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Stride stride, double[] state)
    {
        int phases = state.Length;
        Span<double> density = stackalloc double[terms], survival = stackalloc double[terms], leaving = stackalloc double[phases];
        TensorPrimitives.Divide(rates, stride.Rate, leaving);
        state.CopyTo(stored.AsSpan(stride.Offset));
        Array.Clear(state);
        for (int k = 0; k < terms; k++)
        {
            var now = stored.AsSpan(stride.Offset + (k * phases), phases);
            var next = k + 1 < terms ? stored.AsSpan(stride.Offset + ((k + 1) * phases), phases) : leaving;
            double arriving = 0, failed = 0, alive = 0, weight = WholeStride[k];
            for (int n = stride.First; n < phases; n++)
            {
                double here = now[n], moving = here * leaving[n];
                failed += here * failing[n];
                alive += here * lasting[n];
                state[n] += weight * here;
                (next[n], arriving) = (here - moving + arriving, moving);
            }

            (density[k], survival[k]) = (failed * InverseFactorials[k], alive * InverseFactorials[k]);
        }

        var at = jumps.AsSpan(stride.From, stride.Count);
        Polynomials.Evaluate(density, survival, at, densities.AsSpan(stride.From), survivals.AsSpan(stride.From));
    }

    /// <summary>
    /// Adds up the log-likelihood, and replaces each polynomial's value by the log-likelihood's derivative with respect to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double Units) Total()
    {
        TensorPrimitives.Log<double>(survivals, logSurvivals);
        TensorPrimitives.Add<double>(logSurvivals, logScales, logSurvivals);
        TensorPrimitives.Log<double>(densities, scratch);
        double value = data.Constant + TensorPrimitives.Dot<double>(data.SurvivalWeights, logSurvivals), units = data.Units;
        for (int i = 0; i < scratch.Length; i++)
        {
            double weight = data.DensityWeights[i];
            value += weight > 0 ? weight * (scratch[i] + logScales[i]) : 0;
            units += data.Entering[i] > 0 ? data.Entering[i] * (Math.Exp(-logSurvivals[i]) - 1) : 0;
            (densities[i], scratch[i]) = (weight > 0 ? weight / densities[i] : 0, data.SurvivalWeights[i]);
        }

        foreach (var (start, end, weight) in data.Spans)
        {
            double chance = -Elementary.ExpMinusOne(logSurvivals[end] - (start < 0 ? 0 : logSurvivals[start])),
                pull = weight * (1 - chance) / chance;
            value += weight * Math.Log(chance);
            scratch[end] -= pull;
            scratch[Math.Max(start, 0)] += start < 0 ? 0 : pull;
        }

        TensorPrimitives.Divide<double>(scratch, survivals, survivals);
        return (value, units);
    }

    private CoxianScore Backward(Coxian model, double value, double units)
    {
        int phases = model.Phases;
        double[] byRate = new double[phases], byFailing = new double[phases], byLasting = new double[phases], byState = new double[phases];
        for (int index = strides.Count - 1; index >= 0; index--)
        {
            Retrace(strides[index], byState, byRate, byFailing, byLasting);
        }

        var byWeight = new double[phases];
        double throughLasting = 0;
        for (int n = 0; n < phases; n++)
        {
            throughLasting += byLasting[n];
            byWeight[n] = (byFailing[n] * rates[n]) + throughLasting;
            byRate[n] = (byRate[n] * rates[n]) + (byFailing[n] * failing[n]);
        }

        TensorPrimitives.Subtract(byWeight, TensorPrimitives.Dot<double>(byWeight, model.Weights), byWeight);
        return new CoxianScore(model, value, byRate, byWeight, units);
    }

    /// <summary>The reverse of <see cref="Follow"/>: from the derivatives by the state at a stride's end to those at its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retrace(Stride stride, double[] byState, double[] byRate, double[] byFailing, double[] byLasting)
    {
        int phases = byState.Length;
        Span<double> byDensity = stackalloc double[terms], bySurvival = stackalloc double[terms], later = stackalloc double[phases + 1];
        Polynomials.PowerSums(
            jumps.AsSpan(stride.From, stride.Count), densities.AsSpan(stride.From), survivals.AsSpan(stride.From), byDensity, bySurvival);
        double perJump = 1 / stride.Rate;
        for (int k = terms - 1; k >= 0; k--)
        {
            var now = stored.AsSpan(stride.Offset + (k * phases), phases);
            double density = byDensity[k] * InverseFactorials[k],
                survival = bySurvival[k] * InverseFactorials[k],
                weight = WholeStride[k] / stride.Kept;
            for (int n = stride.First; n < phases; n++)
            {
                double here = now[n], onMoving = (later[n + 1] - later[n]) * perJump;
                byRate[n] += here * onMoving;
                byFailing[n] += here * density;
                byLasting[n] += here * survival;
                later[n] += (rates[n] * onMoving) + (weight * byState[n]) + (density * failing[n]) + (survival * lasting[n]);
            }
        }

        later[..phases].CopyTo(byState);
    }

    /// <summary>
    /// Where a stride's states are stored, its first phase still in use, its rate of jumps, its ages, and the mass that it keeps.
    /// </summary>
    private readonly record struct Stride(int Offset, int First, double Rate, int From, int Count, double Kept = 1);
}
