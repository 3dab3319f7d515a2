using Aftercare.Forecasting.Projections;

namespace Aftercare.Forecasting.Intervals;

/// <summary>The distribution under one lifetime: a count of equal steps, with this mean and variance.</summary>
internal readonly record struct Outcome(double Weight, double Mean, double Variance, double Step)
{
    private const double LeastStep = 1e-100;

    public static Outcome OfClaims(double weight, Lanes mean, Lanes variance) =>
        new(weight, Math.Max(0, mean[Lane.Claims]), Math.Max(0, variance[Lane.Claims]), 1);

    /// <summary>
    /// A cost is as dispersed as its claims, in steps that give it its own variance. When all claims cost the same, that is exact.
    /// </summary>
    public static Outcome OfCost(double weight, Lanes mean, Lanes variance, int lane)
    {
        double perClaim = mean[lane] / mean[Lane.Claims], step = variance[lane] / (variance[Lane.Claims] * perClaim);
        step = double.IsFinite(step) ? Math.Clamp(step, 0.5 * perClaim, 20 * perClaim) : perClaim;
        bool costs = step > LeastStep && double.IsFinite(step);
        return costs ? new(weight, mean[lane], Math.Max(0, variance[lane]), step) : new(weight, 0, 0, 1);
    }
}
