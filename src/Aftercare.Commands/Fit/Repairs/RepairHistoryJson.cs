using Aftercare.Numerics;

namespace Aftercare.Commands.Fit.Repairs;

/// <summary>The keys that repair histories add to a fit's JSON.</summary>
internal static class RepairHistoryJson
{
    private const int MostSteps = 1000;

    public static void Complete(JsonObject json, RepairFigures findings)
    {
        json["mean_cumulative"] = Json.List(Ordered.Thinned(findings.Cumulative, MostSteps), step => new JsonObject
        {
            ["age"] = step.Age,
            ["mean"] = step.Mean,
            ["standard_error"] = step.StandardError,
            ["interval"] = Json.Of(step.Band),
            ["watched"] = step.Watched,
        });
        json["trend"] = findings.Trend is { } trend
            ? new JsonObject { ["test"] = "laplace", ["statistic"] = trend.Statistic, ["p_value"] = trend.PValue }
            : null;
        foreach (var time in new[] { findings.TimeBetweenNow, findings.TimeBetweenSoFar }.OfType<FitFigure>())
        {
            json[time.Key] = new JsonObject { ["estimate"] = time.Value, ["interval"] = Json.Of(time.Interval) };
        }

        json["repair_cost"] = findings.Costs is not { } costs ? null : new JsonObject
        {
            ["formula"] = costs.Formula,
            ["repairs"] = costs.Repairs,
            ["intercept"] = Of(costs.Intercept),
            ["t"] = Of(costs.PerAge),
            ["j"] = Of(costs.PerRepair),
            ["sd"] = costs.Scatter,
            ["r_squared"] = costs.RSquared,
        };
    }

    private static JsonObject? Of(Coefficient? coefficient) =>
        coefficient is var (value, error, interval)
            ? new() { ["estimate"] = value, ["standard_error"] = error, ["interval"] = Json.Of(interval) }
            : null;
}
