namespace Aftercare.Commands.Maintain;

/// <summary>A maintenance plan as JSON. What is infinite is written as null.</summary>
internal static class MaintainJson
{
    public static JsonObject Of(MaintenanceAnalysis findings)
    {
        var advice = findings.Advice;
        var json = Of(advice.Best);
        json.Insert(0, "policy", ComparedPolicy.NameOf(findings.Problem.Policy));
        json["availability"] = findings.Availability;
        json["imperfect_repair"] = RepairWords.ToJson(findings.Problem.Repairs);
        json["assuming_minimal_repair"] = findings.AssumingMinimalRepair is { } naive ? Of(naive) : null;
        json["better_repairs"] = RepairWords.ToJson(findings.BetterRepairs);
        json["value"] = advice.Value;
        json["method"] = advice.Method;
        json["error"] = advice.CostRateError;
        json["downtime_error"] = advice.DowntimeRateError;
        json["near_best"] = advice.NearBest is var (from, to) ? new JsonObject { ["from"] = from, ["to"] = to } : null;
        json["before_hazard_falls"] = advice.BeforeHazardFalls is { } local ? Of(local) : null;
        json["current"] = findings.Current is { } current ? Of(current) : null;
        json["deviations"] = Json.List(findings.Deviations, deviation => Of(deviation.Rated));
        json["by_periods"] = Json.List(advice.ByPeriods, Of);
        json["frontier"] = Json.List(advice.Frontier, Of);
        json["comparison"] = Json.List(findings.Comparison, Of);
        if (findings.Uncertainty is { } sure)
        {
            json["uncertainty"] = new JsonObject
            {
                ["cost_rate"] = Json.Of(sure.CostRate),
                ["replace_after"] = Json.Of(sure.ReplaceAfter),
                ["share_never"] = sure.ShareNever,
                ["median_regret"] = sure.MedianRegret,
                ["high_regret"] = sure.HighRegret,
            };
        }

        if (findings.Simulated is { } simulated)
        {
            // As in every command, simulation.mean confirms the main figure.
            var simulation = Json.Of(simulated.CostRate);
            simulation["cost_rate"] = Json.Of(simulated.CostRate);
            simulation["downtime_rate"] = Json.Of(simulated.DowntimeRate);
            json["simulation"] = simulation;
        }

        return json;
    }

    private static JsonObject Of(ComparedPolicy compared)
    {
        var json = compared.Rated is { } rated ? Of(rated) : new JsonObject { ["no_answer"] = compared.NoAnswer };
        json.Insert(0, "policy", compared.Name);
        return json;
    }

    private static JsonObject Of(RatedPlan rated) => new()
    {
        ["interval"] = rated.Plan.Periods is null ? null : rated.Plan.Interval,
        ["periods"] = rated.Plan.Periods,
        ["service_interval"] = rated.Plan.Periods == 1 ? null : rated.Plan.Interval,
        ["replace_after"] = rated.Plan.ReplaceAfter,
        ["threshold"] = rated.Plan.Threshold,
        ["cost_rate"] = rated.CostRate,
        ["downtime_rate"] = rated.DowntimeRate,
    };
}
