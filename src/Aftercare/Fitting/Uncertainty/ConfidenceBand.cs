using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>Pointwise intervals along a curve.</summary>
internal static class ConfidenceBand
{
    private const int Anchors = 9, Sampled = 200;

    /// <summary>
    /// The band at each age; empty when the fit has no intervals. The intervals are searched at a few of the ages.
    /// Every lifetime met on the way lies in the confidence region, so their envelope fills in the rest.
    /// </summary>
    public static (double Age, double Lower, double Upper)[] Of(
        LifetimeFit fit, Func<Lifetime, double, double> curve, double[] ages, double confidence, CancellationToken cancellation)
    {
        if (fit is not SurfaceFit)
        {
            return FromSample(fit.Plausible(Sampled, cancellation), curve, ages, confidence);
        }

        var met = Cores.Map(Anchors, anchor =>
        {
            List<Lifetime> lifetimes = [];
            double age = ages[anchor * (ages.Length - 1) / (Anchors - 1)];
            double Recorded(Lifetime lifetime)
            {
                lifetimes.Add(lifetime);
                return curve(lifetime, age);
            }

            fit.IntervalOf(Recorded, confidence, cancellation);
            return lifetimes;
        }, cancellation: cancellation).SelectMany(lifetimes => lifetimes).ToArray();
        return met.Length == 0
            ? []
            : Array.ConvertAll(ages, age => (age, met.Min(lifetime => curve(lifetime, age)), met.Max(lifetime => curve(lifetime, age))));
    }

    /// <summary>For a fit with no likelihood surface: the percentiles of its plausible lifetimes.</summary>
    private static (double Age, double Lower, double Upper)[] FromSample(
        IReadOnlyList<(Lifetime Lifetime, double Weight)> sample, Func<Lifetime, double, double> curve, double[] ages, double confidence)
    {
        double tail = 0.5 * (1 - confidence);

        return sample.Count == 0 ? [] : Array.ConvertAll(ages, age =>
        {
            (double Value, double Weight)[] values = [.. sample.Select(point => (curve(point.Lifetime, age), point.Weight)).Order()];
            return (age, Ordered.Quantile(values, tail), Ordered.Quantile(Enumerable.Reverse(values), tail));
        });
    }
}
