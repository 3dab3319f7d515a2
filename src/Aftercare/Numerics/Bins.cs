namespace Aftercare.Numerics;

/// <summary>Merges many weighted values of 0 or more into few, keeping their total and their mean.</summary>
internal static class Bins
{
    /// <summary>
    /// Names each value's bin. Few distinct values each keep their own. Otherwise the bins are equal in the root of the value,
    /// so they are narrow near 0, where hazards change fastest.
    /// </summary>
    public static Func<double, double> For(IEnumerable<double> values, int most)
    {
        HashSet<double> distinct = [];
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, value);
            if (distinct.Count <= most)
            {
                distinct.Add(value);
            }
        }

        return distinct.Count <= most ? value => value : value => Math.Min(most - 1, Math.Floor(most * Math.Sqrt(value / largest)));
    }

    /// <summary>At most so many values, in rising order. The weights must be positive.</summary>
    public static (double Value, double Weight)[] Merge(IReadOnlyList<(double Value, double Weight)> points, int most)
    {
        var binOf = For(points.Select(point => point.Value), most);
        return [.. points.GroupBy(point => binOf(point.Value)).OrderBy(bin => bin.Key).Select(Centre)];
    }

    /// <summary>The weighted mean, which for equal values is exactly that value, and the total weight.</summary>
    public static (double Value, double Weight) Centre(IEnumerable<(double Value, double Weight)> points)
    {
        double mean = 0, total = 0;
        foreach (var (value, weight) in points)
        {
            total += weight;
            mean += weight / total * (value - mean);
        }

        return (mean, total);
    }
}
