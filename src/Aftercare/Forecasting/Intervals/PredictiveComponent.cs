using Aftercare.Forecasting.Projections;

namespace Aftercare.Forecasting.Intervals;

/// <summary>The distribution under one lifetime: a count of equal steps, with this mean and variance.</summary>
internal readonly record struct PredictiveComponent(double Weight, double Mean, double Variance, double Step)
{
    private const double LeastStep = 1e-100;

    public static PredictiveComponent OfClaims(double weight, Measures mean, Measures variance) =>
        new(weight, Math.Max(0, mean[Measure.Claims]), Math.Max(0, variance[Measure.Claims]), 1);

    /// <summary>
    /// A cost is as dispersed as its claims, in steps that give it its own variance. When all claims cost the same, that is exact.
    /// </summary>
    public static PredictiveComponent OfCost(double weight, Measures mean, Measures variance, int measure, ForecastPlan plan)
    {
        double spread = variance[measure] + plan.CostSpread.Variance(mean[Measure.Claims], mean[measure], plan.Costs.Claim);
        double perClaim = mean[measure] / mean[Measure.Claims];
        double step = spread / (variance[Measure.Claims] * perClaim);
        step = double.IsFinite(step) ? Math.Clamp(step, 0.5 * perClaim, 20 * perClaim) : perClaim;
        bool costs = step > LeastStep && double.IsFinite(step);
        return costs ? new(weight, mean[measure], Math.Max(0, spread), step) : new(weight, 0, 0, 1);
    }
}
