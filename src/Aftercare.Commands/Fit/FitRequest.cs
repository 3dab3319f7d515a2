namespace Aftercare.Commands.Fit;

/// <summary>What the lifetime section asks to have fitted.</summary>
/// <param name="Models">One that was asked for, or several to rank; none for a phase-type or a given lifetime.</param>
internal sealed record FitRequest(IReadOnlyList<LifetimeModel> Models)
{
    private const string FitIt = "fit";

    private static readonly string[] OtherKeys = ["family", "time_unit"];

    /// <summary>The lifetime, where nothing is left to fit.</summary>
    public Lifetime? Given { get; private init; }

    public bool IsPhaseType { get; private init; }

    /// <summary>Reads the section.</summary>
    /// <param name="node">The lifetime section.</param>
    /// <param name="unit">The unit of the data's ages.</param>
    /// <param name="unnamed">The families to try when the section implies none.</param>
    public static FitRequest Read(ScenarioNode node, TimeUnit? unit, IReadOnlyList<LifetimeModel> unnamed)
    {
        if (LifetimeReader.IsComplete(node))
        {
            return new([]) { Given = LifetimeReader.Read(node, unit) };
        }

        string? family = LifetimeReader.Family(node);
        if (family == "phase-type" || (family is null && node["phases"].Exists))
        {
            return new([]) { IsPhaseType = true };
        }

        if (family == "erlang"
            && node["phases"].Exists
            && node.Entries().All(entry => entry.Key == "phases" || OtherKeys.Contains(entry.Key)))
        {
            return new([LifetimeModel.Gamma.Fix("shape", node["phases"].Integer(1, PhaseType.MostPhases))]);
        }

        var models = (family ?? ImpliedFamily(node)) is { } name ? [Named(name, node)] : unnamed;
        return new([.. models.Select(model => node.Entries().Where(entry => entry.Node.Exists && !OtherKeys.Contains(entry.Key))
            .Aggregate(model, (soFar, entry) => node.Build(() => Apply(soFar, entry.Key, node, unit))))]);
    }

    private static string? ImpliedFamily(ScenarioNode node) =>
        node["shape"].Exists || node["scale"].Exists || node["threshold"].Exists ? "weibull"
        : node["mu"].Exists || node["sigma"].Exists ? "lognormal"
        : node["mean"].Exists ? "exponential"
        : null;

    private static LifetimeModel Named(string family, ScenarioNode node) => family switch
    {
        "weibull-threshold" => LifetimeModel.Weibull.WithThreshold(),
        "weibull-mixture" => LifetimeModel.WeibullMixture,
        _ when family.Split('-') is [var plain, NamedParameters.Defective] => Named(plain, node).WithDefective(),
        _ => LifetimeModel.Standard.FirstOrDefault(model => model.Name == family) ?? throw node["family"].Refuse(
            $"the {family} family cannot be fitted; give all its parameters, or " + family switch
            {
                "mixture" => $"fit two Weibull parts with {Settings.Family.To("weibull-mixture")}.",
                "competing" => $"fit a column of failure modes with {Settings.Modes}.",
                _ => $"fit a general phase-type with {Settings.Family.To("phase-type")}.",
            }),
    };

    private static LifetimeModel Apply(LifetimeModel model, string key, ScenarioNode section, TimeUnit? unit)
    {
        // This refuses a parameter that the model does not have, before its value is read.
        var estimating = model.With(key, null);
        if (section[key].AsText == FitIt)
        {
            return estimating;
        }

        var own = LifetimeReader.OwnUnit(section) ?? unit;
        double Factor() => own is null || unit is null ? 1 : own.In(unit) ?? throw section["time_unit"].Refuse(
            $"the lifetime is in {own.Plural}, which do not convert to the data's {unit.Plural}; give both in one unit.");
        return model.Fix(key, FitWords.IsAge(key)
            ? section[key].Duration(own) * Factor()
            : section[key].Number() + (key == "mu" ? Math.Log(Factor()) : 0));
    }
}
