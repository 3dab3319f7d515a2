using Aftercare.Fitting.Uncertainty;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>A fit at the maximum of a smooth likelihood surface, from which its uncertainty follows.</summary>
internal abstract class SurfaceFit : LifetimeFit
{
    private ConfidenceRegion? lastRegion;

    public abstract LocalMaximum Maximum { get; }

    public abstract ParameterKind[] Kinds { get; }

    /// <summary>About how many failures the surface rests on.</summary>
    public abstract double Information { get; }

    public abstract double OldestAge { get; }

    /// <summary>The lifetime at a point; null outside the domain.</summary>
    public abstract Lifetime? LifetimeAt(double[] point);

    /// <summary>The log-likelihood at a point; minus infinity outside the domain.</summary>
    public abstract double LogLikelihoodAt(double[] point);

    /// <summary>The log density, up to a constant, of the prior under which posterior probabilities are nearly confidence levels.</summary>
    public abstract double LogPriorAt(double[] point);

    public override Interval? IntervalOf(
        Func<Lifetime, double> quantity, double confidence = 0.95, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        Guard.Confidence(confidence, nameof(confidence));
        if (Kinds.Length == 0)
        {
            return null;
        }

        var known = lastRegion;
        var region = lastRegion = known?.Confidence == confidence ? known : ConfidenceRegion.Of(this, confidence);
        var (lower, upper) = new ProfileInterval(region, quantity, cancellation).Find();
        return new Interval(lower, upper, confidence);
    }

    public override IReadOnlyList<(Lifetime Lifetime, double Weight)> Plausible(int count, CancellationToken cancellation = default)
    {
        Guard.Positive(count, nameof(count));
        return Kinds.Length == 0 || count == 1 ? [(Lifetime, 1)] : new PlausibleSample(this, cancellation).Of(count);
    }

    /// <summary>Small steps along the axes, weighted up to whole standard errors: the delta method.</summary>
    internal override IReadOnlyList<(Lifetime Lifetime, double Weight)> Spread()
    {
        const double Step = 0.01;
        Lifetime?[] ends = [.. Maximum.Axes.SelectMany(
            axis => new[] { Step, -Step }.Select(step => LifetimeAt(Vectors.Along(Maximum.Point, axis, step))))];
        return ends.Contains(null) ? [] : [.. ends.Select(end => (end!, 0.5 / (Step * Step)))];
    }
}
