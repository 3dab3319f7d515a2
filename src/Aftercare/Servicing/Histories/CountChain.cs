using Aftercare.Numerics;

namespace Aftercare.Servicing.Histories;

/// <summary>The joint distribution of the failures in each condition.</summary>
internal static class CountChain
{
    /// <summary>The probability of the counts above those that are followed, and of the rarest histories, which are left out.</summary>
    private const double CountTail = 4e-10, RarestTail = 5e-10;

    /// <summary>
    /// Up to this many conditions, each has a limit on its own count, and on that of all conditions so far.
    /// That spares the counts that good conditions never reach.
    /// </summary>
    private const int MostSeparateLimits = 12;

    /// <summary>The histories in order of their total count; null if there are too many, or if the warranty renews.</summary>
    public static IReadOnlyList<(int[] Counts, double Probability)>? Solve(ServiceRule rule, CancellationToken cancellation)
    {
        var model = rule.Model;
        int most = Math.Min(ServiceHistory.MostHistories, TallyChain.MostTallies(model, rule.Legs));
        int[] failing = [.. Enumerable.Range(0, model.Conditions).Where(condition => model.FailureRates[condition] > 0)];
        bool separate = failing.Length <= MostSeparateLimits;
        double tail = CountTail / (separate ? 2 * failing.Length : 1);
        if (model.Renews || Limit(rule, _ => true, tail, most, cancellation) is not { } total)
        {
            return null;
        }

        int LimitOf(Func<int, bool> counted) => (separate ? Limit(rule, counted, tail, most, cancellation) : null) ?? total;
        int Own(int condition) => LimitOf(failed => failed == condition);
        int SoFar(int condition) => condition == failing[^1] ? total : LimitOf(failed => failed <= condition);
        (int Own, int SoFar)[] limits = [.. model.FailureRates.Select((rate, i) => rate == 0 ? (0, total) : (Own(i), SoFar(i)))];
        if (CountOfVectors(limits) > most)
        {
            return null;
        }

        // A vector's code is the sum of a random number for each failure, so codes add as the vectors do.
        var random = new RandomSource(1);
        long[] codes = [.. limits.Select(_ => (long)(random.Uniform() * (1L << 52)) ^ ((long)(random.Uniform() * (1L << 52)) << 12))];
        int[][] vectors = [.. Vectors(limits).OrderBy(counts => counts.Sum())];
        long[] tallies =
            [.. vectors.Select(counts => counts.Zip(codes).Aggregate(0L, (code, part) => unchecked(code + (part.First * part.Second))))];
        double[] chances = TallyChain.Solve(
            model, rule.Legs, tallies, _ => codes.Select((code, condition) => new TallyStep(condition, code)), cancellation);
        double least = LeastWorthKeeping(chances[..^1]);
        return [.. vectors.Zip(chances).Where(history => history.Second >= least)];
    }

    /// <summary>The count of failures in the chosen conditions that is exceeded with no more than the tail's probability.</summary>
    private static int? Limit(ServiceRule rule, Func<int, bool> counted, double tail, int most, CancellationToken cancellation)
    {
        TallyStep[] steps =
            [.. Enumerable.Range(0, rule.Model.Conditions).Select(condition => new TallyStep(condition, counted(condition) ? 1 : 0))];
        for (int top = 16; top < Math.Min(most, 5000); top *= 2)
        {
            double[] chances = TallyChain.Solve(
                rule.Model, rule.Legs, [.. Enumerable.Range(0, top + 1).Select(count => (long)count)], _ => steps, cancellation);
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

    private static double CountOfVectors((int Own, int SoFar)[] limits)
    {
        double[] withSum = [1];
        foreach (var (own, soFar) in limits)
        {
            withSum = [.. Enumerable.Range(0, soFar + 1).Select(sum => withSum.Take(Math.Max(0, sum - own)..(sum + 1)).Sum())];
        }

        return withSum.Sum();
    }

    private static List<int[]> Vectors((int Own, int SoFar)[] limits)
    {
        List<int[]> vectors = [];
        var counts = new int[limits.Length];
        void Fill(int condition, int sum)
        {
            if (condition == counts.Length)
            {
                vectors.Add([.. counts]);
                return;
            }

            for (int count = Math.Min(limits[condition].Own, limits[condition].SoFar - sum); count >= 0; count--)
            {
                counts[condition] = count;
                Fill(condition + 1, sum + count);
            }
        }

        Fill(0, 0);
        return vectors;
    }

    private static double LeastWorthKeeping(double[] chances)
    {
        Array.Sort(chances);
        double dropped = 0;
        return chances.First(chance => (dropped += chance) > RarestTail);
    }
}
