namespace Aftercare.Reports.Charts;

/// <summary>
/// A chart's canvas. Charts are written as SVG directly, so that they scale with the page, carry tooltips,
/// share one page without clashing ids, and need no fonts on the machine that makes them.
/// </summary>
internal sealed class Svg
{
    public const double Width = 720, Right = Width - 14, LineHeight = 15;
    public const string Ink = "#1c2733", Paper = "#ffffff", Muted = "#586675", GridColour = "#e6eaef", AxisColour = "#9aa7b5";

    private const int MostLegendEntries = 24, SeriesColours = 6, WidestLegendEntry = 320;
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
        if (height is null)
        {
            return $"<p>There is nothing to draw in this chart.</p>";
        }

        var frame = Markup.Of($"xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {Width} {height.Value}'");
        return $"<svg class='chart' {frame} role='img' aria-label='{title}'>{svg.body}</svg>";
    }

    /// <summary>An index past the palette starts again with the colours for series.</summary>
    public static string Paint(Colour colour) => Palette[(uint)colour < Palette.Length ? (int)colour : (int)((uint)colour % SeriesColours)];

    /// <summary>
    /// The colour half way to white: light enough to draw lines over, and opaque, so that bars in front of others do not mix with them.
    /// </summary>
    public static string Tint(Colour colour) => Blend(Paint(colour), Paper, 0.5);

    /// <summary>The colour that lies this share of the way between two, all written as #rrggbb.</summary>
    public static string Blend(string from, string to, double share)
    {
        var parts = Convert.FromHexString(from[1..]).Zip(Convert.FromHexString(to[1..]));
        return "#" + Convert.ToHexString([.. parts.Select(part => (byte)(part.First + ((part.Second - part.First) * share)))]);
    }

    /// <summary>A little over the width in 12-pixel Arial, which is near enough to keep labels apart.</summary>
    public static double Measure(string text) => text.EnumerateRunes().Sum(letter => letter.Value switch
    {
        ' ' or ',' or '.' or ':' or ';' or 'i' or 'l' or 'j' or 't' or 'f' or 'I' or '\'' => 4.2,
        'r' or '(' or ')' or '-' => 4.9,
        'm' or 'w' or 'M' or 'W' or '%' or '@' => 11.8,
        >= 'A' and <= 'Z' => 9,
        '+' or '=' or '<' or '>' or '~' or '#' => 10.1,
        _ => 7.7 * PlainText.Width(letter),
    });

    /// <summary>The room that the text takes once it is cut to this width.</summary>
    public static double Measure(string text, double widest) => Math.Min(Measure(text), widest);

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

    public static Markup Tooltip(string text) => $"<title>{text}</title>";

    /// <summary>The attributes that place a rectangle.</summary>
    public static Markup Box(double x, double y, double width, double height) => $"x='{x}' y='{y}' width='{width}' height='{height}'";

    /// <summary>A legend's swatch for something filled.</summary>
    public static Markup Patch(string colour, string opacity = "1") =>
        $"<rect y='-6' width='20' height='12' rx='2' fill='{colour}' fill-opacity='{opacity}'/>";

    public void Add(Markup markup) => body.Add(markup);

    public void Rule(double x1, double y1, double x2, double y2, string colour, bool dashed = false) =>
        Add($"<path d='M{x1} {y1}L{x2} {y2}' stroke='{colour}' stroke-dasharray='{(dashed ? "4 3" : "none")}'/>");

    /// <summary>Text whose middle is at the height y. What is cut to fit the width stays in a tooltip.</summary>
    public void Text(string text, double x, double y, string anchor, string colour = Muted, double width = Width, bool halo = false)
    {
        string shown = Fit(text, width);
        var tooltip = shown == text ? null : Tooltip(text);
        var outline = halo ? Markup.Of($" class='halo'") : null;
        Add($"<text x='{x}' y='{y + 4.2}' text-anchor='{anchor}' fill='{colour}'{outline}>{shown}{tooltip}</text>");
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
            double half = Measure(label, Ticks.WidestLabel) / 2;
            Rule(scale[at], top, scale[at], bottom, GridColour);
            Text(label, Math.Clamp(scale[at], half, Width - half), bottom + 13, "middle", width: Ticks.WidestLabel);
        }

        Rule(scale.From, bottom, scale.To, bottom, AxisColour);
        Text(title, (scale.From + scale.To) / 2, bottom + 34, "middle", Ink, scale.To - scale.From);
        return bottom + 46;
    }

    /// <summary>Draws entries in rows across the top, and returns the height taken. A swatch is 20 wide, centred on y = 0.</summary>
    public double Legend(IEnumerable<(string Name, Markup Swatch)> entries)
    {
        var named = entries.GroupBy(entry => entry.Name, entry => entry.Swatch).ToList();
        double x = 0, y = 9;
        foreach (var (index, entry) in named.Take(MostLegendEntries + 1).Index())
        {
            bool more = index == MostLegendEntries;
            string name = more ? $"and {named.Count - index} more" : entry.Key;
            double width = 26 + Measure(name, WidestLegendEntry);
            (x, y) = x + width > Width ? (0, y + 19) : (x, y);
            var swatches = more ? null : Markup.Join(entry.DistinctBy(swatch => swatch.ToString()));
            Add($"<g transform='translate({x} {y})'>{swatches}</g>");
            Text(name, x + 26, y, "start", Ink, WidestLegendEntry);
            x += width + 16;
        }

        return named.Count == 0 ? 0 : y + 11;
    }
}
