using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.Benchmarks;

/// <summary>How often the interval of the B10 life at 40 degrees holds, in simulated oven tests at 80 to 140 degrees.</summary>
internal sealed class StressCoverage : Measurement
{
    private const int Tests = 1000, FewestFailures = 20;
    private const double Energy = 0.7, Use = 40, Hours = 3000;

    private static readonly double[] Ovens = [80, 100, 120, 140];

    public override string Name => "stress-coverage";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run() =>
        from family in new (LifetimeModel Model, Lifetime AtUse)[]
        {
            (LifetimeModel.Weibull, new Weibull(2, 2e5)), (LifetimeModel.Lognormal, new Lognormal(12, 0.8)),
            (LifetimeModel.Loglogistic, new Loglogistic(2.5, 1.6e5)),
        }
        from plan in new (int Units, double Inspections)[] { (9, 0), (40, 0), (15, 10) }
        select Measured(family.Model, family.AtUse, plan.Units, plan.Inspections);

    private static Finding Measured(LifetimeModel model, Lifetime atUse, int units, double inspections)
    {
        var specification = new Specification
        {
            Models = [model],
            Covariates = [Covariate.Parse("arrhenius(celsius)")],
            At = [new(new Dictionary<string, string> { ["celsius"] = $"{Use}" })],
        };
        (double Failures, bool Held, bool IsDoubted)? Once(int seed)
        {
            var random = new RandomSource(seed);
            double[] ovens = [.. Ovens.SelectMany(oven => Enumerable.Repeat(oven, units))];
            var life = new LifeData(ovens.Select(oven => Seen(atUse.Draw(random) / Acceleration(oven), inspections)));
            var stratum = new LifeStratum(life) { Measurements = new Dictionary<string, IReadOnlyList<double>> { ["celsius"] = ovens } };
            if (life.Failures < FewestFailures)
            {
                return null;
            }

            var estimate = LifetimeEstimate.Of(new LifeRecords([stratum]), specification);
            var (lower, upper, _) = estimate.Fit!.IntervalOf(lifetime => lifetime.Quantile(0.1))!.Value;
            double truth = atUse.Quantile(0.1);
            return (life.Failures, lower <= truth && truth <= upper, estimate.Diagnostics.Any(found => found.Severity == Severity.Doubt));
        }

        var tests = Cores.Map(Tests, Once).Where(test => test is not null).Select(test => test!.Value).ToList();
        double held = tests.Average(test => test.Held ? 1.0 : 0), doubted = tests.Average(test => test.IsDoubted ? 1.0 : 0);
        return new(
            $"{model}, {tests.Average(test => test.Failures):F0} failures{(inspections > 0 ? ", inspected" : "")}, {tests.Count} tests",
            $"held {held:P1}; doubted {doubted:P1}", "held 92 to 98%", held is >= 0.92 and <= 0.98);
    }

    private static double Acceleration(double celsius) => Math.Exp(Energy * 11604.518 * ((1 / (Use + 273.15)) - (1 / (celsius + 273.15))));

    /// <summary>Each inspection comes at 1.6 times the age of the one before, and the last ends the test.</summary>
    private static Observation Seen(double life, double inspections)
    {
        const double Ratio = 1.6;
        double later = Math.Min(inspections - 1, Math.Floor(Math.Log(Hours / life, Ratio)));
        return life > Hours ? Observation.Survived(Hours)
            : inspections == 0 ? Observation.Failed(life)
            : Observation.FailedBetween(later == inspections - 1 ? 0 : Hours / Math.Pow(Ratio, later + 1), Hours / Math.Pow(Ratio, later));
    }
}
