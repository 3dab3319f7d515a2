using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting;

/// <summary>
/// A repeatable weighted sample of the posterior under the <see cref="MatchingPrior"/>. Each point z of an even normal sample is sent along its own
/// direction to where the log posterior has fallen by |z|^2 / 2, so the points follow the real contours. The weight is that map's Jacobian.
/// </summary>
internal static class PlausibleSample
{
    public static IReadOnlyList<(Lifetime Lifetime, double Weight)> Of(SurfaceFit fit, int count, CancellationToken cancellation)
    {
        // A folded coordinate is sampled in logarithms, which takes its mirror image and its end out of the way.
        bool[] folded = Array.ConvertAll(fit.Roles, Coordinates.IsFolded);
        double[] Unfolded(double[] point) => [.. point.Select((x, i) => folded[i] ? Math.Exp(x) : x)];
        double LogPosterior(double[] point)
        {
            double[] own = Unfolded(point);
            return fit.HeightAt(own) + fit.LogPriorAt(own) + point.Where((_, i) => folded[i]).Sum();
        }

        double Error(int i) => Math.Sqrt(fit.Peak.Axes.Sum(axis => axis[i] * axis[i]));
        double[] start = [.. fit.Peak.Point.Select((x, i) => folded[i] ? Math.Log(Math.Max(Math.Abs(x), Math.Min(0.5, Error(i)))) : x)];
        if (Peak.Climb(LogPosterior, start, fit.Information, cancellation) is not { } mode)
        {
            return [];
        }

        double[][] normals = NormalPoints.Even(count, start.Length);
        var points = Cores.Map(count, i => Carried(normals[i], LogPosterior, mode), cancellation: cancellation);

        // Where the posterior levels off, one point could take all the weight: cap it, as in truncated importance sampling (Ionides).
        double cap = Math.Sqrt(count) * points.Average(point => point.Weight), total = points.Sum(point => Math.Min(cap, point.Weight));
        return [.. points.Where(point => point.Weight > 0).Select(point => (fit.LifetimeAt(Unfolded(point.Point))!, Math.Min(cap, point.Weight) / total))];
    }

    private static (double[] Point, double Weight) Carried(double[] normal, Func<double[], double> logPosterior, Peak mode)
    {
        double depth = Vectors.Length(normal);
        if (depth < 1e-3)
        {
            return (mode.Point, 1);
        }

        double[] direction = Vectors.Combine(mode.Axes, Vectors.Unit(normal));
        var ray = Ray.Cast(logPosterior, mode.Height, mode.Point, direction, depth, depth);
        double step = 0.01 * ray.Distance;
        double slope = (logPosterior(Vectors.Along(ray.Point, direction, -step)) - logPosterior(Vectors.Along(ray.Point, direction, step))) / (2 * step);
        return (ray.Point, ray.IsOpen || !(slope > 0) ? 0 : Math.Pow(ray.Distance / depth, normal.Length - 1) * depth / slope);
    }
}
