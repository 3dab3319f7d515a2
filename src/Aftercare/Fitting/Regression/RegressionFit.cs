using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Phrasing;

namespace Aftercare.Fitting.Regression;

/// <summary>
/// A regression, seen as the lifetime at the use conditions. Its surface is the profile likelihood of what that lifetime depends on: the
/// steepness, and the level at each condition. So it gives intervals as a fit with no covariates does.
/// </summary>
internal sealed class RegressionFit : SurfaceFit
{
    private readonly Family family;
    private readonly double units;

    /// <summary>Orthonormal directions that span the use conditions. A point holds the effects along them, then the steepness.</summary>
    private readonly double[][] basis;

    private readonly (double[] AlongBasis, double Share)[] uses;

    public RegressionFit(Design design, Family family, RegressionMaximum regression, IReadOnlyList<UseCondition> at)
    {
        (Design, this.family, Regression, At) = (design, family, regression, at);
        units = design.Table.Life.Units;
        double[][] settings = [.. at.Select(use => design.RowAt(use.Values))];
        basis = Orthonormal(settings);
        uses = [.. settings.Select((x, i) => (Array.ConvertAll(basis, axis => Vectors.Dot(axis, x)), at[i].Share))];
        Kinds = [.. basis.Select(_ => ParameterKind.LogCumulativeHazard),
            .. regression.HasFreeSteepness ? [ParameterKind.LogShape] : Array.Empty<ParameterKind>()];

        double[][] weights = Array.ConvertAll(ConstraintsAt(new double[Kinds.Length]), each => each.Weights);
        var (variances, axes) = SymmetricEigen.Of(Array.ConvertAll(weights, one =>
            Array.ConvertAll(weights, other => Vectors.Dot(one, Vectors.Combine(regression.Covariance, other)))));
        Maximum = new LocalMaximum(
            Array.ConvertAll(weights, each => Vectors.Dot(each, regression.Point)),
            regression.LogLikelihood,
            [.. axes.Select((axis, i) => Vectors.Times(axis, Math.Sqrt(variances[i])))]);
        Lifetime = LifetimeAt(Maximum.Point) ?? throw new NoAnswerException(
            $"At these conditions the life is beyond any number. Check the values of {Settings.At}, and their units.");
        Estimates = [.. NamedParameters.Stated(Lifetime)
            .Where(each => each.Name == family.ScaleName || (each.Name == family.ShapeName && regression.HasFreeSteepness))];
        LifeAtUse = new(() => Carried(settings[0]));
    }

    public Design Design { get; }

    public RegressionMaximum Regression { get; }

    public IReadOnlyList<UseCondition> At { get; }

    public StandardLaw Law => StandardLaw.Of(family)!;

    /// <summary>The data with each age as it would have been at the first use condition. Those are the model's residuals.</summary>
    public Lazy<LifeData> LifeAtUse { get; }

    public override string Model => family.Name;

    public override Lifetime Lifetime { get; }

    public override double LogLikelihood => Regression.LogLikelihood;

    public override double Aicc => CorrectedAkaike(LogLikelihood, Regression.Parameters, units);

    public override LocalMaximum Maximum { get; }

    public override ParameterKind[] Kinds { get; }

    public override double Information => Regression.Likelihood.Failures;

    public override double OldestAge => LifeAtUse.Value.OldestAge;

    internal override IReadOnlyList<(string Name, double Value)> Estimates { get; }

    /// <summary>The log of the scale, for a row of the design.</summary>
    public double Location(double[] x) =>
        Regression.Likelihood.MeanLogAge + (Vectors.Dot([.. x, 0], Regression.Point) / Regression.Steepness);

    public Lifetime LifetimeOf(double[] x) => StandardLaw.Make(family, Math.Clamp(Location(x), -599, 599), Regression.Steepness)!;

    public override Lifetime? LifetimeAt(double[] point)
    {
        double steepness = Regression.Steepness * (Regression.HasFreeSteepness ? point[^1] : 1);
        var parts = Array.ConvertAll(uses, use => StandardLaw.Make(
            family, Regression.Likelihood.MeanLogAge + (Vectors.Dot(use.AlongBasis, point[..basis.Length]) / steepness), steepness));
        return parts.Contains(null) ? null
            : parts is [var only] ? only
            : new Mixture([.. uses.Select(use => use.Share)], parts!) { IsPerOwner = true };
    }

    public override double LogLikelihoodAt(double[] point) =>
        LifetimeAt(point) is null ? double.NegativeInfinity : Regression.Profile(ConstraintsAt(point));

    /// <summary>Flat in the coefficients and in ln(sigma), with the effects that the profile leaves out integrated.</summary>
    public override double LogPriorAt(double[] point) =>
        !Regression.HasFreeSteepness ? 0 : point[^1] > 0 ? -Regression.Parameters * Math.Log(point[^1]) : double.NegativeInfinity;

    private static double[][] Orthonormal(double[][] vectors)
    {
        List<double[]> axes = [];
        foreach (double[] vector in vectors)
        {
            double[] rest = axes.Aggregate(vector, (left, axis) => Vectors.Along(left, axis, -Vectors.Dot(left, axis)));
            axes.AddRange(Vectors.Length(rest) > 1e-8 * Vectors.Length(vector) ? [Vectors.Unit(rest)] : []);
        }

        return [.. axes];
    }

    private Constraint[] ConstraintsAt(double[] point) =>
        [.. point.Select((value, i) => i < basis.Length
            ? new Constraint([.. basis[i], 0], value)
            : new Constraint([.. new double[basis[0].Length], 1 / Regression.Steepness], value))];

    private LifeData Carried(double[] use)
    {
        double[] locations = Design.Combined(Vectors.Times(Regression.Point, 1 / Regression.Steepness));
        double atUse = Location(use) - Regression.Likelihood.MeanLogAge;
        return new LifeData(
            Design.Table.Rows.Select((row, i) => row.Scaled(Math.Exp(Math.Clamp(atUse - locations[i], -300, 300)))).ToArray());
    }
}
