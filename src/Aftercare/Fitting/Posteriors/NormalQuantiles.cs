using Aftercare.Numerics;

namespace Aftercare.Fitting.Posteriors;

/// <summary>
/// The quantiles of a function of two independent standard normal scores. It may be costly, so it is interpolated from a small grid, and
/// read at the points of a Fibonacci lattice. One that does not interpolate well is evaluated on a smaller lattice.
/// </summary>
internal static class NormalQuantiles
{
    private const int Order = 11;
    private const double Reach = 4.1, Tolerance = 0.01;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, Order).Select(i => -Reach * Math.Cos(Math.PI * (i + 0.5) / Order))];
    private static readonly (double, double)[] Checks = [(-1.5, 0.6), (1.5, -0.6), (0.6, 1.6), (-0.6, -1.6)];
    private static readonly (double[] First, double[] Second)[] Fine =
        [.. Lattice(17711, 10946).Select(point => (Basis(point.First), Basis(point.Second)))];

    public static Func<double, double> Of(Func<double, double, double> function, CancellationToken cancellation)
    {
        double[][] grid = Cores.Map(Order, i => Array.ConvertAll(Nodes, second => function(Nodes[i], second)), cancellation: cancellation);
        bool isPositive = grid.All(row => row.All(value => value > 0));
        double Scaled(double value) => isPositive ? Math.Log(value) : value;
        grid = Array.ConvertAll(grid, row => Array.ConvertAll(row, Scaled));
        double Interpolated(double[] first, double[] second) => Vectors.Dot(Vectors.Combine(grid, first), second);

        double[] exact = [.. Checks.Select(point => Scaled(function(point.Item1, point.Item2)))];
        double allowed = (Tolerance * (exact.Max() - exact.Min()) / 3) + 1e-12;
        bool isSmooth =
            Checks.Zip(exact).All(each => Math.Abs(Interpolated(Basis(each.First.Item1), Basis(each.First.Item2)) - each.Second) < allowed);
        var coarse = Lattice(987, 610);
        double[] values = isSmooth
            ? Array.ConvertAll(Fine, point => Interpolated(point.First, point.Second) is var value && isPositive ? Math.Exp(value) : value)
            : Cores.Map(coarse.Length, i => function(coarse[i].First, coarse[i].Second), cancellation: cancellation);
        Array.Sort(values);
        return share => values[Math.Min((int)(share * values.Length), values.Length - 1)];
    }

    private static (double First, double Second)[] Lattice(int count, long stride) => [.. Enumerable.Range(0, count)
        .Select(i => (StandardNormal.Quantile((i + 0.5) / count), StandardNormal.Quantile(((i * stride % count) + 0.5) / count)))];

    /// <summary>Each node's Lagrange polynomial at a score.</summary>
    private static double[] Basis(double score)
    {
        double[] basis = new double[Order];
        for (int i = 0; i < Order; i++)
        {
            basis[i] = 1;
            for (int j = 0; j < Order; j++)
            {
                basis[i] *= j == i ? 1 : (score - Nodes[j]) / (Nodes[i] - Nodes[j]);
            }
        }

        return basis;
    }
}
