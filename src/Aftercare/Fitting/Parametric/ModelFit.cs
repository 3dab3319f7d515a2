using Aftercare.Fitting.Uncertainty;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>One <see cref="LifetimeModel"/> fitted to one life table.</summary>
internal sealed class ModelFit : SurfaceFit
{
    /// <summary>A coordinate this near the end of its range is put there, if the log-likelihood moves by less than the tolerance.</summary>
    private const double NearEnd = 1e-3, EndTolerance = 1e-8;

    /// <summary>Two rungs agree when their log-likelihoods are this close: a fixed part, and a part for each failure.</summary>
    private const double RungTolerance = 1e-7, RungTolerancePerFailure = 1e-9;

    private readonly LifeData data;
    private readonly Func<double[], double> surface;
    private readonly Coordinates coordinates;
    private readonly Lazy<MatchingPrior> prior;

    private ModelFit(LifeData data, Func<double[], double> surface, Coordinates coordinates, LocalMaximum maximum, double logLikelihood)
    {
        (this.data, this.surface, this.coordinates, LogLikelihood) = (data, surface, coordinates, logLikelihood);
        double[] onEnd = [.. maximum.Point.Select((x, i) => Coordinates.IsFolded(coordinates.Kinds[i]) && Math.Abs(x) < NearEnd ? 0 : x)];
        Maximum = Math.Abs(surface(onEnd) - maximum.LogLikelihood) < EndTolerance ? maximum with { Point = onEnd } : maximum;
        Lifetime = coordinates.LifetimeAt(Maximum.Point)!;
        Estimates = [.. NamedParameters.Of(Lifetime).Where(parameter => Fitted.Estimates(parameter.Name))];
        prior = new(() => new MatchingPrior(data, data.Likelihoods[0], coordinates, Lifetime));
    }

    public LifetimeModel Fitted => coordinates.Model;

    public override string Model => Fitted.Name;

    public override Lifetime Lifetime { get; }

    public override double LogLikelihood { get; }

    public override double Aicc => CorrectedAkaike(LogLikelihood, Kinds.Length, data.Units);

    internal override IReadOnlyList<(string Name, double Value)> Estimates { get; }

    public override LocalMaximum Maximum { get; }

    public override ParameterKind[] Kinds => coordinates.Kinds;

    public override double Information => data.Failures;

    public override double OldestAge => data.OldestAge;

    /// <summary>The fit; null when the likelihood has no maximum. The data must have a failure, and an age above 0.</summary>
    public static ModelFit? Find(LifeData data, LifetimeModel model, CancellationToken cancellation)
    {
        var ladder = data.Likelihoods;
        if (new MultiStartSearch(data, ladder[0], model, cancellation).Run() is not var (coordinates, maximum))
        {
            return null;
        }

        Func<double[], double> Rung(int rung) => point => coordinates.LogLikelihoodAt(point, ladder[rung]);
        for (int rung = 0; maximum is not null; maximum = LocalMaximum.Find(Rung(++rung), maximum.Point, data.Failures, cancellation))
        {
            double finer = Rung(rung + 1)(maximum.Point);
            double tolerance = RungTolerance + (RungTolerancePerFailure * data.Failures);
            if (rung == ladder.Count - 1 || Math.Abs(finer - maximum.LogLikelihood) < tolerance)
            {
                return new ModelFit(data, Rung(rung), coordinates, maximum, finer);
            }

            if (LinearlyCorrected(Rung(rung), Rung(rung + 1), maximum, finer) is { } corrected
                && LocalMaximum.Find(corrected, maximum.Point, data.Failures, cancellation) is { } moved)
            {
                return new ModelFit(data, corrected, coordinates, moved, moved.LogLikelihood);
            }
        }

        return null;
    }

    public override Lifetime? LifetimeAt(double[] point) => coordinates.LifetimeAt(point);

    public override double LogLikelihoodAt(double[] point) => surface(point);

    public override double LogPriorAt(double[] point) => prior.Value.LogDensity(point);

    /// <summary>
    /// The coarse likelihood plus the plane by which the fine one differs from it near the maximum; null when the difference is no plane.
    /// </summary>
    private static Func<double[], double>? LinearlyCorrected(
        Func<double[], double> coarse, Func<double[], double> fine, LocalMaximum maximum, double fineAtMaximum)
    {
        const double MostCurvature = 1e-3, MostRise = 0.2;
        double Gap(double[] point) => fine(point) - coarse(point);
        double offset = fineAtMaximum - maximum.LogLikelihood;
        var gaps = Array.ConvertAll(
            maximum.Axes, axis => (Ahead: Gap(Vectors.Along(maximum.Point, axis, 1)), Behind: Gap(Vectors.Along(maximum.Point, axis, -1))));
        bool bends = gaps.Any(gap => !(Math.Abs(gap.Ahead + gap.Behind - (2 * offset)) < MostCurvature));
        if (bends || !gaps.All(gap => Math.Abs(gap.Ahead - gap.Behind) < MostRise))
        {
            return null;
        }

        double[] slope = Vectors.WithProducts(maximum.Axes, Array.ConvertAll(gaps, gap => 0.5 * (gap.Ahead - gap.Behind)));
        return point => coarse(point) + offset + Vectors.Dot(slope, Vectors.Along(point, maximum.Point, -1));
    }
}
