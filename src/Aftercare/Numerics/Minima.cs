namespace Aftercare.Numerics;

/// <summary>Minima of a function of one variable, with a relative tolerance. The function may be infinite in places.</summary>
internal static class Minima
{
    private const double GoldenSection = 0.3819660112501051;

    /// <summary>
    /// The dips of a function sampled at rising points, each with a value that it cannot fall below there if it is convex between
    /// the neighbouring samples. Refining every dip whose bound beats the best so far finds the global minimum.
    /// </summary>
    public static IEnumerable<(int Index, double Bound)> Dips(IReadOnlyList<double> points, double[] values)
    {
        for (int i = 1; i < values.Length - 1; i++)
        {
            if (values[i] < values[i - 1] && values[i] <= values[i + 1])
            {
                double ratio = (points[i + 1] - points[i]) / (points[i] - points[i - 1]);
                yield return (i, values[i] - Math.Max((values[i - 1] - values[i]) * ratio, (values[i + 1] - values[i]) / ratio));
            }
        }
    }

    /// <summary>
    /// The local minimum reached by walking downhill along the points from a start, and refining there. It may be an end.
    /// </summary>
    public static (double X, double Y) Downhill(
        Func<double, double> function, IReadOnlyList<double> points, int start, double tolerance = 1e-8)
    {
        int at = start;
        double value = function(points[at]);
        foreach (int step in (ReadOnlySpan<int>)[1, -1])
        {
            while (at + step >= 0 && at + step < points.Count && function(points[at + step]) is var next && next < value)
            {
                (at, value) = (at + step, next);
            }

            if (at != start)
            {
                break;
            }
        }

        return at == 0 || at == points.Count - 1
            ? (points[at], value)
            : Between(function, points[at - 1], points[at + 1], (points[at], value), tolerance);
    }

    /// <summary>Brent's method: parabolic steps where they help, else golden sections. The result is never worse than the start.</summary>
    public static (double X, double Y) Between(
        Func<double, double> function, double from, double to, (double X, double Y) start, double tolerance = 1e-8)
    {
        (double X, double Y) best = start, second = start, third = start;
        double step = 0, stepBefore = 0;
        for (int round = 0; round < 200; round++)
        {
            double least = (tolerance * Math.Abs(best.X)) + 1e-300, middle = 0.5 * (from + to);
            if (Math.Max(best.X - from, to - best.X) <= 2 * least)
            {
                break;
            }

            double toVertex = StepToVertex(best, second, third), target = best.X + toVertex;
            if (Math.Abs(toVertex) < 0.5 * Math.Abs(stepBefore) && target > from && target < to)
            {
                (stepBefore, step) = (
                    step, Math.Min(target - from, to - target) < 2 * least ? Math.CopySign(least, middle - best.X) : toVertex);
            }
            else
            {
                stepBefore = (best.X < middle ? to : from) - best.X;
                step = GoldenSection * stepBefore;
            }

            double x = best.X + Math.CopySign(Math.Max(Math.Abs(step), least), step), y = function(x);
            if (y < best.Y)
            {
                (from, to) = x < best.X ? (from, best.X) : (best.X, to);
                (best, second, third) = ((x, y), best, second);
                continue;
            }

            (from, to) = x < best.X ? (x, to) : (from, x);
            if (y <= second.Y || second == best)
            {
                (second, third) = ((x, y), second);
            }
            else if (y <= third.Y || third == best || third == second)
            {
                third = (x, y);
            }
        }

        return best;
    }

    /// <summary>From the first point to the vertex of the parabola through all three; NaN or infinite when there is none.</summary>
    private static double StepToVertex((double X, double Y) best, (double X, double Y) second, (double X, double Y) third)
    {
        double near = (best.X - second.X) * (best.Y - third.Y), far = (best.X - third.X) * (best.Y - second.Y);
        return (((best.X - third.X) * far) - ((best.X - second.X) * near)) / (2 * (near - far));
    }
}
