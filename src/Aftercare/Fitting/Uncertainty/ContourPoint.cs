using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>Where a line from inside a likelihood region leaves it.</summary>
/// <param name="Point">The last point inside.</param>
/// <param name="Distance">How far that is, in lengths of the direction.</param>
/// <param name="IsOpen">Whether the line met the edge of the domain first: the data sets no limit this way.</param>
internal sealed record ContourPoint(double[] Point, double Distance, bool IsOpen)
{
    private const int MostSteps = 200;

    /// <summary>The miss of the target that will do; the bracket's relative width that will, and the same at the domain's edge.</summary>
    private const double TargetTolerance = 1e-8, BracketTolerance = 1e-9, EdgeTolerance = 1e-3;

    /// <summary>
    /// Follows a line until the root deviance, sqrt(2 (top - logDensity)), reaches its target. That root is nearly
    /// linear, so secants find it in a few steps.
    /// </summary>
    public static ContourPoint Find(
        Func<double[], double> logDensity, double top, double[] from, double[] direction, double target, double guess)
    {
        double inside = 0, outside = double.PositiveInfinity, distance = guess, lastDistance = 0, lastRoot = 0, outsideRoot = 0;
        for (int steps = 0; steps < MostSteps && outside - inside > BracketTolerance * inside; steps++)
        {
            double[] point = Vectors.Along(from, direction, distance);
            double root = Math.Sqrt(2 * Math.Max(0, top - logDensity(point)));
            if (Math.Abs(root - target) < TargetTolerance)
            {
                return new ContourPoint(point, distance, false);
            }

            inside = root < target ? distance : inside;
            (outside, outsideRoot) = root < target ? (outside, outsideRoot) : (distance, root);
            if (double.IsInfinity(outsideRoot) && outside - inside < EdgeTolerance * inside)
            {
                break;
            }

            double secant = distance + ((target - root) * (distance - lastDistance) / (root - lastRoot));
            double fallback = double.IsFinite(outside) ? 0.5 * (inside + outside) : 2 * inside;
            bool trusted = secant > inside && secant < outside && (steps < 8 || steps % 2 == 0);
            (lastDistance, lastRoot) = (distance, root);
            distance = trusted ? Math.Min(secant, 2 * distance) : fallback;
        }

        return new ContourPoint(Vectors.Along(from, direction, inside), inside, double.IsInfinity(outsideRoot));
    }
}
