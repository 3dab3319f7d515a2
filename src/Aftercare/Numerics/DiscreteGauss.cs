namespace Aftercare.Numerics;

/// <summary>Replaces many weighted points by a few that give polynomials the same weighted sum.</summary>
internal static class DiscreteGauss
{
    /// <summary>
    /// The Gauss rule of the points, exact to degree 2 order - 1: Stieltjes's recurrence, then the eigenvalues of its matrix (Golub and
    /// Welsch). It has fewer nodes if the points allow no more, as slightly negative weights may not.
    /// </summary>
    public static (double Point, double Weight)[] Rule(IReadOnlyList<(double Point, double Weight)> points, int order)
    {
        double total = points.Sum(node => node.Weight), lowest = points.Min(node => node.Point), highest = points.Max(node => node.Point);
        double[] current = [.. points.Select(_ => 1 / Math.Sqrt(total))], before = new double[points.Count];
        List<double> diagonal = [], beside = [0];
        while (diagonal.Count < order)
        {
            diagonal.Add(points.Select((node, i) => node.Weight * node.Point * current[i] * current[i]).Sum());
            double[] next = [.. points.Select((node, i) => ((node.Point - diagonal[^1]) * current[i]) - (beside[^1] * before[i]))];
            double norm = Math.Sqrt(points.Select((node, i) => node.Weight * next[i] * next[i]).Sum());
            if (!(norm > 1e-7 * (highest - lowest)))
            {
                break;
            }

            beside.Add(norm);
            (before, current) = (current, Array.ConvertAll(next, value => value / norm));
        }

        for (int size = diagonal.Count; size > 1; size--)
        {
            double Entry(int i, int j) => i == j ? diagonal[i] : Math.Abs(i - j) == 1 ? beside[Math.Max(i, j)] : 0;
            var (nodes, vectors) =
                SymmetricEigen.Of([.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => Entry(i, j)).ToArray())]);
            if (Array.TrueForAll(nodes, node => node >= lowest && node <= highest))
            {
                return [.. nodes.Zip(vectors, (node, vector) => (node, total * vector[0] * vector[0]))];
            }
        }

        return [(Math.Clamp(diagonal[0], lowest, highest), total)];
    }
}
