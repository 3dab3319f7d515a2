using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>Where a line from inside a likelihood region leaves it.</summary>
/// <param name="Point">The last point inside.</param>
/// <param name="Distance">How far that is, in lengths of the direction.</param>
/// <param name="IsOpen">Whether the line met the edge of the domain first: the data sets no limit this way.</param>
internal sealed record Ray(double[] Point, double Distance, bool IsOpen)
{
    private const int MostSteps = 200;

    /// <summary>The miss of the target that will do; the bracket's relative width that will, and the same at the domain's edge.</summary>
    private const double TargetTolerance = 1e-8, BracketTolerance = 1e-9, EdgeTolerance = 1e-3;

    /// <summary>
    /// Follows a line until the depth, sqrt(2 (top - height)), reaches its target. The depth is nearly
    /// linear, so secants find it in a few steps.
    /// </summary>
    public static Ray Cast(Func<double[], double> height, double top, double[] from, double[] direction, double target, double guess)
    {
        double inside = 0, outside = double.PositiveInfinity, distance = guess, lastDistance = 0, lastDepth = 0, outsideDepth = 0;
        for (int steps = 0; steps < MostSteps && outside - inside > BracketTolerance * inside; steps++)
        {
            double[] point = Vectors.Along(from, direction, distance);
            double depth = Math.Sqrt(2 * Math.Max(0, top - height(point)));
            if (Math.Abs(depth - target) < TargetTolerance)
            {
                return new Ray(point, distance, false);
            }

            inside = depth < target ? distance : inside;
            (outside, outsideDepth) = depth < target ? (outside, outsideDepth) : (distance, depth);
            if (double.IsInfinity(outsideDepth) && outside - inside < EdgeTolerance * inside)
            {
                break;
            }

            double secant = distance + ((target - depth) * (distance - lastDistance) / (depth - lastDepth));
            double fallback = double.IsFinite(outside) ? 0.5 * (inside + outside) : 2 * inside;
            bool trusted = secant > inside && secant < outside && (steps < 8 || steps % 2 == 0);
            (lastDistance, lastDepth) = (distance, depth);
            distance = trusted ? Math.Min(secant, 2 * distance) : fallback;
        }

        return new Ray(Vectors.Along(from, direction, inside), inside, double.IsInfinity(outsideDepth));
    }
}
