using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>
/// One row of a warranty's equation: an item's fate, and the weight that it puts on the value at each node where a successor may start.
/// </summary>
internal sealed class ClockNode
{
    /// <summary>By power of the discount factor; without discounting, one row serves all.</summary>
    private readonly double[][] rows;

    public ClockNode(ItemFate fate, ItemFates model, List<Panel> panels, ChebyshevRule rule)
    {
        Fate = fate;
        int first = int.MaxValue, end = 0;
        foreach (var stage in fate.Stages)
        {
            if (stage.Replacements is [{ Panel: >= 0 } earliest, ..])
            {
                first = Math.Min(first, panels[stage.Replacements[^1].Panel].FirstNode);
                end = Math.Max(end, panels[earliest.Panel].FirstNode + rule.Nodes.Length);
            }
        }

        FirstColumn = Math.Min(first, end);
        rows = new double[model.Costs.ForceOfInterest == 0 ? 1 : 3][];
        for (int power = 0; power < rows.Length; power++)
        {
            rows[power] = new double[end - FirstColumn];
        }

        Span<double> basis = stackalloc double[rule.Nodes.Length];
        foreach (var stage in fate.Stages)
        {
            foreach (var (chance, age, index) in stage.Replacements is [{ Panel: >= 0 }, ..] ? stage.Replacements : [])
            {
                var panel = panels[index];
                rule.Basis((panel.To - fate.Start - age) / (panel.To - panel.From), basis);
                Add(basis, panel.FirstNode - FirstColumn, chance, model.Discount(age));
            }
        }
    }

    public ItemFate Fate { get; }

    /// <summary>The node that a row's first weight belongs to.</summary>
    public int FirstColumn { get; }

    public ReadOnlySpan<double> Row(int discountPower) => rows[Math.Min(discountPower, rows.Length - 1)];

    public double Weight(int discountPower, int node) =>
        node >= FirstColumn && node - FirstColumn < rows[0].Length ? Row(discountPower)[node - FirstColumn] : 0;

    private void Add(ReadOnlySpan<double> basis, int offset, double weight, double discount)
    {
        foreach (double[] row in rows)
        {
            var part = row.AsSpan(offset, basis.Length);
            for (int i = 0; i < part.Length; i++)
            {
                part[i] += weight * basis[i];
            }

            weight *= discount;
        }
    }
}
