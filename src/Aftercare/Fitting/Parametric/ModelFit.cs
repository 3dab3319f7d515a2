using Aftercare.Lifetimes;

namespace Aftercare.Fitting;

/// <summary>One <see cref="LifetimeModel"/> fitted to one life table.</summary>
internal sealed class ModelFit : SurfaceFit
{
    private readonly LifeData data;
    private readonly Likelihood likelihood;
    private readonly Coordinates coordinates;
    private readonly Lazy<MatchingPrior> prior;

    private ModelFit(LifeData data, Likelihood likelihood, Coordinates coordinates, Peak peak, double logLikelihood)
    {
        (this.data, this.likelihood, this.coordinates, Peak, LogLikelihood) = (data, likelihood, coordinates, peak, logLikelihood);
        Lifetime = coordinates.LifetimeAt(peak.Point)!;
        Parameters = [.. NamedParameters.Of(Lifetime).Where(parameter => Fitted.Estimates(parameter.Name))];
        prior = new(() => new MatchingPrior(data, likelihood, coordinates, Lifetime));
    }

    public LifetimeModel Fitted => coordinates.Model;

    public override string Model => Fitted.Name;

    public override Lifetime Lifetime { get; }

    public override double LogLikelihood { get; }

    public override double Aicc => CorrectedAkaike(LogLikelihood, Roles.Length, data.Units);

    public override IReadOnlyList<(string Name, double Value)> Parameters { get; }

    public override Peak Peak { get; }

    public override Role[] Roles => coordinates.Roles;

    public override double Information => data.Failures;

    /// <summary>The fit; null when the likelihood has no peak. The data must have a failure, and an age above 0.</summary>
    public static ModelFit? Find(LifeData data, LifetimeModel model, CancellationToken cancellation)
    {
        var ladder = data.Likelihoods;
        if (new PeakSearch(data, ladder[0], model, cancellation).Run() is not var (coordinates, peak))
        {
            return null;
        }

        for (int rung = 0; peak is not null; peak = new PeakSearch(data, ladder[++rung], model, cancellation).Climb(coordinates, peak.Point))
        {
            // An estimate on the end of its range is put exactly there.
            peak = peak with { Point = [.. peak.Point.Select((x, i) => !Coordinates.IsFolded(coordinates.Roles[i]) ? x : Math.Abs(x) < 1e-6 ? 0 : x)] };
            double finer = ladder[rung + 1].At(coordinates.LifetimeAt(peak.Point)!);
            if (rung == ladder.Count - 1 || Math.Abs(finer - peak.Height) < 1e-7 + (1e-9 * data.Failures))
            {
                return new ModelFit(data, ladder[rung], coordinates, peak, finer);
            }
        }

        return null;
    }

    public override Lifetime? LifetimeAt(double[] point) => coordinates.LifetimeAt(point);

    public override double HeightAt(double[] point) => LifetimeAt(point) is { } lifetime ? likelihood.At(lifetime) : double.NegativeInfinity;

    public override double LogPriorAt(double[] point) => prior.Value.LogDensity(point);
}
