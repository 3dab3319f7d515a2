namespace Aftercare;

/// <summary>Assertions on floating-point results. NaN never passes.</summary>
internal static class Close
{
    public static void Relative(double expected, double actual, double tolerance, string? what = null) =>
        Absolute(expected, actual, double.IsFinite(expected) ? tolerance * Math.Abs(expected) : 0, what);

    public static void Absolute(double expected, double actual, double tolerance, string? what = null) =>
        Assert.True(
            expected == actual || Math.Abs(actual - expected) <= tolerance,
            $"{what ?? "value"}: expected {expected:R} within {tolerance:G3}, found {actual:R} (off by {actual - expected:G3})");
}
