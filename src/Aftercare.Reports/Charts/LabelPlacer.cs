namespace Aftercare.Reports;

/// <summary>Puts labels inside a plot where they cover no earlier label.</summary>
internal sealed class LabelPlacer(Svg svg, double left, double top, double right, double bottom)
{
    private const double Widest = 240;

    private readonly List<(double From, double To, double Y)> placed = [];

    /// <summary>Tries each height, to the right of x and then to its left. A label with no free place is left to its mark's tooltip.</summary>
    public void Place(string text, double x, string colour, params IEnumerable<double> heights)
    {
        double width = Math.Min(Svg.Measure(text), Widest);
        foreach (double y in heights.Where(y => y >= top - 8 && y <= bottom - 6))
        {
            foreach (double from in (double[])[x + 7, x - 7 - width])
            {
                if (from >= left && from + width <= right + 8
                    && !placed.Exists(other => Math.Abs(other.Y - y) < Svg.LineHeight - 1 && other.From < from + width + 4 && from < other.To + 4))
                {
                    placed.Add((from, from + width, y));
                    svg.Text(text, from > x ? from : from + width, y, from > x ? "start" : "end", colour, Widest, halo: true);
                    return;
                }
            }
        }
    }
}
