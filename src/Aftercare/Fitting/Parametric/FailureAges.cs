using Aftercare.Fitting.Likelihoods;

namespace Aftercare.Fitting.Parametric;

/// <summary>Roughly where a table's failures lie, to start a search from.</summary>
internal sealed class FailureAges
{
    private readonly double[] ages, weights;

    private FailureAges(double[] ages, double[] weights)
    {
        (this.ages, this.weights) = (ages, weights);
        double sum = 0, squares = 0, origin = ages.Length > 0 ? ages[0] : 1;
        for (int i = 0; i < ages.Length; i++)
        {
            double log = Math.Log(ages[i] / origin);
            Count += weights[i];
            sum += weights[i] * log;
            squares += weights[i] * log * log;
        }

        Centre = origin * Math.Exp(sum / Count);
        Spread = Math.Sqrt(Math.Max(0, (squares / Count) - (sum * sum / (Count * Count))));
    }

    public double Count { get; }

    /// <summary>The geometric mean.</summary>
    public double Centre { get; }

    /// <summary>The standard deviation of the logarithms.</summary>
    public double Spread { get; }

    /// <summary>A failure found at an inspection is put at that inspection, so that no age lies below a threshold.</summary>
    public static FailureAges Of(Likelihood likelihood)
    {
        List<double> ages = [.. likelihood.Exact.Ages, .. likelihood.Before.Ages];
        List<double> weights = [.. likelihood.Exact.Weights, .. likelihood.Before.Weights];
        foreach (var (_, end, weight) in likelihood.Between.All)
        {
            ages.Add(end);
            weights.Add(weight);
        }

        if (ages.Count == 0)
        {
            ages.Add(likelihood.OnArrival.Before);
            weights.Add(likelihood.OnArrival.Count);
        }

        double[] sortedAges = [.. ages], sortedWeights = [.. weights];
        Array.Sort(sortedAges, sortedWeights);
        return new FailureAges(sortedAges, sortedWeights);
    }

    /// <summary>The failures between two shares of their number, in order of age, and the rest.</summary>
    public (FailureAges Inside, FailureAges Outside) Split(double from, double to)
    {
        var inside = new double[ages.Length];
        double passed = 0;
        for (int i = 0; i < ages.Length; passed += weights[i++])
        {
            inside[i] = Math.Max(0, Math.Min(passed + weights[i], to * Count) - Math.Max(passed, from * Count));
        }

        return (new(ages, inside), new(ages, [.. weights.Select((weight, i) => Math.Max(0, weight - inside[i]))]));
    }

    /// <summary>The same failures, each counted by the share that the function gives for its age.</summary>
    public FailureAges Weighted(Func<double, double> share) => new(ages, [.. weights.Select((weight, i) => weight * share(ages[i]))]);
}
