using System.Runtime.Intrinsics;

namespace Aftercare.Forecasting.Projections;

/// <summary>
/// G(s, e): what a new item installed at clock s, and all its successors, claim by the time that clock would read e.
/// With dP(u) the chance that it is replaced at clock u, G(s, e) = its own claims + the integral of dP(u) G(u, e),
/// where a renewing stage has G(0, e - u) in place of G(u, e). G is taken as linear between the nodes of the mesh.
/// A row is an s and a column an e; past the term, where only renewed cover goes on, the columns continue at an even step.
/// </summary>
internal sealed class SuccessorTable
{
    /// <summary>A floor on the chance that cover ever ends, which keeps the sum over all renewals finite.</summary>
    private const double LeastEscape = 1e-14;

    private readonly double[] nodes, ends;
    private readonly bool[] renews;
    private readonly Row?[] rows;
    private readonly Moments[][] columns;
    private readonly Moments[] forEver;

    /// <param name="cover">The terms.</param>
    /// <param name="horizon">The longest time ahead that will be asked for, short of for ever.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SuccessorTable(Cover cover, double horizon, CancellationToken cancellation)
    {
        var mesh = cover.Mesh;
        nodes = mesh.Nodes;
        renews = [.. mesh.StageOf.Select(stage => cover.Stages[stage].Renews)];
        ends = cover.Renews ? Extend(nodes, horizon) : nodes;
        rows = WalkRows(cover);
        columns = new Moments[ends.Length][];
        for (int column = 0; column < ends.Length; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            columns[column] = column == 0 ? new Moments[rows.Length] : (Moments[])columns[column - 1].Clone();
            Sweep(columns[column], column, default);
        }

        forEver = cover.Renews ? SolveForEver() : columns[^1];
    }

    /// <summary>Kernel terms summed so far, as a measure of work.</summary>
    public long Terms { get; private set; }

    /// <summary>What the walk's items and all their successors claim by clock <paramref name="end"/>, which the walk has reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Moments Total(ItemWalk walk, double end)
    {
        var sum = walk.Own;
        var kernels = walk.Kernels;
        bool endless = double.IsPositiveInfinity(end);
        int column = Math.Min(ClockMesh.Locate(ends, end), ends.Length - 2), hint = column;
        double across = Math.Min(1, (end - ends[column]) / (ends[column + 1] - ends[column]));
        Moments[] before = endless ? forEver : columns[column], after = endless ? forEver : columns[column + 1];
        for (int i = 0, cell = walk.FirstCell; i < kernels.Length; i++, cell++)
        {
            ref readonly var kernel = ref kernels[i];
            if (kernel.Chance > 0)
            {
                var successor = (Renews: renews[cell], endless) switch
                {
                    (Renews: true, endless: true) => forEver[0],
                    (Renews: true, endless: false) => RenewedOverCell(end, cell, kernel.Position, ref hint),
                    _ when cell == column && !endless => Moments.Between(default, after[cell], Math.Max(0, across - kernel.Position)),
                    _ => OverCell(before, after, cell, kernel.Position, across),
                };
                kernel.AddTo(ref sum, successor);
            }
        }

        Terms += kernels.Length;
        return sum;
    }

    /// <summary>
    /// The mean of G over a cell, between two columns. G depends mostly on e - s, so it is taken as linear on each side of the diagonal:
    /// that is bilinear interpolation less a twist. The error then does not depend on where e falls, and extrapolates away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Moments OverCell(Moments[] before, Moments[] after, int cell, double position, double across)
    {
        var value = Moments.Between(
            Moments.Between(before[cell], before[cell + 1], position), Moments.Between(after[cell], after[cell + 1], position), across);
        double twist = 2 * across * (1 - across) * position * (1 - position);
        value.Mean -= (after[cell].Mean + before[cell + 1].Mean - before[cell].Mean - after[cell + 1].Mean) * twist;
        return value;
    }

    private static double[] Extend(double[] nodes, double horizon)
    {
        int cells = nodes.Length - 1;
        double step = Math.Max(nodes[^1] / cells, horizon / (8 * cells));
        return [.. nodes, .. Enumerable.Range(1, (int)Math.Ceiling(horizon / step)).Select(index => nodes[^1] + (index * step))];
    }

    /// <summary>An item is installed only at clock 0, or in a replace stage that does not renew.</summary>
    private Row?[] WalkRows(Cover cover)
    {
        int cells = cover.Mesh.Cells;
        bool Installs(int cell) => cell < cells && !renews[cell] && cover.Stages[cover.Mesh.StageOf[cell]].InstallsNew;
        bool Needed(int node) => node == 0 || Installs(node) || Installs(node - 1);
        var walk = new ItemWalk(cover);
        var walked = new Row?[Enumerable.Range(0, cells + 1).Last(Needed) + 1];
        foreach (int node in Enumerable.Range(0, cells).Where(Needed))
        {
            var own = new Moments[cells - node];
            walk.Start(nodes[node], [Item.New]);
            for (int cell = node; cell < cells; cell++)
            {
                walk.AdvanceTo(nodes[cell + 1]);
                own[cell - node] = walk.Own;
            }

            walked[node] = new Row(own, walk.Kernels.ToArray());
        }

        return walked;
    }

    /// <summary>
    /// Everything is linear in what a renewal brings: G(0) = A + B G(0). A sweep with renewals worth nothing gives A,
    /// and one with renewals so dear that A is lost in rounding gives B; the same then holds for the mean square.
    /// </summary>
    private Moments[] SolveForEver()
    {
        Moments[] With(Moments renewal)
        {
            var values = new Moments[rows.Length];
            Sweep(values, ends.Length, renewal);
            return values;
        }

        Moments dear = new(Vector256.Create(1e100), Vector256.Create(1e250)), probed = With(dear)[0];
        Measures Escape(Measures returned) => Vector256.Max(Measures.One - returned, Vector256.Create(LeastEscape));
        var mean = With(default)[0].Mean / Escape(probed.Mean / dear.Mean);
        var square = With(new Moments(mean, Measures.Zero))[0].Square / Escape(probed.Square / dear.Square);
        return With(new Moments(mean, square));
    }

    /// <summary>
    /// Solves a column from its last row to its first. An entry's own value enters its sum through the nearest cell,
    /// so the sum is taken with a guess in its place and then corrected. A column past the last means for ever.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(Moments[] values, int column, in Moments renewalForEver)
    {
        int reached = Math.Min(column, nodes.Length - 1);
        for (int node = Math.Min(reached, rows.Length) - 1; node >= 0; node--)
        {
            if (rows[node] is not { } row)
            {
                continue;
            }

            Moments sum = row.Own[reached - node - 1], guess = values[node];
            RenewalKernel self = default;
            for (int cell = node, hint = column - 1; cell < reached; cell++)
            {
                ref readonly var kernel = ref row.Kernels[cell - node];
                if (kernel.Chance > 0)
                {
                    double ownShare = 0;
                    if (!renews[cell])
                    {
                        kernel.AddTo(ref sum, Moments.Between(values[cell], values[cell + 1], kernel.Position));
                        ownShare = cell == node ? 1 - kernel.Position : 0;
                    }
                    else if (column == ends.Length)
                    {
                        kernel.AddTo(ref sum, renewalForEver);
                    }
                    else
                    {
                        kernel.AddTo(ref sum, Renewed(ends[column] - ClockAt(cell, kernel.Position), ref hint, out double fraction));
                        ownShare = node == 0 && hint == column - 1 ? fraction : 0;
                    }

                    if (ownShare > 0)
                    {
                        self.Weight += kernel.Weight * ownShare;
                        self.SquareWeight += kernel.SquareWeight * ownShare;
                        self.Cross += kernel.Cross * ownShare;
                    }
                }
            }

            var change = (sum.Mean - guess.Mean) / (Measures.One - self.Weight);
            var squareChange = (sum.Square + (self.Cross * change) - guess.Square) / (Measures.One - self.SquareWeight);
            values[node] = new Moments(guess.Mean + change, guess.Square + squareChange);
            Terms += reached - node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ClockAt(int cell, double position) => nodes[cell] + (position * (nodes[cell + 1] - nodes[cell]));

    /// <summary>G(0, time). Successive calls ask for shorter times, so the search goes down from the last column found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Moments Renewed(double time, ref int column, out double fraction)
    {
        while (column > 0 && ends[column] > time)
        {
            column--;
        }

        fraction = Math.Max(0, (time - ends[column]) / (ends[column + 1] - ends[column]));
        return Moments.Between(columns[column][0], columns[column + 1][0], fraction);
    }

    /// <summary>
    /// The mean of G(0, e - u) over the part of a cell that is centred on the position: its value there,
    /// plus what a nearby node's kink adds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Moments RenewedOverCell(double end, int cell, double position, ref int column)
    {
        double time = end - ClockAt(cell, position), reach = Math.Min(position, 1 - position) * (nodes[cell + 1] - nodes[cell]);
        var value = Renewed(time, ref column, out double fraction);
        int node = fraction < 0.5 ? column : column + 1;
        double overlap = reach - Math.Abs(time - ends[node]);
        if (overlap > 0 && node > 0 && node < ends.Length - 1)
        {
            value.Mean += (Slope(node) - Slope(node - 1)) * (overlap * overlap / (4 * reach));
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Measures Slope(int column) => (columns[column + 1][0].Mean - columns[column][0].Mean) * (1 / (ends[column + 1] - ends[column]));

    /// <summary>A new item's own claims by the end of each later cell, and its renewal kernel in each.</summary>
    private sealed record Row(Moments[] Own, RenewalKernel[] Kernels);
}
