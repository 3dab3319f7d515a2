namespace Aftercare.Commands.Scenarios;

/// <summary>Reads a lifetime whose parameters are all given.</summary>
internal static class LifetimeReader
{
    /// <summary>The parameters that each family needs.</summary>
    private static readonly (string Family, string[] Parameters)[] Families =
    [
        ("exponential", ["mean"]),
        ("weibull", ["shape", "scale"]),
        ("gamma", ["shape", "scale"]),
        ("loglogistic", ["shape", "scale"]),
        ("lognormal", ["mu", "sigma"]),
        ("gompertz", ["shape", "scale"]),
        ("phase-type", ["initial", "generator"]),
        ("erlang", ["phases", "mean"]),
        ("hypoexponential", ["means"]),
        ("hyperexponential", ["weights", "means"]),
        ("mixture", ["weights", "parts"]),
        ("competing", ["parts"]),
    ];

    /// <summary>Names that stand for a family with more to fit.</summary>
    private static readonly string[] FittedForms =
        ["weibull-threshold", "weibull-mixture", .. LifetimeModel.Standard.Select(model => model.WithDefective().Name)];

    private static readonly string[] FamilyNames = [.. Families.Select(entry => entry.Family), .. FittedForms];
    private static readonly string[] CommonKeys = ["family", "time_unit", "defective", "dead_on_arrival", "uncertainty", "per_owner"];

    public static Shape Shape { get; } = Shape.Shared("lifetime", () => Shape.Section(
    [
        new("family", Shape.Choice(FamilyNames), "The kind of distribution. Left out, the best fit to the data."),
        new("shape", Shape.Number, "The shape of a weibull, gamma, loglogistic or gompertz."),
        new("scale", Shape.Duration, "The scale of a weibull, gamma, loglogistic or gompertz."),
        new("threshold", Shape.Duration, "The age before which a weibull cannot fail; \"fit\" estimates it."),
        new("mean", Shape.Duration, "The mean life of an exponential or erlang."),
        new("mu", Shape.Number, "The mean of a lognormal's log life."),
        new("sigma", Shape.Number, "The standard deviation of a lognormal's log life."),
        new("initial", Shape.List(Shape.Number), "The chance that a new phase-type unit starts in each phase."),
        new("generator", Shape.List(Shape.List(Shape.Number)), "The rates between phases, a row per phase."),
        new("phases", Shape.Integer, "The number of phases of an erlang, or of a phase-type to be fitted."),
        new("means", Shape.List(Shape.Duration), "The mean of each phase of a hypoexponential or hyperexponential."),
        new("weights", Shape.List(Shape.Number), "The share of each part of a mixture or hyperexponential."),
        new("parts", Shape.List(Shape!), "The lifetimes that make up a mixture, or that compete."),
        new("defective", Shape.Either(Shape.Number, Shape.Choice("fit")), "The share of units that can fail at all; \"fit\" estimates it."),
        new("dead_on_arrival", Shape.Either(Shape.Number, Shape.Choice("fit")),
            "The share of units that have failed at age 0; \"fit\" estimates it."),
        new("time_unit", Shape.Text, "The unit of this lifetime's parameters, where it is not the scenario's."),
        new("per_owner", Shape.Flag, "Whether a mixture's parts are owners' conditions of use, which a replacement shares."),
        new("uncertainty", Shape.Section(
            new("age", Shape.Duration, "The age at which the lifetime is best known."),
            new("level_error", Shape.Number, "The standard error of the share failed by that age, on the family's probability plot."),
            new("shape_error", Shape.Number, "The standard error of the logarithm of the shape, or of sigma."),
            new("correlation", Shape.Number, "The correlation of the two.")),
            "How sure a saved fit is, as fit writes it."),
        .. MethodSection.Fields(Shape!),
    ]));

    /// <summary>The family's name, checked; null when the section names none.</summary>
    public static string? Family(ScenarioNode node) => node["family"].IfGiven?.Choice(FamilyNames);

    /// <summary>Whether nothing is left to be fitted.</summary>
    public static bool IsComplete(ScenarioNode node) =>
        Parameters(Family(node)) is { } needed
        && needed.All(parameter => node[parameter].Exists)
        && node.Entries().All(entry => entry.Node.AsText != "fit")
        && (node["parts"].IfGiven?.Items().All(IsComplete) ?? true);

    /// <summary>The unit that the section itself names.</summary>
    public static TimeUnit? OwnUnit(ScenarioNode node) =>
        node["time_unit"].IfGiven is { } unit ? unit.Build(() => TimeUnit.Parse(unit.Text())) : null;

    /// <summary>The lifetime, with its ages in <paramref name="unit"/>.</summary>
    public static Lifetime Read(ScenarioNode node, TimeUnit? unit) => node.Build(() =>
    {
        var own = OwnUnit(node) ?? unit;
        var lifetime = ReadFamily(node, own);
        lifetime = node["defective"].Exists ? new Defective(lifetime, node["defective"].Number()) : lifetime;
        lifetime = node["dead_on_arrival"].Exists ? new DeadOnArrival(lifetime, node["dead_on_arrival"].Number()) : lifetime;
        return own is null || unit is null ? lifetime : lifetime.Scaled(own.In(unit) ?? throw node["time_unit"].Refuse(
            $"the lifetime is in {own.Plural}, which do not convert to the scenario's {unit.Plural}; give both in one unit."));
    });

    /// <summary>That of a saved fit; null where the section has none.</summary>
    public static LifetimeUncertainty? Uncertainty(ScenarioNode node, TimeUnit? unit)
    {
        var own = OwnUnit(node) ?? unit;
        return node["uncertainty"].IfGiven is { } saved
            ? new LifetimeUncertainty(
                saved["age"].Duration(own), saved["level_error"].Number(), saved["shape_error"].Number(), saved["correlation"].Number())
                .Scaled((unit is null ? null : own?.In(unit)) ?? 1)
            : null;
    }

    private static string[]? Parameters(string? family) => Array.Find(Families, entry => entry.Family == family).Parameters;

    private static Lifetime ReadFamily(ScenarioNode node, TimeUnit? unit)
    {
        string family = node["family"].Choice([.. Families.Select(entry => entry.Family)]);
        string[] parameters = [.. Parameters(family)!, .. family == "weibull" ? ["threshold"] : Array.Empty<string>()];
        if (node.Entries().FirstOrDefault(entry => !parameters.Contains(entry.Key) && !CommonKeys.Contains(entry.Key))?.Node is { } stray)
        {
            throw stray.Refuse($"the {family} family has no such parameter; it takes {string.Join(", ", parameters)}.");
        }

        double Number(string key) => node[key].Number();
        double Age(string key) => node[key].Duration(unit);
        double[] Means() => [.. node["means"].Items().Select(mean => mean.Duration(unit))];
        Lifetime[] Parts() => [.. node["parts"].Items().Select(part => Read(part, unit))];
        return family switch
        {
            "exponential" => new Exponential(Age("mean")),
            "weibull" => new Weibull(Number("shape"), Age("scale"), node["threshold"].IfGiven?.Duration(unit) ?? 0),
            "gamma" => new Gamma(Number("shape"), Age("scale")),
            "loglogistic" => new Loglogistic(Number("shape"), Age("scale")),
            "lognormal" => new Lognormal(Number("mu"), Number("sigma")),
            "gompertz" => new Gompertz(Number("shape"), Age("scale")),
            "phase-type" => new PhaseType(node["initial"].Numbers(), [.. node["generator"].Items().Select(row => row.Numbers())]),
            "erlang" => PhaseType.Erlang(node["phases"].Integer(), Age("mean")),
            "hypoexponential" => PhaseType.Hypoexponential(Means()),
            "hyperexponential" => PhaseType.Hyperexponential(node["weights"].Numbers(), Means()),
            "mixture" => new Mixture(node["weights"].Numbers(), Parts()) { IsPerOwner = node["per_owner"].IfGiven?.Flag() ?? false },
            _ => new CompetingRisks(Parts()),
        };
    }
}
