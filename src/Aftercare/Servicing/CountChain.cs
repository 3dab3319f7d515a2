using Aftercare.Numerics;

namespace Aftercare.Servicing;

/// <summary>The joint distribution of the failures in each condition.</summary>
internal static class CountChain
{
    /// <summary>The probability of the counts above those that are followed, and of the rarest histories, which are left out.</summary>
    private const double CountTail = 4e-10, RarestTail = 5e-10;

    /// <summary>Up to this many conditions, each gets a limit of its own as well, which spares the counts that a good condition never reaches.</summary>
    private const int MostSeparateLimits = 12;

    /// <summary>The histories in order of their total count; null if there are too many, or if the warranty renews.</summary>
    public static IReadOnlyList<(int[] Counts, double Probability)>? Solve(ServiceRule rule, CancellationToken cancellation)
    {
        var model = rule.Model;
        int most = Math.Min(ServiceHistory.MostHistories, TallyChain.MostTallies(model, rule.Legs));
        int[] failing = [.. Enumerable.Range(0, model.Conditions).Where(condition => model.FailureRates[condition] > 0)];
        bool separate = failing.Length is > 1 and <= MostSeparateLimits;
        double tail = CountTail / (separate ? failing.Length + 1 : 1);
        if (model.Renews || Limit(rule, _ => true, tail, most, cancellation) is not { } total)
        {
            return null;
        }

        int[] limits =
        [
            .. model.FailureRates.Select((rate, condition) =>
                rate == 0 ? 0 : (separate ? Limit(rule, failed => failed == condition, tail, most, cancellation) : null) ?? total),
        ];
        if (CountOfVectors(limits, total) > most)
        {
            return null;
        }

        // A vector's code is the sum of a random number for each failure, so codes add as the vectors do.
        var random = new RandomSource(1);
        long[] codes = [.. limits.Select(_ => (long)(random.Uniform() * (1L << 52)) ^ ((long)(random.Uniform() * (1L << 52)) << 12))];
        int[][] vectors = [.. Vectors(limits, total).OrderBy(counts => counts.Sum())];
        long[] tallies = [.. vectors.Select(counts => counts.Zip(codes).Aggregate(0L, (code, part) => unchecked(code + (part.First * part.Second))))];
        double[] chances = TallyChain.Solve(model, rule.Legs, tallies, _ => codes.Select((code, condition) => new TallyStep(condition, code)), cancellation);
        double least = LeastWorthKeeping(chances[..^1]);
        return [.. vectors.Zip(chances).Where(history => history.Second >= least)];
    }

    /// <summary>The count of failures in the chosen conditions that is exceeded with no more than the tail's probability.</summary>
    private static int? Limit(ServiceRule rule, Func<int, bool> counted, double tail, int most, CancellationToken cancellation)
    {
        TallyStep[] steps = [.. Enumerable.Range(0, rule.Model.Conditions).Select(condition => new TallyStep(condition, counted(condition) ? 1 : 0))];
        for (int top = 16; top < Math.Min(most, 5000); top *= 2)
        {
            double[] chances = TallyChain.Solve(rule.Model, rule.Legs, [.. Enumerable.Range(0, top + 1).Select(count => (long)count)], _ => steps, cancellation);
            if (chances[^1] <= tail)
            {
                for (double above = chances[^1]; top > 0 && above + chances[top] <= tail; top--)
                {
                    above += chances[top];
                }

                return top;
            }

            if (rule.Model.FailureRates.Count(rate => rate > 0) > MostSeparateLimits)
            {
                // So many conditions with over 16 failures between them are far past the most histories.
                return null;
            }
        }

        return null;
    }

    private static double CountOfVectors(int[] limits, int total)
    {
        double[] withSum = [1, .. new double[total]];
        foreach (int limit in limits)
        {
            withSum = [.. withSum.Select((_, sum) => withSum[Math.Max(0, sum - limit)..(sum + 1)].Sum())];
        }

        return withSum.Sum();
    }

    private static List<int[]> Vectors(int[] limits, int total)
    {
        List<int[]> vectors = [];
        var counts = new int[limits.Length];
        for (int position = 0, sum = 0; position < counts.Length;)
        {
            vectors.Add([.. counts]);
            for (position = 0; position < counts.Length && (sum == total || counts[position] == limits[position]); position++)
            {
                (sum, counts[position]) = (sum - counts[position], 0);
            }

            if (position < counts.Length)
            {
                (sum, counts[position]) = (sum + 1, counts[position] + 1);
            }
        }

        return vectors;
    }

    private static double LeastWorthKeeping(double[] chances)
    {
        Array.Sort(chances);
        double dropped = 0;
        return chances.First(chance => (dropped += chance) > RarestTail);
    }
}
