using static Aftercare.Commands.Fit.FitWords;

namespace Aftercare.Commands.Fit.Modes;

/// <summary>The failure modes that <c>--modes</c> asks for.</summary>
internal static class ModeReport
{
    private const int MostCurves = 6;

    public static string Sentence(Context context, FitAnalysis findings)
    {
        var most = findings.Modes.MaxBy(mode => mode.Life.Failures)!;
        string share = $"The mode {Spelling.Quote(most.Name)} caused the most failures "
            + $"({Numbers.Percent(most.Life.Failures / findings.Life.Failures)}).";
        if (findings.Modes.Count == 1)
        {
            return share;
        }

        double oldest = findings.Life.OldestAge;
        var worth = findings.Modes.MaxBy(mode => Without(findings, mode)!.Quantile(0.1))!;
        return Without(findings, worth)!.Quantile(0.1) is var longer && longer <= 2 * oldest
            ? $"{share} Removing {Spelling.Quote(worth.Name)} would lengthen the B10 life most, to about {context.Span(longer)}."
            : $"{share} Without it, about {Numbers.Percent(Without(findings, most)!.Distribution(oldest))} of units would fail by "
                + $"{context.Span(oldest)}.";
    }

    public static Section Section(Context context, FitAnalysis findings)
    {
        ModeFigures[] modes = [.. findings.Modes.OrderByDescending(mode => mode.Life.Failures)];
        var table = new Table(
            "Failure modes",
            [
                new("Mode"), new("Failures", NumberStyle.Count), new("Lifetime"), new(context.InTimeUnit("B10 life alone")), new("Lower"),
                    new("Upper"), new("B10 without it"),
            ],
            [.. modes.Select(mode => (Cell[])
            [
                mode.Name, mode.Life.Failures,
                    $"{mode.Figures.Fit.Model}: {Parameters(mode.Figures.Fit)}", Unbounded(mode.Figures.B10.Value, "infinite"),
                Unbounded(mode.Figures.B10.Interval?.Lower, "infinite"), Unbounded(mode.Figures.B10.Interval?.Upper, "no limit"),
                Unbounded(Without(findings, mode)?.Quantile(0.1), "infinite"),
            ])])
        {
            Note = "Alone: if this were the only mode. Without it: the product's B10 life if this mode were removed.",
        };
        var curves = modes.Take(MostCurves).Select(mode => (mode.Name, mode.Life, mode.Figures.Fit.Lifetime));
        var plot = new Figure(
            "Probability plot by mode",
            "Each mode as if it were the only one. The highest line at an age is the mode that has done the most harm by then.",
            () => WeibullPaper.Several(context, [.. curves]));
        return new("Failure modes", [table, plot]);
    }

    private static CompetingRisks? Without(FitAnalysis findings, ModeFigures removed) =>
        findings.Modes.Count > 1 ? new([.. findings.Modes.Where(mode => mode != removed).Select(mode => mode.Figures.Fit.Lifetime)]) : null;
}
