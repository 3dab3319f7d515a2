namespace Aftercare.Lifetimes;

/// <summary>What makes a matrix a phase-type generator. Keys count rows from 0, as <c>--set</c> does; the text counts from 1.</summary>
internal static class PhaseTypeRules
{
    /// <summary>Checks the generator, and returns minus its row sums.</summary>
    public static double[] FailureRates(double[][] generator)
    {
        int phases = generator.Length;
        if (phases is 0 or > PhaseType.MostPhases)
        {
            throw new InvalidInputException(nameof(generator), $"found {phases} rows; give from 1 to {PhaseType.MostPhases}.");
        }

        double[] rates = [.. generator.Select((row, phase) => FailureRate(row, phase, phases))];
        int trapped = Array.IndexOf(Reach([.. rates.Select(rate => rate > 0)], (from, to) => generator[to][from] > 0), false);
        return trapped < 0
            ? rates
            : throw Refusal(trapped, "can never lead to a failure; make this row, or one that it leads to, add up to less than 0.");
    }

    /// <summary>The phases that a chain of links leads to from the marked ones, themselves included.</summary>
    public static bool[] Reach(bool[] marked, Func<int, int, bool> linked)
    {
        var waiting = new Stack<int>(Enumerable.Range(0, marked.Length).Where(phase => marked[phase]));
        while (waiting.TryPop(out int from))
        {
            foreach (int to in Enumerable.Range(0, marked.Length).Where(to => !marked[to] && linked(from, to)))
            {
                marked[to] = true;
                waiting.Push(to);
            }
        }

        return marked;
    }

    private static double FailureRate(double[] row, int phase, int phases)
    {
        if (row.Length != phases)
        {
            throw Refusal(phase, $"has {row.Length} numbers; give {phases}, one for each row.");
        }

        for (int to = 0; to < phases; to++)
        {
            if (!double.IsFinite(row[to]) || (to == phase ? row[to] >= 0 : row[to] < 0))
            {
                string rule = to == phase ? "on the diagonal give a negative number: minus the total rate out of this phase"
                    : "off the diagonal give a rate of 0 or more";
                throw Refusal(phase, $"has {row[to]} in column {to + 1}; {rule}.");
            }
        }

        // A row meant to add up to 0 can miss by rounding.
        double sum = row.Sum(), rounding = -4e-16 * phases * row[phase];
        return sum < -rounding ? -sum
            : sum <= Math.Max(rounding, -1e-12 * row[phase]) ? 0
            : throw Refusal(
                phase,
                $"adds up to {sum:G6}; a row adds up to minus its failure rate, so make the diagonal {row[phase] - sum:G6} or lower.");
    }

    private static InvalidInputException Refusal(int phase, string reason) => new($"generator.{phase}", $"row {phase + 1} {reason}");
}
