using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A density proportional to t^(shape - 1) exp(-t / scale).</summary>
/// <param name="shape">Below 1 the hazard falls towards 1 / scale; above 1 it rises towards it.</param>
/// <param name="scale">The mean life divided by the shape.</param>
public sealed class Gamma(double shape, double scale) : Lifetime
{
    /// <summary>Below 1 the hazard falls towards 1 / scale; above 1 it rises towards it.</summary>
    public double Shape { get; } = Guard.Require(shape is > 0 and <= 1e9, shape, nameof(shape), "a number above 0, up to 1e9");

    /// <summary>The mean life divided by the shape.</summary>
    public double Scale { get; } = Guard.Positive(scale, nameof(scale));

    /// <inheritdoc/>
    public override string Family => "gamma";

    /// <inheritdoc/>
    public override double LimitingHazard => 1 / Scale;

    internal override double TypicalAge => Shape * Scale;

    internal override double Draw(RandomSource random) => Scale * random.Gamma(Shape);

    internal override (double Cumulative, double Rate) Hazards(double age) =>
        CumulativeHazardAt(age) is > 0 and < 100 and var cumulative
            ? (cumulative, Math.Exp(IncompleteGamma.LogKernel(Shape, age / Scale) + cumulative) / age)
            : base.Hazards(age);

    private protected override double CumulativeHazardAt(double age) => Math.Abs(IncompleteGamma.LogUpper(Shape, age / Scale));

    private protected override double LogHazardAt(double age) =>
        (age / Scale) switch
        {
            0 => Elementary.LogPower(double.NegativeInfinity, Shape - 1),
            double.PositiveInfinity => 0,
            var x => IncompleteGamma.LogHazard(Shape, x),
        } - Math.Log(Scale);

    private protected override double MomentOf(int order) =>
        Enumerable.Range(0, order).Aggregate(1.0, (product, k) => product * (Shape + k) * Scale);

    private protected override Lifetime ScaledBy(double factor) => new Gamma(Shape, Scale * factor);
}
