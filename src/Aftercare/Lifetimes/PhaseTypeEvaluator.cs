using System.Collections.Concurrent;
using Aftercare.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Aftercare.Lifetimes;

/// <summary>
/// Evaluates a phase-type lifetime by uniformization, which adds only non-negative terms and so keeps both tails.
/// Time is cut into strides of a few jumps. Repeated squaring reaches the start of any stride, even for a stiff chain;
/// within a stride, S, F and f are Poisson sums of three cached sequences of numbers.
/// </summary>
internal sealed class PhaseTypeEvaluator
{
    private const double JumpsPerStride = 16;

    /// <summary>Terms past one per phase, after which a stride's Poisson weights are below rounding.</summary>
    private const int ExtraTerms = 70;
    private const int MostCachedStrides = 2048;
    private const double MostStrides = 1e18;

    private static readonly double[] Reciprocals = [.. Enumerable.Range(0, PhaseType.MostPhases + ExtraTerms + 1).Select(k => 1.0 / k)];

    private readonly double[] initial;
    private readonly double[] failureChances;
    private readonly double[][] jump;
    private readonly int terms;
    private readonly List<Passage[]> powers = [];
    private readonly ConcurrentDictionary<long, Stride> strides = [];
    private readonly Lazy<double> decayRate;

    public PhaseTypeEvaluator(double[] initial, double[][] generator, double[] failureRates)
    {
        bool[] reached = PhaseTypeRules.Reach([.. initial.Select(chance => chance > 0)], (from, to) => generator[from][to] > 0);
        int[] kept = [.. Enumerable.Range(0, initial.Length).Where(phase => reached[phase])];
        double[][] rates = [.. kept.Select(from => kept.Select(to => generator[from][to]).ToArray())];
        FastestRate = kept.Max(phase => -generator[phase][phase]);
        this.initial = [.. kept.Select(phase => initial[phase])];
        failureChances = [.. kept.Select(phase => failureRates[phase] / FastestRate)];
        jump = [.. rates.Select((row, from) => row.Select((rate, to) => (from == to ? 1 : 0) + (rate / FastestRate)).ToArray())];
        terms = kept.Length + ExtraTerms;
        decayRate = new(() => SlowestDecay(rates));
    }

    public double FastestRate { get; }

    /// <summary>Minus the generator's dominant eigenvalue.</summary>
    public double DecayRate => decayRate.Value;

    public (double CumulativeHazard, double Hazard) At(double age)
    {
        double position = age * FastestRate / JumpsPerStride;
        if (position > MostStrides)
        {
            return (DecayRate * age, DecayRate);
        }

        long index = (long)position;
        var stride = StrideAt(index);
        double jumps = (position - index) * JumpsPerStride, weight = Math.Exp(-jumps), surviving = 0, failing = 0, failed = 0;
        for (int k = 0;
            k < terms && (k <= jumps || weight > 1e-17 * failing || weight > 1e-17 * failed);
            weight *= jumps * Reciprocals[++k])
        {
            surviving += weight * stride.Surviving[k];
            failing += weight * stride.Failing[k];
            failed += weight * stride.Failed[k];
        }

        failed = stride.Start.Failed + (Math.Exp(stride.Start.LogSurvival) * failed);
        double cumulativeHazard = failed < 0.5 ? Math.Abs(Elementary.LogOnePlus(-failed)) : -stride.Start.LogSurvival - Math.Log(surviving);
        return (cumulativeHazard, FastestRate * failing / surviving);
    }

    /// <summary>
    /// Each group of phases that lead to each other has its own rate; a group of one, as in any acyclic chain, needs no eigenvalues.
    /// </summary>
    private static double SlowestDecay(double[][] rates)
    {
        int[] phases = [.. Enumerable.Range(0, rates.Length)];
        bool[] Reach(int start) => PhaseTypeRules.Reach([.. phases.Select(phase => phase == start)], (from, to) => rates[from][to] > 0);
        bool[][] leads = Array.ConvertAll(phases, Reach);
        var groups = phases.Select(phase => phases.Where(other => leads[phase][other] && leads[other][phase]).ToArray());
        Matrix<double> Within(int[] group) => Matrix<double>.Build.Dense(group.Length, group.Length, (i, j) => rates[group[i]][group[j]]);
        return groups.DistinctBy(group => group[0]).Min(group => -Within(group).Evd().EigenValues.Max(value => value.Real));
    }

    /// <summary>Continues a passage through a further span, given the passage over that span from each phase.</summary>
    private static Passage Then(Passage first, Passage[] next)
    {
        double failed = 0, largest = double.NegativeInfinity;
        for (int phase = 0; phase < next.Length; phase++)
        {
            failed += first.Phases[phase] * next[phase].Failed;
            largest = Math.Max(largest, Math.Log(first.Phases[phase]) + next[phase].LogSurvival);
        }

        var phases = new double[next.Length];
        for (int phase = 0; phase < next.Length; phase++)
        {
            TensorPrimitives.MultiplyAdd(
                next[phase].Phases, Math.Exp(Math.Log(first.Phases[phase]) + next[phase].LogSurvival - largest), phases, phases);
        }

        return Passage.Of(phases, first.LogSurvival + largest, first.Failed + (Math.Exp(first.LogSurvival) * failed));
    }

    private Stride StrideAt(long index)
    {
        if (strides.TryGetValue(index, out var known))
        {
            return known;
        }

        var start = new Passage(initial, 0, 0);
        for (int bit = 0; index >> bit != 0; bit++)
        {
            start = ((index >> bit) & 1) == 1 ? Then(start, Power(bit)) : start;
        }

        var stride = Follow(start, visit: null);
        if (strides.Count >= MostCachedStrides)
        {
            strides.Clear();
        }

        return strides[index] = stride;
    }

    /// <summary>The passage from each phase over 2^bit strides.</summary>
    private Passage[] Power(int bit)
    {
        lock (powers)
        {
            while (powers.Count <= bit)
            {
                powers.Add(powers.Count == 0
                    ? [.. initial.Select((_, phase) => OneStride(phase))]
                    : [.. powers[^1].Select(passage => Then(passage, powers[^1]))]);
            }

            return powers[bit];
        }
    }

    private Passage OneStride(int from)
    {
        double[] start = new double[initial.Length], phases = new double[initial.Length];
        double[] weights = [.. Enumerable.Range(0, terms).Select(k => Poisson.Probability(JumpsPerStride, k))];
        start[from] = 1;
        var stride = Follow(new Passage(start, 0, 0), (k, vector) => TensorPrimitives.MultiplyAdd(vector, weights[k], phases, phases));
        return Passage.Of(phases, 0, TensorPrimitives.Dot<double>(weights, stride.Failed));
    }

    private Stride Follow(Passage start, Action<int, double[]>? visit)
    {
        var stride = new Stride(start, new double[terms], new double[terms], new double[terms]);
        double[] vector = [.. start.Phases], next = new double[vector.Length];
        for (int k = 0; k < terms; k++)
        {
            visit?.Invoke(k, vector);
            stride.Surviving[k] = TensorPrimitives.Sum<double>(vector);
            stride.Failing[k] = TensorPrimitives.Dot<double>(vector, failureChances);
            stride.Failed[k] = k == 0 ? 0 : stride.Failed[k - 1] + stride.Failing[k - 1];
            Array.Clear(next);
            for (int phase = 0; phase < vector.Length; phase++)
            {
                if (vector[phase] > 0)
                {
                    TensorPrimitives.MultiplyAdd(jump[phase], vector[phase], next, next);
                }
            }

            (vector, next) = (next, vector);
        }

        return stride;
    }

    /// <summary>Where a unit is after some time: its phase if it has survived, and the chances that it has and has not.</summary>
    private sealed record Passage(double[] Phases, double LogSurvival, double Failed)
    {
        /// <summary>While failure is rare, survival is taken from it: 1 - 1e-12 would not stand being squared forty times.</summary>
        public static Passage Of(double[] phases, double logScale, double failed)
        {
            double sum = TensorPrimitives.Sum<double>(phases);
            TensorPrimitives.Divide(phases, sum, phases);
            return new(phases, failed < 0.5 ? Elementary.LogOnePlus(-failed) : logScale + Math.Log(sum), failed);
        }
    }

    /// <summary>
    /// For a unit alive at the stride's start, after k jumps: the chance that it is alive, fails at the next jump, or has failed.
    /// </summary>
    private sealed record Stride(Passage Start, double[] Surviving, double[] Failing, double[] Failed);
}
