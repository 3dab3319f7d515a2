using Aftercare.Fitting.Likelihoods;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>Finds a model's greatest interior maximum on one likelihood, from several starts where it can have several.</summary>
internal sealed class MultiStartSearch(LifeData data, Likelihood likelihood, LifetimeModel model, CancellationToken cancellation)
{
    /// <summary>
    /// A mixture's part that explains fewer failures than this, or is this many times sharper than the
    /// other, is a spike on chance neighbours.
    /// </summary>
    private const double FewestFailuresInPart = 2.5, MostShapeRatio = 100;

    private static readonly (double From, double To)[] MixtureSplits =
        [(0, 0.5), (0, 0.2), (0, 0.8), (0, 0.05), (0, 0.95), (0.35, 0.65), (0.6, 0.9)];

    private readonly FailureAges failures = FailureAges.Of(likelihood);

    /// <summary>The best maximum and its coordinates; null when there is none.</summary>
    public (Coordinates Coordinates, LocalMaximum Maximum)? Run() => model.IsMixture ? BestMixture() : BestSingle();

    private LocalMaximum? Climb(Coordinates coordinates, double[] start) =>
        LocalMaximum.Find(point => coordinates.LogLikelihoodAt(point, likelihood), start, data.Failures, cancellation);

    private (Coordinates, LocalMaximum)? BestSingle()
    {
        var coordinates = new Coordinates(model, [failures.Centre], data.Likelihoods.FirstFailure);
        double[] thresholds = model.Estimates(NamedParameters.Threshold) ? [0.5, 1.3, 2.2] : [0];
        double failed = data.Failures / data.Units;
        double[] shares = model.Estimates(NamedParameters.Defective)
            ? [Math.Min(0.95, 1.2 * failed), Math.Min(0.9, Math.Sqrt(failed))]
            : [1];
        var best = thresholds.SelectMany(threshold => shares.Select(share => Climb(coordinates, Start(coordinates, threshold, share))))
            .OfType<LocalMaximum>().MaxBy(maximum => maximum.LogLikelihood);
        return best is null ? null : (coordinates, best);
    }

    /// <summary>The best of a few shapes and levels. The shape that the failures' spread suggests matters when wear-out is sharp.</summary>
    private double[] Start(Coordinates coordinates, double threshold, double share)
    {
        double level = Math.Log(data.Failures / data.Units) - 0.5;
        double suggested = Math.Clamp(-Math.Log(failures.Spread) * (model.Family == Family.Gamma ? 2 : 1), -3, 8);
        double[] logShapes = [0, suggested, -2], levels = [level, level - 3, level - 12, level - 60];
        double[] PointAt(double logShape, double logHazard) => Array.ConvertAll(coordinates.Kinds, kind => kind switch
        {
            ParameterKind.LogShape => logShape,
            ParameterKind.LogCumulativeHazard => logHazard,
            ParameterKind.Threshold => threshold,
            _ => ExtraStart(kind, share),
        });
        return logShapes.SelectMany(_ => levels, PointAt).MaxBy(point => coordinates.LogLikelihoodAt(point, likelihood))!;
    }

    private double ExtraStart(ParameterKind kind, double share)
    {
        double deadShare = (data.FailuresOnArrival + (0.02 * data.Failures)) / (1.1 * data.Units);
        return Math.Sqrt(-Math.Log(kind == ParameterKind.Defective ? share : 1 - deadShare));
    }

    private (Coordinates, LocalMaximum)? BestMixture()
    {
        var found = Cores.Map(MixtureSplits.Length, index => FromSplit(MixtureSplits[index]), cancellation: cancellation);
        return found.MaxBy(candidate => candidate?.Maximum.LogLikelihood ?? double.NegativeInfinity);
    }

    /// <summary>Starts with one part on a run of the failures and the other on the rest, which also takes the survivors.</summary>
    private (Coordinates Coordinates, LocalMaximum Maximum)? FromSplit((double From, double To) split)
    {
        var (inside, outside) = failures.Split(split.From, split.To);
        double weight = inside.Count / data.Units, failedOfRest = outside.Count / (data.Units - inside.Count);
        static Weibull Through(FailureAges part, double hazard)
        {
            double shape = Math.Clamp(1.1 / part.Spread, 0.2, 30);
            return new Weibull(shape, Family.Weibull.ScaleThrough(shape, part.Centre, hazard));
        }

        var rough = ClimbFrom(weight, (Through(inside, 0.5), inside), (Through(outside, 0.5 * failedOfRest), outside), null);
        if (rough is not var (coordinates, maximum))
        {
            return null;
        }

        // Climb again with the parts in order, each measured at its own failures.
        var mixture = MixtureIn(coordinates.LifetimeAt(maximum.Point)!);
        double Membership(int i, double age) => mixture.Weights[i] * Math.Exp(mixture.Parts[i].LogDensity(age) - mixture.LogDensity(age));
        FailureAges FailuresOf(int i) => failures.Weighted(age => double.MaxNumber(0, Membership(i, age)));
        var parts = mixture.Parts.Select((part, i) => (Weight: mixture.Weights[i], Life: (Weibull)part, Own: FailuresOf(i)))
            .OrderBy(part => part.Life.Scale).ToArray();
        bool spike = parts.Any(part => part.Own.Count < FewestFailuresInPart)
            || parts.Max(part => part.Life.Shape) > MostShapeRatio * parts.Min(part => part.Life.Shape);
        return spike ? null : ClimbFrom(parts[0].Weight, (parts[0].Life, parts[0].Own), (parts[1].Life, parts[1].Own), maximum.Point);
    }

    private (Coordinates, LocalMaximum)? ClimbFrom(
        double weight, (Weibull Life, FailureAges Own) first, (Weibull Life, FailureAges Own) second, double[]? earlier)
    {
        var coordinates = new Coordinates(model, [first.Own.Centre, second.Own.Centre], data.Likelihoods.FirstFailure);
        double[] extras = earlier?[5..] ?? Array.ConvertAll(coordinates.Kinds[5..], kind => ExtraStart(kind, 0.9));
        double share = model.Estimates(NamedParameters.Defective)
            ? Math.Exp(-extras[0] * extras[0])
            : model.Fixed(NamedParameters.Defective) ?? 1;
        double[] Place((Weibull Life, FailureAges Own) part, double partWeight) =>
            [Math.Log(part.Life.Shape), Math.Log(share * partWeight * part.Life.CumulativeHazard(part.Own.Centre))];
        double[] start = [Math.Log(weight / (1 - weight)), .. Place(first, weight), .. Place(second, 1 - weight), .. extras];
        return Climb(coordinates, start) is { } maximum ? (coordinates, maximum) : null;
    }

    private static Mixture MixtureIn(Lifetime lifetime) => lifetime switch
    {
        DeadOnArrival outer => MixtureIn(outer.Working),
        Defective outer => MixtureIn(outer.Affected),
        _ => (Mixture)lifetime,
    };
}
