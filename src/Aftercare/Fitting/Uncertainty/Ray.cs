using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>Where a line from inside a likelihood region leaves it.</summary>
/// <param name="Point">The last point inside.</param>
/// <param name="Distance">How far that is, in lengths of the direction.</param>
/// <param name="IsOpen">Whether the line met the edge of the domain first: the data sets no limit this way.</param>
internal sealed record Ray(double[] Point, double Distance, bool IsOpen)
{
    /// <summary>
    /// Follows a line until the depth, sqrt(2 (top - height)), reaches its target. The depth is nearly
    /// linear, so secants find it in a few steps.
    /// </summary>
    public static Ray Cast(Func<double[], double> height, double top, double[] from, double[] direction, double target, double guess)
    {
        double inside = 0, outside = double.PositiveInfinity, distance = guess, lastDistance = 0, lastDepth = 0, outsideDepth = 0;
        for (int steps = 0; steps < 200 && outside - inside > 1e-9 * inside; steps++)
        {
            double[] point = Vectors.Along(from, direction, distance);
            double depth = Math.Sqrt(2 * Math.Max(0, top - height(point)));
            if (Math.Abs(depth - target) < 1e-8)
            {
                return new Ray(point, distance, false);
            }

            (inside, outside, outsideDepth) = depth < target ? (distance, outside, outsideDepth) : (inside, distance, depth);
            if (double.IsInfinity(outsideDepth) && outside - inside < 1e-3 * inside)
            {
                break;
            }

            double next = distance + ((target - depth) * (distance - lastDistance) / (depth - lastDepth));
            (lastDistance, lastDepth) = (distance, depth);
            distance = next > inside && next < outside && (steps < 8 || steps % 2 == 0) ? Math.Min(next, 2 * distance)
                : double.IsFinite(outside) ? 0.5 * (inside + outside) : 2 * inside;
        }

        return new Ray(Vectors.Along(from, direction, inside), inside, double.IsInfinity(outsideDepth));
    }
}
