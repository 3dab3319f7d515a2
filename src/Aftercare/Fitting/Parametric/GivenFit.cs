using Aftercare.Lifetimes;

namespace Aftercare.Fitting.Parametric;

/// <summary>A lifetime with nothing to estimate, and the likelihood that it gives the data.</summary>
internal class GivenFit(LifeData data, Lifetime lifetime) : LifetimeFit
{
    public override string Model => lifetime.Family;

    public override Lifetime Lifetime => lifetime;

    public override double LogLikelihood { get; } = data.Likelihoods.Exact.At(lifetime);

    public override double Aicc => CorrectedAkaike(LogLikelihood, Estimates.Count, data.Units);

    public override Interval? IntervalOf(
        Func<Lifetime, double> quantity, double confidence = 0.95, CancellationToken cancellation = default) => null;

    public override IReadOnlyList<(Lifetime Lifetime, double Weight)> Plausible(int count, CancellationToken cancellation = default) => [];
}
