using System.Numerics;
using Aftercare.Numerics;
using Aftercare.Warranties.Equation;

namespace Aftercare.Pricing.Distributions;

/// <summary>
/// E[z^cost] on the unit circle, for a cost in whole steps. It obeys the warranty's equation with the same
/// kernel, where a replacement multiplies by z^payment and a Poisson number of repairs by exp(count (z^payment
/// - 1)). At each node it is Ended + Renewed x (its value at clock 0).
/// </summary>
/// <param name="equation">Undiscounted.</param>
/// <param name="steps">The payment in each stage, and last that for a unit dead on arrival at clock 0.</param>
internal sealed class CostTransform(CoverEquation equation, int[] steps)
{
    private readonly Complex[] ended = new Complex[equation.Nodes.Count], renewed = new Complex[equation.Nodes.Count];
    private readonly double[][] chances =
        [.. equation.Nodes.Select(node => node.Fate.Stages.Select(stage => stage.Replacements.Sum(each => each.Chance)).ToArray())];

    /// <summary>The nodes in each stage, as a range; empty where no item starts.</summary>
    private readonly (int First, int End)[] columns = [.. equation.Model.Warranty.Stages.Select((_, stage) =>
        equation.Panels.Where(panel => panel.Stage == stage).ToList() is [var first, ..] panels
            ? (first.FirstNode, panels[^1].FirstNode + equation.Rule.Nodes.Length)
            : (0, 0))];

    /// <summary>The worst estimate so far of the error that the panels leave.</summary>
    public double Roughness { get; private set; }

    /// <summary>The value at z = exp(2 pi i turns).</summary>
    public Complex At(double turns)
    {
        double dead = equation.Model.DeadArrivals.Mean;
        Complex[] paid = [.. steps.Select(payment => new Complex(double.CosPi(2 * turns * payment), double.SinPi(2 * turns * payment)))];
        Complex[] deadArrivals = [.. paid.Select(z => 1 / (1 + (dead * (1 - z))))];
        foreach (var (first, count) in equation.Blocks)
        {
            // The complex system is solved as a real one of twice the size.
            var matrix = new double[4 * count * count];
            for (int i = 0; i < count; i++)
            {
                matrix[i * ((2 * count) + 1)] = matrix[(i + count) * ((2 * count) + 1)] = 1;
                AddRow(first, count, i, paid, deadArrivals, matrix);
            }

            if (equation.Model.Renews)
            {
                Solve([.. matrix], renewed.AsSpan(first, count));
            }

            Solve(matrix, ended.AsSpan(first, count));
        }

        MeasureRoughness();
        return deadArrivals[^1] * ended[^1] / (1 - (deadArrivals[^1] * renewed[^1]));
    }

    private static void Solve(double[] matrix, Span<Complex> values)
    {
        Span<double> side = stackalloc double[2 * values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            (side[i], side[i + values.Length]) = (values[i].Real, values[i].Imaginary);
        }

        SmallSystem.Solve(matrix, side);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = new Complex(side[i], side[i + values.Length]);
        }
    }

    private void AddRow(int first, int count, int row, Complex[] paid, Complex[] deadArrivals, double[] matrix)
    {
        var node = equation.Nodes[first + row];
        var weights = node.Row(0);
        Complex repairs = 1, end = 0, renewal = 0;
        for (int index = 0; index < node.Fate.Stages.Count; index++)
        {
            var fate = node.Fate.Stages[index];
            var terms = equation.Model.Warranty.Stages[fate.Stage];
            if (terms.KeepsItem)
            {
                repairs *= Complex.Exp(fate.Repairs.Count * (paid[fate.Stage] - 1));
                continue;
            }

            Complex factor = repairs * paid[fate.Stage] * (terms.Renews ? 1 : deadArrivals[fate.Stage]), onwardEnd = 0, onwardRenewal = 0;
            var (from, to) = (Math.Max(columns[fate.Stage].First, node.FirstColumn),
                Math.Min(columns[fate.Stage].End, node.FirstColumn + weights.Length));
            for (int column = from; column < to; column++)
            {
                double weight = weights[column - node.FirstColumn];
                if (column < first)
                {
                    onwardEnd += weight * ended[column];
                    onwardRenewal += weight * renewed[column];
                    continue;
                }

                int cell = (row * 2 * count) + column - first, lower = cell + (2 * count * count);
                (matrix[cell + count], matrix[lower]) = (weight * factor.Imaginary, -weight * factor.Imaginary);
                matrix[lower + count] = matrix[cell] -= weight * factor.Real;
            }

            end += factor * onwardEnd;
            renewal += factor * (terms.Renews ? chances[first + row][index] : onwardRenewal);
        }

        (ended[first + row], renewed[first + row]) = (end + (node.Fate.Outlasts * repairs), renewal);
    }

    private void MeasureRoughness()
    {
        double life = Math.Min(equation.Model.Working.TypicalAge, equation.Model.Warranty.Term);
        Span<double> values = stackalloc double[equation.Rule.Nodes.Length];
        foreach (var panel in equation.Panels)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = ended[panel.FirstNode + i].Real + renewed[panel.FirstNode + i].Imaginary;
            }

            // The first panel before a cusp is rough but tiny, and cutting the widest panels would not help it.
            Roughness = Math.Max(Roughness, equation.Rule.Roughness(values) * Math.Min(1, Math.Pow((panel.To - panel.From) / life, 2)));
        }
    }
}
