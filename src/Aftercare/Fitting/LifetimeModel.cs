using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Regression;
using static Aftercare.Lifetimes.NamedParameters;

namespace Aftercare.Fitting;

/// <summary>What to fit: a family, any extra parameters, and the values that are already known. Immutable.</summary>
/// <example><c>LifetimeModel.Weibull.Fix("shape", 2).WithDefective()</c></example>
public sealed class LifetimeModel
{
    /// <summary>Each parameter, with its value where that is fixed.</summary>
    private readonly Setting[] settings;

    private LifetimeModel(Family family, bool isMixture, Setting[] settings)
    {
        (Family, IsMixture, this.settings) = (family, isMixture, settings);
        Estimated = [.. settings.Where(setting => setting.Value is null).Select(setting => setting.Name)];
    }

    /// <summary>A constant hazard.</summary>
    public static LifetimeModel Exponential { get; } = Of(Family.Exponential);

    /// <summary>The two-parameter Weibull.</summary>
    public static LifetimeModel Weibull { get; } = Of(Family.Weibull);

    /// <summary>The lognormal.</summary>
    public static LifetimeModel Lognormal { get; } = Of(Family.Lognormal);

    /// <summary>The gamma.</summary>
    public static LifetimeModel Gamma { get; } = Of(Family.Gamma);

    /// <summary>The loglogistic.</summary>
    public static LifetimeModel Loglogistic { get; } = Of(Family.Loglogistic);

    /// <summary>The Gompertz.</summary>
    public static LifetimeModel Gompertz { get; } = Of(Family.Gompertz);

    /// <summary>Two kinds of unit, each with its own Weibull. The shorter-lived kind comes first.</summary>
    public static LifetimeModel WeibullMixture { get; } = new(
        Family.Weibull,
        true,
        [new("weights.0"), new("parts.0.shape"), new("parts.0.scale"), new("parts.1.shape"), new("parts.1.scale")]);

    /// <summary>The six families that are ranked unless others are asked for.</summary>
    public static IReadOnlyList<LifetimeModel> Standard { get; } = [Exponential, Weibull, Lognormal, Gamma, Loglogistic, Gompertz];

    /// <summary>The family, and each extra parameter that is estimated: "weibull", "weibull-defective".</summary>
    public string Name => string.Join(
        '-', [Family.Name, .. IsMixture
            ? ["mixture"]
            : Array.Empty<string>(), .. Extras.Where(Estimates).Select(extra => extra.Replace('_', '-'))]);

    internal Family Family { get; }

    internal bool IsMixture { get; }

    /// <summary>The names of the parameters that are left to estimate.</summary>
    internal IReadOnlyList<string> Estimated { get; }

    /// <summary>1 over the scale of the log life, where that is not estimated.</summary>
    internal double? FixedSteepness =>
        Family.ShapeName is null ? 1 : Fixed(Family.ShapeName) is { } shape ? StandardLaw.Steepness(Family, shape) : null;

    /// <summary>The law of the log life, where the model is a location and a scale, with the location open.</summary>
    internal StandardLaw? Law =>
        Estimates(Family.ScaleName) && !settings.Any(setting => Extras.Contains(setting.Name)) ? StandardLaw.Of(Family) : null;

    private static string[] Extras => [Threshold, Defective, DeadOnArrival];

    /// <summary>Also estimates an age before which nothing fails. Only a Weibull has one.</summary>
    public LifetimeModel WithThreshold() => With(Threshold, null);

    /// <summary>Also estimates the share of units that can fail at all.</summary>
    public LifetimeModel WithDefective() => With(Defective, null);

    /// <summary>Also estimates the share of units that have failed at age 0.</summary>
    public LifetimeModel WithDeadOnArrival() => With(DeadOnArrival, null);

    /// <summary>Estimates a parameter, by the name that <see cref="Fix"/> takes.</summary>
    public LifetimeModel WithEstimated(string parameter) => With(parameter, null);

    /// <summary>Holds a parameter at a known value: one of the family's own, "threshold", "defective" or "dead_on_arrival".</summary>
    public LifetimeModel Fix(string parameter, double value) => With(parameter, parameter switch
    {
        "mu" => Guard.Require(Math.Abs(value) < 690, value, parameter, "the natural logarithm of the median, from -690 to 690"),
        "shape" when Family == Family.Gamma => Guard.Require(value is > 0 and <= 1e9, value, parameter, "a number above 0, up to 1e9"),
        Threshold => Guard.NotNegative(value, parameter),
        Defective => Guard.Require(value is > 0 and <= 1, value, parameter, "a share above 0, up to 1"),
        DeadOnArrival => Guard.Require(value is >= 0 and < 1, value, parameter, "a share of 0 or more, below 1"),
        _ => Guard.Positive(value, parameter),
    });

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is LifetimeModel other && Family == other.Family && settings.SequenceEqual(other.settings);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Family, settings.Length);

    /// <summary>The law of the log life, for a setting that needs one. Any other model is refused.</summary>
    internal StandardLaw RequireLaw(Aftercare.Setting needs) =>
        Law ?? throw new InvalidInputException(needs.Key, $"this has no model with a {Name} lifetime; give a weibull, lognormal, "
                + "loglogistic or exponential, with at most its shape fixed.");

    internal bool Estimates(string? parameter) => Estimated.Contains(parameter);

    internal double? Fixed(string? parameter) => Array.Find(settings, setting => setting.Name == parameter)?.Value;

    /// <summary>Estimates the parameter, or with a value holds it.</summary>
    internal LifetimeModel With(string parameter, double? value)
    {
        string[] own = IsMixture ? [] : [.. Of(Family).Estimated, .. Family == Family.Weibull ? [Threshold] : Array.Empty<string>()];
        string[] allowed = [.. own, Defective, DeadOnArrival];
        if (!allowed.Contains(parameter))
        {
            throw new InvalidInputException(
                parameter, $"a {Name} fit has no such parameter to set; it takes {string.Join(", ", allowed)}.");
        }

        return new(Family, IsMixture, [.. settings.Where(setting => setting.Name != parameter), new(parameter, value)]);
    }

    private static LifetimeModel Of(Family family) =>
        new(family, false, family.ShapeName is null ? [new(family.ScaleName)] : [new(family.ShapeName), new(family.ScaleName)]);

    private sealed record Setting(string Name, double? Value = null);
}
