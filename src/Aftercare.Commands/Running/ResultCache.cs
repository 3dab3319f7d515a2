namespace Aftercare.Commands.Running;

/// <summary>Keeps the latest costly results (data read, lifetimes fitted), so that a sweep or a slider does not repeat them.</summary>
public sealed class ResultCache
{
    private const int Capacity = 16;

    private readonly OrderedDictionary<object, object> results = [];

    /// <summary>The request is the key, so whatever a result depends on must be a part of it. Each type of request has one use.</summary>
    internal T Get<TRequest, T>(TRequest key, Func<TRequest, T> compute)
        where TRequest : notnull
        where T : class
    {
        lock (results)
        {
            if (results.Remove(key, out object? known))
            {
                results.Add(key, known);
                return (T)known;
            }
        }

        var result = compute(key);
        lock (results)
        {
            results[key] = result;
            if (results.Count > Capacity)
            {
                results.RemoveAt(0);
            }
        }

        return result;
    }
}
