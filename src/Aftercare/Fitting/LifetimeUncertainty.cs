using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Regression;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting;

/// <summary>How sure a fit of one family is, in a form that can be saved: a normal distribution of two numbers.</summary>
/// <param name="Age">The age at which the lifetime is best known.</param>
/// <param name="LevelError">
/// The standard error of the level at that age: the share failed, on the scale of the family's probability plot.
/// </param>
/// <param name="ShapeError">The standard error of the logarithm of the shape, or of sigma.</param>
/// <param name="Correlation">The correlation of the two.</param>
public sealed record LifetimeUncertainty(double Age, double LevelError, double ShapeError, double Correlation)
{
    /// <summary>Null for a fit with no intervals, or with more than a shape and a scale.</summary>
    public static LifetimeUncertainty? Of(LifetimeFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        if (Family.Of(fit.Lifetime) is not { } family || NoAnswerException.OrElse(() => fit.Spread(), []) is not [_, ..] sample)
        {
            return null;
        }

        double[] Centred(Func<Lifetime, double> number)
        {
            double mean = sample.Sum(point => point.Weight * number(point.Lifetime)) / sample.Sum(point => point.Weight);
            return [.. sample.Select(point => Math.Sqrt(point.Weight) * (number(point.Lifetime) - mean))];
        }

        double[] Levels(double age) => Centred(lifetime => Level(family, lifetime, age));
        double[] shapes = Centred(lifetime => Math.Log(family.ShapeOf(lifetime)));

        // With a known shape the level is as well known at any age, and the first one tried is kept.
        double age = Enumerable.Range(-4, 65).Select(step => fit.Lifetime.AgeAtCumulativeHazard(Math.Exp(-step / 4.0)))
            .Where(double.IsNormal).DefaultIfEmpty(1).MinBy(each => Math.Round(Math.Log(Vectors.Length(Levels(each))), 5));
        var (levelError, shapeError) = (Vectors.Length(Levels(age)), Vectors.Length(shapes));
        bool hasShape = shapeError > 1e-9;
        double correlation = hasShape ? Vectors.Dot(Levels(age), shapes) / (levelError * shapeError) : 0;
        return levelError > 1e-9 && Math.Abs(correlation) < 0.999 ? new(age, levelError, hasShape ? shapeError : 0, correlation) : null;
    }

    /// <summary>The same in another unit of time.</summary>
    public LifetimeUncertainty Scaled(double factor) => this with { Age = Age * factor };

    internal static double Level(Family family, Lifetime lifetime, double age) => LawOf(family).AtHazard(lifetime.CumulativeHazard(age));

    /// <summary>A gamma or a Gompertz is drawn on Weibull paper.</summary>
    internal static StandardLaw LawOf(Family family) => StandardLaw.Of(family) ?? StandardLaw.Of(Family.Weibull)!;

    internal LifetimeUncertainty Checked()
    {
        Guard.Positive(Age, "uncertainty.age");
        Guard.Positive(LevelError, "uncertainty.level_error");
        Guard.NotNegative(ShapeError, "uncertainty.shape_error");
        Guard.Require(Math.Abs(Correlation) < 1, Correlation, "uncertainty.correlation", "a number between -1 and 1");
        return this;
    }
}
