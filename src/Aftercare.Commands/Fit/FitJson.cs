using Aftercare.Commands.Fit.Covariates;
using Aftercare.Commands.Fit.Repairs;
using Aftercare.Numerics;

namespace Aftercare.Commands.Fit;

/// <summary>The fit command's answer for programs.</summary>
internal sealed class FitJson(Context context, FitQuestions questions)
{
    private const int MostSteps = 1000;

    public JsonObject Of(FitAnalysis findings)
    {
        var json = new JsonObject
        {
            ["data"] = Of(context.Reading!, findings.Estimate.Experience!, findings.Life),
            ["fits"] = Json.List(findings.Ranked, figures => Of(figures)),
            ["skipped"] = Json.List(findings.Estimate.Skipped, each => new JsonObject { ["model"] = each.Model, ["reason"] = each.Reason }),
        };
        if (findings.Modes.Count > 0)
        {
            json["modes"] = Json.List(findings.Modes, mode =>
                Of(mode.Figures, ("name", mode.Name), ("failures", mode.Life.Failures)));
        }

        if (findings.Groups is { } groups)
        {
            json["groups"] = Json.List(groups.Groups, group => Of(
                group.Figures,
                ("name", group.Name),
                ("units", group.Life.Units),
                ("failures", group.Life.Failures),
                ("expected_failures", group.ExpectedFailures),
                ("borrows_shape", group.BorrowsShape)));
            json["group_test"] = Of(groups);
        }

        if (findings.Covariates is { } covariates)
        {
            json["covariates"] = CovariateReport.ToJson(covariates);
        }

        if (findings.Prior is { } prior)
        {
            json["prior"] = PriorReport.ToJson(prior);
        }

        if (findings.ImperfectRepair is { } imperfect)
        {
            json["imperfect_repair"] = ImperfectRepairReport.ToJson(imperfect, context.TimeUnit);
        }

        json["nonparametric"] = findings.Estimate.Curve is { } curve ? Of(curve, context.Confidence) : null;
        if (findings.Repairs is { } repairs)
        {
            RepairHistoryJson.Complete(json, repairs);
        }

        return json;
    }

    private static JsonObject Of(ReadResult reading, Experience data, LifeData life) => new()
    {
        ["layout"] = reading.Layout switch
        {
            Layout.LifeTable => "life-table",
            Layout.NevadaChart => "nevada-chart",
            Layout.SalesAndClaims => "sales-and-claims",
            _ => "repair-histories",
        },
        ["units"] = data.Life.Units,
        ["failures"] = life.Failures,
        ["oldest_age"] = life.OldestAge,
        ["ages"] = data.Ages?.ToString().ToLowerInvariant(),
        ["as_of"] = data.AsOf?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        ["skipped_rows"] = reading.SkippedCount,
        ["columns"] = Json.List(
            reading.Columns, column => new JsonObject { ["file"] = column.File, ["header"] = column.Header, ["role"] = column.Role }),
        ["notes"] = Json.List(data.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Note).Select(Unworded.Of)),
    };

    private JsonObject Of(FitFigures figures, params (string Key, JsonNode? Value)[] first)
    {
        var json = new JsonObject(first.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)))
        {
            ["model"] = figures.Fit.Model,
            ["lifetime"] = LifetimeWriter.Write(figures.Fit, context.TimeUnit),
            ["is_bound"] = figures.Fit.IsBound,
            ["log_likelihood"] = figures.Fit.LogLikelihood,
            ["aicc"] = figures.Fit.Aicc,
            [figures.B10.Key] = figures.B10.Value,
            [figures.Mean.Key] = figures.Mean.Value,
            ["intervals"] = Json.Named(figures.All, figure => figure.Key, figure => Json.Of(figure.Interval)),
        };
        questions.Complete(json, figures, context.Cancellation);
        if (CovariateAnalysis.Of(context.Estimate, figures.Fit) is { } covariates)
        {
            CovariateReport.Complete(json, covariates);
        }

        return json;
    }

    private static JsonObject Of(GroupAnalysis groups) => new()
    {
        ["compares"] = groups.SharesShape ? "scale" : "all",
        ["statistic"] = groups.Test.Statistic,
        ["degrees_of_freedom"] = groups.Test.DegreesOfFreedom,
        ["p_value"] = groups.Test.PValue,
        ["differ"] = groups.Differ,
    };

    private static JsonObject Of(SurvivalCurve curve, double confidence) => new()
    {
        ["method"] = curve.IsTurnbull ? "turnbull" : "kaplan-meier",
        ["earliest_entry"] = curve.EarliestEntry,
        ["step_count"] = curve.Steps.Count,
        ["steps"] = Json.List(Ordered.Thinned(curve.Steps, MostSteps), step => new JsonObject
        {
            ["from"] = step.From,
            ["age"] = step.Age,
            ["survival"] = step.Survival,
            ["interval"] = Json.Of(step.Interval(confidence)),
        }),
    };
}
