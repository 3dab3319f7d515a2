using System.Runtime.InteropServices;
using Aftercare.Fitting;

namespace Aftercare.Records;

/// <summary>Gathers the rows of a life table, and adds up equal ones.</summary>
internal sealed class LifeTableBuilder
{
    /// <summary>Past this many different rows, the ages are continuous, and looking for equal ones costs more than it saves.</summary>
    private const int MostGrouped = 1 << 16;

    private readonly Dictionary<Ages, double> grouped = [];
    private readonly List<Observation> ungrouped = [];

    /// <summary>Adds units that failed in (start, end], or survived to start if the end is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double start, double end, double count, double entry = 0)
    {
        if (count == 0)
        {
            return;
        }

        if (grouped.Count < MostGrouped)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(grouped, new Ages(start, end, entry), out _) += count;
        }
        else
        {
            ungrouped.Add(Row(start, end, count, entry));
        }
    }

    /// <summary>The grouped rows are sorted, so that their order in a file does not matter.</summary>
    public LifeData Build()
    {
        Ages[] keys = [.. grouped.Keys];
        if (ungrouped.Count == 0)
        {
            Array.Sort(keys);
        }

        var rows = GC.AllocateUninitializedArray<Observation>(keys.Length + ungrouped.Count);
        for (int index = 0; index < keys.Length; index++)
        {
            rows[index] = Row(keys[index].Start, keys[index].End, grouped[keys[index]], keys[index].Entry);
        }

        ungrouped.CopyTo(rows, keys.Length);
        return new LifeData(rows);
    }

    public static Observation Row(double start, double end, double count, double entry) =>
        double.IsFinite(end) ? Observation.FailedBetween(start, end, count, entry) : Observation.Survived(start, count, entry);

    private readonly record struct Ages(double Start, double End, double Entry) : IComparable<Ages>
    {
        public int CompareTo(Ages other) =>
            Start != other.Start ? Start.CompareTo(other.Start)
            : End != other.End ? End.CompareTo(other.End)
            : Entry.CompareTo(other.Entry);

        public override int GetHashCode() => HashCode.Combine(Start, End, Entry);
    }
}
