using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Aftercare.Numerics;

/// <summary>The factor L of a positive definite matrix L L', for matrices of about a hundred rows.</summary>
/// <remarks>A fit takes hundreds of these within its first tenth of a second, so the loops skip the runtime's unoptimised tier.</remarks>
internal sealed class Cholesky
{
    private readonly double[][] rows;

    /// <summary>Takes over the rows of the lower triangle, and overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cholesky(double[][] lowerTriangle)
    {
        rows = lowerTriangle;
        for (int i = 0; i < rows.Length; i++)
        {
            double[] row = rows[i];
            for (int j = 0; j < i; j++)
            {
                row[j] = (row[j] - Dot(row, rows[j], j)) / rows[j][j];
            }

            // Rounding can take a pivot that should be tiny below 0.
            row[i] = Math.Sqrt(Math.Max(row[i] - Dot(row, row, i), 1e-13 * row[i]));
        }
    }

    public double this[int row, int column] => rows[row][column];

    public double LogDeterminant => 2 * rows.Sum(row => Math.Log(row[^1]));

    /// <summary>A lower triangle of zeros.</summary>
    public static double[][] Triangle(int size) => [.. Enumerable.Range(1, size).Select(length => new double[length])];

    /// <summary>The dot product of the first so many entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int count)
    {
        var leftBlocks = MemoryMarshal.Cast<double, Vector256<double>>(left[..count]);
        var rightBlocks = MemoryMarshal.Cast<double, Vector256<double>>(right[..count]);
        var sums = Vector256<double>.Zero;
        for (int block = 0; block < leftBlocks.Length; block++)
        {
            sums += leftBlocks[block] * rightBlocks[block];
        }

        double sum = Vector256.Sum(sums);
        for (int i = leftBlocks.Length * Vector256<double>.Count; i < count; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>Adds the source times the factor to the target, as far as the source goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var targetBlocks = MemoryMarshal.Cast<double, Vector256<double>>(target);
        var sourceBlocks = MemoryMarshal.Cast<double, Vector256<double>>(source);
        for (int block = 0; block < sourceBlocks.Length; block++)
        {
            targetBlocks[block] += sourceBlocks[block] * factor;
        }

        for (int i = sourceBlocks.Length * Vector256<double>.Count; i < source.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>Overwrites b with the x of L x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SolveLower(double[] side)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            side[i] = (side[i] - Dot(rows[i], side, i)) / rows[i][i];
        }

        return side;
    }

    /// <summary>Overwrites b with the x of L' x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SolveUpper(double[] side)
    {
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            side[i] /= rows[i][i];
            AddScaled(side, rows[i].AsSpan(0, i), -side[i]);
        }

        return side;
    }

    /// <summary>Overwrites b with the x of L L' x = b.</summary>
    public double[] Solve(double[] side) => SolveUpper(SolveLower(side));

    /// <summary>L' v, for a v that is 0 but for these entries from that row on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] TransposeTimes(ReadOnlySpan<double> entries, int firstRow)
    {
        double[] product = new double[rows.Length];
        for (int i = 0; i < entries.Length; i++)
        {
            AddScaled(product, rows[firstRow + i], entries[i]);
        }

        return product;
    }
}
