using Aftercare.Numerics;

namespace Aftercare.Fitting.Nonparametric;

/// <summary>
/// Turnbull's estimate. The curve can drop only in the innermost intervals (cells), where some row's left end is followed at once by a
/// right end; an entry counts as a right end (Frydman). What remains is to find each cell's hazard.
/// </summary>
internal sealed class Turnbull
{
    private const int MostAges = 2000, GridAges = 500;

    public Turnbull(LifeData data, CancellationToken cancellation)
    {
        var cells = Cells(data);
        var index = new AgeIndex(Array.ConvertAll(cells, cell => cell.To));
        var survivors = new double[cells.Length + 1];
        Dictionary<(int First, int End), double> failures = [];
        foreach (var row in data.Rows)
        {
            int first = index.CountUpTo(row.Start) - (row.Start == row.End ? 1 : 0);
            int entered = Math.Min(first, row.Entry > 0 ? index.CountUpTo(row.Entry) : 0);
            survivors[entered] += row.Count;
            survivors[first] -= row.Count;
            if (row.IsFailure)
            {
                var range = (first, index.CountUpTo(row.End));
                failures[range] = failures.GetValueOrDefault(range) + row.Count;
            }
        }

        for (int cell = 1; cell < survivors.Length; cell++)
        {
            survivors[cell] += survivors[cell - 1];
        }

        // No unit is known to have passed through a cell with no survivors, so its hazard is infinite and any failure around it is certain.
        bool[] fatal = [.. cells.Select((_, cell) => survivors[cell] <= 1e-14 * data.Units)];
        int[] open = [.. Enumerable.Range(0, cells.Length).Where(cell => !fatal[cell])];
        int OpenBefore(int cell) => Ordered.IndexOf(open, cell);
        var ranges = failures.Select(
            range => (First: OpenBefore(range.Key.First), End: OpenBefore(range.Key.End), Count: range.Value, Cells: range.Key)).ToArray();
        bool Uncertain((int First, int End, double, (int First, int End) Cells) range) =>
            range.End - range.First == range.Cells.End - range.Cells.First;
        var solver = new CellHazards(
            Array.ConvertAll(open, cell => survivors[cell]),
            [.. ranges.Where(range => Uncertain(range)).Select(range => (range.First, range.End, range.Count))]);
        double[] hazards = solver.Solve(cancellation);
        (LogLikelihood, Parameters) = (solver.LogLikelihood(hazards), open.Length);

        int last = failures.Keys.Select(range => Array.IndexOf(fatal, true, range.First, range.End - range.First)).Where(cell => cell >= 0)
            .DefaultIfEmpty(-1).Min();
        double cumulative = 0;
        for (int cell = 0; cell < cells.Length && double.IsFinite(cumulative); cell++)
        {
            double hazard = cell == last ? double.PositiveInfinity : fatal[cell] ? 0 : hazards[OpenBefore(cell)];
            cumulative += hazard;
            if (hazard > 1e-7 * cumulative || cell == last)
            {
                Steps.Add(new SurvivalStep(cells[cell].From, cells[cell].To, Math.Exp(-cumulative)) { LogVariance = double.NaN });
            }
        }
    }

    public List<SurvivalStep> Steps { get; } = [];

    public double LogLikelihood { get; }

    public int Parameters { get; }

    /// <summary>
    /// The table itself, or if it has too many failure ages, the same with each row widened to a grid of their quantiles.
    /// </summary>
    public static LifeData Rounded(LifeData data)
    {
        double[] ends = [.. data.Observations.Where(row => row.IsFailure).Select(row => row.End).Distinct()];
        if (ends.Length <= MostAges)
        {
            return data;
        }

        Array.Sort(ends);
        double[] grid = [0, .. Ordered.Thinned(ends, GridAges)];
        var index = new AgeIndex(grid);
        Dictionary<(int Entry, int Start, int End), double> counts = [];
        foreach (var row in data.Rows)
        {
            int end = !row.IsFailure ? int.MaxValue : row.End == 0 ? 0 : index.CountUpTo(Math.BitDecrement(row.End));
            int start = Math.Max(0, Math.Min(index.CountUpTo(row.Start), end) - 1);
            var key = (Math.Min(start, index.CountUpTo(row.Entry) - 1), start, end);
            counts[key] = counts.GetValueOrDefault(key) + row.Count;
        }

        return new(counts.Select(row => row.Key.End == int.MaxValue
            ? Observation.Survived(grid[row.Key.Start], row.Value, grid[row.Key.Entry])
            : Observation.FailedBetween(grid[row.Key.Start], grid[row.Key.End], row.Value, grid[row.Key.Entry])));
    }

    private static (double From, double To)[] Cells(LifeData data)
    {
        HashSet<double> exact = [], lefts = [], rights = [];
        foreach (var row in data.Rows)
        {
            (row.Start == row.End ? exact : lefts).Add(row.Start);
            rights.Add(row.End);
            rights.Add(row.Entry);
        }

        double[] starts = [.. lefts], ends = [.. rights];
        Array.Sort(starts);
        Array.Sort(ends);
        List<(double From, double To)> cells = [];
        for (int end = 0, start = 0; end < ends.Length && double.IsFinite(ends[end]); end++)
        {
            int passed = start;
            while (start < starts.Length && starts[start] < ends[end])
            {
                start++;
            }

            if (exact.Contains(ends[end]) || start > passed)
            {
                cells.Add((exact.Contains(ends[end]) ? ends[end] : starts[start - 1], ends[end]));
            }
        }

        return [.. cells];
    }
}
