using Aftercare.Numerics;

namespace Aftercare.Fitting.Comparisons;

/// <summary>A statistic that is about chi-square when there is nothing to find.</summary>
internal sealed record ChiSquareTest(double Statistic, int DegreesOfFreedom)
{
    /// <summary>
    /// The statistic's mean and variance when there is nothing to find. The p-value is that of the gamma distribution that has them.
    /// </summary>
    private (double Mean, double Variance) Moments { get; init; } = (DegreesOfFreedom, 2.0 * DegreesOfFreedom);

    public double PValue => Statistic > 0 ? Math.Exp(IncompleteGamma.LogUpper(GammaShape, Statistic * Moments.Mean / Moments.Variance)) : 1;

    private double GammaShape => Moments.Mean * Moments.Mean / Moments.Variance;

    /// <summary>
    /// The same test, for a statistic that is nearly the deviance of Poisson counts about these means, given their total.
    /// With counts near 1 that deviance runs 15% above chi-square, which across many groups would find a difference where there is none.
    /// </summary>
    public ChiSquareTest ForCounts(IReadOnlyList<double> expected)
    {
        var terms = expected.Where(mean => mean > 0).Select(DevianceMoments).ToArray();
        var total = DevianceMoments(expected.Sum());
        double covariance = terms.Sum(term => term.WithCount) - total.WithCount;
        double mean = terms.Sum(term => term.Mean) - total.Mean;
        double variance = terms.Sum(term => term.Variance) - total.Variance - (covariance * covariance / expected.Sum());
        return mean > 0 && variance > 0 ? this with { Moments = (mean, Math.Max(variance, mean * mean / DegreesOfFreedom)) } : this;
    }

    /// <summary>The mean and variance of 2 (N ln(N / m) - N + m) for a Poisson count N of mean m, and its covariance with N.</summary>
    private static (double Mean, double Variance, double WithCount) DevianceMoments(double expected)
    {
        if (expected > 1000)
        {
            return (1, 2, 0);
        }

        double mean = 0, square = 0, withCount = 0;
        for (int count = 0; count <= Poisson.Range(expected).Last; count++)
        {
            double chance = Poisson.Probability(expected, count);
            double deviance = 2 * ((count == 0 ? 0 : count * Math.Log(count / expected)) - count + expected);
            mean += chance * deviance;
            square += chance * deviance * deviance;
            withCount += chance * deviance * (count - expected);
        }

        return (mean, square - (mean * mean), withCount);
    }
}
