using Aftercare.Fitting.Comparisons;
using Aftercare.Fitting.Uncertainty;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Phrasing;
using MathNet.Numerics.Interpolation;

namespace Aftercare.Fitting.Posteriors;

/// <summary>
/// A posterior of the log shape, and of the log B10 life given the shape. Their quantiles map two independent normal scores onto it, so a
/// quantity's distribution is that of a smooth function of those scores.
/// </summary>
internal sealed class PosteriorFit : LifetimeFit
{
    /// <summary>The life's distribution is tabulated at so many shapes, whose scores reach so far.</summary>
    private const int Shapes = 33;

    private const double Reach = 4;

    private readonly PriorDensity prior;
    private readonly LifeData? data;
    private readonly TabulatedDensity? shape;
    private readonly TabulatedDensity[] lives;

    /// <param name="prior">The prior.</param>
    /// <param name="data">Null gives the prior itself.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PosteriorFit(PriorDensity prior, LifeData? data, CancellationToken cancellation)
    {
        (this.prior, this.data) = (prior, data);
        if (!prior.IsProper && !(data?.Failures > 0))
        {
            throw new NoAnswerException(
                $"With no failures, the prior needs ranges for both the shape and the B10 life ({Settings.Prior.To("b10_life=LOW:HIGH")}). "
                + $"For a lower bound on the life, leave the prior out, and fix the shape ({Settings.Fix.To("shape=2")}).");
        }

        // A long life has a finite likelihood at any shape.
        double guess = Math.Max(prior.Centre.LogLife ?? double.NegativeInfinity, Math.Log(data?.OldestAge ?? 0));
        TabulatedDensity LifeAt(double logShape)
        {
            cancellation.ThrowIfCancellationRequested();
            return new(logLife => prior.LogDensity(logShape, logLife) + LogLikelihoodAt(logShape, logLife), guess);
        }

        double Marginal(double logShape) =>
            prior.LifetimeAt(logShape, guess) is not null && LifeAt(logShape).LogIntegral is var mass && !double.IsNaN(mass)
                ? mass
                : double.NegativeInfinity;
        shape = prior.FixedLogShape is null ? new TabulatedDensity(Marginal, prior.Centre.LogShape ?? 0) : null;
        lives = shape is null ? [LifeAt(LogShape(0))] : Cores.Map(Shapes, i => LifeAt(LogShape(ScoreOf(i))), cancellation: cancellation);
        if (shape?.IsCutOff == true || lives[lives.Length / 2].IsCutOff || !double.IsFinite(lives[lives.Length / 2].LogIntegral))
        {
            throw new NoAnswerException(
                $"The prior and the data together do not bound the lifetime. Give ranges for both the shape and the B10 life "
                + $"({Settings.Prior}).");
        }

        var family = prior.Family;
        double location =
            Median(lifetime => Math.Log(lifetime.Quantile(0.1) / family.Make(family.ShapeOf(lifetime), 1).Quantile(0.1)), cancellation);
        Lifetime = family.Make(Math.Exp(LogShape(0)), Math.Exp(location));
        LogLikelihood = data?.Likelihoods.Exact.At(Lifetime) ?? 0;
        Estimates = [.. NamedParameters.Stated(Lifetime).Where(each => shape is not null || each.Name == family.ScaleName)];
        Conflict = data is null ? null : TestOfConflict(data, guess, cancellation);
    }

    public override string Model => prior.Family.Name;

    /// <summary>Each parameter is its posterior median.</summary>
    public override Lifetime Lifetime { get; }

    public override double LogLikelihood { get; }

    public override double Aicc => CorrectedAkaike(LogLikelihood, Estimates.Count, data?.Units ?? 0);

    public PriorDensity Prior => prior;

    /// <summary>Twice what the prior and the likelihood lose, against their own peaks, by sharing one lifetime.</summary>
    public ChiSquareTest? Conflict { get; }

    internal override IReadOnlyList<(string Name, double Value)> Estimates { get; }

    public override double ValueOf(Func<Lifetime, double> quantity, CancellationToken cancellation = default) =>
        Median(quantity, cancellation);

    public override Interval? IntervalOf(
        Func<Lifetime, double> quantity, double confidence = 0.95, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        double tail = 0.5 * (1 - Guard.Confidence(confidence, nameof(confidence)));
        var quantile = Quantiles(quantity, cancellation);
        return new Interval(quantile(tail), quantile(1 - tail), confidence);
    }

    public override IReadOnlyList<(Lifetime Lifetime, double Weight)> Plausible(int count, CancellationToken cancellation = default) =>
        Guard.Positive(count, nameof(count)) == 1
            ? [(Lifetime, 1)]
            : [.. NormalPoints.Even(count, 2).Select(scores => (At(scores[0], scores[1]), 1.0 / count))];

    private static double ScoreOf(int shapeIndex) => Reach * ((2.0 * shapeIndex / (Shapes - 1)) - 1);

    private double Median(Func<Lifetime, double> quantity, CancellationToken cancellation) => Quantiles(quantity, cancellation)(0.5);

    private Func<double, double> Quantiles(Func<Lifetime, double> quantity, CancellationToken cancellation) =>
        NormalQuantiles.Of(
            (ofShape, ofLife) => NoAnswerException.OrElse(() => quantity(At(ofShape, ofLife)), double.PositiveInfinity), cancellation);

    private double LogShape(double score) => shape?.AtScore(score) ?? prior.FixedLogShape!.Value;

    private Lifetime At(double shapeScore, double lifeScore)
    {
        shapeScore = Math.Clamp(shapeScore, -Reach, Reach);
        int first = Math.Clamp((int)((shapeScore + Reach) / (2 * Reach) * (Shapes - 1)) - 1, 0, Shapes - 4);
        int[] near = [first, first + 1, first + 2, first + 3];
        double logLife = shape is null ? lives[0].AtScore(lifeScore) : NevillePolynomialInterpolation
            .InterpolateSorted(Array.ConvertAll(near, ScoreOf), Array.ConvertAll(near, i => lives[i].AtScore(lifeScore)))
                .Interpolate(shapeScore);
        return prior.LifetimeAt(LogShape(shapeScore), logLife) ?? At(0.9 * shapeScore, 0.9 * lifeScore);
    }

    private double LogLikelihoodAt(double logShape, double logLife) =>
        prior.LifetimeAt(logShape, logLife) is { } lifetime && (data?.Likelihoods[0].At(lifetime) ?? 0) is var value && !double.IsNaN(value)
            ? value
            : double.NegativeInfinity;

    private ChiSquareTest TestOfConflict(LifeData life, double guess, CancellationToken cancellation)
    {
        double Highest(Func<double, double, double> surface)
        {
            cancellation.ThrowIfCancellationRequested();
            double Ridge(double logShape) => TabulatedDensity.Peak(logLife => surface(logShape, logLife), guess).Y;
            return shape is null ? Ridge(LogShape(0)) : TabulatedDensity.Peak(Ridge, shape.Mode).Y;
        }

        // With one failure the likelihood can rise without end as the shape grows, so shapes past any in practice are left out.
        double Usual(double logShape, double logLife) =>
            Math.Abs(logShape) < 3 ? LogLikelihoodAt(logShape, logLife) : double.NegativeInfinity;
        double together = Highest((logShape, logLife) => LogLikelihoodAt(logShape, logLife) - prior.Distance(logShape, logLife));
        double alone = life.Failures == 0 ? 0 : Highest(Usual);
        return new ChiSquareTest(2 * (alone - together), (prior.SaysShape ? 1 : 0) + (prior.SaysLife ? 1 : 0));
    }
}
