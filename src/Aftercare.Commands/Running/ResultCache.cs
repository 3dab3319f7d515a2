namespace Aftercare.Commands.Running;

/// <summary>Keeps the latest costly results (data read, lifetimes fitted), so that a sweep or a slider does not repeat them.</summary>
internal sealed class ResultCache
{
    private const int Capacity = 16;

    private readonly OrderedDictionary<string, object> results = [];

    public T Get<T>(string key, Func<T> compute)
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

        var result = compute();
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
