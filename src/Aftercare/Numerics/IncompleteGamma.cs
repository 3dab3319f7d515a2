using MathNet.Numerics;

namespace Aftercare.Numerics;

/// <summary>The regularised incomplete gamma functions P and Q = 1 - P, in logarithms. Math.NET's lose both far tails.</summary>
internal static class IncompleteGamma
{
    private const double Rounding = 2e-16;
    private const int MostTerms = 10_000_000;

    /// <summary>ln P(shape, x).</summary>
    public static double LogLower(double shape, double x) =>
        x < shape + 1 ? LogLowerBySeries(shape, x) : Elementary.LogOneMinusExp(LogUpper(shape, x));

    /// <summary>ln Q(shape, x).</summary>
    public static double LogUpper(double shape, double x) =>
        x < shape + 1 ? Elementary.LogOneMinusExp(LogLowerBySeries(shape, x))
        : double.IsPositiveInfinity(x) ? double.NegativeInfinity
        : LogKernel(shape, x) - Math.Log(ContinuedFraction(shape, x));

    /// <summary>The logarithm of the gamma density over Q, for x above 0.</summary>
    public static double LogHazard(double shape, double x) =>
        x < shape + 1 ? LogKernel(shape, x) - Math.Log(x) - LogUpper(shape, x) : Math.Log(ContinuedFraction(shape, x) / x);

    /// <summary>ln(x^shape exp(-x) / Gamma(shape)). For a large shape, Stirling's series keeps the big terms from cancelling.</summary>
    public static double LogKernel(double shape, double x)
    {
        if (shape < 30 || x < 0.5 * shape)
        {
            return (shape * Math.Log(x)) - x - SpecialFunctions.GammaLn(shape);
        }

        double excess = (x - shape) / shape, inverseSquare = 1 / (shape * shape);
        double stirling =
            ((1.0 / 12) - (inverseSquare * ((1.0 / 360) - (inverseSquare * ((1.0 / 1260) - (inverseSquare / 1680)))))) / shape;
        return (shape * (Elementary.LogOnePlus(excess) - excess)) + (0.5 * Math.Log(shape)) - Constants.LogSqrt2Pi - stirling;
    }

    private static double LogLowerBySeries(double shape, double x)
    {
        double term = 1, sum = 1;
        for (int n = 1; term > Rounding * sum && n < MostTerms; n++)
        {
            term *= x / (shape + n);
            sum += term;
        }

        return Math.Min(0, LogKernel(shape, x) + Math.Log(sum / shape));
    }

    /// <summary>Legendre's fraction for kernel / Q, by Lentz's method.</summary>
    private static double ContinuedFraction(double shape, double x)
    {
        double denominator = x + 1 - shape, fraction = denominator, forward = denominator, backward = 0, change = 0;
        for (int n = 1; Math.Abs(change - 1) > 2 * Rounding && n < MostTerms; n++)
        {
            double numerator = n * (shape - n);
            denominator += 2;
            backward = 1 / (denominator + (numerator * backward));
            forward = denominator + (numerator / forward);
            change = forward * backward;
            fraction *= change;
        }

        return fraction;
    }
}
