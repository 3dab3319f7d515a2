using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>
/// A seeded Metropolis sample of a posterior of any shape. Each walker steps by the difference of two
/// others (ter Braak's differential evolution).
/// </summary>
internal static class Walkers
{
    private const int PerDimension = 8, SettlingSweeps = 60, KeptSweeps = 120;

    /// <summary>Some thousands of points; none when the posterior is 0 at the centre.</summary>
    /// <param name="logPosterior">Up to a constant.</param>
    /// <param name="centre">A point near the mode.</param>
    /// <param name="spreads">Roughly how far each coordinate may vary.</param>
    /// <param name="cancellation">Stops the walk.</param>
    public static List<double[]> Sample(
        Func<double[], double> logPosterior, double[] centre, double[] spreads, CancellationToken cancellation)
    {
        var random = new RandomSource(1);
        double atCentre = logPosterior(centre);
        var walkers = Enumerable.Repeat((Point: centre, Height: atCentre), PerDimension * Math.Max(3, centre.Length)).ToArray();
        int Anyone() => (int)(random.Uniform() * walkers.Length);
        List<double[]> kept = [];
        for (int sweep = 0; sweep < SettlingSweeps + KeptSweeps && double.IsFinite(atCentre); sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < walkers.Length; i++)
            {
                double stride = 1.7 / Math.Sqrt(centre.Length) * Math.Exp((0.7 * random.Normal()) - 0.3);
                double jitter = 0.3 * random.Uniform() / (1 + (sweep / 10.0));
                int from = Anyone(), to = Anyone();
                double[] trial = from == i || to == i
                    ? [.. walkers[i].Point]
                    : Vectors.Along(walkers[i].Point, Vectors.Along(walkers[to].Point, walkers[from].Point, -1), stride);
                for (int d = 0; d < trial.Length; d++)
                {
                    trial[d] += jitter * spreads[d] * random.Normal();
                }

                if (logPosterior(trial) is var height && height > walkers[i].Height - random.Exponential())
                {
                    walkers[i] = (trial, height);
                }
            }

            kept.AddRange(sweep < SettlingSweeps ? [] : walkers.Select(walker => walker.Point));
        }

        return kept;
    }
}
