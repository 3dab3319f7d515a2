using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Regression;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Phrasing;

namespace Aftercare.Fitting.Posteriors;

/// <summary>A prior as a log density of the log shape and the log B10 life, up to a constant.</summary>
internal sealed class PriorDensity
{
    /// <summary>The half-width of a 99% range, in standard deviations.</summary>
    private static readonly double HalfRange = StandardNormal.Quantile(0.995);

    private readonly LifetimePrior prior;
    private readonly double atB10;
    private readonly LifetimeUncertainty? earlier;
    private readonly double earlierLevel, earlierLogShape;

    public PriorDensity(LifetimePrior prior, LifetimeModel model)
    {
        this.prior = prior;
        Family = model.Family;
        atB10 = model.RequireLaw(Settings.Prior).Quantile(0.1);
        FixedLogShape = model.FixedSteepness is { } steepness ? Math.Log(StandardLaw.Steepness(Family, steepness)) : null;
        string? fault = prior switch
        {
            { From: null, Shape: null, B10Life: null } =>
                "this is empty; give a range for shape or b10_life, or an earlier fit under from.",
            { From: not null } and not { Shape: null, B10Life: null } => "this has both ranges and an earlier fit; give one of them.",
            { From: null, Widen: > 1 } => "widen is for an earlier fit; make the ranges wider instead.",
            { Shape: not null } when FixedLogShape is not null => "the shape is fixed, so it takes no range; leave one of them out.",
            { From: { } from } when Family.Of(from) != Family => $"the earlier fit must be a plain {model.Name}; fit it again as one.",
            { From: not null, FromUncertainty: null, Widen: 1 } => "the earlier fit has no uncertainty; give widen, such as 2.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InvalidInputException(Settings.Prior.Key, fault);
        }

        if (prior.From is { } lifetime)
        {
            earlier = Widened(prior.FromUncertainty?.Checked() ?? new(lifetime.Quantile(0.1), 0, 0, 0), lifetime);
            earlierLevel = LifetimeUncertainty.Level(Family, lifetime, earlier.Age);
            earlierLogShape = Math.Log(Family.ShapeOf(lifetime));
        }
    }

    public Family Family { get; }

    public double? FixedLogShape { get; }

    public bool SaysShape => FixedLogShape is null && (prior.Shape is not null || earlier is not null);

    public bool SaysLife => prior.B10Life is not null || earlier is not null;

    /// <summary>Whether it is a distribution without any data.</summary>
    public bool IsProper => SaysLife && (SaysShape || FixedLogShape is not null);

    /// <summary>About where its peak lies.</summary>
    public (double? LogShape, double? LogLife) Centre => prior.From is { } lifetime
        ? (earlierLogShape, Math.Log(lifetime.Quantile(0.1)))
        : (Middle(prior.Shape), Middle(prior.B10Life));

    public Lifetime? LifetimeAt(double logShape, double logLife)
    {
        double steepness = StandardLaw.Steepness(Family, Math.Exp(logShape));
        return StandardLaw.Make(Family, logLife - (atB10 / steepness), steepness);
    }

    /// <summary>Half the squared distance from the centre, in standard deviations.</summary>
    public double Distance(double logShape, double logLife)
    {
        if (earlier is null)
        {
            return 0.5 * (Math.Pow(Score(prior.Shape, logShape), 2) + Math.Pow(Score(prior.B10Life, logLife), 2));
        }

        double level = atB10 + (StandardLaw.Steepness(Family, Math.Exp(logShape)) * (Math.Log(earlier.Age) - logLife));
        double ofShape = SaysShape ? (logShape - earlierLogShape) / earlier.ShapeError : 0;
        double correlation = SaysShape ? earlier.Correlation : 0;
        double ofLevel = ((level - earlierLevel) / earlier.LevelError) - (correlation * ofShape);
        return 0.5 * ((ofShape * ofShape) + (ofLevel * ofLevel / (1 - (correlation * correlation))));
    }

    /// <summary>An earlier fit is normal in its level, which moves with the log life by the steepness.</summary>
    public double LogDensity(double logShape, double logLife) =>
        (earlier is null ? 0 : Math.Log(StandardLaw.Steepness(Family, Math.Exp(logShape)))) - Distance(logShape, logLife);

    private static double? Middle((double Low, double High)? range) =>
        range is var (low, high) ? 0.5 * (Math.Log(low) + Math.Log(high)) : null;

    private static double Score((double Low, double High)? range, double logValue) =>
        range is var (low, high) ? (logValue - Middle(range)!.Value) * 2 * HalfRange / Math.Log(high / low) : 0;

    private LifetimeUncertainty Widened(LifetimeUncertainty own, Lifetime lifetime)
    {
        const double LeastError = 1e-4;
        double added = Math.Log(prior.Widen) / HalfRange;
        double level = double.Hypot(own.LevelError, added * StandardLaw.Steepness(Family, Family.ShapeOf(lifetime)));
        double shape = Math.Max(LeastError, double.Hypot(own.ShapeError, added / 2));
        return new(own.Age, level, shape, own.Correlation * own.LevelError * own.ShapeError / (level * shape));
    }
}
