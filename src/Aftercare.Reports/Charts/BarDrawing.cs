namespace Aftercare.Reports.Charts;

/// <summary>Draws horizontal bars in named rows.</summary>
internal static class BarDrawing
{
    private const double WidestName = 230, WidestGuideLabel = 400;

    /// <summary>Returns the height drawn; null when there is no bar.</summary>
    public static double? Draw(BarChart chart, Svg svg)
    {
        Bar[] bars = [.. chart.Rows.SelectMany(row => row.Bars).Where(IsKnown)];
        if (bars.Length == 0)
        {
            return null;
        }

        var legend = bars.Where(bar => bar.Legend is not null).Select(bar => (bar.Legend!, Svg.Patch(Svg.Paint(bar.Colour))));
        double top = svg.Legend(legend) + (chart.Guide is null ? 6 : 22);
        double pitch = chart.Rows.Count <= 14 ? 34 : 20, bottom = top + (pitch * chart.Rows.Count) + 4;
        double left = 12 + chart.Rows.Max(row => Svg.Measure(row.Name, WidestName));
        var extent = bars.SelectMany(bar => (double[])[bar.From, bar.To]).Append(chart.Guide?.At ?? double.NaN);
        var across = new Scale(chart.X, extent, left, Svg.Right, margin: 0.03);
        double height = svg.HorizontalAxis(across, chart.X.Title, top, bottom);
        foreach (var (index, row) in chart.Rows.Index())
        {
            double middle = top + (pitch * (index + 0.5));
            string[] lines = pitch > 2 * Svg.LineHeight ? Lines(row.Name) : [row.Name];
            foreach (var (line, text) in lines.Index())
            {
                svg.Text(text, left - 10, middle + ((line - ((lines.Length - 1) / 2.0)) * 13), "end", Svg.Ink, WidestName);
            }

            foreach (var bar in row.Bars.Where(IsKnown))
            {
                Draw(bar, svg, across, chart.X.Style, middle, thickness: pitch * 0.72);
            }
        }

        if (chart.Guide is { } guide && across.Shows(guide.At))
        {
            double x = across[guide.At], half = Svg.Measure(guide.Label, WidestGuideLabel) / 2;
            svg.Rule(x, top - 4, x, bottom, Svg.Ink);
            svg.Text(guide.Label, Math.Clamp(x, half, Svg.Width - half), top - 13, "middle", Svg.Ink, WidestGuideLabel);
        }

        return height;
    }

    private static bool IsKnown(Bar bar) => !double.IsNaN(bar.From) && !double.IsNaN(bar.To);

    private static string[] Lines(string name)
    {
        string fitted = Svg.Fit(name, WidestName);
        int space = fitted == name ? -1 : name.LastIndexOf(' ', Math.Min(name.Length, fitted.Length) - 1);
        return space > 0 ? [name[..space], name[(space + 1)..]] : [name];
    }

    private static void Draw(Bar bar, Svg svg, Scale across, NumberStyle style, double middle, double thickness)
    {
        double from = across.Within(Math.Min(bar.From, bar.To)), width = Math.Max(1, across.Within(Math.Max(bar.From, bar.To)) - from);
        string prefix = (bar.Label ?? bar.Legend) is { } name ? $"{name}: " : "";
        var tooltip = Svg.Tooltip($"{prefix}{style.Write(bar.From)} to {style.Write(bar.To)}");
        var box = Svg.Box(from, middle - (thickness / 2), width, thickness);
        svg.Add($"<rect {box} rx='2' fill='{Svg.Paint(bar.Colour)}'>{tooltip}</rect>");
        if (bar.Label is { } label && Svg.Measure(label) + 8 <= width)
        {
            svg.Add($"<g font-weight='bold'>");
            svg.Text(label, from + (width / 2), middle, "middle", Svg.Paper);
            svg.Add($"</g>");
        }
    }
}
