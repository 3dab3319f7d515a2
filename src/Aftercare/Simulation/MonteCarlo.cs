using Aftercare.Numerics;

namespace Aftercare.Simulation;

/// <summary>How many runs to simulate, and from which seed. The same plan gives the same result on any number of threads.</summary>
public sealed record SimulationPlan
{
    /// <summary>The most runs in one simulation.</summary>
    public const long MostRuns = 1_000_000_000;

    /// <summary>A plan of at least two runs.</summary>
    public SimulationPlan(long runs, long seed = 1)
    {
        Runs = (long)Guard.Require(runs is >= 2 and <= MostRuns, runs, nameof(runs), $"a whole number from 2 to {MostRuns:N0}");
        Seed = seed;
    }

    /// <summary>How many runs.</summary>
    public long Runs { get; }

    /// <summary>The seed.</summary>
    public long Seed { get; }

    internal int MostThreads { get; init; } = -1;
}

/// <summary>A simulated mean and its standard error.</summary>
/// <param name="Mean">The average over the runs.</param>
/// <param name="StandardError">The standard deviation of that average.</param>
public readonly record struct SimulatedMean(double Mean, double StandardError);

/// <summary>Plays one run, and writes each quantity that it measures.</summary>
internal delegate void Play(RandomSource random, Span<double> quantities);

/// <summary>Runs a simulation in blocks. Each block has its own random stream, and the blocks are added up in order.</summary>
internal static class MonteCarlo
{
    private const int SmallestBlock = 1024;
    private const int MostBlocks = 4096;

    public static Tally Run(SimulationPlan plan, int quantities, Play play, CancellationToken cancellation)
    {
        long blockSize = Math.Max(SmallestBlock, (plan.Runs + MostBlocks - 1) / MostBlocks);
        Tally PlayBlock(int block)
        {
            var random = new RandomSource(plan.Seed, block);
            var tally = new Tally(quantities);
            Span<double> measured = stackalloc double[quantities];
            for (long run = block * blockSize; run < Math.Min(plan.Runs, (block + 1) * blockSize); run++)
            {
                cancellation.ThrowIfCancellationRequested();
                play(random, measured);
                tally.Add(measured);
            }

            return tally;
        }

        return Cores.Map((int)((plan.Runs + blockSize - 1) / blockSize), PlayBlock, plan.MostThreads, cancellation).Aggregate((sum, next) =>
            sum.Merge(next));
    }
}
