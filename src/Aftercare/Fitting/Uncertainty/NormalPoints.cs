using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>Evenly spread points of the standard normal distribution in a few dimensions.</summary>
internal static class NormalPoints
{
    /// <summary>
    /// Equally likely points whose mean is exactly 0 and, when there are enough, whose covariance is exactly the identity.
    /// </summary>
    public static double[][] Even(int count, int dimensions)
    {
        double[][] points = dimensions == 2 ? Sunflower(count) : Lattice(count, dimensions);
        double[] mean = Vectors.Combine(points, [.. points.Select(_ => 1.0 / count)]);
        points = Array.ConvertAll(points, point => Vectors.Along(point, mean, -1));
        var (variances, axes) = SymmetricEigen.Of(
            [.. Enumerable.Range(0, dimensions).Select(i => Vectors.Combine(points, Array.ConvertAll(points, point => point[i] / count)))]);
        double[] Whitened(double[] point) =>
            Vectors.Combine(axes, [.. axes.Select((axis, i) => Vectors.Dot(point, axis) / Math.Sqrt(variances[i]))]);
        return variances.Min() < 0.01 ? points : Array.ConvertAll(points, Whitened);
    }

    /// <summary>One point on each ring of equal probability, each turned from the last by the golden angle.</summary>
    private static double[][] Sunflower(int count) => [.. Enumerable.Range(0, count).Select(i =>
    {
        var (sine, cosine) = Math.SinCos(i * Math.PI * (3 - Math.Sqrt(5)));
        return Vectors.Times([cosine, sine], Math.Sqrt(-2 * Math.Log((i + 0.5) / count)));
    })];

    /// <summary>
    /// A Latin hypercube: the first coordinate rises, and each other is ordered by the multiples of the square root of a prime.
    /// </summary>
    private static double[][] Lattice(int count, int dimensions)
    {
        int[] primes = [.. Enumerable.Range(2, 20 * dimensions).Where(n => Enumerable.Range(2, n - 2).All(divisor => n % divisor != 0))];
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => new double[dimensions])];
        for (int d = 0; d < dimensions; d++)
        {
            double step = d == 0 ? 1.0 / (count + 1) : Math.Sqrt(primes[d - 1]);
            foreach (var (rank, index) in Enumerable.Range(0, count).OrderBy(i => (i + 1) * step % 1).Index())
            {
                points[index][d] = StandardNormal.Quantile((rank + 0.5) / count);
            }
        }

        return points;
    }
}
