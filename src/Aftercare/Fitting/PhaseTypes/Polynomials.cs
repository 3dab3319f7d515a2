using System.Numerics;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>Two polynomials of one degree at many points, several points at a time.</summary>
internal static class Polynomials
{
    /// <summary>Their values, by Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(
        ReadOnlySpan<double> first, ReadOnlySpan<double> second, ReadOnlySpan<double> points,
        Span<double> firstValues, Span<double> secondValues)
    {
        for (int start = 0; start < points.Length; start += Vector<double>.Count)
        {
            int count = Math.Min(Vector<double>.Count, points.Length - start);
            Vector<double> at = Load(points.Slice(start, count)), a = default, b = default;
            for (int k = first.Length - 1; k >= 0; k--)
            {
                a = Vector.MultiplyAddEstimate(a, at, new Vector<double>(first[k]));
                b = Vector.MultiplyAddEstimate(b, at, new Vector<double>(second[k]));
            }

            for (int i = 0; i < count; i++)
            {
                (firstValues[start + i], secondValues[start + i]) = (a[i], b[i]);
            }
        }
    }

    /// <summary>The transpose of <see cref="Evaluate"/>: for each k, the weighted sums of the points' k-th powers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void PowerSums(ReadOnlySpan<double> points, ReadOnlySpan<double> firstWeights, ReadOnlySpan<double> secondWeights,
        Span<double> first, Span<double> second)
    {
        if (points.IsEmpty)
        {
            return;
        }

        Span<Vector<double>> firstSums = stackalloc Vector<double>[first.Length], secondSums = stackalloc Vector<double>[first.Length];
        for (int start = 0; start < points.Length; start += Vector<double>.Count)
        {
            int count = Math.Min(Vector<double>.Count, points.Length - start);
            Vector<double> at = Load(points.Slice(start, count)),
                a = Load(firstWeights.Slice(start, count)),
                b = Load(secondWeights.Slice(start, count));
            for (int k = 0; k < firstSums.Length; k++)
            {
                firstSums[k] += a;
                secondSums[k] += b;
                (a, b) = (a * at, b * at);
            }
        }

        for (int k = 0; k < first.Length; k++)
        {
            (first[k], second[k]) = (Vector.Sum(firstSums[k]), Vector.Sum(secondSums[k]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> values) => values.Length == Vector<double>.Count ? new(values) : Padded(values);

    private static Vector<double> Padded(ReadOnlySpan<double> values)
    {
        Span<double> padded = stackalloc double[Vector<double>.Count];
        values.CopyTo(padded);
        return new(padded);
    }
}
