using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>
/// With no failures, the shortest life that the data allows: the scale at which the chance of seeing none is 1 - confidence.
/// For a Weibull, scale^shape = the sum of age^shape over -ln(1 - confidence).
/// </summary>
internal sealed class BoundFit : GivenFit
{
    private const double RootTolerance = 1e-13, MostResidual = 1e-6;

    private readonly LifeData data;
    private readonly LifetimeModel model;

    private BoundFit(LifeData data, LifetimeModel model, Lifetime lifetime, double confidence)
        : base(data, lifetime) => (this.data, this.model, Confidence) = (data, model, confidence);

    /// <summary>The one-sided confidence that the true life is longer.</summary>
    public double Confidence { get; }

    internal override IReadOnlyList<(string Name, double Value)> Estimates =>
        [(model.Family.ScaleName, NamedParameters.Value(Lifetime, model.Family.ScaleName))];

    /// <summary>Whether the scale is all that the model leaves open.</summary>
    public static bool Suits(LifetimeModel model) => model.Estimated is [var only] && only == model.Family.ScaleName;

    public static BoundFit Find(LifeData data, LifetimeModel model, double confidence)
    {
        var coordinates = new Coordinates(model, [data.OldestAge], 0);
        double Excess(double level) => coordinates.LifetimeAt([level]) is { } lifetime
            ? Math.Log(1 - confidence) - data.Likelihoods.Exact.At(lifetime)
            : Math.CopySign(1, level);
        double root = Roots.Between(Excess, -100, 20, RootTolerance);
        return Math.Abs(Excess(root)) < MostResidual
            ? new BoundFit(data, model, coordinates.LifetimeAt([root])!, confidence)
            : throw new NoAnswerException(
                "The data has no failures, and too little time in service to rule out any scale. Add units that have run for longer.");
    }

    public override Interval? IntervalOf(string parameter, double confidence = 0.95, CancellationToken cancellation = default) =>
        base.IntervalOf(parameter, confidence, cancellation)
        ?? new Interval(
            Find(data, model, Guard.Confidence(confidence, nameof(confidence))).Estimates[0].Value, double.PositiveInfinity, confidence);
}
