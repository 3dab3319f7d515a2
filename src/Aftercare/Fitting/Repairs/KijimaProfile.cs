using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Regression;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Repairs;

/// <summary>
/// The likelihood of repair histories against what a repair restores, with the lifetime at its best for each. Given the effect, every run
/// between repairs is a row of a life table that enters at its virtual age.
/// </summary>
internal sealed class KijimaProfile
{
    /// <summary>Even steps, and ever finer ones towards full restoration, where a narrow peak often lies.</summary>
    private static readonly double[] Grid =
        [.. Enumerable.Range(0, 19).Select(step => step / 20.0), .. Enumerable.Range(1, 16).Select(step => 1 - (0.1 * Math.Pow(0.6, step))),
            1];

    private readonly IReadOnlyList<RepairHistory> histories;
    private readonly LifetimeModel model;
    private readonly CancellationToken cancellation;

    /// <param name="histories">Each watched from new, with no gaps and no two repairs at one age.</param>
    /// <param name="model">The family.</param>
    /// <param name="memory">Which of Kijima's models.</param>
    /// <param name="cancellation">Stops the work.</param>
    public KijimaProfile(IReadOnlyList<RepairHistory> histories, LifetimeModel model, RepairMemory memory, CancellationToken cancellation)
    {
        (this.histories, this.model, Memory, this.cancellation) = (histories, model, memory, cancellation);
        double[] values = Cores.Map(Grid.Length, index => At(Grid[index]), cancellation: cancellation);
        bool IsPeak(int i) => i > 0 && i < Grid.Length - 1 && values[i] >= values[i - 1] && values[i] > values[i + 1];
        var peaks = Enumerable.Range(0, Grid.Length).Where(IsPeak)
            .Select(i => Minima.Between(restores => -At(restores), Grid[i - 1], Grid[i + 1], (Grid[i], -values[i]), 1e-6))
            .Select(peak => (Restores: peak.X, LogLikelihood: -peak.Y));
        Points = [.. Grid.Zip(values, (restores, value) => (Restores: restores, LogLikelihood: value)).Concat(peaks).Distinct().Order()];
        Top = Points.MaxBy(point => point.LogLikelihood);
    }

    public RepairMemory Memory { get; }

    /// <summary>From minimal repair to renewal. Where the lifetime has no estimate, the log-likelihood is minus infinity.</summary>
    public (double Restores, double LogLikelihood)[] Points { get; }

    public (double Restores, double LogLikelihood) Top { get; }

    public static LifeData Runs(IReadOnlyList<RepairHistory> histories, RepairEffect effect)
    {
        List<Observation> rows = [];
        foreach (var history in histories)
        {
            double repairedAt = 0, age = 0;
            foreach (var repair in history.Repairs)
            {
                rows.Add(Observation.Failed(age + repair.Age - repairedAt is var at && at > age ? at : Math.BitIncrement(age), entry: age));
                (age, repairedAt) = (effect.AgeAfter(age, repair.Age - repairedAt), repair.Age);
            }

            rows.AddRange(
                history.ObservedUntil > repairedAt ? [Observation.Survived(age + (history.ObservedUntil - repairedAt), entry: age)] : []);
        }

        return new LifeData(rows);
    }

    /// <summary>The least and the greatest restoration whose log-likelihood is above this. Values between them may not be.</summary>
    public (double Lower, double Upper) Above(double level)
    {
        int first = Array.FindIndex(Points, point => point.LogLikelihood >= level),
        last = Array.FindLastIndex(Points, point => point.LogLikelihood >= level);
        double Edge(int inside, int outside) => outside < 0 || outside >= Points.Length
            ? Points[inside].Restores
            : Roots.Between(restores => Math.Max(At(restores) - level, -1e3), Points[inside].Restores, Points[outside].Restores, 1e-6);
        return (Edge(first, first - 1), Edge(last, last + 1));
    }

    /// <summary>A family with a location and a scale has a likelihood with known slopes, which is climbed many times faster.</summary>
    public double At(double restores)
    {
        var runs = Runs(histories, new RepairEffect(restores, Memory));
        if (model.Law is not { } law)
        {
            return ModelFit.Find(runs, model, cancellation)?.LogLikelihood ?? double.NegativeInfinity;
        }

        var likelihood = new RegressionLikelihood([.. runs.Rows], [[.. Enumerable.Repeat(1.0, runs.Rows.Length)]]);
        return new RegressionMaximum(likelihood, law, model.FixedSteepness, cancellation) is { IsPeak: true } top
            ? top.LogLikelihood
            : double.NegativeInfinity;
    }
}
