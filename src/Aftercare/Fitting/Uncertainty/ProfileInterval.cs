using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>
/// The likelihood-ratio interval of a quantity: its least and greatest value on the confidence region. Each direction from the estimate
/// leads to one point of the region's edge, found with the likelihood alone, so a costly quantity is evaluated only in a search over
/// directions: about ten times a side for two parameters.
/// </summary>
internal sealed class ProfileInterval(ConfidenceRegion whole, Func<Lifetime, double> quantity, CancellationToken cancellation)
{
    private const int MostMoves = 12;
    private const double LeastRelativeGain = 1e-3;

    /// <summary>A quantity that stays positive is searched in logarithms, in which most are nearly linear.</summary>
    private bool positive;
    private bool foundNegative;

    public (double Lower, double Upper) Find()
    {
        double estimate = quantity(whole.Fit.Lifetime);
        positive = estimate > 0;
        double[] nearby = Array.ConvertAll(whole.Axes, axis => ValueAt(Vectors.Along(whole.Centre, axis, 0.01)));
        double End(int side) =>
            Extreme(side, Array.ConvertAll(nearby, value => Score(value, side) - Score(estimate, side)), Score(estimate, side));
        double lower = End(-1);
        if (positive && foundNegative)
        {
            positive = false;
            lower = End(-1);
        }

        return (Math.Min(lower, estimate), Math.Max(End(1), estimate));
    }

    private double ValueAt(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        double value = whole.Fit.LifetimeAt(point) is { } life ? NoAnswerException.OrElse(() => quantity(life), double.NaN) : double.NaN;
        foundNegative |= value < 0;
        return value;
    }

    /// <summary>What a side maximises. A value that cannot be computed might be anything, so it opens the side.</summary>
    private double Score(double value, int side) =>
        double.IsNaN(value) ? double.PositiveInfinity : side * (positive ? Math.Log(Math.Max(0, value)) : value);

    private double Extreme(int side, double[] slope, double atEstimate)
    {
        var region = whole;
        var search = new SphereSearch(direction => Score(ValueAt(region.ContourAlong(direction).Point), side), atEstimate);
        var (direction, best) =
            Vectors.Length(slope) is not (> 0 and < double.PositiveInfinity) ? search.From(SphereSearch.Poles(slope.Length))
            : whole.IsRegular ? search.From([Vectors.Unit(slope)])
            : search.Widely(Vectors.Unit(slope));
        var end = region.ContourAlong(direction);

        // The region may go on round a corner, so look again from near the end that was found.
        for (int moves = 0; moves < MostMoves && !whole.IsRegular && !end.IsOpen && double.IsFinite(best) && !search.IsSpent; moves++)
        {
            if (region.SeenFrom(direction, 0.7 * end.Distance) is not { } closer)
            {
                break;
            }

            double before = best;
            region = closer;
            (direction, best) = search.From([direction]);
            end = region.ContourAlong(direction);
            if (!(best - before > LeastRelativeGain * Math.Abs(best - atEstimate)))
            {
                break;
            }
        }

        // On an open ray, a quantity that has not levelled off has no limit.
        if (end.IsOpen && best - Score(ValueAt(region.PointAt(direction, 0.9 * end.Distance)), side) > 0.02 * Math.Abs(best - atEstimate))
        {
            best = double.PositiveInfinity;
        }

        return positive ? Math.Exp(side * best) : side * best;
    }
}
