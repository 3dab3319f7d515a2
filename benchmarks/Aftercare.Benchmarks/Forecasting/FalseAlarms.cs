using Aftercare.Analyses;
using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Records;
using Aftercare.Trials;

namespace Aftercare.Benchmarks;

/// <summary>How often the checks of a forecast and of a fit speak up when all is well, and how often they find a real trend.</summary>
internal sealed class FalseAlarms : Measurement
{
    private const int Fleets = 100, Samples = 500;

    private enum Dating
    {
        Exact,
        Intervals,
        WholeDays,
    }

    public override string Name => "false-alarms";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run() => OfFits().Concat(OfForecasts());

    private static Finding Rate<T>(string job, T[] runs, Func<T, bool> raised, double most)
    {
        double rate = runs.Count(raised) / (double)runs.Length;
        return new Finding(job, $"{rate:P1}", $"at most {most:P0}", rate <= most);
    }

    private static IEnumerable<Finding> OfForecasts()
    {
        ForecastAnalysis[] Analyses(FleetWorld world) =>
            Cores.Map(Fleets, seed => FleetTrial.Analyse(world.Play(seed), Basis.ClaimRate, runsBacktests: true));
        static bool Missed(ForecastAnalysis analysis) => analysis.Backtests.Any(backtest => !backtest.Held);
        static bool Trends(ForecastAnalysis analysis) => analysis.Trend?.Flagged == true;

        // A rate of 5% gives up to 9 alarms in 100 fleets by chance.
        var sound = Analyses(FleetWorld.All[0]);
        yield return Rate("sound fleets: a backtest misses", sound, Missed, 0.09);
        yield return Rate("sound fleets: a trend is flagged", sound, Trends, 0.09);
        yield return Rate("sound fleets: a cohort or period is flagged", sound, analysis => analysis.EarlyWarning is var (scan, _)
            && scan.Cohorts.Concat(scan.Periods).Concat(scan.ByAge.SelectMany(row => row)).Any(check => check.Flagged), 0.09);

        var uneven = Analyses(new FleetWorld("uneven") { BatchSpread = 0.2, ShockSpread = 0.1, Season = 0.3 });
        yield return Rate("batches, shocks and a season: a backtest misses", uneven, Missed, 0.09);
        yield return Rate("batches, shocks and a season: a trend is flagged", uneven, Trends, 0.09);

        var improving = Analyses(new FleetWorld("improving") { Learning = 0.15 });
        yield return new Finding("quality improves by 15% a year: a trend is flagged", $"{improving.Count(Trends) / (double)Fleets:P0}");
    }

    private static IEnumerable<Finding> OfFits()
    {
        (int, int, Dating)[] kinds =
        [
            (15, 15, Dating.Exact), (50, 500, Dating.Exact), (500, 5000, Dating.Exact), (500, 5000, Dating.Intervals),
            (2000, 20_000, Dating.WholeDays),
        ];
        foreach (var (failures, units, dating) in kinds)
        {
            var found = Cores.Map(Samples, seed => LifetimeEstimate.Of(Sample(failures, units, dating, seed)).Diagnostics);
            string sample = $"Weibull data, about {failures} failures in {units}, {dating}";
            foreach (string model in (string[])["weibull-threshold", "weibull-defective", "weibull-mixture"])
            {
                yield return Rate($"{sample}: {model} is suggested", found, each => each.Any(
                    diagnostic => diagnostic.Code == "better-model" && model.Equals(diagnostic.Values["model"])), 0.02);
            }

            yield return Rate($"{sample}: the fit is said to miss", found, each => each.Any(one => one.Code == "fit-misses-data"), 0.02);
        }
    }

    /// <summary>Shapes run from 0.7 to 3. Unless all units fail, they are watched for up to 36 months.</summary>
    private static LifeRecords Sample(int failures, int units, Dating dating, int seed)
    {
        var random = new RandomSource(seed, failures);
        double shape = 0.7 + (2.3 * random.Uniform());
        var truth = new Weibull(shape, 36 / Math.Pow((shape + 1) * failures / units, 1 / shape));
        Observation Watch(int unit)
        {
            double life = truth.Quantile(random.Uniform());
            double watched = failures == units ? double.PositiveInfinity : Math.Ceiling(36 * random.Uniform());
            return life > watched ? Observation.Survived(watched)
                : dating == Dating.WholeDays ? Observation.Failed(Math.Max(0.5, Math.Round(30 * life)) / 30)
                : dating == Dating.Intervals ? Observation.FailedBetween(Math.Floor(life), Math.Floor(life) + 1)
                : Observation.Failed(life);
        }

        return new LifeRecords([new LifeStratum(new LifeData([.. Enumerable.Range(0, units).Select(Watch)]))]);
    }
}
