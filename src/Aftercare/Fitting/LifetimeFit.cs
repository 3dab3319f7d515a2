using Aftercare.Lifetimes;

namespace Aftercare.Fitting;

/// <summary>A lifetime fitted by maximum likelihood, and how sure it is.</summary>
public abstract class LifetimeFit
{
    private protected LifetimeFit()
    {
    }

    /// <summary>What was fitted, as <c>--family</c> spells it: "weibull", "weibull-defective".</summary>
    public abstract string Model { get; }

    /// <summary>The lifetime of greatest likelihood.</summary>
    public abstract Lifetime Lifetime { get; }

    /// <summary>The log-likelihood, on the data's own time scale and with no combinatorial constant.</summary>
    public abstract double LogLikelihood { get; }

    /// <summary>Akaike's criterion, corrected for small samples. Lower is better.</summary>
    public abstract double Aicc { get; }

    /// <summary>The likelihood-ratio interval of any smooth quantity, such as a warranty's mean cost; null when this fit cannot give one.</summary>
    public abstract Interval? IntervalOf(Func<Lifetime, double> quantity, double confidence = 0.95, CancellationToken cancellation = default);

    /// <summary>
    /// Lifetimes that the data also allows, with weights that add up to 1: a repeatable sample or quadrature of the parameters' uncertainty,
    /// of about <paramref name="count"/> points. Empty when this fit cannot give one.
    /// </summary>
    public abstract IReadOnlyList<(Lifetime Lifetime, double Weight)> Plausible(int count, CancellationToken cancellation = default);
}
