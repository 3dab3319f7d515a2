using Aftercare.Commands.Fit.Groups;
using Aftercare.Commands.Fit.Modes;
using Aftercare.Fitting.Parametric;
using Aftercare.Numerics;
using static Aftercare.Commands.Fit.FitWords;

namespace Aftercare.Commands.Fit;

/// <summary>The fit command's answer for people.</summary>
internal static class FitDocument
{
    private static readonly double[] Shares = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5];

    public static Document Of(Study study, FitFindings findings)
    {
        var lead = new FitLead(study, findings);
        var charts = new FitCharts(study, findings.Outcome);
        List<string> sentences = [.. lead.Sentences()];
        List<Section> sections = [new("How the product fails", [charts.ProbabilityPlot(), charts.Hazard()])];
        if (findings.Groups is { } groups)
        {
            sentences.Insert(0, GroupReport.Sentence(study, groups));
            sections.Add(GroupReport.Section(study, groups));
        }

        if (findings.Modes.Count > 0)
        {
            sentences.Add(ModeReport.Sentence(study, findings));
            sections.Add(ModeReport.Section(study, findings));
        }

        sections.Add(new("The fitted lifetime", [Estimates(study, findings), new Deferred(() => Percentiles(study, findings))]));
        sections.Add(findings.Ranked.Count + findings.Outcome.Skipped.Count > 1
            ? new("Families compared", [Ranking(study, findings), Everything(findings)])
            : new("All estimates", [Everything(findings)]));
        return new Document("How long does it last?", sentences, sections) { KeyFigures = lead.KeyFigures() };
    }

    private static Cell[] Cells(FitFigure figure) =>
        [Unbounded(figure.Value, "infinite"), Unbounded(figure.Interval?.Lower, "infinite"), Unbounded(figure.Interval?.Upper, "no limit")];

    private static Table Estimates(Study study, FitFindings findings)
    {
        var (best, fit, oldest) = (findings.Best, findings.Best.Fit, findings.Outcome.Life.OldestAge);
        var rows = best
            .Parameters.Where(figure => fit is not CompetingFit && figure.Key != "mean")
            .Select(figure => (Label: Label(study, figure.Key), Figure: figure))
            .Append((Label: study.InTimeUnit("B10 life"), Figure: best.B10))
            .Append((Label: study.InTimeUnit("Mean life"), Figure: best.Mean));
        return new(
            $"{Words.Capitalised(Name(fit))} lifetime",
            [new("Quantity"), new(fit is BoundFit ? "Bound" : "Estimate"), .. RangeColumns(study)],
            [.. rows.Select(row => (Cell[])[row.Label, .. Cells(row.Figure)])])
        {
            Note =
                fit switch
                {
                    BoundFit => "The bounds are one-sided, and take the fixed parameters as known.",
                    SurfaceFit =>
                        "Likelihood-ratio intervals, which take the "
                            + $"family{(fit is ModelFit { Fitted.FixesAny: true } ? " and the fixed parameters" : "")} as known. "
                            + $"Log-likelihood {NumberStyle.Fixed.Write(fit.LogLikelihood)}.",
                    _ => $"Log-likelihood {NumberStyle.Fixed.Write(fit.LogLikelihood)}.",
                }
                + (best.Mean.Value > oldest && double.IsFinite(best.Mean.Value)
                    ? $" A life past {study.Span(oldest)} is an extrapolation."
                    : ""),
        };
    }

    private static Table Percentiles(Study study, FitFindings findings)
    {
        var (confidence, life) = (study.Confidence, findings.Outcome.Life);
        string Basis(double age) =>
            age > life.OldestAge ? "extrapolated" : age < life.Likelihoods.FirstFailure ? "before any failure seen" : "within the data";
        var figures = Cores.Map(
            Shares.Length, i =>
                FitFigures.Life(findings.Best.Fit, "age", lifetime => lifetime.Quantile(Shares[i]), confidence, study.Cancellation));
        return new(
            "The age by which a share has failed",
            [new("Failed", NumberStyle.Percent), new(study.InTimeUnit("Age")), .. RangeColumns(study), new("Basis")],
            [.. figures.Select((figure, i) => (Cell[])[Shares[i], .. Cells(figure), Basis(figure.Value)])]);
    }

    private static Table Ranking(Study study, FitFindings findings) => new(
        "Families compared",
        [
            new("Family"), new("Parameters"), new("Log-likelihood", NumberStyle.Fixed), new("AICc gap", NumberStyle.Fixed),
            new(study.InTimeUnit("B10 life")), new(study.InTimeUnit("Mean life")),
        ],
        [.. findings.Ranked.Select(figures => (Cell[])
        [
            figures.Fit.Model, Parameters(figures.Fit), figures.Fit.LogLikelihood, figures.Fit.Aicc - findings.Best.Fit.Aicc,
            Unbounded(figures.B10.Value, "infinite"), Unbounded(figures.Mean.Value, "infinite"),
        ])])
    {
        HighlightedRow = 0,
        Note = "An AICc gap below 4 is weak evidence against a family, and one above 10 is strong." + string.Concat(findings.Outcome.Skipped
            .GroupBy(skipped => skipped.Reason, (reason, skipped) =>
            $" No {string.Join(", ", skipped.Select(entry => Name(entry.Model)))} fit: {reason}.")),
    };

    /// <summary>Every number in one flat table, for CSV and spreadsheets.</summary>
    private static Table Everything(FitFindings findings)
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
