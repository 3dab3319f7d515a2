using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>A repeatable weighted sample of the posterior under the <see cref="MatchingPrior"/>.</summary>
internal sealed class PlausibleSample(SurfaceFit fit, CancellationToken cancellation)
{
    /// <summary>
    /// Weights more uneven than this (their effective share of the count) show a posterior that bends away from straight rays.
    /// </summary>
    private const double EvenEnough = 0.7;

    /// <summary>Fewer points than this cannot show whether the weights are even.</summary>
    private const int FewestToJudge = 96;

    /// <summary>A folded coordinate is sampled in logarithms, which takes its mirror image and its end out of the way.</summary>
    private readonly bool[] folded = Array.ConvertAll(fit.Kinds, Coordinates.IsFolded);

    public IReadOnlyList<(Lifetime Lifetime, double Weight)> Of(int count)
    {
        double[] errors = [.. folded.Select((_, i) => Math.Min(1, Math.Sqrt(fit.Maximum.Axes.Sum(axis => axis[i] * axis[i]))))];
        double[] start = [.. fit.Maximum.Point.Select((x, i) => folded[i] ? Math.Log(Math.Max(Math.Abs(x), 0.5 * errors[i])) : x)];
        var mode = LocalMaximum.Find(LogPosterior, start, fit.Information, cancellation);
        int judged = Math.Max(count, FewestToJudge);
        var trial = mode is null ? [] : AlongRays(mode, judged);
        if (mode is not null && trial.Sum(point => point.Weight * point.Weight) * EvenEnough * judged is > 0 and < 1)
        {
            return count >= FewestToJudge ? trial : AlongRays(mode, count);
        }

        double[] spreads = [.. errors.Select((error, i) => folded[i] ? Math.Min(1, error * Math.Exp(-start[i])) : error)];
        return ByMetropolis(mode?.Point ?? start, spreads, count);
    }

    private double[] Unfolded(double[] point) => [.. point.Select((x, i) => folded[i] ? Math.Exp(x) : x)];

    private double LogPosterior(double[] point)
    {
        double[] own = Unfolded(point);
        return fit.LogLikelihoodAt(own) + fit.LogPriorAt(own) + point.Where((_, i) => folded[i]).Sum();
    }

    /// <summary>
    /// Sends each point z of an even normal sample along its own direction to where the log posterior has fallen by |z|^2 / 2,
    /// so that the points follow the real contours. The weight is that map's Jacobian.
    /// </summary>
    private (Lifetime Lifetime, double Weight)[] AlongRays(LocalMaximum mode, int count)
    {
        double[][] normals = NormalPoints.Even(count, folded.Length);
        var points = Cores.Map(count, i => Carried(normals[i], mode), cancellation: cancellation);
        double total = points.Sum(point => point.Weight);
        return [.. points.Where(point => point.Weight > 0).Select(point => (fit.LifetimeAt(Unfolded(point.Point))!, point.Weight / total))];
    }

    private (double[] Point, double Weight) Carried(double[] normal, LocalMaximum mode)
    {
        const double AtMode = 1e-3;
        double radius = Vectors.Length(normal);
        if (radius < AtMode)
        {
            return (mode.Point, 1);
        }

        double[] direction = Vectors.Combine(mode.Axes, Vectors.Unit(normal));
        var end = ContourPoint.Find(LogPosterior, mode.LogLikelihood, mode.Point, direction, radius, radius);
        double step = 0.01 * end.Distance;
        double Beside(double distance) => LogPosterior(Vectors.Along(end.Point, direction, distance));
        double slope = (Beside(-step) - Beside(step)) / (2 * step);
        return (end.Point, end.IsOpen || !(slope > 0) ? 0 : Math.Pow(end.Distance / radius, normal.Length - 1) * radius / slope);
    }

    /// <summary>
    /// Takes evenly from a long sample, ordered by the hazard just past the data, so that a few points still span what a forecast needs.
    /// </summary>
    private (Lifetime Lifetime, double Weight)[] ByMetropolis(double[] centre, double[] spreads, int count)
    {
        double LateHazard(Lifetime life) => life.CumulativeHazard(1.5 * fit.OldestAge) - life.CumulativeHazard(0.5 * fit.OldestAge);
        var points = MetropolisSampler.Sample(LogPosterior, centre, spreads, cancellation);
        Lifetime[] sampled = [.. points.Select(point => fit.LifetimeAt(Unfolded(point))!).OrderBy(LateHazard)];
        int taken = Math.Min(count, sampled.Length);
        return [.. Enumerable.Range(0, taken).Select(i => (sampled[(int)((i + 0.5) * sampled.Length / taken)], 1.0 / taken))];
    }
}
