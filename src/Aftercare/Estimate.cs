namespace Aftercare;

/// <summary>A computed number with an estimate of its absolute numerical error.</summary>
/// <param name="Value">The number.</param>
/// <param name="Error">How far the computation may be from the model's exact value. It says nothing of the model's own uncertainty.</param>
public readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The value of a closed form, which only rounding disturbs.</summary>
    internal static Estimate Rounded(double value) => new(value, 1e-13 * Math.Abs(value));

    /// <summary>A standard deviation from a variance. A variance that came out negative is wrong by at least that much.</summary>
    internal Estimate SquareRoot()
    {
        double variance = Math.Max(0, Value), error = Math.Max(Error, -2 * Value), root = Math.Sqrt(variance);
        return new(root, error < variance ? error / (root + Math.Sqrt(variance - error)) : Math.Sqrt(error));
    }
}
