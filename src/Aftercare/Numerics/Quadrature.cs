namespace Aftercare.Numerics;

/// <summary>Globally adaptive integration: the piece with the largest error is halved until the total is within tolerance.</summary>
internal static class Quadrature
{
    /// <summary>Integrates from the first point to the last. The points between, in rising order, mark kinks and narrow features.</summary>
    /// <param name="function">It is never evaluated at one of the points.</param>
    /// <param name="points">At least two.</param>
    /// <param name="tolerance">Relative to the integral.</param>
    /// <param name="order">Gauss nodes per piece; fewer suit a costly function.</param>
    /// <param name="mostSplits">After this many, the result is returned with whatever error it has.</param>
    public static Estimate Integrate(
        Func<double, double> function, IReadOnlyList<double> points, double tolerance = 1e-11, int order = 8, int mostSplits = 2000)
    {
        var rule = GaussRule.Of(order);
        var pieces = new PriorityQueue<Piece, double>();
        double value = 0, error = 0;
        void Add(double from, double to, double whole)
        {
            double middle = 0.5 * (from + to), left = rule.Integrate(function, from, middle), right = rule.Integrate(function, middle, to);
            var piece = new Piece(from, to, left, right, Math.Abs(left + right - whole));
            pieces.Enqueue(piece, -piece.Error);
            value += left + right;
            error += piece.Error;
        }

        for (int i = 1; i < points.Count; i++)
        {
            if (points[i] > points[i - 1])
            {
                Add(points[i - 1], points[i], rule.Integrate(function, points[i - 1], points[i]));
            }
        }

        for (int splits = 0; error > tolerance * Math.Abs(value) && splits < mostSplits; splits++)
        {
            var worst = pieces.Dequeue();
            double middle = 0.5 * (worst.From + worst.To);
            value -= worst.Left + worst.Right;
            error -= worst.Error;
            Add(worst.From, middle, worst.Left);
            Add(middle, worst.To, worst.Right);
        }

        return new Estimate(value, Math.Max(error, 0) + Estimate.Rounded(value).Error);
    }

    private readonly record struct Piece(double From, double To, double Left, double Right, double Error);
}
