using Aftercare.Numerics;
using Aftercare.Servicing.ByCondition;

namespace Aftercare.Servicing.Histories;

/// <summary>With this chance, a failure in this condition adds this amount to the tally.</summary>
internal readonly record struct TallyStep(int Condition, long Amount, double Chance = 1);

/// <summary>
/// The Markov chain on (a tally of the failures so far; the present condition), for a warranty that does not renew. The tally may be
/// a count, a cost, or a code for a vector of counts. Uniformization adds only non-negative terms, so every probability found is a
/// lower bound, and what they fall short of 1 bounds all their errors together.
/// </summary>
internal sealed class TallyChain
{
    /// <summary>The probability lost by cutting the Poisson series, over all legs.</summary>
    public const double SeriesTail = 1e-11;

    /// <summary>About half a second of arithmetic.</summary>
    private const double MostWork = 5e8;

    private const int ShortSpanTerms = 18;

    private readonly ConditionModel model;
    private readonly IReadOnlyList<Leg> legs;
    private readonly long[] tallies;
    private readonly Dictionary<long, int> levels;
    private readonly Dictionary<long, int[]> shifts = [];
    private readonly double rate;
    private readonly CancellationToken cancellation;

    private TallyChain(ConditionModel model, IReadOnlyList<Leg> legs, long[] tallies, CancellationToken cancellation)
    {
        (this.model, this.legs, this.tallies, this.cancellation) = (model, legs, tallies, cancellation);
        levels = tallies.Index().ToDictionary(tally => tally.Item, tally => tally.Index);
        rate = FastestRate(model);
    }

    /// <summary>The most tallies that can be followed within the limit on work.</summary>
    public static int MostTallies(ConditionModel model, IReadOnlyList<Leg> legs)
    {
        double[] jumps = [.. legs.Select(leg => FastestRate(model) * (leg.To - leg.From))];
        double bySeries = MostWork / jumps.Sum(count => SeriesWork(model, count, 1)),
            bySquaring = Math.Sqrt(MostWork / jumps.Sum(count => SquaringWork(model, count, 1)));
        return (int)Math.Min(1e6, Math.Max(bySeries, bySquaring));
    }

    /// <summary>The chance of ending cover on each of the tallies, the first of which is 0; and last, that of leaving them.</summary>
    public static double[] Solve(
        ConditionModel model, IReadOnlyList<Leg> legs, long[] tallies, Func<Leg, IEnumerable<TallyStep>> steps,
        CancellationToken cancellation)
    {
        var chain = new TallyChain(model, legs, tallies, cancellation);
        double[][] state = chain.Start(model.Initial);
        foreach (var leg in legs.Reverse())
        {
            double jumps = chain.rate * (leg.To - leg.From);
            TallyStep[] failing = [.. steps(leg).Where(step => model.FailureRates[step.Condition] * step.Chance > 0)];
            state = SeriesWork(model, jumps, tallies.Length) <= SquaringWork(model, jumps, tallies.Length)
                ? chain.BySeries(state, leg, failing, jumps, chain.LastTerm(jumps))
                : chain.BySquaring(state, leg, failing, jumps);
        }

        return state.Aggregate((sum, next) => [.. sum.Zip(next, (a, b) => a + b)]);
    }

    private static double FastestRate(ConditionModel model) =>
        model.MoveRates.Zip(model.FailureRates, (moving, failing) => moving + failing).Max();

    private static double SeriesWork(ConditionModel model, double jumps, double tallies) =>
        (jumps + (7 * Math.Sqrt(jumps)) + 6) * (tallies + (tallies > 1 ? 40 : 0)) * ((model.MoveCount / 3.0) + (3 * model.Conditions));

    private static double SquaringWork(ConditionModel model, double jumps, double tallies) =>
        (Math.Log2(jumps + 1) + 4) * Math.Pow(tallies * model.Conditions, 2) * (1 + (model.Conditions / 3.0));

    private int LastTerm(double jumps)
    {
        int last = (int)jumps;
        while (Poisson.AtLeast(jumps, last + 1) > SeriesTail / legs.Count)
        {
            last += 1 + (int)(Math.Sqrt(jumps) / 8);
        }

        return last;
    }

    /// <summary>Probabilities by condition and then by tally, with none of the tally yet.</summary>
    private double[][] Start(IEnumerable<double> byCondition) =>
        [.. byCondition.Select(chance => (double[])[chance, .. new double[tallies.Length]])];

    private double[][] Empty() => Start(new double[model.Conditions]);

    /// <summary>Where each level goes when the amount is added. The last level holds every tally that is not listed.</summary>
    private int[] Shift(long amount)
    {
        int Shifted(long tally) => levels.GetValueOrDefault(unchecked(tally + amount), tallies.Length);
        return shifts.TryGetValue(amount, out int[]? known) ? known : shifts[amount] = [.. tallies.Select(Shifted), tallies.Length];
    }

    private double[][] BySeries(double[][] state, Leg leg, TallyStep[] steps, double jumps, int lastTerm)
    {
        double[][] sum = Empty(), next = Empty();
        var replaced = new double[tallies.Length + 1];
        for (int k = 0; k <= lastTerm; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            double weight = Poisson.Probability(jumps, k);
            for (int condition = 0; weight > 0 && condition < state.Length; condition++)
            {
                TensorPrimitives.MultiplyAdd(state[condition], weight, sum[condition], sum[condition]);
            }

            Move(state, next);
            Fail(state, next, replaced, leg, steps);
            (state, next) = (next, state);
        }

        return sum;
    }

    private void Move(double[][] state, double[][] next)
    {
        for (int from = 0; from < state.Length; from++)
        {
            TensorPrimitives.Multiply(state[from], 1 - ((model.MoveRates[from] + model.FailureRates[from]) / rate), next[from]);
        }

        for (int from = 0; from < state.Length; from++)
        {
            var (first, rates) = model.MovesFrom(from);
            for (int i = 0; i < rates.Length; i++)
            {
                if (rates[i] > 0)
                {
                    TensorPrimitives.MultiplyAdd(state[from], rates[i] / rate, next[first + i], next[first + i]);
                }
            }
        }
    }

    private void Fail(double[][] state, double[][] next, double[] replaced, Leg leg, TallyStep[] steps)
    {
        Array.Clear(replaced);
        foreach (var (condition, amount, chance) in steps)
        {
            Scatter(state[condition], chance * model.FailureRates[condition] / rate, Shift(amount), leg.Replaces[condition]
                ? replaced : next[condition]);
        }

        for (int condition = 0; condition < state.Length; condition++)
        {
            if (model.Initial[condition] > 0)
            {
                TensorPrimitives.MultiplyAdd(replaced, model.Initial[condition], next[condition], next[condition]);
            }
        }
    }

    private static void Scatter(double[] source, double factor, int[] shift, double[] target)
    {
        for (int level = 0; level < source.Length; level++)
        {
            target[shift[level]] += factor * source[level];
        }
    }

    /// <summary>For a stiff chain: tallies add, so the passage over twice a span is the convolution of two passages over it.</summary>
    private double[][] BySquaring(double[][] state, Leg leg, TallyStep[] steps, double jumps)
    {
        int squarings = Math.Max(0, Math.ILogB(jumps) + 2);
        double shortSpan = Math.ScaleB(jumps, -squarings);
        double[][] StartIn(int from) => Start(model.Initial.Select((_, to) => to == from ? 1.0 : 0));
        double[][][] passages = [.. model.Initial.Select((_, from) => BySeries(StartIn(from), leg, steps, shortSpan, ShortSpanTerms))];
        for (int round = 0; round < squarings; round++)
        {
            passages = [.. passages.Select(passage => Normalised(Then(passage, passages)))];
        }

        return Then(state, passages);
    }

    private double[][] Then(double[][] state, double[][][] passages)
    {
        double[][] result = Empty();
        var onward = new double[tallies.Length + 1];
        int[] beyond = [.. Enumerable.Repeat(tallies.Length, onward.Length)];
        for (int level = 0; level < onward.Length; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int to = 0; to < state.Length; to++)
            {
                Array.Clear(onward);
                for (int via = 0; via < state.Length; via++)
                {
                    TensorPrimitives.MultiplyAdd(passages[via][to], state[via][level], onward, onward);
                }

                Scatter(onward, 1, level < tallies.Length ? Shift(tallies[level]) : beyond, result[to]);
            }
        }

        return result;
    }

    /// <summary>Squaring would double the rounding of the total each time.</summary>
    private static double[][] Normalised(double[][] passage)
    {
        double total = passage.Sum(byTally => TensorPrimitives.Sum<double>(byTally));
        Array.ForEach(passage, byTally => TensorPrimitives.Divide(byTally, total, byTally));
        return passage;
    }
}
