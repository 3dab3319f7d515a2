using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Uncertainty;
using Aftercare.Numerics;
using static Aftercare.Commands.Fit.FitWords;

namespace Aftercare.Commands.Fit;

/// <summary>The best fit drawn over the data.</summary>
internal sealed class FitCharts(Study study, FitOutcome outcome)
{
    private const int HazardPoints = 97, MostBars = 12, FewestFailuresInBar = 5;

    private readonly LifetimeFit best = outcome.Best;

    private string BestName => Words.Capitalised(Name(best)) + (best is BoundFit ? " bound" : "");

    public Figure ProbabilityPlot() => new(
        "Probability plot",
        best is BoundFit
            ? "No unit has failed. The line is the greatest share failed that the data allows at the oldest age, "
                + "carried to other ages by the fixed shape."
            : "The dots are the share failed by each age, "
                + $"estimated with no family ({(outcome.Curve?.IsTurnbull == true ? "Turnbull" : "Kaplan-Meier")}). "
                + "A good fit runs through them. On these axes a Weibull is a straight line.",
        () =>
        {
            var dots = WeibullPaper.Dots(outcome.Curve, best.Lifetime);
            double[] ages = WeibullPaper.Ages(dots, outcome.Life.OldestAge);
            var band = Band(
                (lifetime, age) => lifetime.CumulativeHazard(age),
                ages,
                hazard => Math.Clamp(-Elementary.ExpMinusOne(-hazard), 1e-300, 1 - 1e-15));
            return WeibullPaper.Chart(
                study,
                ages,
                [
                    .. band,
                    WeibullPaper.Curve(BestName, best.Lifetime, ages),
                    .. Rivals((name, lifetime) => WeibullPaper.Curve(name, lifetime, ages)),
                    new Dots(dots.Count > 0 ? "Data" : null, dots) { Colour = Colour.Black },
                ]);
        });

    public Figure Hazard() => new(
        "Failure rate",
        "The hazard: how fast the units that have reached an age fail. A rising rate means wear, and a falling one early defects.",
        () =>
        {
            // A rate can be infinite at age 0, and the last units' rate is huge and hardly known: neither should set the scale.
            double end = Math.Min(outcome.Life.OldestAge, best.Lifetime.Quantile(0.999));
            double[] ages = [.. Enumerable.Range(0, HazardPoints).Select(i => end * Math.Pow((i + 1.0) / HazardPoints, 1.5))];
            Line Curve(string name, Lifetime lifetime) => new(name, Array.ConvertAll(ages, age => (age, lifetime.Hazard(age))));
            var (bars, band) = (Bars(), Band((lifetime, age) => lifetime.Hazard(age), ages, rate => rate));
            double typical = ages.Where(age => age > 0.02 * end).Max(best.Lifetime.Hazard);
            double widest = band.SelectMany(shade => shade.Points)
                .Where(point => point.X > 0.02 * end)
                .Select(point => point.Upper)
                .DefaultIfEmpty(0)
                .Max();
            double tallest = bars.Where(bar => bar.To - bar.From > 0.02 * end).Select(bar => bar.Height).DefaultIfEmpty(0).Max();
            double top = 1.1 * Math.Clamp(Math.Max(widest, tallest), typical, 3 * typical);
            return new XyChart(
                new Axis(study.InTimeUnit("Age")) { Minimum = 0, Maximum = end },
                new Axis($"Failures per unit per {study.PerTime}")
                {
                    Minimum = 0,
                    Maximum = top is > 0 and < double.PositiveInfinity ? top : null,
                },
                [
                    new Histogram(bars.Count > 0 ? "Data" : null, bars) { Colour = Colour.Grey },
                    .. band,
                    Curve(BestName, best.Lifetime),
                    .. Rivals(Curve),
                ]);
        });

    private IEnumerable<Line> Rivals(Func<string, Lifetime, Line> draw) =>
        outcome
            .Fits.Skip(1)
            .Take(2)
            .Select((fit, i) => draw(Words.Capitalised(Name(fit)), fit.Lifetime) with { Dashed = true, Colour = (Colour)(i + 1) });

    private Band[] Band(Func<Lifetime, double, double> curve, double[] ages, Func<double, double> shown) =>
        ConfidenceBand.Of(best, curve, ages, study.Confidence, study.Cancellation) is { Length: > 0 } band
            ? [new($"{Numbers.Percent(study.Confidence)} confidence", Array.ConvertAll(
                band, point => (point.Age, shown(point.Lower), shown(point.Upper))))]
            : [];

    /// <summary>The mean hazard over runs of the data's steps.</summary>
    private List<(double From, double To, double Height)> Bars()
    {
        List<(double From, double To, double Height)> bars = [];
        SurvivalStep[] steps =
        [
            .. (outcome.Curve?.Steps ?? []).Where(step => step.Survival > 0 && step.Age > outcome.Curve!.EarliestEntry),
        ];
        int count = (int)Math.Min(Math.Min(MostBars, steps.Length), outcome.Life.Failures / FewestFailuresInBar);
        var (from, survival) = (outcome.Curve?.EarliestEntry ?? 0, outcome.Curve?.Steps is [{ Age: 0 } arrival, ..] ? arrival.Survival : 1);
        foreach (var step in Ordered.Thinned(steps, count > 2 ? count : 0))
        {
            bars.Add((from, step.Age, Math.Log(survival / step.Survival) / (step.Age - from)));
            (from, survival) = (step.Age, step.Survival);
        }

        return bars;
    }
}
