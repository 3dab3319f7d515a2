using System.Globalization;
using System.Text.Json.Nodes;
using Aftercare.Commands.Fit.Groups;
using Aftercare.Data;
using Aftercare.Fitting.Parametric;
using Aftercare.Numerics;

namespace Aftercare.Commands.Fit;

/// <summary>The fit command's answer for programs.</summary>
internal static class FitJson
{
    private const int MostSteps = 1000;

    public static JsonObject Of(Study study, FitFindings findings)
    {
        var json = new JsonObject
        {
            ["data"] = Of(study.Data!, findings.Outcome.Life),
            ["fits"] = Json.List(findings.Ranked, figures => Of(study, figures)),
            ["skipped"] = Json.List(findings.Outcome.Skipped, skipped => new JsonObject
            {
                ["model"] = skipped.Model,
                ["reason"] = skipped.Reason,
            }),
        };
        if (findings.Modes.Count > 0)
        {
            json["modes"] = Json.List(findings.Modes, mode =>
                Of(study, mode.Figures, ("name", mode.Name), ("failures", mode.Life.Failures)));
        }

        if (findings.Groups is { } groups)
        {
            json["groups"] = Json.List(groups.Groups, group => Of(
                study,
                group.Figures,
                ("name", group.Name),
                ("units", group.Life.Units),
                ("failures", group.Life.Failures),
                ("expected_failures", group.Fit.ExpectedFailures),
                ("borrows_shape", group.Fit.BorrowsShape)));
            json["group_test"] = Of(groups);
        }

        json["nonparametric"] = findings.Outcome.Curve is { } curve ? Of(curve, study.Confidence) : null;
        return json;
    }

    private static JsonObject Of(DataSet data, LifeData life) => new()
    {
        ["layout"] = data.Layout switch
        {
            Layout.LifeTable => "life-table",
            Layout.NevadaChart => "nevada-chart",
            Layout.SalesAndClaims => "sales-and-claims",
            _ => "repair-histories",
        },
        ["units"] = data.Layout == Layout.RepairHistories ? data.RepairHistories.Count : life.Units,
        ["failures"] = life.Failures,
        ["oldest_age"] = life.OldestAge,
        ["ages"] = data.Ages?.ToString().ToLowerInvariant(),
        ["as_of"] = data.AsOf?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        ["skipped_rows"] = data.SkippedCount,
        ["columns"] = Json.List(
            data.Columns, column => new JsonObject { ["file"] = column.File, ["header"] = column.Header, ["role"] = column.Role }),
        ["notes"] = Json.List(data.Notes),
    };

    private static JsonObject Of(Study study, FitFigures figures, params (string Key, JsonNode? Value)[] first) =>
        new(first.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)))
        {
            ["model"] = figures.Fit.Model,
            ["lifetime"] = LifetimeWriter.Write(figures.Fit.Lifetime, study.TimeUnit),
            ["is_bound"] = figures.Fit is BoundFit,
            ["log_likelihood"] = figures.Fit.LogLikelihood,
            ["aicc"] = figures.Fit.Aicc,
            [figures.B10.Key] = figures.B10.Value,
            [figures.Mean.Key] = figures.Mean.Value,
            ["intervals"] = new JsonObject(
                figures.All.Select(figure => KeyValuePair.Create(figure.Key, (JsonNode?)Json.Of(figure.Interval)))),
        };

    private static JsonObject Of(GroupFindings groups) => new()
    {
        ["compares"] = groups.Comparison.SharesShape ? "scale" : "all",
        ["statistic"] = groups.Comparison.Test.Statistic,
        ["degrees_of_freedom"] = groups.Comparison.Test.DegreesOfFreedom,
        ["p_value"] = groups.Comparison.Test.PValue,
        ["differ"] = groups.Differ,
    };

    private static JsonObject Of(SurvivalCurve curve, double confidence)
    {
        return new()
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
}
