using Aftercare.Forecasting.Intervals;

namespace Aftercare.Forecasting;

/// <summary>
/// A future count or cost. Its distribution covers both chance and the uncertainty of the fit:
/// it is the average, over the plausible lifetimes, of the distribution under each.
/// </summary>
public sealed class Prediction
{
    private const double QuantileTolerance = 1e-7, StepRounding = 1e-9;

    private readonly Func<IEnumerable<PredictiveComponent>> components;

    private readonly PredictiveDraws? draws;

    /// <summary>What cannot be exceeded, such as the number of units when each fails only once.</summary>
    private readonly double most;

    internal Prediction(double expected, double most, Func<IEnumerable<PredictiveComponent>> components)
    {
        Expected = expected;
        this.most = most;
        this.components = components;
    }

    internal Prediction(double expected, double most, PredictiveDraws draws)
        : this(expected, most, draws.Components) => this.draws = draws;

    /// <summary>The mean under the fitted lifetime.</summary>
    public double Expected { get; }

    private PredictiveDraws Draws => draws ?? PredictiveDraws.Of([.. components()]);

    /// <summary>The least value that the outcome stays at or below with this probability.</summary>
    public double Quantile(double probability) => Quantile(Laws(), Guard.Confidence(probability, nameof(probability)));

    /// <summary>The two-sided prediction interval, with equal tails. Both ends belong to it.</summary>
    public Interval Interval(double confidence = 0.95)
    {
        double tail = 0.5 * (1 - Guard.Confidence(confidence, nameof(confidence)));
        var laws = Laws();
        return new Interval(Quantile(laws, tail), Quantile(laws, 1 - tail), confidence);
    }

    /// <summary>The chance of an outcome at or below this value.</summary>
    public double ChanceOfAtMost(double value) => ChancesOfAtMost(Guard.Finite(value, nameof(value)))[0];

    /// <summary>The same for many values at once, which is quicker.</summary>
    public IReadOnlyList<double> ChancesOfAtMost(params IEnumerable<double> values)
    {
        var laws = Laws();
        return [.. values.Select(value => value >= most ? 1 : AtMost(laws, value))];
    }

    /// <summary>The sum with a prediction whose draws are in step with this one's.</summary>
    internal Prediction Plus(Prediction other) => new(Expected + other.Expected, most + other.most, Draws.Plus(other.Draws));

    /// <summary>A random share of it.</summary>
    internal Prediction Thinned(double share) => share == 1 ? this : new(Expected * share, most * Math.Max(1, share), Draws.Thinned(share));

    /// <summary>The same, made independent of the predictions that it will be added to.</summary>
    internal Prediction Shuffled(int seed) => new(Expected, most, Draws.Shuffled(seed));

    private static double AtMost(Law[] laws, double value)
    {
        double chance = 0;
        foreach (var law in laws)
        {
            chance += law.Weight * law.Count.AtMost(law.StepsIn(value));
        }

        return chance;
    }

    /// <summary>Bisection, which ends on the jump that it has closed in on. Counts need only whole numbers.</summary>
    private double Quantile(Law[] laws, double probability)
    {
        bool whole = Array.TrueForAll(laws, law => law.Step == 1);
        double below = 0, above = Math.Ceiling(Math.Max(Expected, 1)), ceiling = laws.Max(law => law.Count.Ceiling * law.Step);
        if (AtMost(laws, 0) >= probability)
        {
            return 0;
        }

        while (above < ceiling && AtMost(laws, above) < probability)
        {
            (below, above) = (above, 2 * above);
        }

        while (above - below > Math.Max(whole ? 1 : 0, QuantileTolerance * above))
        {
            double middle = whole ? Math.Floor(0.5 * (below + above)) : 0.5 * (below + above);
            (below, above) = AtMost(laws, middle) >= probability ? (below, middle) : (middle, above);
        }

        return Math.Min(most, laws.Max(law => law.StepsIn(above) * law.Step));
    }

    private Law[] Laws() => [.. components().Select(component => new Law(component))];

    private sealed class Law(PredictiveComponent component)
    {
        public double Weight => component.Weight;

        public double Step => component.Step;

        public CountDistribution Count { get; } =
            new(component.Mean / component.Step, component.Variance / (component.Step * component.Step));

        public double StepsIn(double value) => Math.Floor((value / Step) + StepRounding);
    }
}
