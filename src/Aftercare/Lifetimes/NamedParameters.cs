namespace Aftercare.Lifetimes;

/// <summary>A lifetime's parameters under their scenario keys.</summary>
internal static class NamedParameters
{
    public const string Threshold = "threshold", Defective = "defective", DeadOnArrival = "dead_on_arrival";

    public static double Value(Lifetime lifetime, string name) => Of(lifetime).First(parameter => parameter.Name == name).Value;

    /// <summary>Those that a scenario would spell out: a threshold of 0 is left unsaid.</summary>
    public static IEnumerable<(string Name, double Value)> Stated(Lifetime lifetime) =>
        Of(lifetime).Where(parameter => parameter.Value != 0 || !parameter.Name.EndsWith(Threshold, StringComparison.Ordinal));

    /// <summary>The parameters of a part, under the keys that they have in the whole.</summary>
    public static IEnumerable<(string Name, double Value)> InPart(int index, IEnumerable<(string Name, double Value)> parameters) =>
        parameters.Select(parameter => ($"parts.{index}.{parameter.Name}", parameter.Value));

    public static IEnumerable<(string Name, double Value)> Of(Lifetime lifetime) => lifetime switch
    {
        Exponential life => [("mean", life.Mean)],
        Weibull life => [("shape", life.Shape), ("scale", life.Scale), (Threshold, life.Threshold)],
        Gamma life => [("shape", life.Shape), ("scale", life.Scale)],
        Loglogistic life => [("shape", life.Shape), ("scale", life.Scale)],
        Gompertz life => [("shape", life.Shape), ("scale", life.Scale)],
        Lognormal life => [("mu", life.Mu), ("sigma", life.Sigma)],
        Defective life => Of(life.Affected).Append((Defective, life.Share)),
        DeadOnArrival life => Of(life.Working).Append((DeadOnArrival, life.Share)),
        Mixture life =>
            life.Weights.Select((weight, i) => ($"weights.{i}", weight)).Concat(life.Parts.SelectMany((part, i) => InPart(i, Of(part)))),
        CompetingRisks life => life.Parts.SelectMany((part, i) => InPart(i, Of(part))),
        _ => [],
    };
}
