using Aftercare.Commands.Fit.Covariates;
using Aftercare.Commands.Fit.Groups;
using Aftercare.Commands.Fit.Modes;
using static Aftercare.Commands.Fit.FitWords;

namespace Aftercare.Commands.Fit;

/// <summary>The fit command's answer for people.</summary>
internal static class FitDocument
{
    private static readonly double[] Shares = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5];

    public static Document Of(Context context, FitAnalysis findings)
    {
        var lead = new FitLead(context, findings);
        var charts = new FitCharts(context, findings);
        List<string> sentences = [.. lead.Sentences()];
        List<Section> sections = [new("How the product fails", [charts.ProbabilityPlot(), charts.Hazard()])];
        if (findings.Covariates is { } covariates)
        {
            var report = new CovariateReport(context, findings, covariates);
            sentences = [report.Life(), report.Effects(), .. sentences.Skip(1)];
            sections = [.. report.Sections()];
        }

        if (findings.Prior is { } prior)
        {
            sections.Add(PriorReport.Section(context, prior));
        }

        if (findings.Groups is { } groups)
        {
            sentences.Insert(0, GroupReport.Sentence(context, groups));
            sections.Add(GroupReport.Section(context, groups));
        }

        if (findings.Modes.Count > 0)
        {
            sentences.Add(ModeReport.Sentence(context, findings));
            sections.Add(ModeReport.Section(context, findings));
        }

        sections.Add(new("The fitted lifetime", [Estimates(context, findings), new Deferred(() => Percentiles(context, findings))]));
        sections.Add(findings.Ranked.Count + findings.Estimate.Skipped.Count > 1
            ? new("Families compared", [Ranking(context, findings), Everything(findings)])
            : new("All estimates", [Everything(findings)]));
        return new Document("How long does it last?", sentences, sections) { KeyFigures = lead.KeyFigures() };
    }

    private static Cell[] Cells(FitFigure figure) =>
        [Unbounded(figure.Value, "infinite"), Unbounded(figure.Interval?.Lower, "infinite"), Unbounded(figure.Interval?.Upper, "no limit")];

    private static Table Estimates(Context context, FitAnalysis findings)
    {
        var (best, fit, oldest) = (findings.Best, findings.Best.Fit, OldestAge(findings));
        var rows = best.Parameters.Where(figure => findings.Modes.Count == 0 && figure.Key != "mean")
            .Select(figure => (Label: Label(context, figure.Key), Figure: figure))
            .Append((Label: context.InTimeUnit("B10 life"), Figure: best.B10))
            .Append((Label: context.InTimeUnit("Mean life"), Figure: best.Mean));
        bool isExtrapolated = best.Mean.Value > oldest && double.IsFinite(best.Mean.Value);
        return new(
            $"{Phrases.Capitalised(Name(fit))} lifetime",
            [new("Quantity"), new(fit.IsBound ? "Bound" : "Estimate"), .. RangeColumns(context)],
            [.. rows.Select(row => (Cell[])[row.Label, .. Cells(row.Figure)])])
        {
            Note = Method(findings) + $"Log-likelihood {NumberStyle.Fixed.Write(fit.LogLikelihood)}."
                + (isExtrapolated ? $" A life past {context.Span(oldest)} is an extrapolation." : ""),
        };
    }

    private static string Method(FitAnalysis findings) =>
        findings.Best.Fit.IsBound ? "The bounds are one-sided, and take the fixed parameters as known. "
        : findings.Prior is not null ? "Each figure is its posterior median, and its interval has equal tails. "
        : findings.Best.Parameters.Any(figure => figure.Interval is not null)
            ? "Likelihood-ratio intervals, which take the family and any fixed parameters as known. "
        : "";

    private static Table Percentiles(Context context, FitAnalysis findings)
    {
        string Basis(double age) =>
            findings.Covariates is not null ? "by the covariates"
            : age > findings.Life.OldestAge ? "extrapolated" : age < findings.FirstFailure ? "before any failure seen" : "within the data";
        var figures = findings.Percentiles(Shares, context.Cancellation);
        return new(
            "The age by which a share has failed",
            [new("Failed", NumberStyle.Percent), new(context.InTimeUnit("Age")), .. RangeColumns(context), new("Basis")],
            [.. figures.Select((figure, i) => (Cell[])[Shares[i], .. Cells(figure), Basis(figure.Value)])]);
    }

    private static Table Ranking(Context context, FitAnalysis findings) => new(
        "Families compared",
        [
            new("Family"), new("Parameters"), new("Log-likelihood", NumberStyle.Fixed), new("AICc gap", NumberStyle.Fixed),
            new(context.InTimeUnit("B10 life")), new(context.InTimeUnit("Mean life")),
        ],
        [.. findings.Ranked.Select(figures => (Cell[])
        [
            figures.Fit.Model, Parameters(figures.Fit), figures.Fit.LogLikelihood, figures.Fit.Aicc - findings.Best.Fit.Aicc,
            Unbounded(figures.B10.Value, "infinite"), Unbounded(figures.Mean.Value, "infinite"),
        ])])
    {
        HighlightedRow = 0,
        Note = "An AICc gap below 4 is weak evidence against a family, and one above 10 is strong." + string.Concat(WhySkipped(findings)),
    };

    private static IEnumerable<string> WhySkipped(FitAnalysis findings) =>
        findings.Estimate.Skipped.GroupBy(skipped => skipped.Reason, (reason, skipped) =>
            $" No {string.Join(", ", skipped.Select(entry => Phrases.ModelName(entry.Model)))} fit: {reason}.");

    /// <summary>Every number in one flat table, for CSV and spreadsheets.</summary>
    private static Table Everything(FitAnalysis findings)
    {
        (string Of, FitFigures Figures)[] fits =
        [
            .. findings.Ranked.Select(figures => ("all units", figures)),
            .. findings.Modes.Select(mode => ($"mode {mode.Name}", mode.Figures)),
            .. (findings.Groups?.Groups ?? []).Select(group => ($"group {group.Name}", group.Figures)),
        ];
        return new(
            "All estimates",
            [
                new("Fitted to"), new("Family"), new("Quantity"), new("Estimate"), new("Lower"), new("Upper"),
                new("Log-likelihood", NumberStyle.Fixed), new("AICc", NumberStyle.Fixed),
            ],
            [.. fits.SelectMany(fit => fit.Figures.All, (fit, figure) => (Cell[])
            [
                fit.Of, fit.Figures.Fit.Model, figure.Key, figure.Value, figure.Interval?.Lower, figure.Interval?.Upper,
                    fit.Figures.Fit.LogLikelihood, fit.Figures.Fit.Aicc,
            ])])
        {
            IsMain = true,
            ReportOnly = true,
            Note = "An empty cell is infinite, or has no value.",
        };
    }
}
