namespace Aftercare.Commands.Scenarios;

/// <summary>Writes a lifetime in the form that <see cref="LifetimeReader"/> reads.</summary>
internal static class LifetimeWriter
{
    public static JsonObject Write(Lifetime lifetime, TimeUnit? unit = null)
    {
        var json = lifetime switch
        {
            Exponential or Weibull or Gamma or Loglogistic or Gompertz or Lognormal =>
                Of(lifetime, [.. lifetime.Parameters.Select(parameter => (parameter.Name, (JsonNode)parameter.Value))]),
            PhaseType life => Of(life, ("initial", Json.List(life.Initial)), ("generator", Json.List(life.Generator, Json.List))),
            Mixture life => Of(life, ("weights", Json.List(life.Weights)), ("parts", Parts(life.Parts))),
            CompetingRisks life => Of(life, ("parts", Parts(life.Parts))),
            Defective life => Wrapped(life.Affected, "defective", life.Share),
            DeadOnArrival life => Wrapped(life.Working, "dead_on_arrival", life.Share),
            _ => throw new ArgumentOutOfRangeException(nameof(lifetime), lifetime.Family, "This family has no scenario form."),
        };
        if (lifetime is Mixture { IsPerOwner: true })
        {
            json["per_owner"] = true;
        }

        if (unit is not null)
        {
            json["time_unit"] = unit.Name;
        }

        return json;
    }

    /// <summary>A fit's lifetime, with its uncertainty where that can be saved.</summary>
    public static JsonObject Write(LifetimeFit fit, TimeUnit? unit)
    {
        var json = Write(fit.Lifetime, unit);
        if (LifetimeUncertainty.Of(fit) is var (age, level, shape, correlation))
        {
            json["uncertainty"] =
                new JsonObject { ["age"] = age, ["level_error"] = level, ["shape_error"] = shape, ["correlation"] = correlation };
        }

        return json;
    }

    private static JsonObject Of(Lifetime lifetime, params (string Name, JsonNode Value)[] parameters) =>
        Json.Named(parameters.Prepend((Name: "family", Value: lifetime.Family)), entry => entry.Name, entry => entry.Value);

    /// <summary>
    /// A scenario applies "defective" and then "dead_on_arrival", once each. Any other nesting goes inside a one-part list.
    /// </summary>
    private static JsonObject Wrapped(Lifetime inner, string key, double share)
    {
        var json = Write(inner);
        json = json.ContainsKey(key) || json.ContainsKey("dead_on_arrival") ? Write(new CompetingRisks([inner])) : json;
        json[key] = share;
        return json;
    }

    private static JsonArray Parts(IEnumerable<Lifetime> parts) => Json.List(parts, part => Write(part));
}
