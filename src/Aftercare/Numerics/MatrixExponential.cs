namespace Aftercare.Numerics;

/// <summary>The exponential of a Markov chain's rates, or of a block triangular matrix with such rates on its diagonal.</summary>
internal static class MatrixExponential
{
    /// <summary>
    /// exp(matrix time), by rows. Where no entry off the diagonal is negative, nothing cancels, so even tiny entries keep their digits.
    /// A triangular matrix is exact to rounding however stiff; any other loses about 1e-16 times the fastest rate times the time.
    /// </summary>
    public static double[][] Of(IReadOnlyList<IReadOnlyList<double>> matrix, double time, CancellationToken cancellation = default)
    {
        var system = new DenseSystem([.. matrix.Select(row => row.ToArray())]);
        var flow = new LinearFlow(system, time > 0 ? time : 1, cancellation);
        int squarings = time > flow.Unit ? Math.ILogB(time / flow.Unit) + 1 : 0;
        var power = flow.Exponential(Math.ScaleB(time, -squarings), mostTerms: int.MaxValue);
        while (squarings-- > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            power = power.Times(power);
            flow.Conserve(power, Math.ScaleB(time, -squarings));
        }

        return [.. Enumerable.Range(0, system.Size).Select(row => power[row].ToArray())];
    }

    private sealed class DenseSystem(double[][] rows) : ILinearSystem
    {
        public int Size => rows.Length;

        public double FastestRate { get; } = rows.Select((row, index) => Math.Abs(row[index])).Max();

        public double Work => Size * Size;

        public IEnumerable<ConservedBlock> Blocks { get; } =
            IsTriangular(rows) ? [.. rows.Select((row, index) => new ConservedBlock(index, 1, -row[index]))] : [];

        public void Slope(ReadOnlySpan<double> state, Span<double> slope)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                slope[row] = TensorPrimitives.Dot<double>(rows[row], state);
            }
        }

        private static bool IsTriangular(double[][] rows) => rows.Index().All(row => row.Item.Take(row.Index).All(entry => entry == 0));
    }
}
