using Aftercare.Fitting.PhaseTypes;
using Aftercare.Lifetimes;

namespace Aftercare.Fitting;

/// <summary>A fitted phase-type lifetime. Its phases are a statistical device, and not conditions that anyone inspected.</summary>
public sealed class PhaseTypeFit : LifetimeFit
{
    private readonly LifeData data;
    private readonly CoxianBootstrap? bootstrap;

    internal PhaseTypeFit(LifeData data, Coxian model, bool converged)
    {
        (this.data, Converged) = (data, converged);
        Lifetime = model.ToLifetime();
        LogLikelihood = data.Likelihoods.Exact.At(Lifetime);
        bootstrap = CoxianBootstrap.Suits(data, model) ? new CoxianBootstrap(data, model) : null;
    }

    /// <inheritdoc/>
    public override string Model => "phase-type";

    /// <inheritdoc/>
    public override PhaseType Lifetime { get; }

    /// <inheritdoc/>
    public override double LogLikelihood { get; }

    /// <inheritdoc/>
    public override double Aicc => CorrectedAkaike(LogLikelihood, (2 * Lifetime.Phases) - 1, data.Units);

    /// <summary>The Bayesian criterion, on 2 phases - 1 parameters and the number of units. Lower is better.</summary>
    public double Bic => PhaseTypeFitter.Bic(LogLikelihood, Lifetime.Phases, data.Units);

    /// <summary>False if the likelihood was still creeping up when the iterations ran out.</summary>
    public bool Converged { get; }

    /// <summary>The orders from which this one was chosen; empty when the order was given.</summary>
    public IReadOnlyList<(int Phases, double LogLikelihood, double Bic)> OrdersTried { get; internal init; } = [];

    /// <summary>Whether the fit gives intervals and plausible lifetimes: with up to 6 phases, and 10 failures for each parameter.</summary>
    public bool GivesIntervals => bootstrap is not null;

    /// <summary>The percentile interval of a quantity over refits of reweighted data, which takes the number of phases as known.</summary>
    public override Interval? IntervalOf(
        Func<Lifetime, double> quantity, double confidence = 0.95, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        return bootstrap?.IntervalOf(quantity, Guard.Confidence(confidence, nameof(confidence)), cancellation);
    }

    /// <inheritdoc/>
    public override IReadOnlyList<(Lifetime Lifetime, double Weight)> Plausible(int count, CancellationToken cancellation = default) =>
        bootstrap?.Refits((int)Guard.Positive(count, nameof(count)), cancellation) is { } refits
            ? [.. refits.Select(refit => ((Lifetime)refit, 1.0 / refits.Length))]
            : [];
}
