using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting;

/// <summary>
/// The likelihood-ratio interval of a quantity: its least and greatest value where twice the fall in log-likelihood is the chi-square quantile.
/// Each direction from the peak leads to one point of that contour, found with the likelihood alone, so a costly quantity is evaluated only
/// in a search over directions: about ten times a side for two parameters.
/// </summary>
internal sealed class ProfileInterval(SurfaceFit fit, Func<Lifetime, double> quantity, double confidence, CancellationToken cancellation)
{
    private const int MostRestarts = 12;

    private readonly double depth = -StandardNormal.Quantile(0.5 * (1 - confidence));
    private readonly Peak peak = fit.Peak;

    /// <summary>A quantity that stays positive is searched in logarithms, in which most are nearly linear.</summary>
    private bool positive;
    private bool foundNegative;

    public Interval Find()
    {
        double estimate = quantity(fit.Lifetime);
        positive = estimate > 0;
        double[] probes = Array.ConvertAll(peak.Axes, axis => ValueAt(Vectors.Along(peak.Point, axis, 0.02)));
        double End(int side)
        {
            double[] slope = Array.ConvertAll(probes, probe => Score(probe, side) - Score(estimate, side));
            return Extreme(side, slope, Score(estimate, side));
        }

        double lower = End(-1);
        if (positive && foundNegative)
        {
            positive = false;
            lower = End(-1);
        }

        return new Interval(Math.Min(lower, estimate), Math.Max(End(1), estimate), confidence);
    }

    private double ValueAt(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            double value = fit.LifetimeAt(point) is { } lifetime ? quantity(lifetime) : double.NaN;
            foundNegative |= value < 0;
            return value;
        }
        catch (NoAnswerException)
        {
            return double.NaN;
        }
    }

    /// <summary>What a side maximises. A value that cannot be computed might be anything, so it opens the side.</summary>
    private double Score(double value, int side) => double.IsNaN(value) ? double.PositiveInfinity : side * (positive ? Math.Log(Math.Max(0, value)) : value);

    private double Extreme(int side, double[] slope, double atPeak)
    {
        double[] centre = peak.Point;
        double[][] axes = peak.Axes;
        double guess = depth;
        Ray Cast(double[] direction)
        {
            var ray = Ray.Cast(fit.HeightAt, peak.Height, centre, Vectors.Combine(axes, direction), depth, guess);
            guess = ray.IsOpen || ray.Distance == 0 ? depth : ray.Distance;
            return ray;
        }

        var search = new SphereSearch(direction => Score(ValueAt(Cast(direction).Point), side), atPeak);
        var (direction, best) = search.From(Vectors.Length(slope) is > 0 and < double.PositiveInfinity ? [Vectors.Unit(slope)] : SphereSearch.Poles(slope.Length));
        var end = Cast(direction);

        // A region that is far from an ellipse may bend out of the peak's sight, so look again from near the end that was found.
        for (int restarts = 0; restarts < MostRestarts && double.IsFinite(best) && !search.IsSpent && MayBend(end, restarts); restarts++)
        {
            double[] inward = Vectors.Along(centre, Vectors.Combine(axes, direction), 0.7 * end.Distance);
            if (!(fit.HeightAt(inward) > peak.Height - (0.5 * depth * depth)))
            {
                break;
            }

            (centre, guess) = (inward, 0.3 * end.Distance);
            double before = best;
            (direction, best) = search.From([direction]);
            end = Cast(direction);
            if (!(best - before > 1e-4 * Math.Abs(best - atPeak)))
            {
                break;
            }
        }

        // On an open ray, a quantity that has not levelled off has no limit.
        if (end.IsOpen && best - Score(ValueAt(Vectors.Along(centre, Vectors.Combine(axes, direction), 0.9 * end.Distance)), side) > 0.02 * Math.Abs(best - atPeak))
        {
            best = double.PositiveInfinity;
        }

        return positive ? Math.Exp(side * best) : side * best;
    }

    private bool MayBend(Ray end, int restarts) =>
        peak.Axes.Length > 1 && !end.IsOpen && (restarts > 0 || Math.Abs(Math.Log(end.Distance / depth)) > (peak.Axes.Length > 2 ? 0.2 : 0.7));
}
