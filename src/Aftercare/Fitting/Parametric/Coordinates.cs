using Aftercare.Fitting.Likelihoods;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>What one coordinate of a search stands for.</summary>
internal enum Meaning
{
    /// <summary>The logarithm of a shape: see <see cref="Family.ShapeAt"/>.</summary>
    Sharpness,

    /// <summary>The logarithm of the cumulative hazard at the reference age.</summary>
    Level,

    /// <summary>The log odds of a mixture's first part.</summary>
    Weight,

    /// <summary>x, where the threshold is the first failure's age times 1 - exp(-x^2).</summary>
    Threshold,

    /// <summary>x, where the share that can fail is exp(-x^2).</summary>
    Defective,

    /// <summary>x, where the share dead on arrival is 1 - exp(-x^2).</summary>
    DeadOnArrival,
}

/// <summary>
/// A model's free parameters as unconstrained numbers with no time unit. Heavy censoring bends the likelihood in shape and scale into a
/// thin banana; in the sharpness and the level at an age among the failures it is nearly round. The squares fold each valid end of a range
/// (threshold 0, all defective, none dead) to x = 0, where an estimate on that end is an ordinary peak.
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
        List<Meaning> meanings = model.IsMixture
            ? [Meaning.Weight, Meaning.Sharpness, Meaning.Level, Meaning.Sharpness, Meaning.Level]
            : [];
        void Add(string? parameter, Meaning meaning) => meanings.AddRange(model.Estimates(parameter) ? [meaning] : []);
        Add(model.Family.ShapeName, Meaning.Sharpness);
        Add(model.Family.ScaleName, Meaning.Level);
        Add(NamedParameters.Threshold, Meaning.Threshold);
        Add(NamedParameters.Defective, Meaning.Defective);
        Add(NamedParameters.DeadOnArrival, Meaning.DeadOnArrival);
        Meanings = [.. meanings];
    }

    public Meaning[] Meanings { get; }

    public LifetimeModel Model => model;

    public static bool IsFolded(Meaning meaning) => meaning >= Meaning.Threshold;

    /// <summary>The lifetime at a point; null so far out that it stands for a limit.</summary>
    public Lifetime? LifetimeAt(double[] point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (!(Math.Abs(point[i]) < Limit(Meanings[i])))
            {
                return null;
            }
        }

        double? Square(Meaning meaning) => Find(point, meaning) is { } x ? x * x : null;
        double threshold = Square(Meaning.Threshold) is { } depth
            ? -firstFailure * Elementary.ExpMinusOne(-depth)
            : model.Fixed(NamedParameters.Threshold) ?? 0;
        double? defective = Square(Meaning.Defective) is { } rarity ? Math.Exp(-rarity) : model.Fixed(NamedParameters.Defective);
        double? dead = Square(Meaning.DeadOnArrival) is { } hazard
            ? -Elementary.ExpMinusOne(-hazard)
            : model.Fixed(NamedParameters.DeadOnArrival);
        var lifetime = model.IsMixture
            ? MixtureAt(point, defective ?? 1)
            : Part(Find(point, Meaning.Sharpness), Find(point, Meaning.Level), referenceAges[0], defective ?? 1, threshold);
        lifetime = lifetime is not null && defective is { } affected ? new Defective(lifetime, affected) : lifetime;
        return lifetime is not null && dead is { } share ? new DeadOnArrival(lifetime, share) : lifetime;
    }

    /// <summary>The log-likelihood at a point; minus infinity where there is no lifetime.</summary>
    public double HeightAt(double[] point, Likelihood likelihood) =>
        LifetimeAt(point) is { } lifetime ? likelihood.At(lifetime) : double.NegativeInfinity;

    private static double Limit(Meaning meaning) => meaning switch
    {
        Meaning.Sharpness => 14,
        Meaning.Level => 200,
        Meaning.Weight => 25,
        _ => 4.6,
    };

    private double? Find(double[] point, Meaning meaning) => Array.IndexOf(Meanings, meaning) is >= 0 and var index ? point[index] : null;

    private Mixture? MixtureAt(double[] point, double share)
    {
        double first = 1 / (1 + Math.Exp(-point[0])), second = 1 / (1 + Math.Exp(point[0]));
        return Part(point[1], point[2], referenceAges[0], share * first, 0) is { } early
            && Part(point[3], point[4], referenceAges[1], share * second, 0) is { } late
            ? new Mixture([first, second], [early, late])
            : null;
    }

    /// <summary>
    /// The level is divided by the part's share of the population, which straightens the ridge along which only their product is known.
    /// </summary>
    private Lifetime? Part(double? sharpness, double? level, double referenceAge, double share, double threshold)
    {
        var family = model.Family;
        double hazard = Math.Exp(level ?? 0) / share;
        double shape = sharpness is { } free ? family.ShapeAt(free, hazard) : model.Fixed(family.ShapeName) ?? 1;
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
