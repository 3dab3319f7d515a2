using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Benchmarks;

/// <summary>
/// A full Nevada chart of 120 months, forecast 60 months ahead: the fit, the forecast, every interval and the reserve's level.
/// </summary>
internal sealed class ForecastSpeed : Measurement
{
    private static readonly Weibull Truth = new(1.5, 400);

    public override string Name => "forecast";

    public override IEnumerable<Finding> Run()
    {
        Warranty staged = new(
            [new Stage(12, Remedy.Replace) { Renews = true }, new Stage(60, Remedy.Replace) { Share = Share.ProRata },
                new Stage(120, Remedy.Repair)]);
        (string Name, Warranty? Warranty, double Units)[] cases =
        [
            ("first failures, 10,000 units a month", null, 1e4),
            ("10-year free replacement, 10,000 units a month", Warranty.FreeReplacement(120), 1e4),
            ("10-year free replacement, 10,000,000 units a month", Warranty.FreeReplacement(120), 1e7),
            ("renewing, pro-rata and repair stages, 10,000 units a month", staged, 1e4),
        ];
        foreach (var (name, warranty, units) in cases)
        {
            Cohort[] cohorts = [.. Enumerable.Range(1, 120).Select(age => Chart(age, units))];
            var plan = new ForecastPlan(
                60)
            { Warranty = warranty, Costs = new Costs { Replace = 100, Repair = 30 }.Discounted(0.05, TimeUnit.Month) };
            double seconds = WarmSeconds(() => Forecast(cohorts, plan));
            yield return new Finding($"forecast 120 cohorts 60 months ahead with intervals: {name}", Time(seconds), "1 s", seconds <= 1);
        }
    }

    private static Cohort Chart(int age, double units) => new($"{age}", age, units, [.. Enumerable.Range(0, age).Select(month =>
        new ClaimHistory([new Claim(month, month + 1)], Math.Round(units * (Truth.Survival(month) - Truth.Survival(month + 1)))))]);

    private static double Forecast(Cohort[] cohorts, ForecastPlan plan)
    {
        var forecast = ClaimsForecaster.Forecast(
            cohorts, LifetimeFitter.Fit(FieldData.FirstFailures(cohorts), LifetimeModel.Weibull), plan);
        return forecast.Periods.Sum(period => period.Claims.Interval().Upper + period.CumulativeClaims.Interval().Upper)
            + forecast.Reserve.Cost.Quantile(0.95);
    }
}
