using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>S(t) = 1 / (1 + (t / scale)^shape).</summary>
/// <param name="shape">At 1 or less the mean life is infinite.</param>
/// <param name="scale">The median life.</param>
public sealed class Loglogistic(double shape, double scale) : Lifetime
{
    /// <summary>At 1 or less the mean life is infinite.</summary>
    public double Shape { get; } = Guard.Positive(shape, nameof(shape));

    /// <summary>The median life.</summary>
    public double Scale { get; } = Guard.Positive(scale, nameof(scale));

    /// <inheritdoc/>
    public override string Family => "loglogistic";

    /// <inheritdoc/>
    public override double LimitingHazard => 0;

    internal override double TypicalAge => Scale;

    private protected override double CumulativeHazardAt(double age) => Elementary.LogAdd(0, Shape * Math.Log(age / Scale));

    private protected override double LogHazardAt(double age) =>
        age > Scale
            ? Math.Log(Shape / age) - Elementary.LogAdd(0, -Shape * Math.Log(age / Scale))
            : Math.Log(Shape / Scale) + Elementary.LogPower(Math.Log(age / Scale), Shape - 1) - CumulativeHazardAt(age);

    private protected override double InvertCumulativeHazard(double target) =>
        Scale * Math.Exp((target + Elementary.LogOneMinusExp(-target)) / Shape);

    private protected override double MomentOf(int order)
    {
        double angle = Math.PI * order / Shape;
        return order < Shape ? Math.Pow(Scale, order) * angle / Math.Sin(angle) : double.PositiveInfinity;
    }

    private protected override Lifetime ScaledBy(double factor) => new Loglogistic(Shape, Scale * factor);
}
