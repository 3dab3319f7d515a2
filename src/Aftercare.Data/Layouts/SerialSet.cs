using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Aftercare.Data.Layouts;

/// <summary>
/// Finds repeats among millions of serials in 8 bytes each. Their hashes are appended to 256 bins, and each bin is searched by itself
/// afterwards, in a table that fits the processor's cache; one table for all would miss the cache on every row.
/// </summary>
internal sealed class SerialSet
{
    private const int Bins = 256, BlockLength = 1 << 10;

    private readonly List<ulong[]>?[] blocks = new List<ulong[]>[Bins];
    private readonly ulong[][] current = new ulong[Bins][];
    private readonly int[] counts = new int[Bins];

    /// <summary>A 64-bit hash that is never 0. Equal hashes only suggest equal serials.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ReadOnlySpan<byte> serial)
    {
        ulong hash = (ulong)serial.Length << 56, tail = 0;
        for (; serial.Length >= 8; serial = serial[8..])
        {
            hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(serial));
        }

        foreach (byte letter in serial)
        {
            tail = (tail << 8) | letter;
        }

        return Math.Max(1, Mix(hash ^ tail));
    }

    public void Add(ReadOnlySpan<byte> serial)
    {
        if (!serial.IsEmpty)
        {
            Add(Hash(serial));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong hash)
    {
        int bin = (int)(hash >> 56), at = counts[bin]++ & (BlockLength - 1);
        if (at == 0)
        {
            (blocks[bin] ??= []).Add(current[bin] = new ulong[BlockLength]);
        }

        current[bin][at] = hash;
    }

    /// <summary>The hashes that were added more than once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HashSet<ulong> Repeated()
    {
        HashSet<ulong> repeated = [];
        ulong[] slots = new ulong[BitOperations.RoundUpToPowerOf2((2 * (uint)counts.Max()) + 1)];
        int mask = slots.Length - 1;
        for (int bin = 0; bin < Bins; bin++)
        {
            Array.Clear(slots);
            for (int index = 0; index < counts[bin]; index++)
            {
                ulong hash = blocks[bin]![index / BlockLength][index % BlockLength];
                int slot = (int)hash & mask;
                while (slots[slot] != 0 && slots[slot] != hash)
                {
                    slot = (slot + 1) & mask;
                }

                if (slots[slot] == hash)
                {
                    repeated.Add(hash);
                }

                slots[slot] = hash;
            }
        }

        return repeated;
    }

    /// <summary>The finaliser of SplitMix64, which is one-to-one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
