using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>A lifetime with its saved uncertainty. A point is two independent standard normal scores.</summary>
internal sealed class SavedFit : SurfaceFit
{
    private readonly Family family;
    private readonly LifetimeUncertainty errors;

    public SavedFit(Lifetime lifetime, LifetimeUncertainty uncertainty)
    {
        Lifetime = lifetime;
        errors = uncertainty.Checked();
        family = Family.Of(lifetime) ?? throw new InvalidInputException(
            "uncertainty", "only a lifetime with a shape and a scale alone can have one; leave it out.");
        Kinds = errors.ShapeError > 0 && family.ShapeName is not null
            ? [ParameterKind.LogCumulativeHazard, ParameterKind.LogShape]
            : [ParameterKind.LogCumulativeHazard];
        Maximum = new LocalMaximum(new double[Kinds.Length], 0, Vectors.Identity(Kinds.Length));
        Guard.Require(
            LifetimeAt(Maximum.Point) is not null, errors.Age, "uncertainty.age", "an age at which some units have failed, and some not");
    }

    public override string Model => family.Name;

    public override Lifetime Lifetime { get; }

    public override double LogLikelihood => 0;

    public override double Aicc => 0;

    public override LocalMaximum Maximum { get; }

    public override ParameterKind[] Kinds { get; }

    public override double Information => 1;

    public override double OldestAge => errors.Age;

    public override Lifetime? LifetimeAt(double[] point)
    {
        double score = point.Length == 1
            ? 0
            : (errors.Correlation * point[0]) + (Math.Sqrt(1 - Math.Pow(errors.Correlation, 2)) * point[1]);
        double shape = family.ShapeOf(Lifetime) * Math.Exp(errors.ShapeError * score);
        double level = LifetimeUncertainty.Level(family, Lifetime, errors.Age) + (errors.LevelError * point[0]);
        double hazard = -LifetimeUncertainty.LawOf(family).Survival(level).Value;
        double scale = shape is > 1e-200 and < 1e9 && double.IsNormal(hazard) ? family.ScaleThrough(shape, errors.Age, hazard) : 0;
        return scale is > 1e-250 and < 1e250 ? family.Make(shape, scale) : null;
    }

    public override double LogLikelihoodAt(double[] point) =>
        LifetimeAt(point) is null ? double.NegativeInfinity : -0.5 * Vectors.Dot(point, point);

    public override double LogPriorAt(double[] point) => 0;
}
