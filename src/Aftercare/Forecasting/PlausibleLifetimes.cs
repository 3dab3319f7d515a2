using Aftercare.Fitting;
using Aftercare.Lifetimes;

namespace Aftercare.Forecasting;

/// <summary>The lifetimes that prediction intervals are averaged over.</summary>
internal static class PlausibleLifetimes
{
    private const int InAll = 256, FewestPerFit = 16;
    private const double LeastWeight = 0.005;

    /// <summary>Each fit's share of the evidence: exp(-AICc / 2), scaled to add up to 1.</summary>
    public static double[] AkaikeWeights(IReadOnlyList<LifetimeFit> fits)
    {
        double[] weights = [.. fits.Select(
            (fit, index) => index == 0 ? 1 : Math.Exp(0.5 * (fits[0].Aicc - fit.Aicc)) is var odds && double.IsFinite(odds) ? odds : 0)];
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    /// <summary>Weights add up to 1. Empty when the best fit cannot say how sure it is.</summary>
    public static IReadOnlyList<(Lifetime Lifetime, double Weight)> Of(
        IReadOnlyList<LifetimeFit> fits, ForecastPlan plan, CancellationToken cancellation)
    {
        List<(Lifetime Lifetime, double Weight)> all = [];
        double[] weights = AkaikeWeights(fits);
        for (int index = 0; index < fits.Count && (index == 0 || all.Count > 0); index++)
        {
            double share = weights[index];
            int count = Math.Max(FewestPerFit, (int)(share * (plan.Usage is null ? InAll : InAll / 2)));
            all.AddRange(
                (share < LeastWeight ? [] : fits[index].Plausible(count, cancellation)).Select(point => (point.Lifetime, point.Weight * share)));
        }

        double total = all.Sum(point => point.Weight);
        return [.. all.Select(point => (point.Lifetime, point.Weight / total))];
    }
}
