using MathNet.Numerics;

namespace Aftercare.Numerics;

/// <summary>The standard normal distribution, in logarithms where its tails would underflow.</summary>
internal static class StandardNormal
{
    /// <summary>From here on the continued fraction needs few terms, and the ratio of density to tail would lose digits.</summary>
    private const double FarTail = 12;

    public static double LogDensity(double z) => (-0.5 * z * z) - Constants.LogSqrt2Pi;

    public static double Distribution(double z) => 0.5 * SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2);

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>ln P(Z &gt; z).</summary>
    public static double LogSurvival(double z) =>
        z < 0 ? Elementary.LogOnePlus(-Distribution(z))
        : z < FarTail ? Math.Log(Distribution(-z))
        : LogDensity(z) - Math.Log(FarHazard(z));

    /// <summary>The logarithm of the density over the upper tail.</summary>
    public static double LogHazard(double z) => z < FarTail ? LogDensity(z) - LogSurvival(z) : Math.Log(FarHazard(z));

    /// <summary>Laplace's continued fraction z + 1/(z + 2/(z + ...)).</summary>
    private static double FarHazard(double z)
    {
        double fraction = z;
        for (int term = 16; term > 0; term--)
        {
            fraction = z + (term / fraction);
        }

        return fraction;
    }
}
