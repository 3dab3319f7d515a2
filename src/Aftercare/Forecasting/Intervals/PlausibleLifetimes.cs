using Aftercare.Fitting;
using Aftercare.Lifetimes;

namespace Aftercare.Forecasting.Intervals;

/// <summary>The lifetimes that prediction intervals are averaged over.</summary>
internal static class PlausibleLifetimes
{
    private const int InAll = 256, FewestPerFit = 16;
    private const double LeastWeight = 0.005;

    /// <summary>In order of AICc; at least one.</summary>
    public static LifetimeFit[] BestFirst(IReadOnlyList<LifetimeFit> fits)
    {
        fits = Guard.Copy(fits);
        Guard.Require(fits.Count > 0, fits.Count, nameof(fits), "at least one fit");
        return [.. fits.OrderBy(fit => fit.Aicc)];
    }

    /// <summary>
    /// Each fit's share of the evidence: exp(-AICc / 2), scaled to add up to 1. The exponential has none beside a Weibull, whose own
    /// uncertainty includes it. Counted again, it would stake much of the weight on there being no wear at all, just when failures are too
    /// few to tell, and the reserve would fall short too often.
    /// </summary>
    public static double[] AkaikeWeights(IReadOnlyList<LifetimeFit> fits)
    {
        bool nested = fits.Any(fit => fit.Lifetime is Weibull && double.IsFinite(fit.Aicc));
        bool Counts(LifetimeFit fit) => !(nested && fit.Lifetime is Exponential);
        var best = fits.FirstOrDefault(Counts);
        double Odds(LifetimeFit fit) => fit == best ? 1 : Math.Exp(0.5 * (best!.Aicc - fit.Aicc));
        double[] weights = [.. fits.Select(fit => Counts(fit) && double.IsFinite(Odds(fit)) ? Odds(fit) : 0)];
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    /// <summary>Weights add up to 1. Empty when the best fit cannot say how sure it is.</summary>
    public static IReadOnlyList<(Lifetime Lifetime, double Weight)> Of(
        IReadOnlyList<LifetimeFit> fits, ForecastPlan plan, CancellationToken cancellation)
    {
        List<(Lifetime Lifetime, double Weight)> all = [];
        double[] weights = AkaikeWeights(fits);
        for (int index = 0; index < fits.Count && (all.Count > 0 || weights[..index].All(weight => weight == 0)); index++)
        {
            double share = weights[index];
            int count = Math.Max(FewestPerFit, (int)(share * (plan.Usage is null ? InAll : InAll / 2)));
            var sample = share < LeastWeight ? [] : fits[index].Plausible(count, cancellation);
            all.AddRange(sample.Select(point => (point.Lifetime, point.Weight * share)));
        }

        double total = all.Sum(point => point.Weight);
        return [.. all.Select(point => (point.Lifetime, point.Weight / total))];
    }
}
