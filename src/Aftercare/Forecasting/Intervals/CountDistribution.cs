using Aftercare.Numerics;

namespace Aftercare.Forecasting.Intervals;

/// <summary>
/// The distribution of a count with a given mean and variance: binomial when the variance is the smaller, Poisson when they are equal,
/// and negative binomial when it is the larger. A wide one is a normal curve corrected for the same skewness (Wilson and Hilferty).
/// </summary>
internal sealed class CountDistribution
{
    private const double WideDeviation = 6, FarthestScore = 7, NegligibleSkewness = 1e-6;
    private const double LeastMean = 1e-12, GreatestMean = 1e14, LeastDispersion = 1e-12, Rounding = 1e-6;

    private readonly double mean, deviation, skewness, first;
    private readonly double[]? cumulative;

    public CountDistribution(double mean, double variance)
    {
        this.mean = mean;
        deviation = Math.Sqrt(variance);
        double dispersion = mean > 0 ? variance / mean : 1;
        skewness = ((2 * dispersion) - 1) / deviation;
        if (!(mean > LeastMean) || mean > GreatestMean)
        {
            first = mean > 1 ? mean : 0;
            cumulative = [1];
        }
        else if (deviation < WideDeviation || (skewness > 0.5 && deviation < 300))
        {
            (first, cumulative) = Tabulate(mean, dispersion);
        }
    }

    /// <summary>A count that is practically never exceeded.</summary>
    public double Ceiling => cumulative is null ? mean + ((10 + (15 * Math.Abs(skewness))) * deviation) : first + cumulative.Length;

    /// <summary>The chance of this whole number or fewer.</summary>
    public double AtMost(double count)
    {
        if (cumulative is not null)
        {
            return count < first ? 0 : cumulative[(int)Math.Min(count - first, cumulative.Length - 1)];
        }

        double score = (count + 0.5 - mean) / deviation;
        if (!(Math.Abs(skewness) < NegligibleSkewness))
        {
            score = (6 / skewness * (Math.Cbrt(1 + (0.5 * skewness * score)) - 1)) + (skewness / 6);
        }

        return count < 0 || score < -FarthestScore ? 0
            : score > FarthestScore ? 1
            : StandardNormal.Distribution(score);
    }

    /// <summary>
    /// All three laws have p(k) / p(k - 1) = a + b / k (Panjer). A binomial's trials are rounded up, which errs on the wide side.
    /// </summary>
    private static (double First, double[] Cumulative) Tabulate(double mean, double dispersion)
    {
        double last = double.PositiveInfinity;
        if (dispersion < 1 - Rounding)
        {
            last = Math.Max(1, Math.Ceiling((mean / (1 - dispersion)) - Rounding));
            dispersion = Math.Max(LeastDispersion, 1 - (mean / last));
        }

        double a = 1 - (1 / dispersion), b = (mean / dispersion) - a, deviation = Math.Sqrt(mean * dispersion);
        double first = Math.Max(0, Math.Floor(mean - (6 * deviation) - 6));
        last = Math.Min(last, Math.Ceiling(mean + (6 * deviation) + Math.Min(20_000, 10 * Math.Max(1, dispersion))));
        var cumulative = new double[(int)(last - first) + 1];
        double term = cumulative[0] = 1e-150;
        for (int index = 1; index < cumulative.Length; index++)
        {
            term *= Math.Max(0, a + (b / (first + index)));
            cumulative[index] = cumulative[index - 1] + term;
        }

        for (int index = 0; index < cumulative.Length; index++)
        {
            cumulative[index] /= cumulative[^1];
        }

        return (first, cumulative);
    }
}
