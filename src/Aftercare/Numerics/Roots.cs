namespace Aftercare.Numerics;

/// <summary>Bracketed root finding with a relative tolerance, so that it works at any scale and beside infinite values.</summary>
internal static class Roots
{
    /// <summary>A root between two points at which the function has opposite signs.</summary>
    public static double Between(Func<double, double> function, double from, double to, double tolerance = 1e-14) =>
        Between(function, (from, function(from)), (to, function(to)), tolerance);

    /// <summary>
    /// The same, for ends whose values are already known. Chandrupatla's method: inverse quadratic steps where safe, else bisection.
    /// </summary>
    public static double Between(
        Func<double, double> function, (double X, double Y) newest, (double X, double Y) opposite, double tolerance = 1e-14)
    {
        if (!(newest.Y <= 0 && opposite.Y >= 0) && !(newest.Y >= 0 && opposite.Y <= 0))
        {
            throw new NoAnswerException($"The equation has no solution between {newest.X:G6} and {opposite.X:G6}.");
        }

        for (double step = 0.5; ;)
        {
            var best = Math.Abs(newest.Y) < Math.Abs(opposite.Y) ? newest : opposite;
            double leastStep = ((Math.Max(tolerance, 3e-16) * Math.Abs(best.X)) + 1e-305) / Math.Abs(opposite.X - newest.X);
            if (best.Y == 0 || leastStep >= 0.5)
            {
                return best.X;
            }

            double x = newest.X + (Math.Clamp(step, leastStep, 1 - leastStep) * (opposite.X - newest.X)), y = function(x);
            if (double.IsNaN(y))
            {
                throw new NoAnswerException($"The equation has no value at {x:G6}.");
            }

            (var dropped, opposite) = y < 0 == newest.Y < 0 ? (newest, opposite) : (opposite, newest);
            newest = (x, y);
            double position = (x - opposite.X) / (dropped.X - opposite.X), height = (y - opposite.Y) / (dropped.Y - opposite.Y);
            step = height * height < position && (1 - height) * (1 - height) < 1 - position
                ? (y / (opposite.Y - y) * (dropped.Y / (opposite.Y - dropped.Y)))
                    + ((dropped.X - x) / (opposite.X - x) * (y / (dropped.Y - y)) * (opposite.Y / (dropped.Y - opposite.Y)))
                : 0.5;
        }
    }

    /// <summary>
    /// The positive root of an increasing function: 0 if it is positive everywhere, infinity if it is negative everywhere.
    /// </summary>
    public static double OfIncreasing(Func<double, double> function, double guess, double tolerance = 1e-14)
    {
        (double X, double Y) near = (guess, function(guess));
        bool upward = near.Y < 0;
        for (double factor = 2; ; factor = Math.Min(factor * 2, 1e3))
        {
            double x = upward ? near.X * factor : near.X / factor;
            if (x is not (> 1e-305 and < 1e305))
            {
                return upward ? double.PositiveInfinity : 0;
            }

            double y = function(x);
            if (y < 0 != upward)
            {
                return Between(function, (x, y), near, tolerance);
            }

            near = (x, y);
        }
    }
}
