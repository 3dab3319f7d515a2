namespace Aftercare.Reports.Charts;

/// <summary>Draws lines, dots, bands and histograms over two axes.</summary>
internal sealed class XyDrawing(XyChart chart, Svg svg, Scale across, Scale up)
{
    private const double PlotHeight = 260;
    private const string BandOpacity = ".16";
    private const int MostTooltips = 300;

    private readonly LabelPlacer labels = new(svg, across.From, up.To, across.To, up.From);

    /// <summary>Returns the height drawn; null when no point can be shown.</summary>
    public static double? Draw(XyChart chart, Svg svg)
    {
        (double X, double Y)[] points = [.. chart.Series.SelectMany(Extent).Where(point => CanPlace(chart, point.X, point.Y))];
        if (points.Length == 0)
        {
            return null;
        }

        var named = chart.Series.Where(series => series.Name is not null);
        double top = 12 + svg.Legend(named.Select(series => (series.Name!, Swatch(series))));
        IEnumerable<double> Guides(bool horizontal) =>
            chart.Guides.Where(guide => guide.Horizontal == horizontal).Select(guide => guide.At);
        var inView = points.Where(point => !(point.X < chart.X.Minimum || point.X > chart.X.Maximum));
        var up = new Scale(chart.Y, inView.Select(point => point.Y).Concat(Guides(horizontal: true)), top + PlotHeight, top, margin: 0.06);
        double left = 30 + up.Ticks.Select(tick => Svg.Measure(tick.Label, Ticks.WidestLabel)).Append(16).Max();
        double margin = chart.Series.Any(series => series is Dots { Points.Count: > 0 }) ? 0.02 : 0;
        var across = new Scale(chart.X, points.Select(point => point.X).Concat(Guides(horizontal: false)), left, Svg.Right, margin);
        return new XyDrawing(chart, svg, across, up).Draw();
    }

    private static bool CanPlace(XyChart chart, double x, double y) =>
        Scale.Position(chart.X, x) is not null && Scale.Position(chart.Y, y) is not null;

    private static IEnumerable<(double X, double Y)> Extent(Series series) => series switch
    {
        Line line => line.Points,
        Dots dots => dots.Points,
        Band band => band.Points.SelectMany(point => ((double, double)[])[(point.X, point.Lower), (point.X, point.Upper)]),
        Histogram histogram =>
            histogram.Bars.SelectMany(bar => ((double, double)[])[(bar.From, bar.Height), (bar.To, bar.Height), (bar.From, 0)]),
        _ => [],
    };

    private static Markup Swatch(Series series) => series switch
    {
        Line line => Stroke(line, $"M1 0H19"),
        Dots => Markup.Of($"<circle cx='10' r='3.5' fill='{Svg.Paint(series.Colour)}'/>"),
        Band => Svg.Patch(Svg.Paint(series.Colour), BandOpacity),
        _ => Svg.Patch(Svg.Tint(series.Colour)),
    };

    private static Markup Stroke(Line line, Markup path) => $"""
        <path d="{path}" fill="none" stroke="{Svg.Paint(line.Colour)}" stroke-width="{(line.Dashed ? 1.6 : 2.0)}"
         stroke-dasharray="{(line.Dashed ? "5 5" : "none")}" stroke-linejoin="round" stroke-linecap="round"/>
        """;

    /// <summary>A path through the pixels, less those too near the last to be seen.</summary>
    private static Markup Path(List<(double X, double Y)> pixels)
    {
        var path = Markup.Empty;
        var last = (X: double.NaN, Y: double.NaN);
        foreach (var (index, pixel) in pixels.Index())
        {
            if (index == pixels.Count - 1 || !(Math.Abs(pixel.X - last.X) < 0.5 && Math.Abs(pixel.Y - last.Y) < 0.5))
            {
                path.Add($"{(index == 0 ? "M" : "L")}{pixel.X} {pixel.Y}{(pixels.Count == 1 ? "h.1" : "")}");
                last = pixel;
            }
        }

        return path;
    }

    private double Draw()
    {
        var (left, top, bottom) = (across.From, up.To, up.From);
        foreach (var (at, label) in up.Ticks)
        {
            svg.Rule(left, up[at], across.To, up[at], at == 0 ? Svg.AxisColour : Svg.GridColour);
            svg.Text(label, left - 7, up[at], "end", width: Ticks.WidestLabel);
        }

        svg.UprightTitle(chart.Y.Title, top, bottom);
        double height = svg.HorizontalAxis(across, chart.X.Title, top, bottom);

        // An inner viewport clips what leaves the plot.
        var (x, y, plotWidth, plotHeight) = (left - 1, top - 1, across.To - left + 2, bottom - top + 2);
        svg.Add($"<svg {Svg.Box(x, y, plotWidth, plotHeight)} viewBox='{x} {y} {plotWidth} {plotHeight}'>");
        chart.Series.OfType<Histogram>().ToList().ForEach(Draw);
        chart.Series.OfType<Band>().ToList().ForEach(Draw);
        chart.Series.OfType<Line>().ToList().ForEach(Draw);
        svg.Add($"</svg>");

        Guide[] guides = [.. chart.Guides.Where(guide => (guide.Horizontal ? up : across).Shows(guide.At))];
        Array.ForEach(guides, Draw);
        chart.Series.OfType<Dots>().ToList().ForEach(Draw);
        Array.ForEach(guides, Label);
        return height;
    }

    private void Draw(Line line)
    {
        var path = Markup.Empty;
        List<(double X, double Y)> run = [];
        foreach (var (x, y) in line.Points.Append((double.NaN, double.NaN)))
        {
            if (!CanPlace(chart, x, y))
            {
                path.Add(Path(run));
                labels.Avoid(run);
                run.Clear();
                continue;
            }

            if (line.Stepped && run.Count > 0)
            {
                run.Add((across[x], run[^1].Y));
            }

            run.Add((across[x], up[y]));
        }

        svg.Add(Stroke(line, path));
    }

    // A bound that the axis cannot place, such as 0 on a logarithmic one, runs off the plot.
    private void Draw(Band band)
    {
        var points = band.Points.Where(point =>
            Scale.Position(chart.X, point.X) is not null && !double.IsNaN(point.Lower) && !double.IsNaN(point.Upper)).ToList();
        var outline = points.Select(point => (across[point.X], up[point.Upper]))
            .Concat(points.Select(point => (across[point.X], up[point.Lower])).Reverse());
        svg.Add($"<path d='{Path([.. outline])}' fill='{Svg.Paint(band.Colour)}' fill-opacity='{BandOpacity}'/>");
    }

    private void Draw(Histogram histogram)
    {
        svg.Add($"<g fill='{Svg.Tint(histogram.Colour)}'>");
        var bars = histogram.Bars.Where(bar => double.IsFinite(bar.From + bar.To + bar.Height) && bar.Height != 0);
        foreach (var (from, to, height) in bars)
        {
            double width = Math.Abs(across[to] - across[from]), y = Math.Min(up.Within(height), up.Within(0));
            double shown = width > 4 ? width - 1 : Math.Max(width, 1), x = ((across[from] + across[to]) / 2) - (shown / 2);
            var tooltip = histogram.Bars.Count <= MostTooltips ? Svg.Tooltip(Written(chart.Y, height)) : null;
            svg.Add($"<rect {Svg.Box(x, y, shown, Math.Abs(up.Within(height) - up.Within(0)))}>{tooltip}</rect>");
        }

        svg.Add($"</g>");
    }

    private void Draw(Dots dots)
    {
        var shown = dots.Points.Select((dot, index) => (dot.X, dot.Y, Label: dots.Labels.ElementAtOrDefault(index) ?? ""))
            .Where(dot => across.Shows(dot.X) && up.Shows(dot.Y))
            .DistinctBy(dot => ((int)across[dot.X], (int)up[dot.Y], dot.Label))
            .ToList();
        double radius = shown.Count switch { <= 3 => 5, <= 60 => 3.6, <= MostTooltips => 2.6, _ => 1.6 };
        svg.Add($"<g fill='{Svg.Paint(dots.Colour)}' stroke='{Svg.Paper}' stroke-width='{(shown.Count <= 60 ? 0.8 : 0)}'>");
        foreach (var (x, y, label) in shown)
        {
            string name = label.Length > 0 ? $"{label}: " : "";
            var tooltip = shown.Count <= MostTooltips ? Svg.Tooltip($"{name}{Written(chart.X, x)}; {Written(chart.Y, y)}") : null;
            svg.Add($"<circle cx='{across[x]}' cy='{up[y]}' r='{radius}'>{tooltip}</circle>");
        }

        svg.Add($"</g>");
        foreach (var (x, y, label) in shown.Where(dot => dot.Label.Length > 0))
        {
            labels.Place(label, across[x], up[y] - 11, up[y] + 12, up[y] - 22);
        }
    }

    private void Draw(Guide guide)
    {
        var (x1, y1, x2, y2) = guide.Horizontal
            ? (across.From, up[guide.At], across.To, up[guide.At])
            : (across[guide.At], up.To, across[guide.At], up.From);
        svg.Rule(x1, y1, x2, y2, Svg.Muted, dashed: true);
    }

    private void Label(Guide guide)
    {
        if (guide.Horizontal)
        {
            labels.Place(guide.Label, across.From, up[guide.At] - 9, up[guide.At] + 10);
        }
        else
        {
            labels.Place(guide.Label, across[guide.At], Enumerable.Range(0, 8).Select(row => up.To + 7 + (row * Svg.LineHeight)));
        }
    }

    private static string Written(Axis axis, double value) => axis.Labels.FirstOrDefault(label => label.At == value).Label
        ?? (axis.Scale == AxisScale.WeibullProbability ? NumberStyle.Percent : axis.Style).Write(value);
}
