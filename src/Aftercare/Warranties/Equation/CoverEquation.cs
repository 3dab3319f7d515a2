using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>
/// The Volterra equation of a warranty, by piecewise polynomial collocation. The unknown is needed only
/// where a new item can start: at clock 0 and in non-renewing replace stages. Nodes run back from the end of
/// cover, so each panel depends only on itself and those before it.
/// </summary>
internal sealed class CoverEquation(ItemFates model, int degree, CancellationToken cancellation)
{
    /// <summary>Bounds the memory at about half a gigabyte, and the time at a few seconds.</summary>
    private const long MostQuadratureNodes = 20_000_000;

    private readonly List<Panel> panels = [];
    private readonly List<ClockNode> nodes = [];
    private readonly List<NodeBlock> blocks = [];
    private long quadratureNodes;

    public ItemFates Model => model;

    public ChebyshevRule Rule { get; } = new(degree);

    public IReadOnlyList<Panel> Panels => panels;

    /// <summary>The last is at clock 0.</summary>
    public IReadOnlyList<ClockNode> Nodes => nodes;

    /// <summary>In the order in which they are solved.</summary>
    public IReadOnlyList<NodeBlock> Blocks => blocks;

    /// <summary>The equation on another one's panels, each cut into parts no wider than <paramref name="widest"/>.</summary>
    public static CoverEquation On(IEnumerable<Panel> panels, ItemFates model, int degree, double widest, CancellationToken cancellation)
    {
        var equation = new CoverEquation(model, degree, cancellation);
        foreach (var stage in panels.GroupBy(panel => panel.Stage))
        {
            equation.AddPoint(stage.First().To);
            foreach (var (from, to, _, _) in stage)
            {
                for (int parts = Math.Max(1, (int)Math.Ceiling((to - from) / widest)), part = parts - 1; part >= 0; part--)
                {
                    equation.AddPanel(from + ((to - from) * part / parts), stage.Key);
                }
            }
        }

        equation.Close();
        return equation;
    }

    /// <summary>Adds a lone node: a stage's end, or clock 0.</summary>
    public void AddPoint(double clock) => AddBlock([clock]);

    /// <summary>Adds the panel that runs back from the last node to the given clock.</summary>
    public void AddPanel(double from, int stage)
    {
        double to = nodes[^1].Fate.Start;
        panels.Add(new Panel(from, to, stage, nodes.Count - 1));
        AddBlock([.. Rule.Nodes[1..^1].Select(position => to - (position * (to - from))), from]);
    }

    public void RemoveLastPanel()
    {
        nodes.RemoveRange(blocks[^1].First, blocks[^1].Count);
        blocks.RemoveAt(blocks.Count - 1);
        panels.RemoveAt(panels.Count - 1);
    }

    public void Close()
    {
        if (nodes is not [.., { Fate.Start: 0 }])
        {
            AddPoint(0);
        }
    }

    /// <summary>The quantity at every node.</summary>
    public double[] Solve(Quantity quantity) => Solve(quantity.DiscountPower, node => quantity.Reward(nodes[node].Fate));

    /// <summary>The same for a reward that is given by the node's index.</summary>
    public double[] Solve(int discountPower, Func<int, double> reward)
    {
        var values = new double[nodes.Count];
        blocks.ForEach(block => SolveBlock(block, discountPower, reward, values));
        return values;
    }

    /// <summary>Fills in the last block's values, given those before it.</summary>
    public void SolveLastBlock(Quantity quantity, Span<double> values) =>
        SolveBlock(blocks[^1], quantity.DiscountPower, node => quantity.Reward(nodes[node].Fate), values);

    /// <summary>The expected number of items that start at each node in one pass: the solution of the transposed equation.</summary>
    public double[] Visits()
    {
        var visits = new double[nodes.Count];
        visits[^1] = 1;
        foreach (var (first, count) in Enumerable.Reverse(blocks))
        {
            double[] matrix = [.. Enumerable.Range(0, count * count).Select(cell =>
                (cell / count == cell % count ? 1 : 0) - nodes[first + (cell % count)].Weight(0, first + (cell / count)))];
            SmallSystem.Solve(matrix, visits.AsSpan(first, count));
            for (int i = first; i < first + count; i++)
            {
                for (int column = nodes[i].FirstColumn; column < first && column < nodes[i].FirstColumn + nodes[i].Row(0).Length; column++)
                {
                    visits[column] += visits[i] * nodes[i].Weight(0, column);
                }
            }
        }

        return visits;
    }

    public double Interpolate(ReadOnlySpan<double> values, int panel, double clock) =>
        Rule.Interpolate(values.Slice(panels[panel].FirstNode, Rule.Nodes.Length), panels[panel].Position(clock));

    private void SolveBlock(NodeBlock block, int discountPower, Func<int, double> reward, Span<double> values)
    {
        var (first, count) = block;
        Span<double> matrix = stackalloc double[count * count];
        for (int i = 0; i < count; i++)
        {
            var node = nodes[first + i];
            var row = node.Row(discountPower);
            int known = Math.Clamp(first - node.FirstColumn, 0, row.Length);
            values[first + i] = reward(first + i)
                + (known == 0 ? 0 : TensorPrimitives.Dot(row[..known], values.Slice(node.FirstColumn, known)));
            for (int j = 0; j < count; j++)
            {
                matrix[(i * count) + j] = (i == j ? 1 : 0) - node.Weight(discountPower, first + j);
            }
        }

        SmallSystem.Solve(matrix, values.Slice(first, count));
    }

    private void AddBlock(double[] clocks)
    {
        cancellation.ThrowIfCancellationRequested();
        blocks.Add(new NodeBlock(nodes.Count, clocks.Length));
        foreach (double clock in clocks)
        {
            var fate = model.From(clock, panels);
            nodes.Add(new ClockNode(fate, model, panels, Rule));
            quadratureNodes += fate.Stages.Sum(stage => stage.Replacements.Length);
        }

        if (quadratureNodes > MostQuadratureNodes)
        {
            throw new NoAnswerException(
                "The warranty spans too many lives of too regular a length to price to the accuracy promised. "
                    + "Check the term and the time unit, or shorten the term.");
        }
    }
}

/// <summary>Consecutive nodes that are solved together.</summary>
internal sealed record NodeBlock(int First, int Count);
