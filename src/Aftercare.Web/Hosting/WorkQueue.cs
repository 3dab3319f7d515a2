using Aftercare.Commands.Running;

namespace Aftercare.Web.Hosting;

/// <summary>Does requests' work within the limits: a few at a time, each for a limited time, and none for a caller who has left.</summary>
internal sealed class WorkQueue(ServerLimits limits, CancellationToken stopping) : IDisposable
{
    private readonly SemaphoreSlim slots = new(limits.Running);
    private ResultCache cache = new();
    private int admitted;

    public ServerLimits Limits => limits;

    public Uploads Uploads { get; } = new(limits);

    public async Task<T> Run<T>(Func<Host, T> work, CancellationToken abandoned)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(abandoned, stopping);
        end.CancelAfter(limits.WorkTime);
        try
        {
            if (Interlocked.Increment(ref admitted) > limits.Running + limits.Waiting)
            {
                throw Problem.Busy($"The server already has {limits.Running + limits.Waiting} requests in hand; try again shortly.");
            }

            await slots.WaitAsync(end.Token);
            var host = new Host(Uploads.Find) { Cache = cache, Cancellation = end.Token };

            // The caller hears of the limit at once, even from work that is slow to notice it.
            return await Task.Factory
                .StartNew(() => RunInSlot(work, host), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .WaitAsync(end.Token);
        }
        catch (OperationCanceledException) when (end.IsCancellationRequested && !abandoned.IsCancellationRequested)
        {
            throw stopping.IsCancellationRequested
                ? Problem.Stopping()
                : Problem.TimeLimit($"The work was stopped at the limit of {limits.WorkTime.TotalSeconds:0.###} seconds. "
                    + "Ask for less, or run the scenario on the command line, which has no time limit.");
        }
        finally
        {
            Interlocked.Decrement(ref admitted);
        }
    }

    public Task Run(Action<Host> work, CancellationToken abandoned) => Run(
        host =>
        {
            work(host);
            return true;
        },
        abandoned);

    public void Dispose() => slots.Dispose();

    private T RunInSlot<T>(Func<Host, T> work, Host host)
    {
        try
        {
            return work(host);
        }
        catch (OperationCanceledException) when (!host.Cancellation.IsCancellationRequested)
        {
            // A cached result with work left to do later still heeds the request that made it, which may since have been cancelled.
            cache = new();
            return work(host with { Cache = cache });
        }
        finally
        {
            slots.Release();
        }
    }
}
