namespace Aftercare.Pricing;

/// <summary>Tolerances for a mean cost that is solved once. The true error is usually a hundred times smaller.</summary>
internal static class Precision
{
    /// <summary>For figures that are reported in full.</summary>
    public const double Fine = 5e-7;

    /// <summary>For charts, intervals and comparisons, which are read to three or four digits.</summary>
    public const double Rough = 1e-3;
}
