using static Aftercare.Commands.Fit.FitWords;

namespace Aftercare.Commands.Fit;

/// <summary>The best fit drawn over the data.</summary>
internal sealed class FitCharts(Context context, FitAnalysis findings)
{
    private const int HazardPoints = 97;

    private readonly LifetimeFit best = findings.Best.Fit;

    private string BestName => Phrases.Capitalised(Name(best)) + (best.IsBound ? " bound" : "");

    public Figure ProbabilityPlot() => new(
        "Probability plot",
        best.IsBound
            ? "No unit has failed. The line is the greatest share failed that the data allows at the oldest age, "
                + "carried to other ages by the fixed shape."
            : "The dots are the share failed by each age, "
                + $"estimated with no family ({(findings.Estimate.Curve?.IsTurnbull == true ? "Turnbull" : "Kaplan-Meier")}). "
                + "A good fit runs through them. On these axes a Weibull is a straight line.",
        () =>
        {
            var dots = WeibullPaper.Dots(findings.Estimate.Curve, best.Lifetime);
            double[] ages = WeibullPaper.Ages(dots, findings.Life.OldestAge);
            var band = Band(
                (lifetime, age) => lifetime.CumulativeHazard(age),
                ages,
                hazard => Math.Clamp(hazard < 1e-8 ? hazard : 1 - Math.Exp(-hazard), 1e-300, 1 - 1e-15));
            var fitted = WeibullPaper.Curve(BestName, best.Lifetime, ages);
            var rivals = Rivals((name, lifetime) => WeibullPaper.Curve(name, lifetime, ages));
            var data = new Dots(dots.Count > 0 ? "Data" : null, dots) { Colour = Colour.Black };
            return WeibullPaper.Chart(context, ages, [.. band, fitted, .. rivals, data]);
        });

    public Figure Hazard() => new(
        "Failure rate",
        "The hazard: how fast the units that have reached an age fail. A rising rate means wear, and a falling one early defects.",
        () =>
        {
            // A rate can be infinite at age 0, and the last units' rate is huge and hardly known: neither should set the scale.
            double end = Math.Min(findings.Life.OldestAge, best.Lifetime.Quantile(0.999));
            double[] ages = [.. Enumerable.Range(0, HazardPoints).Select(i => end * Math.Pow((i + 1.0) / HazardPoints, 1.5))];
            Line Curve(string name, Lifetime lifetime) => new(name, Array.ConvertAll(ages, age => (age, lifetime.Hazard(age))));
            var (bars, band) = (findings.ObservedHazards(), Band((lifetime, age) => lifetime.Hazard(age), ages, rate => rate));
            double typical = ages.Where(age => age > 0.02 * end).Max(best.Lifetime.Hazard);
            var bandPoints = band.SelectMany(shade => shade.Points);
            double widest = bandPoints.Where(point => point.X > 0.02 * end).Select(point => point.Upper).DefaultIfEmpty(0).Max();
            double tallest = bars.Where(bar => bar.To - bar.From > 0.02 * end).Select(bar => bar.Hazard).DefaultIfEmpty(0).Max();
            double top = 1.1 * Math.Clamp(Math.Max(widest, tallest), typical, 3 * typical);
            double? ceiling = top is > 0 and < double.PositiveInfinity ? top : null;
            return new XyChart(
                new Axis(context.InTimeUnit("Age")) { Minimum = 0, Maximum = end },
                new Axis($"Failures per unit per {context.PerTime}") { Minimum = 0, Maximum = ceiling },
                [
                    new Histogram(bars.Count > 0 ? "Data" : null, bars) { Colour = Colour.Grey },
                    .. band,
                    Curve(BestName, best.Lifetime),
                    .. Rivals(Curve),
                ]);
        });

    private IEnumerable<Line> Rivals(Func<string, Lifetime, Line> draw) =>
        findings.Estimate.Fits.Skip(1).Take(2)
            .Select((fit, i) => draw(Phrases.Capitalised(Name(fit)), fit.Lifetime) with { Dashed = true, Colour = (Colour)(i + 1) });

    private Band[] Band(Func<Lifetime, double, double> curve, double[] ages, Func<double, double> shown) =>
        findings.Band(curve, ages, context.Cancellation) is [_, ..] band
            ? [new($"{Numbers.Percent(context.Confidence)} confidence", [.. band.Select(at => (at.Age, shown(at.Lower), shown(at.Upper)))])]
            : [];
}
