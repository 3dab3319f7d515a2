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

    /// <summary>The plan for one of several independent simulations.</summary>
    internal SimulationPlan Stream(int index) => new(Runs, unchecked(Seed + (1_000_003L * index))) { MostThreads = MostThreads };
}
