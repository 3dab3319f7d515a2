using Aftercare.Phrasing;

namespace Aftercare.Reports.Charts;

internal sealed record Tick(double At, string Label);

/// <summary>Chooses round values to label along an axis, as many as stay clear of each other.</summary>
internal static class Ticks
{
    public const double WidestLabel = 130;

    public static IReadOnlyList<Tick> Choose(Axis axis, double low, double high, Scale scale)
    {
        var style = axis.Scale == AxisScale.WeibullProbability ? NumberStyle.Percent : axis.Style;
        var choices = axis.Labels.Count > 0 ? Named(axis, scale)
            : axis.Scale == AxisScale.Linear ? Even(low, high, style)
            : Uneven(axis.Scale, low, high).Select(values => values.Select(value => Labelled(value, style, 6, high)));
        var chosen = FirstClear(choices, scale, roomy: axis is { Scale: AxisScale.Linear, Labels.Count: 0 });

        // A short stretch of a logarithmic axis is nearly even.
        var even = chosen.Count < 3 && axis.Labels.Count == 0 ? FirstClear(Even(low, high, style), scale, roomy: false) : [];
        return even.Count > chosen.Count ? even : chosen;
    }

    private static List<Tick> FirstClear(IEnumerable<IEnumerable<Tick>> choices, Scale scale, bool roomy)
    {
        bool AreClear(Tick first, Tick second)
        {
            double labels = (Svg.Measure(first.Label, WidestLabel) + Svg.Measure(second.Label, WidestLabel)) / 2;
            bool upright = scale.From > scale.To;
            double needed = upright ? (roomy ? 34 : 16) : Math.Max(roomy ? 62 : 0, 12 + labels);
            return Math.Abs(scale[first.At] - scale[second.At]) >= needed;
        }

        return choices.Select(choice => InView(choice, scale))
            .FirstOrDefault(ticks => ticks.Zip(ticks.Skip(1), AreClear).All(clear => clear)) ?? [];
    }

    private static List<Tick> InView(IEnumerable<Tick> ticks, Scale scale) =>
        [.. ticks.Where(tick => scale.Shows(tick.At)).OrderBy(tick => tick.At)];

    private static IEnumerable<IEnumerable<Tick>> Named(Axis axis, Scale scale)
    {
        var shown = InView(axis.Labels.Select(label => new Tick(label.At, label.Label)), scale);
        for (int stride = 1 + (shown.Count / 60); stride <= shown.Count; stride += 1 + (stride / 12))
        {
            int every = stride;
            yield return shown.Where((_, index) => index % every == 0);
        }
    }

    /// <summary>Steps of 1, 2 and 5 times a power of ten, finest first.</summary>
    private static IEnumerable<IEnumerable<Tick>> Even(double low, double high, NumberStyle style)
    {
        double size = Math.Max(Math.Abs(low), Math.Abs(high)), range = high - low;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(range)) - 1);
        double[] multiples = range > 1e-12 * size && unit > 0 ? [1, 2, 5, 10, 20, 50, 100] : [];

        // Adding 0 turns a negative zero into a plain one.
        IEnumerable<Tick> Every(double step) => Enumerable.Range(0, (int)(range / step) + 2)
            .Select(index => ((Math.Floor(low / step) + index) * step) + 0.0)
            .Select(value => Labelled(value, style, (int)Math.Log10(size / step) + 3, size));
        return multiples.Select(multiple => multiple * unit)
            .Where(step => style != NumberStyle.Count || step >= 1 || range < 2)
            .Select(Every);
    }

    private static IEnumerable<IEnumerable<double>> Uneven(AxisScale kind, double low, double high)
    {
        bool paper = kind == AxisScale.WeibullProbability;
        int first = (int)Math.Floor(Math.Log10(low)), last = Math.Min((int)Math.Ceiling(Math.Log10(high)), paper ? -1 : 300);
        IEnumerable<double> Decades(int stride, params double[] multiples) => Enumerable.Range(first, Math.Max(0, last - first + 1))
            .Where(power => (last - power) % stride == 0)
            .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)));

        yield return Decades(1, 1, 2, 5).Concat(paper ? [0.3, 0.7, 0.9, 0.99] : []);
        yield return Decades(1, 1, 2, 5).Concat(paper ? [0.9, 0.999] : []);
        yield return Decades(1, 1, 3).Concat(paper ? [0.6, 0.99] : []);
        yield return Decades(1, 1).Concat(paper ? [0.5, 0.99] : []);
        foreach (int stride in (int[])[1, 2, 3, 5, 10, 20, 50, 100])
        {
            yield return Decades(stride, 1).Concat(paper && stride < 3 ? [0.9] : []);
        }
    }

    private static Tick Labelled(double value, NumberStyle style, int digits, double size) => new(value, (style, size) switch
    {
        (NumberStyle.Percent, _) => Numbers.General(100 * value, digits) + "%",
        (_, >= 2e6 and < 1e12) when Math.Abs(value) >= size / 100 && digits <= 6 => Numbers.General(value / 1e6, digits) + "M",
        _ => Numbers.General(value, digits),
    });
}
