using Aftercare.ClaimRates.Hierarchy;
using Aftercare.Estimation;
using Aftercare.Estimation.Ages;
using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.Analyses.Segments;

/// <summary>
/// The lifetimes of segments that are alike in kind. One with few failures takes the Weibull shape of them all, and its failure rate is
/// shrunk towards theirs.
/// </summary>
internal sealed class SegmentLifetimes(IReadOnlyList<Experience> peers, CancellationToken cancellation)
{
    /// <summary>A segment with so many failures is fitted alone.</summary>
    private const double EnoughFailures = 10;

    private readonly Lazy<(Weibull Lifetime, Credibility Level)?> common = new(() => Common(peers, cancellation));

    public double Failures { get; } = peers.Sum(peer => peer.Life.Failures);

    /// <summary>The estimate, and the weight of the peers in it.</summary>
    public (LifetimeEstimate Estimate, double Borrowed) Of(Experience data, Lifetime? given)
    {
        if (given is not null)
        {
            return (LifetimeEstimate.Given(given, data), 0);
        }

        bool mayBorrow = data is { Specification: { IsPhaseType: false, ByMode: false }, Records: not RepairRecords }
            && data.Specification.Models.All(LifetimeModel.Weibull.Equals) && data.Life.Failures < Math.Min(EnoughFailures, Failures);
        if (!mayBorrow || common.Value is not var (weibull, level))
        {
            return (LifetimeEstimate.Of(data, null, cancellation), 0);
        }

        // A gamma prior on the hazard is the likelihood of so many failures at the age where the peers' cumulative hazard is 1.
        var prior = Observation.Failed(weibull.Scale * Math.Pow(level.Mean, -1 / weibull.Shape), level.Shape);
        var life = new LifeData(data.Life.Observations.Append(prior));
        var fit = LifetimeFitter.Fit(life, LifetimeModel.Weibull.Fix("shape", weibull.Shape), cancellation);
        var estimate = new LifetimeEstimate(fit.Lifetime, data) { Fits = [fit], Life = data.Life, IsChecked = true };
        return (estimate, level.Borrowed(Expected(data.Life, weibull)));
    }

    private static (Weibull, Credibility)? Common(IReadOnlyList<Experience> peers, CancellationToken cancellation)
    {
        var pooled = LifeTables.Pooled(peers.Select(peer => new LifeStratum(peer.Life)));
        var fit = NoAnswerException.OrElse(() => LifetimeFitter.Fit(pooled, LifetimeModel.Weibull, cancellation), null);
        return fit?.Lifetime is Weibull weibull
            ? (weibull, Credibility.Of(peers.Select(peer => (peer.Life.Failures, Expected(peer.Life, weibull))), RateTree.UsualShape))
            : null;
    }

    private static double Expected(LifeData life, Weibull weibull) => life.Observations.Sum(row =>
        row.Count * (weibull.CumulativeHazard(row.IsFailure ? (row.Start + row.End) / 2 : row.Start) - weibull.CumulativeHazard(
            row.Entry)));
}
