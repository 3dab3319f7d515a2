using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Trials;

namespace Aftercare.Benchmarks;

/// <summary>
/// How often the early warning flags anything in a sound fleet of 24 monthly cohorts, and how often it
/// finds a cohort with twice the hazard.
/// </summary>
internal sealed class EarlyWarningAlarms : Measurement
{
    private const int Fleets = 2000, Cohorts = 24, BadAge = 12;

    private static readonly Weibull Truth = new(1.5, 120), Bad = new(1.5, 120 / Math.Pow(2, 1 / 1.5));

    public override string Name => "early-warning";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        foreach (int failures in (int[])[50, 500, 2000])
        {
            foreach (bool fitted in (bool[])[true, false])
            {
                double rate = Share(failures, fitted, Truth, scan =>
                    scan.Cohorts.Concat(scan.Periods).Concat(scan.ByAge.SelectMany(row => row)).Any(check => check.Flagged));
                yield return new Finding($"any false alarm, about {failures} failures, lifetime {(fitted ? "fitted" : "known")}",
                    $"{rate:P1}", "at most 5%", rate <= 0.05);
            }

            double found = Share(failures, fitted: true, Bad, scan => scan.Cohorts[BadAge - 1].Flagged);
            yield return new Finding($"a year-old cohort with twice the hazard is flagged, about {failures} failures", $"{found:P1}");
        }
    }

    private static double Share(int failures, bool fitted, Lifetime suspect, Func<EarlyWarning, bool> raised)
    {
        int units = (int)Math.Round(failures / Enumerable.Range(1, Cohorts).Sum(age => Truth.Distribution(age)));
        return Cores.Map(Fleets, run =>
        {
            var sales = Enumerable.Range(1, Cohorts).Select(age => ((double)age, units, age == BadAge ? suspect : Truth));
            var cohorts = new SimulatedFleet(sales, new ForecastPlan(1), SimulatedFleet.ByPeriod, new RandomSource(failures, run)).Cohorts;
            return raised(EarlyWarning.Scan(
                cohorts, fitted ? LifetimeFitter.Fit(FieldData.FirstFailures(cohorts), LifetimeModel.Weibull).Lifetime : Truth, 1));
        }).Count(alarm => alarm) / (double)Fleets;
    }
}
