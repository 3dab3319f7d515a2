namespace Aftercare.Fitting.Likelihoods;

/// <summary>The Gauss rule of a distribution on (-1/2, 1/2), from its moments.</summary>
internal static class ThreePointRule
{
    /// <summary>Below this, the squared norm of an orthogonal polynomial is rounding: the distribution has no more points.</summary>
    private const double Negligible = 1e-11;

    /// <summary>Up to three positions and weights with the given sums of weight times position^0 to position^5.</summary>
    public static (double Position, double Weight)[] For(ReadOnlySpan<double> sums)
    {
        double total = sums[0], mean = sums[1] / total;
        Span<double> central = [1, mean, sums[2] / total, sums[3] / total, sums[4] / total, sums[5] / total];
        for (int pass = 1; pass < central.Length; pass++)
        {
            for (int order = central.Length - 1; order >= pass; order--)
            {
                central[order] -= mean * central[order - 1];
            }
        }

        double variance = central[2];
        if (variance < Negligible)
        {
            return [(mean, total)];
        }

        // The orthogonal polynomials are 1, x, p2 = x^2 - a1 x - variance and p3 = (x - a2) p2 - (norm / variance) x.
        double a1 = central[3] / variance, norm = central[4] - (a1 * central[3]) - (variance * variance);
        if (norm < Negligible)
        {
            double gap = Math.Sqrt((a1 * a1) + (4 * variance)), left = 0.5 * (a1 - gap), right = 0.5 * (a1 + gap);
            return [(mean + left, total * right / gap), (mean + right, total * -left / gap)];
        }

        double a2 = ((central[5] - (a1 * central[4]) - (variance * central[3])) / norm) - a1;
        return Array.ConvertAll(CubicRoots(-(a1 + a2), (a1 * a2) - variance - (norm / variance), a2 * variance), x =>
        {
            double p2 = (x * (x - a1)) - variance;
            return (mean + x, total / (1 + (x * x / variance) + (p2 * p2 / norm)));
        });
    }

    /// <summary>The three real roots of x^3 + a x^2 + b x + c, by Viete's formula.</summary>
    private static double[] CubicRoots(double a, double b, double c)
    {
        double radius = Math.Sqrt((a * a) - (3 * b)) / 3;
        double angle = Math.Acos(Math.Clamp(((2 * a * a * a) - (9 * a * b) + (27 * c)) / (54 * radius * radius * radius), -1, 1));
        double Root(int turn) => (-2 * radius * Math.Cos((angle + (2 * Math.PI * turn)) / 3)) - (a / 3);
        return [Root(0), Root(1), Root(2)];
    }
}
