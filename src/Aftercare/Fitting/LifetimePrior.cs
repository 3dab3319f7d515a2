using Aftercare.Lifetimes;

namespace Aftercare.Fitting;

/// <summary>What is known before the data. A range holds 99% of a lognormal. A quantity with none is flat in its logarithm.</summary>
public sealed record LifetimePrior
{
    /// <summary>The range of the shape; for a lognormal, of sigma.</summary>
    public (double Low, double High)? Shape { get; init => field = Checked(value, "shape"); }

    /// <summary>The range of the B10 life.</summary>
    public (double Low, double High)? B10Life { get; init => field = Checked(value, "b10_life"); }

    /// <summary>In place of ranges, the lifetime of an earlier product.</summary>
    public Lifetime? From { get; init; }

    /// <summary>How sure that lifetime is; null takes it as known.</summary>
    public LifetimeUncertainty? FromUncertainty { get; init; }

    /// <summary>
    /// The factor by which this product's life may differ from the earlier one's, either way. The shape may differ by its square root.
    /// </summary>
    public double Widen
    {
        get; init => field =
        Guard.Require(value is >= 1 and <= 1e6, value, "widen", "a factor of 1 or more, such as 2");
    } = 1;

    private static (double, double)? Checked((double Low, double High)? range, string key) =>
        range is not var (low, high) || (low > 1e-100 && high > low * 1.0001 && high < 1e100)
            ? range
            : throw new InvalidInputException(key, $"found {low:G6} to {high:G6}; give two numbers above 0, the lower first.");
}
