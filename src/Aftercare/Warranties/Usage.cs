using Aftercare.Lifetimes;

namespace Aftercare.Warranties;

/// <summary>How hard owners use the product. A unit used at rate u has its life multiplied by (nominal / u)^acceleration.</summary>
public sealed class Usage
{
    /// <summary>Usage that varies from owner to owner, and stays the same for each.</summary>
    /// <param name="rate">
    /// The distribution of usage per unit of time. Any lifetime family serves, if all of it is positive and finite.
    /// </param>
    /// <param name="nominal">The rate at which the lifetime holds.</param>
    /// <param name="acceleration">0 when age alone wears the product; 1 when usage alone does.</param>
    public Usage(Lifetime rate, double nominal = 1, double acceleration = 0)
    {
        ArgumentNullException.ThrowIfNull(rate);
        Rate = rate.Distribution(0) == 0 && rate.Survival(double.PositiveInfinity) == 0
            ? rate
            : throw new InvalidInputException(nameof(rate), "a usage rate cannot be defective or dead on arrival; remove that key.");
        Nominal = Guard.Positive(nominal, nameof(nominal));
        Acceleration = Guard.Require(acceleration is >= 0 and <= 10, acceleration, nameof(acceleration), "a number from 0 to 10");
    }

    /// <summary>The distribution of usage per unit of time.</summary>
    public Lifetime Rate { get; }

    /// <summary>The rate at which the lifetime holds.</summary>
    public double Nominal { get; }

    /// <summary>The power of usage in the ageing of a unit.</summary>
    public double Acceleration { get; }

    /// <summary>The share of units whose usage limit comes before the end of the term.</summary>
    public double ShareLimitedByUsage(Warranty warranty)
    {
        ArgumentNullException.ThrowIfNull(warranty);
        return warranty.UsageLimit is { } limit ? Rate.Survival(limit / warranty.Term) : 0;
    }

    /// <summary>The lifetime and the cover of a unit used at this rate.</summary>
    internal (Lifetime Lifetime, Warranty Warranty) At(double rate, Lifetime lifetime, Warranty warranty) =>
        (Acceleration == 0 ? lifetime : new Accelerated(lifetime, Math.Clamp(Math.Pow(Nominal / rate, Acceleration), 1e-150, 1e150)),
            warranty.CutAt(warranty.UsageLimit / rate ?? double.PositiveInfinity));
}
