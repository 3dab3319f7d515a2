namespace Aftercare.Numerics;

/// <summary>Polynomial interpolation at the Chebyshev extreme points of [0, 1], which run from 0 to 1.</summary>
internal sealed class ChebyshevRule
{
    private readonly double[] barycentric;
    private readonly double[][] lastCoefficients;

    public ChebyshevRule(int degree)
    {
        double Halved(int node) => node == 0 || node == degree ? 0.5 : 1;
        int[] nodes = [.. Enumerable.Range(0, degree + 1)];
        Nodes = Array.ConvertAll(nodes, node => 0.5 * (1 - double.CosPi((double)node / degree)));
        barycentric = Array.ConvertAll(nodes, node => Halved(node) * (node % 2 == 0 ? 1 : -1));
        double[] Coefficient(int order) =>
            Array.ConvertAll(nodes, node => 2 * Halved(order) * Halved(node) * double.CosPi((double)order * node / degree) / degree);
        lastCoefficients = [Coefficient(degree - 1), Coefficient(degree)];
    }

    public double[] Nodes { get; }

    public int Degree => Nodes.Length - 1;

    /// <summary>Writes the value at x of each node's Lagrange polynomial.</summary>
    public void Basis(double x, Span<double> basis)
    {
        double sum = 0;
        for (int node = 0; node < Nodes.Length; node++)
        {
            // At a node itself, the tiny gap leaves that node with all the weight.
            double gap = x - Nodes[node];
            sum += basis[node] = barycentric[node] / (gap == 0 ? 1e-200 : gap);
        }

        double scale = 1 / sum;
        for (int node = 0; node < Nodes.Length; node++)
        {
            basis[node] *= scale;
        }
    }

    public double Interpolate(ReadOnlySpan<double> values, double x)
    {
        double sum = 0, weighted = 0;
        for (int node = 0; node < Nodes.Length; node++)
        {
            if (x == Nodes[node])
            {
                return values[node];
            }

            double weight = barycentric[node] / (x - Nodes[node]);
            sum += weight;
            weighted += weight * values[node];
        }

        return weighted / sum;
    }

    /// <summary>The size of the interpolant's two highest Chebyshev coefficients: an estimate of what the degree leaves out.</summary>
    public double Roughness(ReadOnlySpan<double> values) =>
        Math.Abs(TensorPrimitives.Dot(lastCoefficients[0], values)) + Math.Abs(TensorPrimitives.Dot(lastCoefficients[1], values));
}
