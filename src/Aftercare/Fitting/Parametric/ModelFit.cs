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
    private readonly Func<double[], double> height;
    private readonly Coordinates coordinates;
    private readonly Lazy<MatchingPrior> prior;

    private ModelFit(LifeData data, Func<double[], double> height, Coordinates coordinates, Peak peak, double logLikelihood)
    {
        (this.data, this.height, this.coordinates, LogLikelihood) = (data, height, coordinates, logLikelihood);
        double[] onEnd = [.. peak.Point.Select((x, i) => Coordinates.IsFolded(coordinates.Meanings[i]) && Math.Abs(x) < NearEnd ? 0 : x)];
        Peak = Math.Abs(height(onEnd) - peak.Height) < EndTolerance ? peak with { Point = onEnd } : peak;
        Lifetime = coordinates.LifetimeAt(Peak.Point)!;
        Estimates = [.. NamedParameters.Of(Lifetime).Where(parameter => Fitted.Estimates(parameter.Name))];
        prior = new(() => new MatchingPrior(data, data.Likelihoods[0], coordinates, Lifetime));
    }

    public LifetimeModel Fitted => coordinates.Model;

    public override string Model => Fitted.Name;

    public override Lifetime Lifetime { get; }

    public override double LogLikelihood { get; }

    public override double Aicc => CorrectedAkaike(LogLikelihood, Meanings.Length, data.Units);

    internal override IReadOnlyList<(string Name, double Value)> Estimates { get; }

    public override Peak Peak { get; }

    public override Meaning[] Meanings => coordinates.Meanings;

    public override double Information => data.Failures;

    public override double OldestAge => data.OldestAge;

    /// <summary>The fit; null when the likelihood has no peak. The data must have a failure, and an age above 0.</summary>
    public static ModelFit? Find(LifeData data, LifetimeModel model, CancellationToken cancellation)
    {
        var ladder = data.Likelihoods;
        if (new PeakSearch(data, ladder[0], model, cancellation).Run() is not var (coordinates, peak))
        {
            return null;
        }

        Func<double[], double> Rung(int rung) => point => coordinates.HeightAt(point, ladder[rung]);
        for (int rung = 0; peak is not null; peak = Peak.Climb(Rung(++rung), peak.Point, data.Failures, cancellation))
        {
            double finer = Rung(rung + 1)(peak.Point);
            double tolerance = RungTolerance + (RungTolerancePerFailure * data.Failures);
            if (rung == ladder.Count - 1 || Math.Abs(finer - peak.Height) < tolerance)
            {
                return new ModelFit(data, Rung(rung), coordinates, peak, finer);
            }

            if (Tilted(Rung(rung), Rung(rung + 1), peak, finer) is { } tilted
                && Peak.Climb(tilted, peak.Point, data.Failures, cancellation) is { } moved)
            {
                return new ModelFit(data, tilted, coordinates, moved, moved.Height);
            }
        }

        return null;
    }

    public override Lifetime? LifetimeAt(double[] point) => coordinates.LifetimeAt(point);

    public override double HeightAt(double[] point) => height(point);

    public override double LogPriorAt(double[] point) => prior.Value.LogDensity(point);

    /// <summary>
    /// The coarse likelihood plus the plane by which the fine one differs from it near the peak; null when the difference is no plane.
    /// </summary>
    private static Func<double[], double>? Tilted(Func<double[], double> coarse, Func<double[], double> fine, Peak peak, double fineAtPeak)
    {
        const double MostCurvature = 1e-3, MostRise = 0.2;
        double Gap(double[] point) => fine(point) - coarse(point);
        double offset = fineAtPeak - peak.Height;
        var gaps = Array.ConvertAll(
            peak.Axes, axis => (Ahead: Gap(Vectors.Along(peak.Point, axis, 1)), Behind: Gap(Vectors.Along(peak.Point, axis, -1))));
        if (!gaps.All(gap => Math.Abs(gap.Ahead + gap.Behind - (2 * offset)) < MostCurvature && Math.Abs(gap.Ahead - gap.Behind) < MostRise))
        {
            return null;
        }

        double[] slope = Vectors.WithProducts(peak.Axes, Array.ConvertAll(gaps, gap => 0.5 * (gap.Ahead - gap.Behind)));
        return point => coarse(point) + offset + Vectors.Dot(slope, Vectors.Along(point, peak.Point, -1));
    }
}
