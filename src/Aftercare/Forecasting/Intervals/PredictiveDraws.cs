using Aftercare.Numerics;

namespace Aftercare.Forecasting.Intervals;

/// <summary>
/// Equally likely states of the world, and what each expects. Forecasts whose draws are in step can be added draw by draw, which keeps
/// what they share.
/// </summary>
/// <param name="Means">What each draw expects.</param>
/// <param name="Variances">What chance adds to each.</param>
/// <param name="Step">The amount that it comes in: 1 for claims, and about a claim's cost for their cost.</param>
internal sealed record PredictiveDraws(double[] Means, double[] Variances, double Step)
{
    /// <summary>Draws of like size are taken together, in groups that get smaller towards the tails.</summary>
    private const int Groups = 48;

    /// <summary>
    /// A weighted mixture is read at so many points. Steps of the stride, which is odd, visit them all in a scattered order.
    /// </summary>
    private const int Points = 1024, Stride = 633;

    /// <summary>A count of steps whose variance, under one draw, is so many times its mean.</summary>
    public static PredictiveDraws Dispersed(double[] means, double step, double dispersion) =>
        new(means, Vectors.Times(means, (step > 0 ? step : 1) * dispersion), step > 0 ? step : 1);

    public static PredictiveDraws Of(IReadOnlyList<PredictiveComponent> mixture)
    {
        double[] means = new double[Points], variances = new double[Points];
        double passed = mixture[0].Weight;
        for (int point = 0, index = 0; point < Points; point++)
        {
            while (passed < (point + 0.5) / Points && index < mixture.Count - 1)
            {
                passed += mixture[++index].Weight;
            }

            means[point * Stride % Points] = mixture[index].Mean;
            variances[point * Stride % Points] = mixture[index].Variance;
        }

        return new(means, variances, mixture.MaxBy(component => component.Weight).Step);
    }

    /// <summary>The shorter list of draws is repeated.</summary>
    public PredictiveDraws Plus(PredictiveDraws other)
    {
        int count = Math.Max(Means.Length, other.Means.Length);
        double[] Sum(double[] one, double[] two)
        {
            double[] sums = new double[count];
            for (int draw = 0; draw < count; draw++)
            {
                sums[draw] = one[draw < one.Length ? draw : draw % one.Length] + two[draw < two.Length ? draw : draw % two.Length];
            }

            return sums;
        }

        double own = Means.Average();
        double theirs = other.Means.Average();
        double step = Step == other.Step || !(own + theirs > 0) ? Step : ((own * Step) + (theirs * other.Step)) / (own + theirs);
        return new(Sum(Means, other.Means), Sum(Variances, other.Variances), step);
    }

    /// <summary>Each claim counts with this chance.</summary>
    public PredictiveDraws Thinned(double share) => new(Vectors.Times(Means, share), Vectors.Times(Variances, share), Step);

    /// <summary>The same draws in an order of their own, so that they are in step with no others.</summary>
    public PredictiveDraws Shuffled(int seed)
    {
        var random = new RandomSource(seed, stream: -3);
        int[] order = [.. Enumerable.Range(0, Means.Length).OrderBy(_ => random.Uniform())];
        return new([.. order.Select(draw => Means[draw])], [.. order.Select(draw => Variances[draw])], Step);
    }

    public List<PredictiveComponent> Components()
    {
        double[] means = [.. Means], variances = [.. Variances];
        Array.Sort(means, variances);
        List<PredictiveComponent> components = [];
        for (int group = 1, from = 0; group <= Groups; group++)
        {
            int to = (int)Math.Round(means.Length * 0.5 * (1 - Math.Cos(Math.PI * group / Groups)));
            var members = new ArraySegment<double>(means, from, to - from);
            if (to > from)
            {
                double mean = members.Average();
                double spread = members.Average(member => (member - mean) * (member - mean));
                double chance = new ArraySegment<double>(variances, from, to - from).Average();
                components.Add(new PredictiveComponent((double)members.Count / means.Length, mean, chance + spread, Step));
            }

            from = to;
        }

        return components;
    }
}
