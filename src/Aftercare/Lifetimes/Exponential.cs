using MathNet.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A constant hazard: H(t) = t / mean.</summary>
/// <param name="mean">The mean life.</param>
public sealed class Exponential(double mean) : Lifetime
{
    private readonly double scale = Guard.Positive(mean, nameof(mean));

    /// <inheritdoc/>
    public override string Family => "exponential";

    /// <inheritdoc/>
    public override double LimitingHazard => 1 / scale;

    internal override double TypicalAge => scale;

    private protected override double CumulativeHazardAt(double age) => age / scale;

    private protected override double LogHazardAt(double age) => -Math.Log(scale);

    private protected override double InvertCumulativeHazard(double target) => target * scale;

    private protected override double MomentOf(int order) => SpecialFunctions.Factorial(order) * Math.Pow(scale, order);

    private protected override Lifetime ScaledBy(double factor) => new Exponential(scale * factor);
}
