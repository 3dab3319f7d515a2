using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;

namespace Aftercare.Analyses;

/// <summary>
/// The same estimate and forecast, made from the records as they stood on an earlier day, beside what then happened. It counts the first
/// claims of the units sold by then.
/// </summary>
/// <param name="Calendar">The periods, counted from the cut.</param>
/// <param name="TimeBack">The time from the cut to the as-of date.</param>
/// <param name="Lifetime">The lifetime as it was fitted then.</param>
/// <param name="FailuresSeen">The failures known then.</param>
/// <param name="Periods">The forecast from then on, of the claims that would be reported by now.</param>
/// <param name="Actual">The claims that came in each period.</param>
public sealed record BacktestAnalysis(
    PeriodCalendar Calendar, double TimeBack, Lifetime Lifetime, double FailuresSeen, IReadOnlyList<BoundedPeriod> Periods,
    IReadOnlyList<double> Actual)
{
    private const string Key = "forecast.backtest";
    private const int MostUsualPeriods = 12, FewestFailures = 5;

    /// <summary>The claims that came up to the end of each period.</summary>
    public IReadOnlyList<double> CumulativeActual => [.. Actual.Select((_, index) => Actual.Take(index + 1).Sum())];

    /// <summary>Whether all the claims lie within the interval.</summary>
    public bool Held => Actual.Sum() >= Periods[^1].Cumulative.Lower && Actual.Sum() <= Periods[^1].Cumulative.Upper;

    /// <summary>A way to run the last third of the data, up to 12 periods; null when too few had failed before.</summary>
    public static Func<CancellationToken, BacktestAnalysis>? Usual(ForecastAnalysis forecast)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        var data = forecast.Experience;
        double period = data.Period ?? forecast.Plan.Period;
        int count = data.Cohorts.Count == 0 ? 0 : (int)Math.Min(MostUsualPeriods, (data.Cohorts[0].Age / period / 3) + 1e-9);
        double FailedEarlier(Cohort cohort) =>
            cohort.Histories.Where(history => history.Claims[0].End <= cohort.Age - (count * period)).Sum(history => history.Units);
        return count == 0 || StartsLate(data) || forecast.Plan.Usage is not null || data.Cohorts.Sum(FailedEarlier) < FewestFailures
            ? null
            : cancellation => Of(forecast.Estimate, data.Sales!.DayBefore(count * period), period, forecast.Confidence, cancellation);
    }

    internal static BacktestAnalysis? AsRequested(
        LifetimeEstimate estimate, ForecastRequest request, double period, double confidence, CancellationToken cancellation)
    {
        var data = estimate.Experience!;
        if (request is { BacktestFrom: null, BacktestTimeBack: null })
        {
            return null;
        }

        string? obstacle =
            data.Sales is null ? "a backtest needs to know when each failed unit was sold, which this data does not say; give a Nevada "
                + "chart, or sales and claims."
            : StartsLate(data) ? "a backtest needs every claim since each sale, but this data's claims start after its first sales; leave "
                + "out the earlier sales, or the backtest."
            : request.BacktestFrom is not null && data.AsOf is null ? "the data has no dates; give a time before its end, such as 6."
            : null;
        return obstacle is null
            ? Of(estimate, request.BacktestFrom ?? data.Sales!.DayBefore(request.BacktestTimeBack!.Value), data.Period ?? period,
                confidence, cancellation)
            : throw new InvalidInputException(Key, obstacle);
    }

    private static bool StartsLate(Experience data) => data.Life.Observations.Any(row => row.Entry > 0);

    private static BacktestAnalysis Of(LifetimeEstimate now, DateOnly cut, double period, double confidence, CancellationToken cancellation)
    {
        var (data, sales) = (now.Experience!, now.Experience!.Sales!);
        double timeBack = sales.TimeSince(cut);
        double count = Math.Round(timeBack / period);
        if (!(count is >= 1 and <= ForecastPlan.MostPeriods && timeBack < data.Cohorts[0].Age * (1 - 1e-9)))
        {
            throw new InvalidInputException(Key, $"found {now.Span(timeBack)} before the as-of date; give a time from one period "
                + $"({now.Span(period)}) before it back to the first sales, {now.Span(data.Cohorts[0].Age)} before it.");
        }

        var earlier = Experience.Of(data.Records.AsOf(cut), data.Specification, cancellation);
        if (now.Fit is not null && earlier.Life.Failures == 0)
        {
            throw Backtest.NothingToFit();
        }

        var then = now.On(earlier, cancellation);
        var plan = new ForecastPlan((int)count, period) { ObservedUntil = data.CoveredFor };
        var forecast = Backtest.Forecast(earlier.Cohorts, plan, then.Lifetime, then.Fits, timeBack, data.Delay, cancellation);
        return new BacktestAnalysis(
            new PeriodCalendar(earlier.AsOf, now.TimeUnit, period),
            timeBack,
            then.Lifetime,
            earlier.Life.Failures,
            BoundedPeriod.Of(forecast, confidence, cancellation),
            sales.FirstClaimsAfter(cut, plan.Periods, period));
    }
}
