namespace Aftercare.Reports;

/// <summary>Draws horizontal bars in named rows.</summary>
internal static class BarDrawing
{
    private const double WidestName = 230, Right = Svg.Width - 14;

    /// <summary>Returns the height drawn; null when there is no bar.</summary>
    public static double? Draw(BarChart chart, Svg svg)
    {
        Bar[] bars = [.. chart.Rows.SelectMany(row => row.Bars).Where(IsKnown)];
        if (bars.Length == 0)
        {
            return null;
        }

        double top = svg.Legend(bars.Where(bar => bar.Legend is not null).Select(bar => (bar.Legend!, Svg.Patch(Svg.Paint(bar.Colour), "1"))))
            + (chart.Guide is null ? 6 : 22);
        double pitch = chart.Rows.Count <= 14 ? 34 : 20, bottom = top + (pitch * chart.Rows.Count) + 4;
        double left = 12 + chart.Rows.Max(row => Math.Min(Svg.Measure(row.Name), WidestName));
        var across = new Scale(chart.X, bars.SelectMany(bar => (double[])[bar.From, bar.To]).Append(chart.Guide?.At ?? double.NaN),
            left, Right, 0.03);
        double height = svg.HorizontalAxis(across, chart.X.Title, top, bottom);
        foreach (var (index, row) in chart.Rows.Index())
        {
            double middle = top + (pitch * (index + 0.5));
            string[] lines = pitch > 2 * Svg.LineHeight ? Lines(row.Name) : [row.Name];
            foreach (var (line, text) in lines.Index())
            {
                svg.Text(text, left - 10, middle + ((line - ((lines.Length - 1) / 2.0)) * 13), "end", Svg.Ink, WidestName);
            }

            row.Bars.Where(IsKnown).ToList().ForEach(bar => Draw(bar, svg, across, chart.X.Style, middle, pitch * 0.72));
        }

        if (chart.Guide is { } guide && across.Shows(guide.At))
        {
            double x = across[guide.At], half = Math.Min(Svg.Measure(guide.Label), 400) / 2;
            svg.Rule(x, top - 4, x, bottom, Svg.Ink);
            svg.Text(guide.Label, Math.Clamp(x, half, Svg.Width - half), top - 13, "middle", Svg.Ink, 400);
        }

        return height;
    }

    private static bool IsKnown(Bar bar) => !double.IsNaN(bar.From) && !double.IsNaN(bar.To);

    private static string[] Lines(string name)
    {
        int space = Svg.Measure(name) > WidestName ? name.LastIndexOf(' ', Math.Min(name.Length, Svg.Fit(name, WidestName).Length) - 1) : -1;
        return space > 0 ? [name[..space], name[(space + 1)..]] : [name];
    }

    private static void Draw(Bar bar, Svg svg, Scale across, NumberStyle style, double middle, double thickness)
    {
        double from = across.Within(Math.Min(bar.From, bar.To)), width = Math.Max(1, across.Within(Math.Max(bar.From, bar.To)) - from);
        string tip =
            $"{((bar.Label ?? bar.Legend) is { } name ? name + ": " : "")}{Numbers.Write(bar.From, style)} to {Numbers.Write(bar.To, style)}";
        svg.Add(
            $"<rect x='{from}' y='{middle - (thickness / 2)}' width='{width}' height='{thickness}' rx='2' fill='{Svg.Paint(bar.Colour)}'><title>{tip}</title></rect>");
        if (bar.Label is { } label && Svg.Measure(label) + 8 <= width)
        {
            svg.Add($"<g font-weight='bold'>");
            svg.Text(label, from + (width / 2), middle, "middle", "#fff");
            svg.Add($"</g>");
        }
    }
}
