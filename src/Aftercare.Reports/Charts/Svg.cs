namespace Aftercare.Reports;

/// <summary>
/// A chart's canvas. Charts are written as SVG directly, so that they scale with the page, carry tooltips,
/// share one page without clashing ids, and need no fonts on the machine that makes them.
/// </summary>
internal sealed class Svg
{
    public const double Width = 720, LineHeight = 15;
    public const string Ink = "#1c2733", Muted = "#586675", GridColour = "#e6eaef", AxisColour = "#9aa7b5";

    private const int MostLegendEntries = 24;
    private static readonly string[] Palette = ["#2368b5", "#dd7a16", "#2f9160", "#8257b8", "#1799a8", "#c9413d", "#8794a2", Ink];

    private readonly Markup body = Markup.Empty;

    public static Markup Draw(Chart chart, string title)
    {
        var svg = new Svg();
        double? height = chart switch
        {
            XyChart xy => XyDrawing.Draw(xy, svg),
            BarChart bars => BarDrawing.Draw(bars, svg),
            HeatMap map => HeatMapDrawing.Draw(map, svg),
            _ => throw new ArgumentOutOfRangeException(nameof(chart)),
        };
        return height is { } known
            ? Markup.Of(
                $"<svg class='chart' xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {Width} {known}' role='img' aria-label='{title}'>{svg.body}</svg>")
            : Markup.Of($"<p>There is nothing to draw in this chart.</p>");
    }

    /// <summary>An index past the palette starts again with the colours for series.</summary>
    public static string Paint(Colour colour) => Palette[(uint)colour < Palette.Length ? (int)colour : (int)((uint)colour % 6)];

    /// <summary>
    /// The colour half way to white: light enough to draw lines over, and opaque, so that bars in front of others do not mix with them.
    /// </summary>
    public static string Tint(Colour colour) =>
        "#" + Convert.ToHexString([.. Convert.FromHexString(Paint(colour)[1..]).Select(part => (byte)((part + 255) / 2))]);

    /// <summary>A little over the width in 12-pixel Arial, which is near enough to keep labels apart.</summary>
    public static double Measure(string text) => text.EnumerateRunes().Sum(letter => letter.Value switch
    {
        ' ' or ',' or '.' or ':' or ';' or 'i' or 'l' or 'j' or 't' or 'f' or 'I' or '\'' => 3.5,
        'r' or '(' or ')' or '-' => 4.2,
        'm' or 'w' or 'M' or 'W' or '%' or '@' => 11,
        >= 'A' and <= 'Z' => 8.7,
        _ => 6.8 * PlainText.Width(letter),
    });

    /// <summary>The text, cut with an ellipsis where it is wider than this.</summary>
    public static string Fit(string text, double width)
    {
        if (Measure(text) <= width)
        {
            return text;
        }

        double used = Measure("…");
        return string.Concat(text.EnumerateRunes().TakeWhile(letter => (used += Measure(letter.ToString())) <= width)).TrimEnd() + "…";
    }

    public void Add(Markup markup) => body.Add(markup);

    public void Rule(double x1, double y1, double x2, double y2, string colour, bool dashed = false) =>
        Add($"<path d='M{x1} {y1}L{x2} {y2}' stroke='{colour}' stroke-dasharray='{(dashed ? "4 3" : "none")}'/>");

    /// <summary>Text whose middle is at the height y. What is cut to fit the width stays in a tooltip.</summary>
    public void Text(string text, double x, double y, string anchor, string colour = Muted, double width = Width, bool halo = false)
    {
        string shown = Fit(text, width);
        var whole = shown == text ? null : Markup.Of($"<title>{text}</title>");
        Add($"<text x='{x}' y='{y + 4.2}' text-anchor='{anchor}' fill='{colour}'{(halo ? Markup.Of($" class='halo'") : null)}>{shown}{whole}</text>");
    }

    public void UprightTitle(string title, double top, double bottom)
    {
        Add($"<g transform='translate(8 {(top + bottom) / 2}) rotate(-90)'>");
        Text(title, 0, 0, "middle", Ink, bottom - top + 20);
        Add($"</g>");
    }

    /// <summary>Draws grid lines, tick labels and the title of a horizontal axis, and returns the chart's height.</summary>
    public double HorizontalAxis(Scale scale, string title, double top, double bottom)
    {
        foreach (var (at, label) in scale.Ticks)
        {
            double half = Math.Min(Measure(label), Ticks.WidestLabel) / 2;
            Rule(scale[at], top, scale[at], bottom, GridColour);
            Text(label, Math.Clamp(scale[at], half, Width - half), bottom + 13, "middle", width: Ticks.WidestLabel);
        }

        Rule(scale.From, bottom, scale.To, bottom, AxisColour);
        Text(title, (scale.From + scale.To) / 2, bottom + 34, "middle", Ink, scale.To - scale.From);
        return bottom + 46;
    }

    /// <summary>Draws entries in rows across the top, and returns the height taken. A swatch is drawn in a box 20 wide, about y = 0.</summary>
    public double Legend(IEnumerable<(string Name, Markup Swatch)> entries)
    {
        var named = entries.GroupBy(entry => entry.Name, entry => entry.Swatch).ToList();
        double x = 0, y = 9;
        foreach (var (index, entry) in named.Take(MostLegendEntries + 1).Index())
        {
            bool more = index == MostLegendEntries;
            string name = more ? $"and {named.Count - index} more" : entry.Key;
            double width = 26 + Math.Min(Measure(name), 320);
            (x, y) = x + width > Width ? (0, y + 19) : (x, y);
            Add($"<g transform='translate({x} {y})'>{(more ? null : Markup.Join(entry.DistinctBy(swatch => swatch.ToString())))}</g>");
            Text(name, x + 26, y, "start", Ink, 320);
            x += width + 16;
        }

        return named.Count == 0 ? 0 : y + 11;
    }

    public static Markup Patch(string colour, string opacity) =>
        $"<rect y='-6' width='20' height='12' rx='2' fill='{colour}' fill-opacity='{opacity}'/>";
}
