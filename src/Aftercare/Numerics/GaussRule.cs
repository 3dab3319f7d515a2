namespace Aftercare.Numerics;

/// <summary>The Gauss-Legendre rule on (0, 1), with its nodes in rising order.</summary>
internal sealed class GaussRule
{
    private static readonly GaussRule?[] Known = new GaussRule?[129];

    private GaussRule(int order)
    {
        var rule = new MathNet.Numerics.Integration.GaussLegendreRule(0, 1, order);
        (Nodes, Weights) = (rule.Abscissas, rule.Weights);
        Array.Sort(Nodes, Weights);
    }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>Entry [i][k] times node k's term, summed over k, is the integral from 0 to node i.</summary>
    public double[][] PartialWeights =>
        field ??= [.. Nodes.Select(end => Nodes.Select((_, k) => Integrate(x => Lagrange(k, x), 0, end) / Weights[k]).ToArray())];

    /// <summary>The rule with this many nodes, up to 128.</summary>
    public static GaussRule Of(int order) => Known[order] ??= new GaussRule(order);

    public double Integrate(Func<double, double> function, double from, double to)
    {
        double sum = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            sum += Weights[i] * function(from + (Nodes[i] * (to - from)));
        }

        return sum * (to - from);
    }

    private double Lagrange(int node, double x) =>
        Nodes.Where((_, other) => other != node).Aggregate(1.0, (product, root) => product * (x - root) / (Nodes[node] - root));
}
