namespace Aftercare.Reports;

/// <summary>Puts labels inside a plot where they cover no earlier label and, if that can be had, no line.</summary>
internal sealed class LabelPlacer(Svg svg, double left, double top, double right, double bottom)
{
    private const double Widest = 240, Cell = 3;

    private readonly List<(double From, double To, double Y)> placed = [];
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
    public void Place(string text, double x, string colour, params IEnumerable<double> heights)
    {
        double width = Math.Min(Svg.Measure(text), Widest);
        var free = heights.Where(y => y >= top - 8 && y <= bottom - 6)
            .SelectMany(y => ((double From, double To, double Y)[])[(x + 7, x + 7 + width, y), (x - 7 - width, x - 7, y)])
            .Where(place => place.From >= left && place.To <= right + 8
                && !placed.Exists(other =>
                    Math.Abs(other.Y - place.Y) < Svg.LineHeight - 1 && other.From < place.To + 4 && place.From < other.To + 4));
        foreach (var place in free.OrderBy(CoversLine).Take(1))
        {
            placed.Add(place);
            svg.Text(text, place.From > x ? place.From : place.To, place.Y, place.From > x ? "start" : "end", colour, Widest, halo: true);
        }
    }

    private bool CoversLine((double From, double To, double Y) place) =>
        Enumerable.Range((int)(place.From / Cell), 1 + (int)((place.To - place.From) / Cell))
            .Any(column => Enumerable.Range((int)((place.Y - 5) / Cell), 4).Any(row => inked.Contains((column, row))));
}
