namespace Aftercare.Numerics;

/// <summary>The Poisson distribution.</summary>
internal static class Poisson
{
    public static double Probability(double mean, double count) =>
        count == 0 ? Math.Exp(-mean) : Math.Exp(IncompleteGamma.LogKernel(count, mean)) / count;

    /// <summary>P(N &gt;= count).</summary>
    public static double AtLeast(double mean, double count) => count <= 0 ? 1 : Math.Exp(IncompleteGamma.LogLower(count, mean));

    /// <summary>Counts that hold all but about 1e-16 of the probability.</summary>
    public static (int First, int Last) Range(double mean)
    {
        double reach = (8.5 * Math.Sqrt(mean)) + (mean < 1e-3 ? 5 : 15);
        return ((int)Math.Max(0, mean - reach), (int)Math.Ceiling(mean + reach));
    }
}
