namespace Aftercare.Phrasing;

/// <summary>Writes numbers for people: enough digits to act on, and no more.</summary>
internal static class Numbers
{
    /// <summary>From this size on, a number is written with an exponent.</summary>
    public const double Huge = 1e13;

    /// <summary>To so many significant digits, but never rounded to the left of the decimal point.</summary>
    public static string General(double value, int digits = 4)
    {
        double size = Math.Abs(value);
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "none" : value > 0 ? "infinite" : "minus infinite";
        }

        if (size == 0)
        {
            return "0";
        }

        if (size is < 1e-4 or >= Huge)
        {
            return value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
        }

        int decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return value.ToString($"#,0.{new string('#', decimals)}", CultureInfo.InvariantCulture);
    }

    /// <summary>To exactly so many decimals. A figure too small for them is written as a bound, so that it is not taken for zero.</summary>
    public static string WithDecimals(double value, int decimals)
    {
        double step = Math.Pow(10, -decimals);
        string Written(double number) => number.ToString($"N{decimals}", CultureInfo.InvariantCulture);
        return value == 0 ? Written(0)
            : Math.Abs(value) > step / 2 ? Written(value)
            : (value > 0 ? "<" : ">-") + Written(step);
    }

    public static string Money(double value) => Math.Abs(value) is >= 1 and < 1000 ? WithDecimals(value, 2) : General(value, 3);

    /// <summary>To two significant digits, for an amount that is only roughly known.</summary>
    public static string About(double value) =>
        General(double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    /// <summary>A count, or an expected one.</summary>
    public static string Count(double value) => General(value, 3);

    /// <summary>A share as a percentage. One that falls short of 100% is never rounded up to it.</summary>
    public static string Percent(double share) =>
        share is > 0.9995 and < 1 ? "over 99.9%" : double.IsFinite(share) ? General(100 * share, 3) + "%" : General(share);
}
