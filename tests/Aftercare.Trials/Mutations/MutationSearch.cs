using System.Collections.Concurrent;
using System.Diagnostics;

namespace Aftercare.Trials;

/// <summary>What came of a run of mutants. A fault is an exception other than a refusal, or a hang.</summary>
internal sealed record MutationSearch(int Answered, IReadOnlyList<string> Faults, TimeSpan Slowest)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Tries the seeds from 0 up, on one thread. A hang ends the search.</summary>
    public static MutationSearch Run(int count, Func<Random, Mutant> make)
    {
        ConcurrentQueue<string> faults = [];
        int seed = 0, answered = 0;
        var slowest = TimeSpan.Zero;
        string Fault(int at, object what) => $"Seed {at}:\n{make(new Random(at)).Input}\n{what}";
        void Search()
        {
            for (; seed < count; Interlocked.Increment(ref seed))
            {
                var mutant = make(new Random(seed));
                long start = Stopwatch.GetTimestamp();
                try
                {
                    answered += mutant.IsAnswered() ? 1 : 0;
                }
                catch (InvalidInputException)
                {
                    // A refusal is a sound outcome.
                }
                catch (Exception error)
                {
                    faults.Enqueue(Fault(seed, error));
                }

                var taken = Stopwatch.GetElapsedTime(start);
                slowest = taken > slowest ? taken : slowest;
            }
        }

        var search = Task.Factory.StartNew(Search, TaskCreationOptions.LongRunning);
        for (int watched = 0; !search.Wait(Patience); watched = seed)
        {
            if (Volatile.Read(ref seed) == watched)
            {
                return new(answered, [Fault(watched, "It did not end."), .. faults], Patience);
            }
        }

        return new(answered, [.. faults], slowest);
    }
}
