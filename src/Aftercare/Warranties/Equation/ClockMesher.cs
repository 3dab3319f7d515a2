using System.Runtime.InteropServices;
using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>
/// Chooses the panels of a warranty's equation while solving it, as an ODE solver chooses steps. They come out narrow before each
/// stage's end, where an infinite density leaves a cusp, and wide where the cost to go has settled into a line.
/// </summary>
internal sealed class ClockMesher
{
    /// <summary>A threshold repeats the cusp at multiples of itself, each time smoother.</summary>
    private const int Echoes = 4;

    private readonly CoverEquation equation;
    private readonly Warranty warranty;
    private readonly IReadOnlyList<Quantity> quantities;
    private readonly List<double>[] values;
    private readonly double[] sizes;
    private readonly double tolerance;
    private readonly bool everywhere;

    private ClockMesher(CoverEquation equation, IReadOnlyList<Quantity> quantities, double tolerance, bool everywhere)
    {
        (this.equation, this.quantities, this.tolerance, this.everywhere) = (equation, quantities, tolerance, everywhere);
        warranty = equation.Model.Warranty;
        values = [.. quantities.Select(_ => new List<double>())];

        // The first item's own reward is a lower bound on the answer, and so a scale for the errors before the answer is known.
        var first = equation.Model.From(0, []);
        sizes = [.. quantities.Select(quantity => quantity.Reward(first))];
    }

    /// <param name="model">The lifetime, warranty and costs.</param>
    /// <param name="degree">Of the polynomials.</param>
    /// <param name="quantities">Those that the panels must resolve.</param>
    /// <param name="tolerance">The relative error aimed at.</param>
    /// <param name="everywhere">Whether the value matters at every clock, or only at 0.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static (CoverEquation Equation, double[][] Values) Solve(
        ItemFates model, int degree, IReadOnlyList<Quantity> quantities, double tolerance, bool everywhere, CancellationToken cancellation)
    {
        var mesher = new ClockMesher(new CoverEquation(model, degree, cancellation), quantities, tolerance, everywhere);
        for (int stage = model.Warranty.Stages.Count - 1; stage >= 0; stage--)
        {
            if (model.Warranty.Stages[stage] is { Remedy: Remedy.Replace, Renews: false })
            {
                mesher.Cross(stage);
            }
        }

        mesher.equation.Close();
        mesher.SolveLastBlock();
        return (mesher.equation, [.. mesher.values.Select(list => list.ToArray())]);
    }

    private void Cross(int stage)
    {
        double start = warranty.StartOf(stage), clock = warranty.Stages[stage].Until, narrowest = 1e-12 * clock;
        double width = Math.Max(narrowest, 0.25 * Math.Min(clock - start, equation.Model.Working.TypicalAge));
        equation.AddPoint(clock);
        SolveLastBlock();
        double[] stops = Ordered.Cuts(start + narrowest, Cusps(stage), clock)[..^1];
        stops[0] = start;
        Array.Reverse(stops);
        foreach (double stop in stops)
        {
            while (clock > stop + (stop == start ? 0 : narrowest))
            {
                double from = clock - stop < 1.2 * width ? stop : clock - width;
                equation.AddPanel(from, stage);
                SolveLastBlock();
                double excess = Excess(from, clock), tried = clock - from;
                if (excess > 1 && tried > 1.5 * narrowest)
                {
                    equation.RemoveLastPanel();

                    // Beside a cusp the error falls only as a low power of the width.
                    bool atCusp = equation.Panels is not [.., var last] || last.Stage != stage;
                    width = Math.Max(narrowest,
                        tried * Math.Clamp(0.8 * Math.Pow(excess, atCusp ? -0.4 : -1.0 / equation.Rule.Degree), atCusp ? 0.01 : 0.2, 0.7));
                }
                else
                {
                    width = Math.Max(
                        from == stop ? width : 0, tried * Math.Clamp(1.4 * Math.Pow(excess, -1.0 / equation.Rule.Degree), 1, 2.5));
                    clock = from;
                }
            }
        }
    }

    private double[] Cusps(int stage) =>
    [
        .. from kink in equation.Model.Working.Kinks
           from later in warranty.Stages.Skip(stage)
           from echo in Enumerable.Range(1, Echoes)
           select later.Until - (echo * kink),
    ];

    private void SolveLastBlock()
    {
        for (int i = 0; i < values.Length; i++)
        {
            CollectionsMarshal.SetCount(values[i], equation.Nodes.Count);
            equation.SolveLastBlock(quantities[i], CollectionsMarshal.AsSpan(values[i]));
        }
    }

    private ReadOnlySpan<double> OnLastPanel(int quantity) => CollectionsMarshal.AsSpan(values[quantity])[equation.Panels[^1].FirstNode..];

    /// <summary>
    /// The last panel's error over what it is allowed. An error counts as often as items start there, so less
    /// in a panel shorter than a life. It is measured against one life's worth of the quantity, because the
    /// variance is only that large however many lives the term spans.
    /// </summary>
    private double Excess(double from, double to)
    {
        double life = equation.Model.Working.TypicalAge, left = warranty.Term - from, worst = 0;
        double visits = Math.Min(1, (to - from) / Math.Min(life, everywhere ? Math.Max(left, 1e-4 * warranty.Term) : warranty.Term));
        for (int i = 0; i < values.Length; i++)
        {
            double value = Math.Abs(values[i][^1]), roughness = equation.Rule.Roughness(OnLastPanel(i));
            double size = Math.Max(value / Math.Max(1, left / life), everywhere ? 1e-4 * sizes[i] : sizes[i]);

            // A panel of many lives multiplies rounding by their number, which narrower panels would not avoid in sum.
            double rounding = 1e-14 * value * (1 + ((to - from) / life));
            worst = Math.Max(worst, roughness <= rounding + 1e-300 ? 0 : roughness * visits / (tolerance * size));
        }

        return double.IsNaN(worst) ? double.PositiveInfinity : worst;
    }
}
