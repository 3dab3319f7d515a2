using Aftercare.ClaimRates;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Warranties;

namespace Aftercare.Analyses.Forecasts;

/// <summary>Makes a forecast again from earlier cuts of its records, on the same basis.</summary>
internal sealed class Backtester(LifetimeEstimate now, Basis basis, ForecastPlan plan, CancellationToken cancellation)
{
    /// <summary>The chance that any of the usual backtests misses when the model is right. They share it.</summary>
    private const double FalseAlarmRate = 0.05;

    private const string Key = "forecast.backtest";
    private const int FewestFailures = 5;

    private readonly Experience data = now.Experience!;

    /// <summary>The data's own period, or a month.</summary>
    private double UsualPeriod => data.Period ?? TimeUnit.Month.In(now.TimeUnit!)!.Value;

    /// <summary>A lifetime forecasts first claims, and which claim is a unit's first is unknown where the early ones are missing.</summary>
    private bool LacksFirstClaims => basis == Basis.Lifetime && data.Life.Observations.Any(row => row.Entry > 0);

    /// <summary>
    /// Ways to run the usual backtests: a year back or half the history, and a half and a quarter of that. One gives null where too few
    /// units had failed by its cut. A phase-type takes too long to fit again.
    /// </summary>
    public Func<BacktestAnalysis?>[] Usual()
    {
        if (data.Sales is null || LacksFirstClaims || plan.Usage is not null || data.Specification.IsPhaseType)
        {
            return [];
        }

        double period = UsualPeriod;
        double year = data.Sales.PeriodsInYear * data.Sales.Length / period;
        int longest = (int)(Math.Min(Math.Max(year, 2), data.Sales.Batches[0].Age * data.Sales.Length / period / 2) + 0.25);
        int[] counts = [.. new[] { longest, longest / 2, longest / 4 }.Where(count => count > 0)];
        double confidence = 1 - (FalseAlarmRate / counts.Length);
        BacktestAnalysis? Run(int count)
        {
            var cut = new Cuts(data.Sales).DayBefore(count * period);
            var earlier = Experience.Of(data.Records.AsOf(cut), data.Specification, cancellation);
            return earlier.Life.Failures < FewestFailures ? null : Compare(earlier, cut, period, confidence, isAskedFor: false);
        }

        return [.. counts.Select(count => (Func<BacktestAnalysis?>)(() => Optional.Of(() => Run(count))))];
    }

    public BacktestAnalysis? AsRequested(ForecastRequest request, double confidence)
    {
        if (request is { BacktestFrom: null, BacktestTimeBack: null })
        {
            return null;
        }

        string? obstacle =
            data.Sales is null ? "a backtest needs to know when each failed unit was sold, which this data does not say; give a Nevada "
                + "chart, or sales and claims."
            : LacksFirstClaims ? "a backtest needs every claim since each sale, but this data's claims start after its first sales; leave "
                + "out the earlier sales, or the backtest."
            : request.BacktestFrom is not null && data.AsOf is null ? "the data has no dates; give a time before its end, such as 6."
            : null;
        var cuts = obstacle is null ? new Cuts(data.Sales!) : throw new InvalidInputException(Key, obstacle);
        var cut = request.BacktestFrom ?? cuts.DayBefore(request.BacktestTimeBack!.Value);
        double timeBack = cuts.TimeSince(cut);
        double period = data.Period ?? plan.Period;
        if (!(Math.Round(timeBack / period) is >= 1 and <= ForecastPlan.MostPeriods && timeBack < data.Cohorts[0].Age * (1 - 1e-9)))
        {
            throw new InvalidInputException(Key, $"found {now.Span(timeBack)} before the as-of date; give a time from one period "
                + $"({now.Span(period)}) before it back to the first sales, {now.Span(data.Cohorts[0].Age)} before it.");
        }

        var earlier = Experience.Of(data.Records.AsOf(cut), data.Specification, cancellation);
        return now.Fit is not null && earlier.Life.Failures == 0
            ? throw Backtest.NothingToFit()
            : Compare(earlier, cut, period, confidence, isAskedFor: true);
    }

    private BacktestAnalysis Compare(Experience earlier, DateOnly cut, double period, double confidence, bool isAskedFor)
    {
        var cuts = new Cuts(data.Sales!);
        double timeBack = cuts.TimeSince(cut);
        var then = isAskedFor || basis == Basis.Lifetime ? now.On(earlier, cancellation) : null;
        var firstClaims = new ForecastPlan((int)Math.Round(timeBack / period), period) { ObservedUntil = data.CoveredFor };
        bool countsRepeats = basis == Basis.ClaimRate && ClaimRateModel.CountsRepeats(data, plan);
        int pairs = isAskedFor ? RatePosterior.FullPairs : RatePosterior.RoughPairs;
        var forecast = basis == Basis.Lifetime
            ? Backtest.Forecast(earlier.Cohorts, firstClaims, then!.Lifetime, then.Fits, timeBack, data.Delay, cancellation)
            : ByClaimRates(earlier, firstClaims, countsRepeats, pairs)
                .Forecast(Backtest.SeenByNow(firstClaims, timeBack, data.Delay)).Periods;
        return new BacktestAnalysis(
            new PeriodCalendar(earlier.AsOf, now.TimeUnit, period),
            timeBack,
            earlier.Life.Failures,
            BoundedPeriod.Of(forecast, confidence, cancellation),
            cuts.ClaimsAfter(cut, firstClaims.Periods, period, countsRepeats))
        {
            Lifetime = then?.Lifetime,
            CountsRepeats = countsRepeats,
        };
    }

    /// <summary>All claims count for as long as the records collect them, whatever the warranty's term.</summary>
    private ClaimRateModel ByClaimRates(Experience earlier, ForecastPlan firstClaims, bool countsRepeats, int pairs)
    {
        double recorded = Math.Min(data.Sales!.RecordedAge, data.Sales.Batches[0].Age + 1) * data.Sales.Length;
        var counted = firstClaims with
        {
            Delay = earlier.Delay,
            ObservedUntil = recorded,
            Warranty = countsRepeats ? Warranty.FreeRepair(recorded) : null,
        };
        return new ClaimRateModel(earlier, counted, new Costs(), countsRepeats, pairs, cancellation);
    }
}
