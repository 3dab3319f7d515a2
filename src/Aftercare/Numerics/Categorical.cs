namespace Aftercare.Numerics;

/// <summary>Draws an index with a chance in proportion to its weight.</summary>
internal sealed class Categorical
{
    private readonly double[] cumulative;

    public Categorical(IEnumerable<double> weights) => cumulative = [.. weights.Select(weight => Total += weight)];

    public double Total { get; private set; }

    public int Draw(RandomSource random) => Math.Min(Ordered.IndexOf(cumulative, random.Uniform() * Total), cumulative.Length - 1);
}
