using Aftercare.Numerics;
using MathNet.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>H(t) = ((t - threshold) / scale)^shape.</summary>
/// <param name="shape">Below 1 the hazard falls with age; above 1 it rises.</param>
/// <param name="scale">The time past the threshold by which 63.2% have failed.</param>
/// <param name="threshold">The age before which nothing fails.</param>
public sealed class Weibull(double shape, double scale, double threshold = 0) : Lifetime
{
    /// <summary>Below 1 the hazard falls with age; above 1 it rises.</summary>
    public double Shape { get; } = Guard.Positive(shape, nameof(shape));

    /// <summary>The time past the threshold by which 63.2% have failed.</summary>
    public double Scale { get; } = Guard.Positive(scale, nameof(scale));

    /// <summary>The age before which nothing fails.</summary>
    public double Threshold { get; } = Guard.NotNegative(threshold, nameof(threshold));

    /// <inheritdoc/>
    public override string Family => "weibull";

    /// <inheritdoc/>
    public override double LimitingHazard => Shape < 1 ? 0 : Shape == 1 ? 1 / Scale : double.PositiveInfinity;

    internal override IReadOnlyList<double> Kinks => Threshold > 0 ? [Threshold] : [];

    internal override double TypicalAge => Threshold + Scale;

    internal override (double Cumulative, double Rate) Hazards(double age) =>
        CumulativeHazardAt(age) is > 1e-290 and var cumulative ? (cumulative, Shape * cumulative / (age - Threshold)) : base.Hazards(age);

    internal override double DrawUnlessPast(double cumulativeHazard, RandomSource random) =>
        random.Exponential() is var drawn && drawn > cumulativeHazard ? double.PositiveInfinity : InvertCumulativeHazard(drawn);

    private protected override double CumulativeHazardAt(double age) => age <= Threshold ? 0 : Math.Pow((age - Threshold) / Scale, Shape);

    private protected override double LogHazardAt(double age) =>
        age < Threshold
            ? double.NegativeInfinity
            : Math.Log(Shape / Scale) + Elementary.LogPower(Math.Log((age - Threshold) / Scale), Shape - 1);

    private protected override double InvertCumulativeHazard(double target) => Threshold + (Scale * Math.Pow(target, 1 / Shape));

    /// <summary>The binomial expansion of (threshold + X)^order, where the mean of X^k is scale^k Gamma(1 + k / shape).</summary>
    private protected override double MomentOf(int order) =>
        Enumerable.Range(0, order + 1).Where(k => Threshold > 0 || k == order).Sum(k =>
            SpecialFunctions.Binomial(order, k) * Math.Pow(Threshold, order - k) * Math.Exp(
                (k * Math.Log(Scale)) + SpecialFunctions.GammaLn(1 + (k / Shape))));

    private protected override Lifetime ScaledBy(double factor) => new Weibull(Shape, Scale * factor, Threshold * factor);
}
