using System.Numerics;

namespace Aftercare.Fitting.Nonparametric;

/// <summary>
/// Places ages among sorted ones. The leading bits of an age narrow the search to a few entries, which beats sorting a million rows.
/// </summary>
internal sealed class AgeIndex
{
    private readonly double[] sorted;
    private readonly int[] firsts;
    private readonly long origin;
    private readonly int shift;

    /// <summary>Indexes ages of 0 or more, in rising order.</summary>
    public AgeIndex(double[] sorted)
    {
        this.sorted = sorted;
        origin = sorted.Length == 0 ? 0 : BitConverter.DoubleToInt64Bits(sorted[sorted[0] == 0 && sorted.Length > 1 ? 1 : 0]);
        long span = sorted.Length == 0 ? 0 : BitConverter.DoubleToInt64Bits(sorted[^1]) - origin;
        shift = Math.Max(0, BitOperations.Log2((ulong)span) - BitOperations.Log2((ulong)sorted.Length) - 1);
        firsts = new int[(span >> shift) + 2];
        foreach (double age in sorted)
        {
            firsts[Bucket(age) + 1]++;
        }

        for (int bucket = 1; bucket < firsts.Length; bucket++)
        {
            firsts[bucket] += firsts[bucket - 1];
        }
    }

    /// <summary>How many of the sorted ages are at most this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountUpTo(double age)
    {
        int bucket = Bucket(age), low = firsts[bucket], high = firsts[bucket + 1];
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = sorted[middle] <= age ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double age) =>
        (int)Math.Max(0, Math.Min((BitConverter.DoubleToInt64Bits(Math.Abs(age)) - origin) >> shift, firsts.Length - 2));
}
