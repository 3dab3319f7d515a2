namespace Aftercare.Numerics;

/// <summary>Steps that people would choose.</summary>
internal static class RoundNumbers
{
    /// <summary>The least step of 1, 2 or 5 times a power of ten that is no less than a positive value, but for rounding.</summary>
    public static double AtLeast(double value)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(value))), digits = value / decade * (1 - 1e-9);
        return decade * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
    }
}
