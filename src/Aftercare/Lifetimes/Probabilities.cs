namespace Aftercare.Lifetimes;

/// <summary>Checks a list of weights or starting probabilities.</summary>
internal static class Probabilities
{
    /// <summary>Allows for figures that were rounded before they were typed, such as 0.3333 three times.</summary>
    private const double Slack = 2e-4;

    public static double[] Normalised(IReadOnlyList<double> weights, int count, string key, string each)
    {
        ArgumentNullException.ThrowIfNull(weights);
        if (weights.Count != count || count == 0)
        {
            throw new InvalidInputException(key, $"found {weights.Count} numbers; give one for each {each} ({count}), and at least one.");
        }

        double sum = weights.Select((weight, index) => Guard.Share(weight, $"{key}.{index}")).Sum();
        return Math.Abs(sum - 1) <= Slack
            ? [.. weights.Select(weight => weight / sum)]
            : throw new InvalidInputException(key, $"the numbers add up to {sum:G6}; give numbers that add up to 1.");
    }
}
