using Aftercare.Numerics;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>
/// Looks for the highest of the likelihood's many peaks. Starts that span the data's ages in different ways, and others grown from a
/// fit of fewer phases, all climb a little; the best few climb on. The starts are fixed, so the same data always gives the same fit.
/// </summary>
internal sealed class CoxianSearch
{
    private const int MostIterations = 6000;

    private readonly LifeData data;
    private readonly AgeTerms coarse;
    private readonly CancellationToken cancellation;
    private readonly double youngest, typical, oldest, exponentialMean;

    public CoxianSearch(LifeData data, CancellationToken cancellation)
    {
        (this.data, this.cancellation) = (data, cancellation);
        coarse = new AgeTerms(data.Likelihoods[0], data.Units);
        static double Middle(Observation row) => row.IsFailure ? (row.Start + row.End) / 2 : row.Start;
        (youngest, oldest) = (data.Likelihoods.FirstFailure, data.OldestAge);
        typical = data.Observations.Where(row => row.IsFailure).Sum(row => row.Count * Middle(row)) / data.Failures;
        exponentialMean = Math.Max(data.Observations.Sum(row => row.Count * (Middle(row) - row.Entry)) / data.Failures, 1e-3 * oldest);
    }

    /// <summary>The best model found of so many phases. It is at least as likely as the smaller one, if there is one.</summary>
    public CoxianClimb Find(int phases, Coxian? smaller, bool thorough)
    {
        // A small table is cheap to climb on, and has the most peaks of nearly equal height.
        int effort = !thorough ? 1 : coarse.Ages.Length * phases <= 1500 && phases <= 15 ? 6 : phases <= 20 ? 3 : 2;
        int fresh = phases == 1 ? 1 : 4 * effort, grown = smaller is null ? 0 : 3 * effort;
        var random = new RandomSource(phases);
        double tolerance = Tolerance(phases);
        Coxian[] starts =
        [
            .. Enumerable.Range(0, fresh).Select(index => Fresh(phases, index, fresh, random)),
            .. Enumerable.Range(0, grown).Select(index => Grown(smaller!, phases, index, random)),
        ];
        var climbs = Cores.Map(
            starts.Length, index => Start(starts[index]).Run(30 + (2 * phases), 100 * tolerance), cancellation: cancellation);
        climbs = Onward(climbs, 2 * effort, 100 + (6 * phases), 10 * tolerance);
        return (thorough ? Onward(climbs, Math.Max(2, effort - 1), MostIterations, tolerance) : climbs).MaxBy(climb => climb.Best.Value)!;
    }

    /// <summary>Carries a model from the condensed table to finer ones, until the finer one changes nothing.</summary>
    public CoxianClimb Refine(CoxianClimb climb)
    {
        double tolerance = Tolerance(climb.Best.Model.Phases), exactValue = data.Likelihoods.Exact.At(climb.Best.Model.ToLifetime());
        for (int rung = 1; rung < data.Likelihoods.Count && Math.Abs(climb.Best.Value - exactValue) > 10 * tolerance; rung++)
        {
            var finer = new CoxianLikelihood(new AgeTerms(data.Likelihoods[rung], data.Units));
            climb = new CoxianClimb(finer, climb.Best.Model, cancellation).Run(MostIterations, tolerance);
            exactValue = data.Likelihoods.Exact.At(climb.Best.Model.ToLifetime());
        }

        return climb;
    }

    /// <summary>The gain in log-likelihood below which a climb has arrived. Many phases make long, nearly level ridges.</summary>
    private static double Tolerance(int phases) => 1e-4 * Math.Max(1, phases * phases / 25.0);

    private CoxianClimb Start(Coxian model) => new(new CoxianLikelihood(coarse), model, cancellation);

    private CoxianClimb[] Onward(CoxianClimb[] climbs, int kept, int iterations, double tolerance)
    {
        CoxianClimb[] best = [.. climbs.OrderByDescending(climb => climb.Best.Value).Take(kept)];
        return Cores.Map(best.Length, index => best[index].Run(iterations, tolerance), cancellation: cancellation);
    }

    /// <summary>
    /// Phases whose lengths grow by a fixed ratio, from all alike to as spread as the data; in every other start, a last one for survivors.
    /// </summary>
    private Coxian Fresh(int phases, int index, int count, RandomSource random)
    {
        bool longLast = index % 2 == 0;
        int spanning = longLast ? phases - 1 : phases;
        double spread = Math.Pow(Math.Max(oldest / youngest, 10), Math.Pow(index / 2 / Math.Max(1.0, (count / 2) - 1), 2));
        double reach = longLast
            ? typical * Math.Pow(2 * oldest / typical, random.Uniform()) / 2
            : typical * Math.Pow(1.5 * oldest / typical, random.Uniform());
        double[] lengths = [.. Enumerable.Range(0, spanning).Select(n => Math.Pow(spread, n / Math.Max(1.0, spanning - 1)))];
        double total = lengths.Sum();
        double[] rates = [.. lengths.Select(length => total / (length * reach))],
            weights = [.. lengths.Select(_ => data.Failures / spanning)];
        return longLast
            ? Coxian.Normalised([.. rates, 1 / exponentialMean], [.. weights, data.Units - data.Failures + (data.Failures / phases)])
            : Coxian.Normalised(rates, weights);
    }

    /// <summary>
    /// The smaller model with phases added near its own rates. In the first start they change nothing, so the likelihood cannot fall.
    /// </summary>
    private Coxian Grown(Coxian smaller, int phases, int index, RandomSource random)
    {
        var model = smaller;
        double shared = smaller.Rates[(int)(random.Uniform() * smaller.Phases)] * Math.Exp(random.Normal());
        while (model.Phases < phases)
        {
            double rate = (index % 4) switch
            {
                0 => 1.5 * smaller.Rates.Max(),
                1 => 1.2 * smaller.Rates[(int)(random.Uniform() * smaller.Phases)],
                2 => Math.Pow(oldest / youngest, random.Uniform()) * 2 / oldest,
                _ => shared,
            };
            model = model.WithPhase(rate, index == 0 ? 1e-14 : 0.01);
        }

        return index == 0 ? model : Coxian.Normalised(
            model.Rates, [.. model.Weights.Select(weight => weight + (0.02 * data.Failures / data.Units / phases))]);
    }
}
