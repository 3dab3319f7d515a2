using Aftercare.Fitting.Parametric;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>
/// The points at which twice the fall in log-likelihood is at most the chi-square quantile, as seen from one point inside.
/// </summary>
/// <param name="Fit">Whose likelihood it is.</param>
/// <param name="Confidence">The level of that quantile.</param>
/// <param name="RootDeviance">The square root of that quantile.</param>
/// <param name="Centre">The point from which rays are cast.</param>
/// <param name="Axes">Directions in whose terms the region is about round, with a radius near 1.</param>
internal sealed record ConfidenceRegion(SurfaceFit Fit, double Confidence, double RootDeviance, double[] Centre, double[][] Axes)
{
    /// <summary>Floors that keep an axis from vanishing: as a share of the greatest variance, and of its own predicted length.</summary>
    private const double LeastVariance = 1e-15, LeastRadius = 1e-3;

    /// <summary>
    /// Whether it is near the ellipse that the maximum's curvature predicts. If not, it may bend out of sight, or have several extremes.
    /// </summary>
    public bool IsRegular { get; private init; }

    public static ConfidenceRegion Of(SurfaceFit fit, double confidence)
    {
        double rootDeviance = -StandardNormal.Quantile(0.5 * (1 - confidence));
        double[][] errors = fit.Maximum.Axes;
        var (variances, principal) = SymmetricEigen.Of(
            [.. errors.Select((_, i) => Vectors.Combine(errors, Array.ConvertAll(errors, axis => axis[i])))]);
        double Radius(int i) => rootDeviance * Math.Sqrt(Math.Max(variances[i], LeastVariance * variances.Max()));
        double[][] axes = [.. principal.Select((axis, i) => Vectors.Times(axis, Radius(i)))];
        var ellipse = new ConfidenceRegion(fit, confidence, rootDeviance, fit.Maximum.Point, axes);
        double[][] poles = SphereSearch.Poles(axes.Length);
        var diagonals = poles.SelectMany((_, i) => poles.Take(i & ~1), (one, other) => Vectors.Unit(Vectors.Along(one, other, 1)));
        var ends = Array.ConvertAll(poles, ellipse.ContourAlong);
        static bool IsNearEllipse(ContourPoint end) => !end.IsOpen && Math.Abs(Math.Log(end.Distance)) < 0.2;
        if (axes.Length == 1 || ends.Concat(diagonals.Select(ellipse.ContourAlong)).All(IsNearEllipse))
        {
            return ellipse with { IsRegular = true };
        }

        double NearerEnd(int i) => Math.Max(LeastRadius, Math.Min(ends[2 * i].Distance, ends[(2 * i) + 1].Distance));
        return ellipse with { Axes = [.. axes.Select((axis, i) => Vectors.Times(axis, NearerEnd(i)))] };
    }

    public ContourPoint ContourAlong(double[] direction) =>
        ContourPoint.Find(Fit.LogLikelihoodAt, Fit.Maximum.LogLikelihood, Centre, Vectors.Combine(Axes, direction), RootDeviance, 1);

    public double[] PointAt(double[] direction, double distance) => Vectors.Along(Centre, Vectors.Combine(Axes, direction), distance);

    /// <summary>The same region, seen from further along a direction; null when that point is not inside.</summary>
    public ConfidenceRegion? SeenFrom(double[] direction, double distance)
    {
        double[] point = PointAt(direction, distance);
        double atEdge = Fit.Maximum.LogLikelihood - (0.5 * RootDeviance * RootDeviance);
        return Fit.LogLikelihoodAt(point) > atEdge ? this with { Centre = point } : null;
    }
}
