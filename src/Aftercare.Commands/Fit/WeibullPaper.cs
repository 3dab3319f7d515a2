namespace Aftercare.Commands.Fit;

/// <summary>Probability plots: the share failed against age, on axes that make a Weibull a straight line.</summary>
internal static class WeibullPaper
{
    private const int MostDots = 250, CurvePoints = 81;

    /// <summary>
    /// Where the data's own estimate is plotted: at the middle of each exact jump, and after each interval. When no unit was watched from
    /// new, the estimate starts from what the fitted lifetime gives at the earliest entry.
    /// </summary>
    public static List<(double X, double Y)> Dots(SurvivalCurve? curve, Lifetime fitted)
    {
        List<(double X, double Y)> dots = [];
        double before = 1, entered = curve?.EarliestEntry > 0 ? fitted.Survival(curve.EarliestEntry) : 1;
        foreach (var step in curve?.Steps ?? [])
        {
            double failed = 1 - (entered * (step.From == step.Age ? 0.5 * (before + step.Survival) : step.Survival));
            before = step.Survival;
            if (step.Age > 0 && failed is > 0 and < 1)
            {
                dots.Add((step.Age, failed));
            }
        }

        return dots.Count <= MostDots ? dots : Thinned(dots);
    }

    /// <summary>Ages evenly spread on the logarithmic axis, from before the first dot to past the oldest unit.</summary>
    public static double[] Ages(IEnumerable<(double X, double Y)> dots, double oldest)
    {
        double first = Math.Min(dots.Select(dot => dot.X).DefaultIfEmpty(oldest / 10).Min(), oldest / 1.01);
        double margin = Math.Min(1.5, Math.Pow(oldest / first, 0.2));
        return [.. Enumerable.Range(0, CurvePoints)
            .Select(i => first / margin * Math.Pow(oldest / first * margin * margin, i / (CurvePoints - 1.0)))];
    }

    public static Line Curve(string? name, Lifetime lifetime, double[] ages) =>
        new(name, Array.ConvertAll(ages, age => (age, lifetime.Distribution(age))));

    /// <summary>A chart whose height is set by the dots, since a fitted curve can plunge far below them.</summary>
    public static XyChart Chart(Context context, double[] ages, IReadOnlyList<Series> series)
    {
        double[] shares = [.. series.OfType<Dots>().SelectMany(dots => dots.Points, (_, dot) => dot.Y)];
        double highest = series.OfType<Line>().Select(line => line.Points[^1].Y).Concat(shares).Max();
        double? top = shares.Length > 0 ? Math.Min(1 - Math.Pow(1 - highest, 2.5), Math.Max(0.999, 1 - ((1 - shares.Max()) / 3))) : null;
        return new(
            new Axis(context.InTimeUnit("Age"), AxisScale.Logarithmic) { Minimum = ages[0], Maximum = ages[^1] },
            new Axis("Share failed", AxisScale.WeibullProbability) { Minimum = shares.Length > 0 ? shares.Min() / 4 : null, Maximum = top },
            series);
    }

    /// <summary>Several tables, each with its fitted lifetime, in a colour of its own.</summary>
    public static XyChart Several(Context context, IReadOnlyList<(string Name, LifeData Life, Lifetime Fitted)> tables)
    {
        var dots = tables.Select(table => Dots(SurvivalCurve.Of(table.Life, context.Cancellation), table.Fitted)).ToArray();
        double[] ages = Ages(dots.SelectMany(own => own), tables.Max(table => table.Life.OldestAge));
        return Chart(context, ages, [.. tables.SelectMany((table, i) => new Series[]
        {
            Curve(table.Name, table.Fitted, ages) with { Colour = (Colour)i },
            new Dots(null, dots[i]) { Colour = (Colour)i },
        })]);
    }

    /// <summary>Keeps dots that are a visible distance apart, so that both tails stay whole.</summary>
    private static List<(double X, double Y)> Thinned(List<(double X, double Y)> dots)
    {
        static double Height(double share) => Math.Log(-Math.Log(1 - share));
        double width = Math.Log(dots[^1].X / dots[0].X), height = Height(dots[^1].Y) - Height(dots[0].Y), last = double.NegativeInfinity;
        List<(double X, double Y)> kept = [];
        foreach (var dot in dots)
        {
            double along = (Math.Log(dot.X) / width) + (Height(dot.Y) / height);
            if (along - last > 2.0 / MostDots || dot == dots[^1])
            {
                kept.Add(dot);
                last = along;
            }
        }

        return kept;
    }
}
