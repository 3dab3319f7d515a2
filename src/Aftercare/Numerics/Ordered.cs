namespace Aftercare.Numerics;

/// <summary>Picks from lists that are in order.</summary>
internal static class Ordered
{
    /// <summary>At most so many items, evenly spread, and always the last.</summary>
    public static T[] Thinned<T>(IReadOnlyList<T> items, int most)
    {
        var kept = new T[Math.Min(items.Count, most)];
        for (int i = 0; i < kept.Length; i++)
        {
            kept[i] = items[(int)((i + 1L) * items.Count / kept.Length) - 1];
        }

        return kept;
    }

    /// <summary>The index of a value among rising ones, or else of the first above it; their count when there is none.</summary>
    public static int IndexOf<T>(T[] rising, T value)
    {
        int found = Array.BinarySearch(rising, value);
        return found >= 0 ? found : ~found;
    }

    /// <summary>A range's start, the distinct points that lie inside it in rising order, and its end.</summary>
    public static double[] Cuts(double from, double[] points, double to)
    {
        Array.Sort(points);
        List<double> cuts = [from];
        foreach (double point in points)
        {
            if (point > cuts[^1] && point < to)
            {
                cuts.Add(point);
            }
        }

        return [.. cuts, to];
    }

    /// <summary>The first value by which the weights add up to so much, or else the last.</summary>
    public static double Quantile(IEnumerable<(double Value, double Weight)> ordered, double weight)
    {
        double passed = 0, reached = double.NaN;
        foreach (var point in ordered)
        {
            reached = point.Value;
            if ((passed += point.Weight) >= weight)
            {
                break;
            }
        }

        return reached;
    }
}
