using Aftercare.Pricing;

namespace Aftercare.Commands.Price;

/// <summary>One warranty's price as JSON.</summary>
internal static class PriceJson
{
    /// <summary>The share of outcomes that "the worst" stands for.</summary>
    public const double WorstShare = 0.05;

    public static IReadOnlyList<double> Levels { get; } = [0.5, 0.9, 0.95, 0.99];

    public static JsonObject Of(PriceAnalysis findings)
    {
        var json = Of(findings.Main);
        json["alternatives"] = Json.Named(findings.Alternatives, other => other.Name, Of);
        json["sensitivity"] = new JsonObject
        {
            ["change"] = PriceAnalysis.Change,
            ["longer_life_saves"] = findings.LongerLifeSaves,
            ["inputs"] = Json.List(findings.Effects, effect =>
                new JsonObject { ["input"] = effect.Input, ["lowered"] = effect.Lowered, ["raised"] = effect.Raised }),
        };
        json["better_repairs"] = RepairWords.ToJson(findings.BetterRepairs);
        json["mean_by_family"] = Json.Named(findings.Families, other => other.Family, other => other.Mean);
        return json;
    }

    public static JsonObject Of(PricedOffer priced)
    {
        var price = priced.Price;
        var json = new JsonObject
        {
            ["mean"] = price.Mean.Value,
            ["method"] = price.Method,
            ["error"] = price.Mean.Error,
            ["mean_interval"] = Json.Of(priced.MeanInterval),
            ["sd"] = price.StandardDeviation.Value,
            ["claims"] = price.Claims.Value,
            ["length"] = price.Length.Value,
            ["owner_cost"] = price.OwnerCost.Value,
            ["errors"] = new JsonObject
            {
                ["sd"] = price.StandardDeviation.Error,
                ["claims"] = price.Claims.Error,
                ["length"] = price.Length.Error,
                ["owner_cost"] = price.OwnerCost.Error,
            },
            ["term"] = priced.Offer.Warranty.Term,
        };
        AddDistribution(json, priced.PerUnit);
        json["portfolio"] = Portfolio(priced);
        json["usage"] = priced.Usage?.ShareLimitedByUsage(priced.Offer.Warranty) is { } share
            ? new JsonObject { ["usage_limit_first"] = share, ["age_limit_first"] = 1 - share }
            : null;
        json["imperfect_repair"] = priced.Offer.Warranty.Has(Remedy.Repair) ? RepairWords.ToJson(priced.Offer.Repairs) : null;
        json["exact"] = priced.Published is null ? null : Moments(priced.Exact, 1);
        json["simulation"] = Simulation(priced);
        return json;
    }

    private static JsonObject Moments(WarrantyPrice price, long units) => new()
    {
        ["mean"] = units * price.Mean.Value,
        ["method"] = price.Method,
        ["error"] = units * price.Mean.Error,
        ["sd"] = Math.Sqrt(units) * price.StandardDeviation.Value,
    };

    private static JsonObject Portfolio(PricedOffer priced)
    {
        var json = Moments(priced.Exact, priced.Units);
        json.Insert(0, "units", priced.Units);
        AddDistribution(json, priced.Portfolio);
        json["with_estimation_risk"] = priced.EstimationRisk is { } risk
            ? new JsonObject { ["sd"] = risk.StandardDeviation, ["quantiles"] = ByLevel(risk.Quantile) }
            : null;
        return json;
    }

    private static void AddDistribution(JsonObject json, CostDistribution distribution)
    {
        json["chance_of_claim"] = distribution.ChanceOfAnyClaim;
        json["quantiles"] = ByLevel(level => distribution.Quantile(level).Value);
        json["quantile_method"] = distribution.Method;
        json["quantile_errors"] = ByLevel(level => distribution.Quantile(level).Error);
        json["mean_of_worst_5_percent"] = distribution.MeanOfWorst(WorstShare);
    }

    private static JsonObject ByLevel(Func<double, double> value) =>
        Json.Named(Levels, level => $"p{100 * level:F0}", level => value(level));

    private static JsonObject? Simulation(PricedOffer priced)
    {
        if (priced.Simulation is not { } simulated)
        {
            return null;
        }

        var json = Json.Of(simulated.Cost);
        json["sd"] = simulated.StandardDeviation;
        json["claims"] = Json.Of(simulated.Claims);
        json["length"] = Json.Of(simulated.Length);
        json["owner_cost"] = Json.Of(simulated.OwnerCost);
        return json;
    }
}
