namespace Aftercare.Commands.Service;

/// <summary>The service command's JSON.</summary>
internal static class ServiceJson
{
    public static JsonObject Of(ConditionAnalysis findings)
    {
        var (rules, history) = (findings.Rules, findings.History);
        var optimal = Switching(rules.Optimal);
        optimal["saving"] = findings.Saving;
        var lookAhead = Switching(rules.LookAhead);
        lookAhead["from_static"] = rules.LookAheadFrom;
        return new JsonObject
        {
            ["decide_by"] = "condition",
            ["term"] = findings.Warranty.Term,
            ["decision"] = Of(findings.Decision),
            ["optimal"] = optimal,
            ["lookahead"] = lookAhead,
            ["best_static"] = rules.BestStatic,
            ["static"] = Json.List(rules.Static.Index(), rule => Static(rule.Index, rule.Item)),
            ["as_written"] = findings.AsWritten is { } written ? Switching(written) : null,
            ["mean_life"] = new JsonObject
            {
                ["new"] = findings.Lifetime.Mean,
                ["by_condition"] = Json.List(findings.Lifetime.MeanLifeByPhase),
            },
            ["simulation"] = findings.Simulated is [var first, var second, var third]
                ? Simulated(first, ("lookahead", second), ("best_static", third))
                : null,
            ["history_summary"] = new JsonObject
            {
                ["repair_up_to"] = findings.HistoryRule,
                ["repairs"] = history.Repairs.Value,
                ["replacements"] = history.Replacements.Value,
                ["error_bound"] = ServiceHistory.ErrorBound,
                ["cost_step"] = history.CostStep,
            },
            ["cost_distribution"] = history.CostChances.Count == 0
                ? null
                : Json.List(history.CostChances, each => new JsonObject { ["cost"] = each.Cost, ["probability"] = each.Probability }),
            ["history"] = history.Outcomes.Count == 0 ? null : Json.List(history.Outcomes, Of),
        };
    }

    public static JsonObject Of(AgeAnalysis findings)
    {
        var optimal = Mean(findings.Rule.Mean, AgeRule.Method);
        optimal["mean_interval"] = Json.Of(findings.MeanInterval);
        optimal["saving"] = findings.Saving;
        (optimal["by_condition"], optimal["replace_when"]) = (null, null);
        optimal["replace_ages"] = Json.List(RemedySpans.RoundTimes(findings.Rule.Warranty.Term), left => new JsonObject
        {
            ["remaining"] = left,
            ["ages"] = Spans(findings.Rule.ReplaceWhen(left)),
        });
        return new JsonObject
        {
            ["decide_by"] = "age",
            ["term"] = findings.Rule.Warranty.Term,
            ["decision"] = Of(findings.Decision),
            ["optimal"] = optimal,
            ["lookahead"] = null,
            ["best_static"] = null,
            ["static"] = null,
            ["history"] = null,
            ["always_repair"] = Of(findings.AlwaysRepair),
            ["always_replace"] = Of(findings.AlwaysReplace),
            ["as_written"] = Of(findings.AsWritten),
            ["simulation"] = findings.Simulated is [{ } first, var second, var third]
                ? Simulated(first, ("always_repair", second), ("always_replace", third))
                : null,
        };
    }

    private static JsonObject Mean(Estimate mean, string method) =>
        new() { ["mean"] = mean.Value, ["error"] = mean.Error, ["method"] = method };

    private static JsonObject? Of(WarrantyPrice? price) => price is null ? null : Mean(price.Mean, price.Method);

    private static JsonObject Of(ServiceRule rule)
    {
        var json = Mean(rule.Mean, rule.Method);
        json["sd"] = rule.StandardDeviation.Value;
        json["by_condition"] = Json.List(rule.MeanByCondition);
        json["sd_by_condition"] = Json.List(rule.StandardDeviationByCondition);
        return json;
    }

    private static JsonObject Static(int repairUpTo, ServiceRule rule)
    {
        var json = Of(rule);
        json.Insert(0, "repair_up_to", repairUpTo);
        return json;
    }

    private static JsonObject Switching(ServiceRule rule)
    {
        var json = Of(rule);
        json["replace_when"] = Json.List(Enumerable.Range(1, rule.MeanByCondition.Count), condition => Spans(rule.ReplaceWhen(condition)));
        return json;
    }

    private static JsonArray Spans(IEnumerable<(double From, double To)> spans) =>
        Json.List(spans, span => new JsonArray(span.From, span.To));

    private static JsonObject Of(HistoryOutcome outcome) => new()
    {
        ["failures_by_condition"] = Json.List(outcome.FailuresByCondition, count => count),
        ["probability"] = outcome.Probability,
        ["cost"] = outcome.Cost,
    };

    private static JsonObject? Of(DeskDecision? decision) => decision is null ? null : new()
    {
        [decision.Key] = decision.Value,
        ["remaining"] = decision.Remaining,
        ["action"] = ServiceWords.Verb(decision.Choice.Action),
        ["repair"] = decision.Choice.Repair,
        ["replace"] = decision.Choice.Replace,
    };

    /// <summary>The optimal rule's estimate stands at the top, as in every command, and again beside the others.</summary>
    private static JsonObject Simulated(SimulatedMean optimal, params (string Key, SimulatedMean? Mean)[] others)
    {
        var json = Json.Of(optimal);
        foreach (var (key, mean) in others.Prepend(("optimal", optimal)))
        {
            json[key] = mean is { } known ? Json.Of(known) : null;
        }

        return json;
    }
}
