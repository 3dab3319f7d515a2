using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>A family with a scale and at most one shape, as the fitter sees it.</summary>
/// <param name="Name">As a scenario spells it.</param>
/// <param name="ShapeName">The parameter that has no unit; null when there is none.</param>
/// <param name="ScaleName">The parameter that carries the time unit.</param>
/// <param name="Make">The lifetime with a shape and a scale. A lognormal's scale is its median here.</param>
internal sealed record Family(string Name, string? ShapeName, string ScaleName, Func<double, double, Lifetime> Make)
{
    public static Family Exponential { get; } = new("exponential", null, "mean", (_, mean) => new Exponential(mean));

    public static Family Weibull { get; } = new("weibull", "shape", "scale", (shape, scale) => new Weibull(shape, scale));

    public static Family Gamma { get; } = new("gamma", "shape", "scale", (shape, scale) => new Gamma(shape, scale));

    public static Family Loglogistic { get; } = new("loglogistic", "shape", "scale", (shape, scale) => new Loglogistic(shape, scale));

    public static Family Lognormal { get; } = new("lognormal", "sigma", "mu", (sigma, median) => new Lognormal(Math.Log(median), sigma))
    {
        ShapeAt = (logShape, _) => Math.Exp(-logShape),
    };

    /// <summary>Its log shape is ln(reference age / scale). As that falls, the family tends to the exponential.</summary>
    public static Family Gompertz { get; } = new("gompertz", "shape", "scale", (shape, scale) => new Gompertz(shape, scale))
    {
        ShapeAt = (logShape, hazard) => hazard / Elementary.ExpMinusOne(Math.Exp(logShape)),
    };

    /// <summary>The shape for a log shape (any real number; 0 is ordinary) and the cumulative hazard at the reference age.</summary>
    public Func<double, double, double> ShapeAt { get; private init; } = (logShape, _) => Math.Exp(logShape);

    /// <summary>The family of a lifetime that has a shape and a scale alone; null for any other.</summary>
    public static Family? Of(Lifetime lifetime) => lifetime switch
    {
        Lifetimes.Exponential => Exponential,
        Lifetimes.Weibull { Threshold: 0 } => Weibull,
        Lifetimes.Gamma => Gamma,
        Lifetimes.Loglogistic => Loglogistic,
        Lifetimes.Lognormal => Lognormal,
        Lifetimes.Gompertz => Gompertz,
        _ => null,
    };

    public double ShapeOf(Lifetime lifetime) => ShapeName is null ? 1 : NamedParameters.Value(lifetime, ShapeName);

    /// <summary>The scale at which the cumulative hazard reaches <paramref name="hazard"/> at this age.</summary>
    public double ScaleThrough(double shape, double age, double hazard) => age / Make(shape, 1).AgeAtCumulativeHazard(hazard);
}
