using System.Numerics;
using System.Runtime.InteropServices;

namespace Aftercare.Numerics;

/// <summary>A dense matrix laid out for fast products. They skip zeros, so triangular and block matrices cost less.</summary>
internal sealed class SquareMatrix
{
    private const int VectorsPerPass = 4;

    private readonly double[] entries;
    private readonly int stride;

    public SquareMatrix(int size)
    {
        int pass = VectorsPerPass * Vector<double>.Count;
        Size = size;
        stride = (size + pass - 1) / pass * pass;
        entries = new double[size * stride];
    }

    public int Size { get; }

    public Span<double> this[int row] => entries.AsSpan(row * stride, Size);

    /// <summary>The matrix times a column.</summary>
    public void Apply(ReadOnlySpan<double> column, Span<double> result)
    {
        for (int row = 0; row < Size; row++)
        {
            result[row] = TensorPrimitives.Dot<double>(this[row], column);
        }
    }

    public SquareMatrix Times(SquareMatrix right)
    {
        var product = new SquareMatrix(Size);
        ReadOnlySpan<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(right.entries);
        var target = MemoryMarshal.Cast<double, Vector<double>>(product.entries.AsSpan());
        int width = stride / Vector<double>.Count;
        var used = new (int Row, double Factor)[Size];
        (int First, int Last)[] extents = [.. Enumerable.Range(0, Size).Select(right.Extent)];
        for (int row = 0; row < Size; row++)
        {
            int count = 0, first = width, last = -1;
            var factors = this[row];
            for (int k = 0; k < factors.Length; k++)
            {
                if (factors[k] != 0)
                {
                    used[count++] = (k * width, factors[k]);
                    (first, last) = (Math.Min(first, extents[k].First), Math.Max(last, extents[k].Last));
                }
            }

            for (int column = first - (first % VectorsPerPass); column <= last; column += VectorsPerPass)
            {
                Combine(used.AsSpan(0, count), source[column..], target[((row * width) + column)..]);
            }
        }

        return product;
    }

    /// <summary>A weighted sum of rows over a few columns, held in registers.</summary>
    private static void Combine(
        ReadOnlySpan<(int Row, double Factor)> used, ReadOnlySpan<Vector<double>> source, Span<Vector<double>> target)
    {
        Vector<double> a = default, b = default, c = default, d = default;
        foreach (var (row, factor) in used)
        {
            var part = source.Slice(row, VectorsPerPass);
            var weight = new Vector<double>(factor);
            a = Vector.MultiplyAddEstimate(weight, part[0], a);
            b = Vector.MultiplyAddEstimate(weight, part[1], b);
            c = Vector.MultiplyAddEstimate(weight, part[2], c);
            d = Vector.MultiplyAddEstimate(weight, part[3], d);
        }

        (target[0], target[1], target[2], target[3]) = (a, b, c, d);
    }

    /// <summary>The first and last vectors of a row that are not all zero.</summary>
    private (int First, int Last) Extent(int row) =>
        this[row].IndexOfAnyExcept(0.0) is >= 0 and var first
            ? (first / Vector<double>.Count, this[row].LastIndexOfAnyExcept(0.0) / Vector<double>.Count)
            : (stride, -1);
}
