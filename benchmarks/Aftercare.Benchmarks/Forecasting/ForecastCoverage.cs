using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Trials;
using Aftercare.Warranties;

namespace Aftercare.Benchmarks;

/// <summary>
/// Simulates whole fleets, fits each from its own claims, forecasts, and counts how often the 90% intervals hold what then happens. A fleet
/// is 12 monthly cohorts with a Weibull life of shape 1.5 under 36 months of free replacement. One that cannot be fitted counts as a miss.
/// </summary>
internal class ForecastCoverage : Measurement
{
    protected static readonly int[] Failures = [10, 50, 500];
    protected static readonly Weibull Truth = new(1.5, 120);

    private const int Fleets = 1000, Cohorts = 12;
    private const double Confidence = 0.9, MeanDelay = 1;

    private static readonly int[] Horizons = [1, 3, 12, 24];
    private static readonly ForecastPlan Plan = new(
        24)
    { Warranty = Warranty.FreeReplacement(36), Costs = new Costs { Replace = 100 }.Discounted(0.05, TimeUnit.Month) };

    public override string Name => "forecast-coverage";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run() =>
        Failures.SelectMany(failures => Measure("Weibull named", failures, [Truth], Weibull))
            .Concat(Measure("Weibull named, reports a month late", 500, [Truth], Weibull, delayed: true));

    protected static IEnumerable<Finding> Measure(
        string setting, int failures, Lifetime[] truths, Func<LifeData, IReadOnlyList<LifetimeFit>> fit, bool delayed = false)
    {
        int units = (int)Math.Round(failures / Enumerable.Range(1, Cohorts).Sum(age => Truth.Distribution(age)));
        var trials = Cores.Map(Fleets, fleet => Try(truths[fleet % truths.Length], units, fit, delayed, new RandomSource(failures, fleet)));
        string job = $"{setting}, about {failures} failures";
        for (int index = 0; index < Horizons.Length; index++)
        {
            double expected = trials.Average(trial => trial.Claims[index]),
                held = trials.Count(trial => trial.Held[index]) / (double)Fleets;
            bool bounded = expected >= 20;
            yield return new Finding(
                $"{job}: 90% interval on the next {Horizons[index]} months ({expected:F0} claims)", $"{held:P1}", bounded
                    ? "87-94%"
                    : "at least 87%",
                held >= 0.87 && (held <= 0.94 || !bounded));
        }

        double alone = trials.Count(trial => trial.TwelfthHeld) / (double)Fleets,
            enough = trials.Count(trial => trial.Enough) / (double)Fleets;
        yield return new Finding($"{job}: 90% interval on month 12 alone", $"{alone:P1}", "at least 87%", alone >= 0.87);
        yield return new Finding($"{job}: reserve at 90% is enough", $"{enough:P1}", "87-94%", enough is >= 0.87 and <= 0.94);
        yield return new Finding($"{job}: fleets of {Fleets:N0} with no fit", $"{trials.Count(trial => !trial.Fitted)}");
    }

    private static IReadOnlyList<LifetimeFit> Weibull(LifeData data) => [LifetimeFitter.Fit(data, LifetimeModel.Weibull)];

    private static Trial Try(Lifetime truth, int units, Func<LifeData, IReadOnlyList<LifetimeFit>> fit, bool delayed, RandomSource random)
    {
        var fleet = new SimulatedFleet(
            Enumerable.Range(1, Cohorts).Select(age => ((double)age, units, truth)), Plan,
            time => delayed ? new Claim(time, time, MeanDelay * random.Exponential()) : SimulatedFleet.ByPeriod(time), random);
        double[] claims = [.. Horizons.Select(horizon => fleet.Claims.Take(horizon).Sum())];
        static bool Holds(Prediction prediction, double actual) =>
            prediction.Interval(Confidence) is var interval && interval.Lower <= actual && actual <= interval.Upper;
        try
        {
            var fits = fit(FieldData.FirstFailures(fleet.Cohorts));
            var delay = ReportDelay.Estimate(fleet.Cohorts);
            fits = delay is null ? fits : fit(FieldData.FirstFailures(fleet.Cohorts, delay, fits[0].Lifetime));
            var forecast = ClaimsForecaster.Forecast(fleet.Cohorts, fits, Plan with { Delay = delay });
            return new Trial(
                true,
                claims,
                [.. Horizons.Select((horizon, index) => Holds(forecast.Periods[horizon - 1].CumulativeClaims, claims[index]))],
                Holds(forecast.Periods[11].Claims, fleet.Claims[11]), fleet.Liability <= forecast.Reserve.Cost.Quantile(Confidence));
        }
        catch (NoAnswerException)
        {
            return new Trial(false, claims, new bool[Horizons.Length], false, false);
        }
    }

    private sealed record Trial(bool Fitted, double[] Claims, bool[] Held, bool TwelfthHeld, bool Enough);
}

/// <summary>
/// The same when the scenario names no family, so that it is chosen from the data. The true family goes round the five with two parameters,
/// each with the Weibull's shares failed at 4 and 12 months: they look alike in the data, and part ways after it.
/// </summary>
internal sealed class ForecastCoverageAcrossFamilies : ForecastCoverage
{
    public override string Name => "forecast-coverage-any-family";

    public override IEnumerable<Finding> Run()
    {
        double early = 1e6 * Truth.Distribution(4), all = 1e6 * Truth.Distribution(12);
        var shares = new LifeData(
            [Observation.FailedBetween(0, 4, early), Observation.FailedBetween(4, 12, all - early), Observation.Survived(12, 1e6 - all)]);
        Lifetime[] truths = [.. LifetimeModel.Standard.Where(model => model != LifetimeModel.Exponential)
            .Select(model => LifetimeFitter.Fit(shares, model).Lifetime)];
        return Failures.SelectMany(failures =>
            Measure("family chosen from the data", failures, truths, data => LifetimeFitter.Rank(data).Fits));
    }
}
