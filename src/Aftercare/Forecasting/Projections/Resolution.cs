namespace Aftercare.Forecasting.Projections;

/// <summary>How finely a projection is computed. Each level halves every step of the one before.</summary>
internal readonly record struct Resolution(int Level)
{
    /// <summary>Good to about a percent, and far better in the ratio of two lifetimes' results, which is how it is used.</summary>
    public static Resolution Rough => new(-1);

    public bool IsPrecise => Level >= 0;

    public int BaseCells => IsPrecise ? 16 : 12;

    public int Refinement => 1 << Math.Max(0, Level);

    public int Cells => BaseCells * Refinement;
}
