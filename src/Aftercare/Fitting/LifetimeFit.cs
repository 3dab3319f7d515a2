using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;

namespace Aftercare.Fitting;

/// <summary>A lifetime fitted by maximum likelihood, and how sure it is.</summary>
public abstract class LifetimeFit
{
    private protected LifetimeFit()
    {
    }

    /// <summary>What was fitted: "weibull", "weibull-defective".</summary>
    public abstract string Model { get; }

    /// <summary>The lifetime of greatest likelihood.</summary>
    public abstract Lifetime Lifetime { get; }

    /// <summary>The log-likelihood, on the data's own time scale and with no combinatorial constant.</summary>
    public abstract double LogLikelihood { get; }

    /// <summary>Akaike's criterion, corrected for small samples. Lower is better.</summary>
    public abstract double Aicc { get; }

    /// <summary>Whether no unit has failed, so that the lifetime is a lower confidence bound and no estimate.</summary>
    public bool IsBound => this is BoundFit;

    /// <summary>The estimates by their names in a scenario: "shape", "defective", "parts.0.scale". A phase-type fit names none.</summary>
    public IReadOnlyDictionary<string, double> Parameters =>
        new OrderedDictionary<string, double>(Estimates.Select(estimate => KeyValuePair.Create(estimate.Name, estimate.Value)));

    internal virtual IReadOnlyList<(string Name, double Value)> Estimates => [];

    /// <summary>The likelihood-ratio interval of one of the <see cref="Parameters"/>; null when this fit cannot give one.</summary>
    public virtual Interval? IntervalOf(string parameter, double confidence = 0.95, CancellationToken cancellation = default) =>
        Estimates.Any(known => known.Name == parameter)
            ? IntervalOf(lifetime => NamedParameters.Value(lifetime, parameter), confidence, cancellation)
            : throw new InvalidInputException(
                nameof(parameter),
                $"found \"{parameter}\"; this fit estimated "
                    + $"{string.Join(", ", Estimates.Select(known => known.Name).DefaultIfEmpty("none"))}.");

    /// <summary>
    /// The likelihood-ratio interval of any smooth quantity, such as a warranty's mean cost; null when this fit cannot give one.
    /// </summary>
    public abstract Interval? IntervalOf(
        Func<Lifetime, double> quantity, double confidence = 0.95, CancellationToken cancellation = default);

    /// <summary>The estimate of any quantity: its value under <see cref="Lifetime"/>, or with a prior its posterior median.</summary>
    public virtual double ValueOf(Func<Lifetime, double> quantity, CancellationToken cancellation = default) =>
        (quantity ?? throw new ArgumentNullException(nameof(quantity)))(Lifetime);

    /// <summary>
    /// Lifetimes that the data also allows, with weights that add up to 1: a repeatable sample or quadrature of the parameters'
    /// uncertainty, of about <paramref name="count"/> points. Empty when this fit cannot give one.
    /// </summary>
    public abstract IReadOnlyList<(Lifetime Lifetime, double Weight)> Plausible(int count, CancellationToken cancellation = default);

    /// <summary>The interval of a quantity that also depends on what a repair does. That is null unless this fit estimated it.</summary>
    internal virtual Interval? JointIntervalOf(
        Func<Lifetime, RepairEffect?, double> quantity, double confidence, CancellationToken cancellation) =>
        IntervalOf(lifetime => quantity(lifetime, null), confidence, cancellation);

    /// <summary>The plausible lifetimes, each with the effect of a repair that goes with it.</summary>
    internal virtual IReadOnlyList<(Lifetime Lifetime, RepairEffect? Repairs, double Weight)> JointPlausible(
        int count, CancellationToken cancellation) =>
        [.. Plausible(count, cancellation).Select(point => (point.Lifetime, (RepairEffect?)null, point.Weight))];

    /// <summary>A few lifetimes whose covariance is about that of the estimate.</summary>
    internal virtual IReadOnlyList<(Lifetime Lifetime, double Weight)> Spread() => Family.Of(Lifetime) is null ? [] : Plausible(200);

    /// <summary>AICc, which is infinite when there are too few units to judge so many parameters.</summary>
    internal static double CorrectedAkaike(double logLikelihood, int parameters, double units) =>
        parameters == 0 ? -2 * logLikelihood
        : units > parameters + 1 ? (-2 * logLikelihood) + (2 * parameters * units / (units - parameters - 1))
        : double.PositiveInfinity;
}
