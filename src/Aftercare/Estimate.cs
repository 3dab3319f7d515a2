namespace Aftercare;

/// <summary>A computed number with an estimate of its absolute numerical error.</summary>
/// <param name="Value">The number.</param>
/// <param name="Error">How far the computation may be from the model's exact value. It says nothing of the model's own uncertainty.</param>
public readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The value of a closed form, which only rounding disturbs.</summary>
    internal static Estimate Rounded(double value) => new(value, 1e-13 * Math.Abs(value));
}
