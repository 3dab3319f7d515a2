using Aftercare.Fitting;
using Aftercare.Forecasting.Intervals;
using Aftercare.Lifetimes;

namespace Aftercare.Forecasting;

/// <summary>
/// A forecast made from the data as it stood at an earlier date, beside what then happened.
/// It counts the first claims of the units sold by then, which every layout of claims data records.
/// </summary>
/// <param name="Lifetime">The lifetime as it was fitted then.</param>
/// <param name="FailuresSeen">The failures known then.</param>
/// <param name="Periods">The forecast from then to the as-of date, of the claims that would be reported by now.</param>
/// <param name="Actual">The claims that came in each period.</param>
public sealed record Backtest(Lifetime Lifetime, double FailuresSeen, IReadOnlyList<ForecastPeriod> Periods, IReadOnlyList<double> Actual)
{
    /// <summary>Cuts the data, fits, forecasts and compares.</summary>
    /// <param name="cohorts">The units sold and their claims.</param>
    /// <param name="periods">How many periods before the as-of date to cut.</param>
    /// <param name="period">The length of each.</param>
    /// <param name="fit">Gives one or more fits to the earlier data, which is corrected for report delay as it was known then.</param>
    /// <param name="coveredFor">The age past which claims were not collected.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Backtest Run(
        IReadOnlyList<Cohort> cohorts,
        int periods,
        double period,
        Func<LifeData, IReadOnlyList<LifetimeFit>> fit,
        double? coveredFor = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        var plan = new ForecastPlan(periods, period) { ObservedUntil = coveredFor };
        Cohort.Check(cohorts);
        var earlier = FieldData.Rewind(cohorts, plan.Horizon);
        var life = FieldData.FirstFailures(earlier, coveredFor);
        if (life.Failures == 0)
        {
            throw NothingToFit();
        }

        var fitted = PlausibleLifetimes.BestFirst(fit(life));
        if (ReportDelay.Estimate(earlier) is { IsReliable: true } delay)
        {
            fitted = PlausibleLifetimes.BestFirst(fit(FieldData.FirstFailures(earlier, delay, fitted[0].Lifetime, coveredFor)));
        }

        return Run(cohorts, earlier, plan, fitted[0].Lifetime, fitted, cancellation);
    }

    /// <summary>The same for a lifetime that is taken as known.</summary>
    public static Backtest Run(
        IReadOnlyList<Cohort> cohorts,
        int periods,
        double period,
        Lifetime lifetime,
        double? coveredFor = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        Cohort.Check(cohorts, coveredFor);
        var plan = new ForecastPlan(periods, period) { ObservedUntil = coveredFor };
        return Run(cohorts, FieldData.Rewind(cohorts, plan.Horizon), plan, lifetime, [], cancellation);
    }

    internal static NoAnswerException NothingToFit() =>
        new("No claim had been made by the date of the backtest, so there is nothing to fit. Choose a later date.");

    /// <summary>A forecast made some time ago, of only those claims that have happened and been reported by now.</summary>
    internal static ClaimsForecast Forecast(
        IReadOnlyList<Cohort> earlier, ForecastPlan plan, Lifetime lifetime, IReadOnlyList<LifetimeFit> fits, double timeBack,
        ReportDelay? delay, CancellationToken cancellation)
    {
        var plausible = PlausibleLifetimes.Of(fits, plan, cancellation);
        double[] seen = SeenByNow(plan, timeBack, delay);
        return CoverGroup.Sum(earlier, plan, fleet => ClaimsForecaster.Forecast(fleet, lifetime, plausible, seen, cancellation));
    }

    /// <summary>For each period of a forecast made some time ago, the share of its claims that have happened and been reported.</summary>
    internal static double[] SeenByNow(ForecastPlan plan, double timeBack, ReportDelay? delay)
    {
        double Seen(int period)
        {
            double farther = timeBack - (period * plan.Period);
            double nearer = Math.Max(0, farther - plan.Period);
            return (farther - nearer) / plan.Period * (delay?.ReportedShare(nearer, farther) ?? 1);
        }

        return [.. Enumerable.Range(0, plan.Periods).Select(Seen)];
    }

    private static Backtest Run(
        IReadOnlyList<Cohort> cohorts, IReadOnlyList<Cohort> earlier, ForecastPlan plan, Lifetime lifetime, IReadOnlyList<LifetimeFit> fits,
        CancellationToken cancellation)
    {
        var actual = new double[plan.Periods];
        foreach (var cohort in cohorts.Where(cohort => cohort.Age - plan.Horizon > FieldData.Slack(cohort)))
        {
            foreach (var history in cohort.Histories.Where(history =>
                !(history.Claims[0].Middle > plan.ObservedUntil + FieldData.Slack(cohort))))
            {
                double since = history.Claims[0].End - (cohort.Age - plan.Horizon) - FieldData.Slack(cohort);
                actual[Math.Clamp((int)(since / plan.Period), 0, plan.Periods - 1)] += since > 0 ? history.Units : 0;
            }
        }

        var delay = ReportDelay.Estimate(cohorts) is { IsReliable: true } reliable ? reliable : null;
        var periods = Forecast(earlier, plan, lifetime, fits, plan.Horizon, delay, cancellation).Periods;
        return new Backtest(lifetime, FieldData.FirstFailures(earlier, plan.ObservedUntil).Failures, periods, actual);
    }
}
