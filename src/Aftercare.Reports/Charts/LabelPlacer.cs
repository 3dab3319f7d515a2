namespace Aftercare.Reports.Charts;

/// <summary>Puts labels inside a plot where they cover no earlier label and, if that can be had, no line.</summary>
internal sealed class LabelPlacer(Svg svg, double left, double top, double right, double bottom)
{
    private const double Widest = 240, Cell = 3;

    private readonly List<Spot> placed = [];
    private readonly HashSet<(int Column, int Row)> inked = [];

    /// <summary>Notes the cells of the plot that a line passes through.</summary>
    public void Avoid(List<(double X, double Y)> line)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            int steps = 1 + (int)(Math.Min(Svg.Width, Math.Max(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y))) / Cell);
            for (double share = 0; share < 1; share += 1.0 / steps)
            {
                inked.Add(((int)(double.Lerp(from.X, to.X, share) / Cell), (int)(double.Lerp(from.Y, to.Y, share) / Cell)));
            }
        }
    }

    /// <summary>Tries each height, to the right of x and then to its left. A label with no free place is left out.</summary>
    public void Place(string text, double x, params IEnumerable<double> heights)
    {
        double width = Svg.Measure(text, Widest);
        var best = heights.Where(y => y >= top - 8 && y <= bottom - 6)
            .SelectMany(y => (Spot[])[new(x + 7, x + 7 + width, y), new(x - 7 - width, x - 7, y)])
            .Where(spot => spot.From >= left && spot.To <= right + 8 && !placed.Exists(spot.Overlaps))
            .MinBy(CoversLine);
        if (best is not null)
        {
            placed.Add(best);
            var (edge, anchor) = best.From > x ? (best.From, "start") : (best.To, "end");
            svg.Text(text, edge, best.Y, anchor, Svg.Ink, Widest, halo: true);
        }
    }

    private bool CoversLine(Spot spot) =>
        Enumerable.Range((int)(spot.From / Cell), 1 + (int)((spot.To - spot.From) / Cell))
            .Any(column => Enumerable.Range((int)((spot.Y - 5) / Cell), 4).Any(row => inked.Contains((column, row))));

    private sealed record Spot(double From, double To, double Y)
    {
        public bool Overlaps(Spot other) => Math.Abs(other.Y - Y) < Svg.LineHeight - 1 && other.From < To + 4 && From < other.To + 4;
    }
}
