using Aftercare.Fitting.Likelihoods;
using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>
/// A prior under which posterior probabilities are close to confidence levels. For a complete sample from a log-location-scale family, 1 /
/// sigma is exact. When few units have failed, their number is Poisson, for which Jeffreys' square root of its mean matches best, and given
/// that number a flat prior on ln(shape) is exact. The share failed blends the two. Shares get Jeffreys' prior, a threshold a flat one.
/// </summary>
internal sealed class MatchingPrior
{
    private readonly Coordinates coordinates;
    private readonly double failedShare, watchedUntil;

    public MatchingPrior(LifeData data, Likelihood likelihood, Coordinates coordinates, Lifetime estimate)
    {
        this.coordinates = coordinates;
        failedShare = data.Failures / data.Units;

        // The age at which the units that carry the exposure were last seen.
        double exposure = likelihood.Exits.Sum(estimate.CumulativeHazard);
        watchedUntil = exposure > 0
            ? Math.Exp(likelihood.Exits.Sum(age => estimate.CumulativeHazard(age) * Math.Log(age)) / exposure)
            : data.OldestAge;
    }

    public double LogDensity(double[] point)
    {
        if (coordinates.LifetimeAt(point) is not { } lifetime)
        {
            return double.NegativeInfinity;
        }

        double sum = coordinates.Model.IsMixture ? 0 : 0.5 * (1 - failedShare) * Math.Log(lifetime.Distribution(watchedUntil));
        for (int i = 0; i < point.Length; i++)
        {
            double x = point[i];
            sum += coordinates.Kinds[i] switch
            {
                // A Gompertz tends to the exponential, so its likelihood never falls away: this is flat in the hazard's growth rate near 0.
                ParameterKind.LogShape when coordinates.Model.Family == Family.Gompertz =>
                    -Elementary.LogAdd(0, -x) - (failedShare * Elementary.LogAdd(0, x)),

                // A mixture's part can vanish or become a spike at no cost in likelihood, so its shape and hazard need proper priors.
                ParameterKind.LogShape when coordinates.Model.IsMixture => -0.5 * (x - 0.5) * (x - 0.5) / (1.5 * 1.5),
                ParameterKind.LogCumulativeHazard when coordinates.Model.IsMixture =>
                    Arcsine(x + Elementary.LogAdd(0, i == 2 ? -point[0] : point[0])),
                ParameterKind.LogShape when coordinates.Kinds.Contains(ParameterKind.LogCumulativeHazard) =>
                    -failedShare * x * (coordinates.Model.Family == Family.Gamma ? 0.5 : 1),
                ParameterKind.LogOdds => Arcsine(x),
                ParameterKind.Threshold => Math.Log(Math.Abs(x)) - (x * x),
                ParameterKind.Defective or ParameterKind.DeadOnArrival =>
                    Math.Log(Math.Abs(x)) - (0.5 * x * x) - (0.5 * Elementary.LogOneMinusExp(-x * x)),
                _ => 0,
            };
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    /// <summary>Jeffreys' prior of a share, as a log density of its log odds.</summary>
    private static double Arcsine(double logOdds) => (0.5 * logOdds) - Elementary.LogAdd(0, logOdds);
}
