using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A hazard that grows exponentially: H(t) = shape (exp(t / scale) - 1).</summary>
/// <param name="shape">The hazard at age 0, times the scale.</param>
/// <param name="scale">The time in which the hazard grows by a factor of e.</param>
public sealed class Gompertz(double shape, double scale) : Lifetime
{
    /// <summary>The hazard at age 0, times the scale.</summary>
    public double Shape { get; } = Guard.Positive(shape, nameof(shape));

    /// <summary>The time in which the hazard grows by a factor of e.</summary>
    public double Scale { get; } = Guard.Positive(scale, nameof(scale));

    /// <inheritdoc/>
    public override string Family => "gompertz";

    /// <inheritdoc/>
    public override double LimitingHazard => double.PositiveInfinity;

    internal override double TypicalAge => InvertCumulativeHazard(1);

    private protected override double CumulativeHazardAt(double age) =>
        age / Scale < 700 ? Shape * Elementary.ExpMinusOne(age / Scale) : Math.Exp(Math.Log(Shape) + (age / Scale));

    private protected override double LogHazardAt(double age) => Math.Log(Shape) - Math.Log(Scale) + (age / Scale);

    private protected override double InvertCumulativeHazard(double target) => Scale * Elementary.LogOnePlus(target / Shape);

    private protected override Lifetime ScaledBy(double factor) => new Gompertz(Shape, Scale * factor);
}
