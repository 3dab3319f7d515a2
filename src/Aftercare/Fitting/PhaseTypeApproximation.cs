using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting;

/// <summary>A phase-type lifetime that stands in for another, and how close it comes.</summary>
/// <param name="Lifetime">In canonical form.</param>
/// <param name="LargestGap">The largest difference between the two distribution functions, over 1,000 quantiles.</param>
public sealed record PhaseTypeApproximation(PhaseType Lifetime, double LargestGap)
{
    /// <summary>The weight of the whole distribution, which sets how finely the fit converges.</summary>
    private const double Units = 10_000;

    /// <summary>Cumulative hazards that cut a lifetime into pieces, each smooth in the logarithm of the hazard.</summary>
    private static readonly double[] Hazards =
        [1e-7, 1e-5, 1e-4, 1e-3, 0.004, 0.015, 0.05, 0.12, 0.25, 0.45, 0.7, 1, 1.4, 2, 3, 4.5, 7, 11, 16, 23];

    /// <summary>A fit to a quadrature of the whole distribution.</summary>
    internal static PhaseTypeApproximation Of(Lifetime lifetime, int phases, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        if (lifetime.Distribution(0) > 0 || lifetime.Survival(double.PositiveInfinity) > 0)
        {
            throw new InvalidInputException(nameof(lifetime),
                "every phase-type unit fails, and none at age 0; approximate the lifetime without defective and dead_on_arrival.");
        }

        var rule = GaussRule.Of(6);
        var points =
            from piece in Hazards.Zip(Hazards.Skip(1), (start, end) => (Start: start, Width: Math.Log(end / start)))
            from node in rule.Nodes.Zip(rule.Weights)
            let hazard = piece.Start * Math.Exp(node.First * piece.Width)
            let age = lifetime.AgeAtCumulativeHazard(hazard)
            where age is > 1e-150 and < 1e150
            select Observation.Failed(age, Units * node.Second * piece.Width * hazard * Math.Exp(-hazard));
        var fitted = PhaseTypeFitter.Fit(new LifeData(points), phases, cancellation: cancellation).Lifetime;
        double gap = Enumerable.Range(0, 1000).Select(index => (index + 0.5) / 1000)
            .Max(share => Math.Abs(fitted.Distribution(lifetime.Quantile(share)) - share));
        return new PhaseTypeApproximation(fitted, gap);
    }
}
