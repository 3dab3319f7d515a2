namespace Aftercare.Numerics;

/// <summary>Logarithms and exponentials that keep their digits near 0, where the framework's LogP1 and ExpM1 return 0.</summary>
internal static class Elementary
{
    public const double Ln2 = 0.69314718055994530942;

    /// <summary>ln(1 + x). The ratio cancels the rounding of 1 + x (Kahan).</summary>
    public static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : x > 1e15 ? Math.Log(x) : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>exp(x) - 1.</summary>
    public static double ExpMinusOne(double x)
    {
        double power = Math.Exp(x);
        return Math.Abs(x) > 0.5 ? power - 1 : power == 1 ? x : (power - 1) * (x / Math.Log(power));
    }

    /// <summary>ln(1 - exp(x)), for x at most 0.</summary>
    public static double LogOneMinusExp(double x) => x > -Ln2 ? Math.Log(-ExpMinusOne(x)) : LogOnePlus(-Math.Exp(x));

    /// <summary>ln(exp(a) + exp(b)).</summary>
    public static double LogAdd(double a, double b)
    {
        double larger = Math.Max(a, b);
        return double.IsInfinity(larger) ? larger : larger + LogOnePlus(Math.Exp(-Math.Abs(a - b)));
    }

    /// <summary>The logarithm of x to a power, given ln x, with 0 to the power 0 equal to 1.</summary>
    public static double LogPower(double logBase, double exponent) => exponent == 0 ? 0 : exponent * logBase;
}
