using Aftercare.Fitting;
using Aftercare.Fitting.Comparisons;
using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Benchmarks;

/// <summary>How often a fit's intervals hold the truth, and how often the test of groups cries wolf, on simulated data.</summary>
internal sealed class FitCoverage : Measurement
{
    private const int Trials = 1000;

    /// <summary>With this many equal weights, the 5% point falls between two of them.</summary>
    private const int Sampled = 110;

    private static readonly Setting[] Settings =
    [
        new("Weibull, 10 failures in 2,000", new Weibull(2, 100), LifetimeModel.Weibull, 2000, 0.005),
        new("Weibull, 10 failures in 10", new Weibull(2, 100), LifetimeModel.Weibull, 10, 1),
        new("Weibull, 50 failures in 500", new Weibull(0.7, 100), LifetimeModel.Weibull, 500, 0.1),
        new("lognormal, 20 failures in 100", new Lognormal(3, 1), LifetimeModel.Lognormal, 100, 0.2),
        new("gamma, 30 failures in 60, six inspections", new Gamma(2, 10), LifetimeModel.Gamma, 60, 0.5, Inspections: 6),
        new("defective Weibull, 40 failures in 1,000", new Defective(new Weibull(1.5, 10), 0.041), LifetimeModel.Weibull.WithDefective(),
            1000, 0.04),
    ];

    public override string Name => "fit-coverage";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run() =>
        [.. Settings.SelectMany(Cover), FalseAlarms(3, 4), FalseAlarms(3, 20), FalseAlarms(40, 1)];

    private static IEnumerable<Finding> Cover(Setting setting)
    {
        double end = setting.Truth.Quantile(Math.Min(setting.Failed, 0.9)), early = setting.Truth.Quantile(setting.Failed / 10);
        Func<Lifetime, double> shape = lifetime => NamedParameters.Value(lifetime, setting.Model.Family.ShapeName!);
        Func<Lifetime, double> later = lifetime => lifetime.CumulativeHazard(2 * end);
        bool[][] trials = [.. Cores.Map(Trials, trial =>
        {
            if (ModelFit.Find(setting.Draw(new RandomSource(1, trial)), setting.Model, default) is not { } fit)
            {
                return null;
            }

            bool Holds(Func<Lifetime, double> quantity) =>
                fit.IntervalOf(quantity) is var (lower, upper, _) && lower <= quantity(setting.Truth) && quantity(setting.Truth) <= upper;
            double below = fit.Plausible(Sampled).Where(point => later(point.Lifetime) < later(setting.Truth)).Sum(point => point.Weight);
            return new[] { Holds(shape), Holds(lifetime => lifetime.CumulativeHazard(early)), Holds(later), below is > 0.05 and < 0.95 };
        }).OfType<bool[]>()];
        double[] shares = [.. Enumerable.Range(0, 4).Select(i => trials.Average(trial => trial[i] ? 1.0 : 0))];
        yield return new(
            $"{setting.Name} ({trials.Length} fits): 95% intervals on the shape, and the share failed early and at twice the data's age",
            string.Join(", ", shares[..3].Select(share => $"{share:P1}")),
            "92% to 98%",
            shares[..3].All(share => share is >= 0.92 and <= 0.98));
        yield return new("the same: central 90% of the plausible lifetimes, at twice the data's age", $"{shares[3]:P1}", "87% to "
            + "94%", shares[3] is >= 0.87 and <= 0.94);
    }

    private static Finding FalseAlarms(int count, int failures)
    {
        var setting = new Setting("", new Weibull(2, 100), LifetimeModel.Weibull, 100, failures / 100.0);
        double share = Cores.Map(Trials, trial =>
        {
            var random = new RandomSource(2, trial);
            LifeData[] groups = [.. Enumerable.Range(0, count).Select(_ => setting.Draw(random))];
            return GroupComparison.Of(groups, [setting.Model], 0.95, default).Test.PValue < 0.05 ? 1.0 : 0;
        }).Average();
        return new($"{count} equal groups, each expecting {failures} of 100 to fail, called different at the 5% level", $"{share:P1}", "3% "
            + "to 8%", share is >= 0.03 and <= 0.08);
    }

    /// <summary>
    /// Units watched until a share of them is expected to have failed, either all the time or at evenly spaced inspections.
    /// </summary>
    private sealed record Setting(string Name, Lifetime Truth, LifetimeModel Model, int Units, double Failed, int Inspections = 0)
    {
        public LifeData Draw(RandomSource random)
        {
            double end = Truth.Quantile(Failed), gap = end / Inspections;
            Observation[] failures =
            [
                .. Enumerable.Range(0, Units).Select(_ => Truth.Draw(random)).Where(life => life < end).Select(life =>
                    Inspections == 0
                        ? Observation.Failed(life)
                        : Observation.FailedBetween(Math.Floor(life / gap) * gap, (Math.Floor(life / gap) + 1) * gap)),
            ];
            return new(failures.Length == Units ? failures : [.. failures, Observation.Survived(end, Units - failures.Length)]);
        }
    }
}
