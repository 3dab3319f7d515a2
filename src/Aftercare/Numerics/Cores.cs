using System.Runtime.ExceptionServices;

namespace Aftercare.Numerics;

/// <summary>Spreads independent jobs over the processor's cores.</summary>
internal static class Cores
{
    /// <summary>The results in order. A job's exception comes out as itself, so that a refusal stays a refusal.</summary>
    public static T[] Map<T>(int count, Func<int, T> job, int mostThreads = -1, CancellationToken cancellation = default)
    {
        var results = new T[count];
        try
        {
            var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = mostThreads };
            Parallel.For(0, count, options, index => results[index] = job(index));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
