using Aftercare.Fitting.Parametric;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>
/// The points at which twice the fall in log-likelihood is at most the chi-square quantile, as seen from one point inside.
/// </summary>
/// <param name="Fit">Whose likelihood it is.</param>
/// <param name="Confidence">The level of that quantile.</param>
/// <param name="Depth">The square root of that quantile.</param>
/// <param name="Centre">The point from which rays are cast.</param>
/// <param name="Axes">Directions in whose terms the region is about round, with a radius near 1.</param>
internal sealed record ConfidenceRegion(SurfaceFit Fit, double Confidence, double Depth, double[] Centre, double[][] Axes)
{
    /// <summary>
    /// Whether it is near the ellipse that the peak's curvature predicts. If not, it may bend out of sight, or have several extremes.
    /// </summary>
    public bool IsRegular { get; private init; }

    public static ConfidenceRegion Of(SurfaceFit fit, double confidence)
    {
        double depth = -StandardNormal.Quantile(0.5 * (1 - confidence));
        double[][] errors = fit.Peak.Axes;
        var (variances, principal) = SymmetricEigen.Of(
            [.. errors.Select((_, i) => Vectors.Combine(errors, Array.ConvertAll(errors, axis => axis[i])))]);
        double[][] axes = [.. principal.Select(
            (axis, i) => Vectors.Times(axis, depth * Math.Sqrt(Math.Max(variances[i], 1e-15 * variances.Max()))))];
        var ellipse = new ConfidenceRegion(fit, confidence, depth, fit.Peak.Point, axes);
        Ray[] poles = Array.ConvertAll(SphereSearch.Poles(axes.Length), ellipse.Cast);
        var between = SphereSearch.Poles(axes.Length)
            .SelectMany((pole, i) => SphereSearch.Poles(axes.Length).Take(i & ~1), (one, other) => Vectors.Along(one, other, 1));
        return
            axes.Length == 1
            || poles
                .Concat(between.Select(Vectors.Unit).Select(ellipse.Cast))
                .All(ray => !ray.IsOpen && Math.Abs(Math.Log(ray.Distance)) < 0.2)
            ? ellipse with
            {
                IsRegular = true,
            }
            : ellipse with
            {
                Axes = [.. axes.Select(
                (axis, i) => Vectors.Times(axis, Math.Max(1e-3, Math.Min(poles[2 * i].Distance, poles[(2 * i) + 1].Distance))))]
            };
    }

    public Ray Cast(double[] direction) => Ray.Cast(Fit.HeightAt, Fit.Peak.Height, Centre, Vectors.Combine(Axes, direction), Depth, 1);

    public double[] PointAt(double[] direction, double distance) => Vectors.Along(Centre, Vectors.Combine(Axes, direction), distance);

    /// <summary>The same region, seen from further along a direction; null when that point is not inside.</summary>
    public ConfidenceRegion? SeenFrom(double[] direction, double distance) =>
        PointAt(direction, distance) is var point && Fit.HeightAt(point) > Fit.Peak.Height - (0.5 * Depth * Depth)
            ? this with { Centre = point }
            : null;
}
