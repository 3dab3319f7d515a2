using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>
/// A seeded Metropolis sample of a posterior of any shape. Each chain steps by the difference of two
/// others (ter Braak's differential evolution).
/// </summary>
internal static class MetropolisSampler
{
    private const int PerDimension = 8, BurnInSweeps = 60, KeptSweeps = 120;

    /// <summary>Some thousands of points; none when the posterior is 0 at the centre.</summary>
    /// <param name="logPosterior">Up to a constant.</param>
    /// <param name="centre">A point near the mode.</param>
    /// <param name="spreads">Roughly how far each coordinate may vary.</param>
    /// <param name="cancellation">Stops the sampling.</param>
    public static List<double[]> Sample(
        Func<double[], double> logPosterior, double[] centre, double[] spreads, CancellationToken cancellation)
    {
        var random = new RandomSource(1);
        double atCentre = logPosterior(centre);
        var chains = Enumerable.Repeat((Point: centre, LogDensity: atCentre), PerDimension * Math.Max(3, centre.Length)).ToArray();
        int Anyone() => (int)(random.Uniform() * chains.Length);
        List<double[]> kept = [];
        for (int sweep = 0; sweep < BurnInSweeps + KeptSweeps && double.IsFinite(atCentre); sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < chains.Length; i++)
            {
                double stride = 1.7 / Math.Sqrt(centre.Length) * Math.Exp((0.7 * random.Normal()) - 0.3);
                double jitter = 0.3 * random.Uniform() / (1 + (sweep / 10.0));
                int from = Anyone(), to = Anyone();
                double[] trial = from == i || to == i
                    ? [.. chains[i].Point]
                    : Vectors.Along(chains[i].Point, Vectors.Along(chains[to].Point, chains[from].Point, -1), stride);
                for (int d = 0; d < trial.Length; d++)
                {
                    trial[d] += jitter * spreads[d] * random.Normal();
                }

                if (logPosterior(trial) is var logDensity && logDensity > chains[i].LogDensity - random.Exponential())
                {
                    chains[i] = (trial, logDensity);
                }
            }

            kept.AddRange(sweep < BurnInSweeps ? [] : chains.Select(chain => chain.Point));
        }

        return kept;
    }
}
