using Aftercare.Numerics;
using Aftercare.Phrasing;

namespace Aftercare.Simulation;

/// <summary>Plays one run, and writes each quantity that it measures.</summary>
internal delegate void Play(RandomSource random, Span<double> quantities);

/// <summary>Runs a simulation in blocks. Each block has its own random stream, and the blocks are added up in order.</summary>
internal static class MonteCarlo
{
    private const int SmallestBlock = 1024;
    private const int MostBlocks = 4096;

    /// <summary>Stops a run that would practically never end.</summary>
    public static NoAnswerException TooManyEvents(int most, string events) =>
        new($"One simulated unit had over {most:N0} {events}, which is too many to play out. Leave out {Settings.Simulation}.");

    public static RunningMoments Run(SimulationPlan plan, int quantities, Play play, CancellationToken cancellation)
    {
        long blockSize = Math.Max(SmallestBlock, (plan.Runs + MostBlocks - 1) / MostBlocks);
        RunningMoments PlayBlock(int block)
        {
            var random = new RandomSource(plan.Seed, block);
            var tally = new RunningMoments(quantities);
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
