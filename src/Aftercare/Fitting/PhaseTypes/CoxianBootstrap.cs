using System.Collections.Concurrent;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>
/// The uncertainty of a phase-type fit, whose parameters sit on edges and ridges where the usual theory fails. Each unit gets a random
/// exponential weight (Rubin's Bayesian bootstrap), which unlike resampling never loses the failures, and the model is fitted again.
/// </summary>
internal sealed class CoxianBootstrap(LifeData data, Coxian model)
{
    /// <summary>More phases take too long to refit; with fewer failures for each parameter, the intervals come out too narrow.</summary>
    public const int MostPhases = 6, FailuresPerParameter = 10;

    private const int RefitsForInterval = 199, MostRefits = 999, MostRows = 300;

    private readonly ConcurrentDictionary<int, PhaseType> refits = [];
    private readonly Lazy<Observation[]> rows = new(() => Grouped(data));

    public static bool Suits(LifeData data, Coxian model) =>
        model.Phases <= MostPhases && data.Failures >= FailuresPerParameter * ((2 * model.Phases) - 1);

    public PhaseType[] Refits(int count, CancellationToken cancellation) => Cores.Map(
        Math.Min(count, MostRefits), index => refits.GetOrAdd(index, _ => Refit(index, cancellation)), cancellation: cancellation);

    /// <summary>Null where the confidence asks for a tail that the refits do not reach.</summary>
    public Interval? IntervalOf(Func<Lifetime, double> quantity, double confidence, CancellationToken cancellation)
    {
        double tail = (1 - confidence) / 2;
        double[] values = [.. Refits(tail < 0.02 ? MostRefits : RefitsForInterval, cancellation).Select(refit => quantity(refit)).Order()];
        int rank = (int)((tail * (values.Length + 1)) + 1e-9);
        return rank >= 1 && !double.IsNaN(values[0]) ? new Interval(values[rank - 1], values[^rank], confidence) : null;
    }

    /// <summary>
    /// Rows of one kind whose ages agree within 3% are merged at their mean ages. Their weights add, as gamma variates do.
    /// </summary>
    private static Observation[] Grouped(LifeData data)
    {
        static long Bin(double age) => BitConverter.DoubleToInt64Bits(age) >> 47;
        static Observation Merged(IGrouping<(Censoring Kind, long, long, long), Observation> same)
        {
            double count = same.Sum(row => row.Count);
            double Mean(Func<Observation, double> age) => same.Sum(row => row.Count * age(row)) / count;
            return same.Key.Kind == Censoring.Right
                ? Observation.Survived(Mean(row => row.Start), count, Mean(row => row.Entry))
                : Observation.FailedBetween(Mean(row => row.Start), Mean(row => row.End), count, Mean(row => row.Entry));
        }

        return data.Observations.Count <= MostRows
            ? [.. data.Observations]
            : [.. data.Observations.GroupBy(row => (row.Censoring, Bin(row.Start), Bin(row.End), Bin(row.Entry))).Select(Merged)];
    }

    private PhaseType Refit(int index, CancellationToken cancellation)
    {
        var random = new RandomSource(1, index);
        var reweighted = new LifeData(rows.Value.Select(row => row.WithCount(random.Gamma(row.Count))));
        var likelihood = new CoxianLikelihood(new AgeTerms(reweighted.Likelihoods[0], reweighted.Units));

        // Equal rates and weights of 0 are stationary points, which a climb would not leave without a nudge.
        var start = Coxian.Normalised(
            [.. model.Rates.Select(rate => rate * Math.Exp(0.03 * random.Normal()))],
            [.. model.Weights.Select(weight => weight + (0.1 / data.Units))]);
        return new CoxianClimb(likelihood, start, cancellation).Run(300, 0.01).Best.Model.ToLifetime();
    }
}
