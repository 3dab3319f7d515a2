using Aftercare.Fitting.Likelihoods;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>What one coordinate of a search stands for.</summary>
internal enum ParameterKind
{
    /// <summary>The logarithm of a shape: see <see cref="Family.ShapeAt"/>.</summary>
    LogShape,

    /// <summary>The logarithm of the cumulative hazard at the reference age.</summary>
    LogCumulativeHazard,

    /// <summary>The log odds of a mixture's first part.</summary>
    LogOdds,

    /// <summary>x, where the threshold is the first failure's age times 1 - exp(-x^2).</summary>
    Threshold,

    /// <summary>x, where the share that can fail is exp(-x^2).</summary>
    Defective,

    /// <summary>x, where the share dead on arrival is 1 - exp(-x^2).</summary>
    DeadOnArrival,
}

/// <summary>
/// A model's free parameters as unconstrained numbers with no time unit. Heavy censoring bends the likelihood in shape and scale into a
/// thin banana; in the log shape and the log cumulative hazard at an age among the failures it is nearly round. The squares fold each valid
/// end of a range (threshold 0, all defective, none dead) to x = 0, where an estimate on that end is an ordinary maximum.
/// </summary>
internal sealed class Coordinates
{
    private const double Tiny = 1e-299, Huge = 1e299;

    private readonly LifetimeModel model;
    private readonly double[] referenceAges;
    private readonly double firstFailure;

    /// <summary>Lays out the model's free parameters.</summary>
    /// <param name="model">What is fitted.</param>
    /// <param name="referenceAges">For each part, an age among its failures.</param>
    /// <param name="firstFailure">The limit of a threshold.</param>
    public Coordinates(LifetimeModel model, double[] referenceAges, double firstFailure)
    {
        (this.model, this.referenceAges, this.firstFailure) = (model, referenceAges, firstFailure);
        ParameterKind[] part = [ParameterKind.LogShape, ParameterKind.LogCumulativeHazard];
        List<ParameterKind> kinds = model.IsMixture ? [ParameterKind.LogOdds, .. part, .. part] : [];
        void Add(string? parameter, ParameterKind kind) => kinds.AddRange(model.Estimates(parameter) ? [kind] : []);
        Add(model.Family.ShapeName, ParameterKind.LogShape);
        Add(model.Family.ScaleName, ParameterKind.LogCumulativeHazard);
        Add(NamedParameters.Threshold, ParameterKind.Threshold);
        Add(NamedParameters.Defective, ParameterKind.Defective);
        Add(NamedParameters.DeadOnArrival, ParameterKind.DeadOnArrival);
        Kinds = [.. kinds];
    }

    public ParameterKind[] Kinds { get; }

    public LifetimeModel Model => model;

    public static bool IsFolded(ParameterKind kind) => kind >= ParameterKind.Threshold;

    /// <summary>The lifetime at a point; null so far out that it stands for a limit.</summary>
    public Lifetime? LifetimeAt(double[] point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (!(Math.Abs(point[i]) < Limit(Kinds[i])))
            {
                return null;
            }
        }

        double? Square(ParameterKind kind) => Find(point, kind) is { } x ? x * x : null;
        double threshold = Square(ParameterKind.Threshold) is { } depth
            ? -firstFailure * Elementary.ExpMinusOne(-depth)
            : model.Fixed(NamedParameters.Threshold) ?? 0;
        double? defective = Square(ParameterKind.Defective) is { } rarity ? Math.Exp(-rarity) : model.Fixed(NamedParameters.Defective);
        double? dead = Square(ParameterKind.DeadOnArrival) is { } hazard
            ? -Elementary.ExpMinusOne(-hazard)
            : model.Fixed(NamedParameters.DeadOnArrival);
        double? logShape = Find(point, ParameterKind.LogShape), level = Find(point, ParameterKind.LogCumulativeHazard);
        double canFail = defective ?? 1;
        var lifetime = model.IsMixture ? MixtureAt(point, canFail) : Part(logShape, level, referenceAges[0], canFail, threshold);
        lifetime = lifetime is not null && defective is { } affected ? new Defective(lifetime, affected) : lifetime;
        return lifetime is not null && dead is { } share ? new DeadOnArrival(lifetime, share) : lifetime;
    }

    /// <summary>The log-likelihood at a point; minus infinity where there is no lifetime.</summary>
    public double LogLikelihoodAt(double[] point, Likelihood likelihood) =>
        LifetimeAt(point) is { } lifetime ? likelihood.At(lifetime) : double.NegativeInfinity;

    private static double Limit(ParameterKind kind) => kind switch
    {
        ParameterKind.LogShape => 14,
        ParameterKind.LogCumulativeHazard => 200,
        ParameterKind.LogOdds => 25,
        _ => 4.6,
    };

    private double? Find(double[] point, ParameterKind kind) => Array.IndexOf(Kinds, kind) is >= 0 and var index ? point[index] : null;

    private Mixture? MixtureAt(double[] point, double share)
    {
        double first = 1 / (1 + Math.Exp(-point[0])), second = 1 / (1 + Math.Exp(point[0]));
        return Part(point[1], point[2], referenceAges[0], share * first, 0) is { } early
            && Part(point[3], point[4], referenceAges[1], share * second, 0) is { } late
            ? new Mixture([first, second], [early, late])
            : null;
    }

    /// <summary>
    /// The hazard is divided by the part's share of the population, which straightens the ridge along which only their product is known.
    /// </summary>
    private Lifetime? Part(double? logShape, double? level, double referenceAge, double share, double threshold)
    {
        var family = model.Family;
        double hazard = Math.Exp(level ?? 0) / share;
        double shape = logShape is { } free ? family.ShapeAt(free, hazard) : model.Fixed(family.ShapeName) ?? 1;
        if (shape is not (> Tiny and < Huge))
        {
            return null;
        }

        double scale = model.Fixed(family.ScaleName) switch
        {
            { } mu when family == Family.Lognormal => Math.Exp(mu),
            { } given => given,
            null => family.ScaleThrough(shape, referenceAge - threshold, hazard),
        };
        return scale is not (> Tiny and < Huge) ? null
            : threshold > 0 ? new Weibull(shape, scale, threshold)
            : family.Make(shape, scale);
    }
}
