namespace Aftercare.Reports.Model;

/// <summary>What a chart shows, apart from how it is drawn.</summary>
public abstract record Chart;

/// <summary>Series over two numeric axes. Points that are not finite, or not on a logarithmic axis, are left out.</summary>
public sealed record XyChart(Axis X, Axis Y, IReadOnlyList<Series> Series) : Chart
{
    public IReadOnlyList<Guide> Guides { get; init; } = [];
}

/// <summary>Horizontal bars in named rows, the first on top: a tornado, a decision chart, a comparison.</summary>
public sealed record BarChart(Axis X, IReadOnlyList<BarRow> Rows) : Chart
{
    /// <summary>A vertical line, such as a tornado's base case.</summary>
    public Guide? Guide { get; init; }
}

/// <summary>A grid of values by row, then column; NaN is an empty cell.</summary>
public sealed record HeatMap(
    string XTitle, string YTitle, string ValueTitle, IReadOnlyList<string> Columns, IReadOnlyList<string> Rows, double[,] Values)
    : Chart
{
    /// <summary>The ordinary value, from which colours diverge; null for a plain scale from low to high.</summary>
    public double? Centre { get; init; }

    /// <summary>The least distance from the centre that earns the deepest colour. It keeps a quiet map pale.</summary>
    public double Reach { get; init; }

    /// <summary>Cells to outline.</summary>
    public IReadOnlyList<(int Row, int Column)> Flagged { get; init; } = [];
}

/// <summary>An axis. Its title carries the unit: "Age (months)".</summary>
public sealed record Axis(string Title, AxisScale Scale = AxisScale.Linear)
{
    public NumberStyle Style { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>Named positions (dates, say) from which the ticks are chosen, instead of numbers.</summary>
    public IReadOnlyList<(double At, string Label)> Labels { get; init; } = [];
}

public enum AxisScale
{
    Linear,
    Logarithmic,

    /// <summary>Weibull paper: values are probabilities, placed at ln(-ln(1 - p)) and labelled in percent.</summary>
    WeibullProbability,
}

/// <summary>Series with the same <see cref="Colour"/> belong together. One with no name stays out of the legend.</summary>
public abstract record Series(string? Name)
{
    public Colour Colour { get; init; }
}

/// <summary>The palette. The first six are for series in order; cast an index to pick one.</summary>
public enum Colour
{
    Blue,
    Orange,
    Green,
    Purple,
    Teal,
    Red,
    Grey,
    Black,
}

public sealed record Line(string? Name, IReadOnlyList<(double X, double Y)> Points) : Series(Name)
{
    public bool Dashed { get; init; }

    /// <summary>Holds each value until the next point.</summary>
    public bool Stepped { get; init; }
}

public sealed record Dots(string? Name, IReadOnlyList<(double X, double Y)> Points) : Series(Name)
{
    /// <summary>Text beside each dot, in order.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];
}

/// <summary>A shaded range, such as a confidence band.</summary>
public sealed record Band(string? Name, IReadOnlyList<(double X, double Lower, double Upper)> Points) : Series(Name);

/// <summary>Vertical bars rising from 0, each over its own span of x.</summary>
public sealed record Histogram(string? Name, IReadOnlyList<(double From, double To, double Height)> Bars) : Series(Name);

/// <summary>A labelled line across the chart: vertical at an x, or horizontal at a y.</summary>
public sealed record Guide(string Label, double At, bool Horizontal = false);

public sealed record BarRow(string Name, IReadOnlyList<Bar> Bars);

/// <summary>A bar. Those with the same <paramref name="Legend"/> share an entry in the legend.</summary>
public sealed record Bar(double From, double To, Colour Colour, string? Legend = null)
{
    /// <summary>Text inside the bar, shown where it fits.</summary>
    public string? Label { get; init; }
}
