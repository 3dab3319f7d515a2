using Aftercare.ClaimRates;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Records;
using Aftercare.Warranties;

namespace Aftercare.Analyses.Forecasts;

/// <summary>A day from which to forecast again, in periods of this length.</summary>
internal sealed record BacktestCut(DateOnly Day, double Period, bool IsAskedFor);

/// <summary>The forecast from a cut, and the claims that came in each of its periods.</summary>
internal sealed record BacktestPrediction(
    ClaimsForecast Forecast, double[] Actual, double FailuresSeen, bool CountsRepeats, Lifetime? Lifetime);

/// <summary>Makes a forecast again from earlier cuts of its records, on the same basis.</summary>
internal sealed class Backtester(LifetimeEstimate now, Basis basis, ForecastPlan plan, CancellationToken cancellation)
{
    /// <summary>The chance that any of the usual backtests misses when the model is right. They share it.</summary>
    private const double FalseAlarmRate = 0.05;

    private const string Key = "forecast.backtest";
    private const int FewestFailures = 5;

    private readonly Experience data = now.Experience!;

    /// <summary>What forecasts from a cut, where the records are not forecast as one. It gives null where nothing could be.</summary>
    public Func<BacktestCut, BacktestPrediction?>? Predictor { get; init; }

    /// <summary>The data's own period, or a month.</summary>
    private double UsualPeriod => data.Period ?? TimeUnit.Month.In(now.TimeUnit!)!.Value;

    /// <summary>A lifetime forecasts first claims, and which claim is a unit's first is unknown where the early ones are missing.</summary>
    public bool LacksFirstClaims => basis == Basis.Lifetime && data.Life.Observations.Any(row => row.Entry > 0);

    /// <summary>
    /// Ways to run the usual backtests: a year back or half the history, and a half and a quarter of that. One gives null where too few
    /// units had failed by its cut. A phase-type takes too long to fit again.
    /// </summary>
    public Func<BacktestAnalysis?>[] Usual(int most = 3)
    {
        if (data.Sales is null || LacksFirstClaims || plan.Usage is not null || data.Specification.IsPhaseType)
        {
            return [];
        }

        double period = UsualPeriod;
        double year = data.Sales.PeriodsInYear * data.Sales.Length / period;
        int longest = (int)(Math.Min(Math.Max(year, 2), data.Sales.Batches[0].Age * data.Sales.Length / period / 2) + 0.25);
        int[] counts = [.. new[] { longest, longest / 2, longest / 4 }.Where(count => count > 0).Take(most)];
        double confidence = 1 - (FalseAlarmRate / counts.Length);
        BacktestAnalysis? Run(int count)
        {
            var cut = new Cuts(data.Sales).DayBefore(count * period);
            return Bounded(Predict(new BacktestCut(cut, period, IsAskedFor: false)), cut, period, confidence);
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

        return Bounded(Predict(new BacktestCut(cut, period, IsAskedFor: true)), cut, period, confidence) ?? throw Backtest.NothingToFit();
    }

    /// <summary>The records as they stood at the cut.</summary>
    public Experience Earlier(BacktestCut cut) => Experience.Of(data.Records.AsOf(cut.Day), data.Specification, cancellation);

    /// <summary>The plan of a forecast from the cut. All claims count for as long as the records collect them, whatever the term.</summary>
    public ForecastPlan PlanFrom(BacktestCut cut, Experience earlier, bool countsRepeats)
    {
        var sales = data.Sales!;
        double recorded = Math.Min(sales.RecordedAge, sales.Batches[0].Age + 1) * sales.Length;
        var periods = new ForecastPlan((int)Math.Round(new Cuts(sales).TimeSince(cut.Day) / cut.Period), cut.Period);
        return basis == Basis.Lifetime
            ? periods with { ObservedUntil = data.CoveredFor ?? (sales.HasTerms ? recorded : null) }
            : periods with
            {
                Delay = earlier.Delay,
                ObservedUntil = recorded,
                Warranty = countsRepeats ? Warranty.FreeRepair(recorded) : null
            };
    }

    /// <summary>The forecast from the cut beside what came. It rests on the model, or with none on the lifetime as it was then.</summary>
    public BacktestPrediction Compare(BacktestCut cut, Experience earlier, ForecastPlan counted, ClaimRateModel? model)
    {
        var cuts = new Cuts(data.Sales!);
        double timeBack = cuts.TimeSince(cut.Day);
        var then = model is null ? now.On(earlier, cancellation) : null;
        var forecast = model?.Forecast(Backtest.SeenByNow(counted, timeBack, data.Delay))
            ?? Backtest.Forecast(earlier.Cohorts, counted, then!.Lifetime, then.Fits, timeBack, data.Delay, cancellation);
        bool countsRepeats = model?.Grid.CountsRepeats ?? false;
        double[] actual = cuts.ClaimsAfter(cut.Day, counted.Periods, cut.Period, countsRepeats);
        return new BacktestPrediction(forecast, actual, earlier.Life.Failures, countsRepeats, then?.Lifetime);
    }

    private BacktestPrediction? Predict(BacktestCut cut)
    {
        var prediction = Predictor is null ? PredictAlone(cut) : Predictor(cut);
        return cut.IsAskedFor || prediction?.FailuresSeen >= FewestFailures ? prediction : null;
    }

    private BacktestPrediction? PredictAlone(BacktestCut cut)
    {
        var earlier = Earlier(cut);
        if (cut.IsAskedFor ? now.Fit is not null && earlier.Life.Failures == 0 : earlier.Life.Failures < FewestFailures)
        {
            return null;
        }

        bool countsRepeats = basis == Basis.ClaimRate && ClaimRateModel.CountsRepeats(data, plan);
        var counted = PlanFrom(cut, earlier, countsRepeats);
        int pairs = cut.IsAskedFor ? RatePosterior.FullPairs : RatePosterior.RoughPairs;
        var model = basis == Basis.Lifetime ? null : ClaimRateModel.Of(earlier, counted, new Costs(), countsRepeats, pairs, cancellation);
        var prediction = Compare(cut, earlier, counted, model);
        return cut.IsAskedFor && model is not null ? prediction with { Lifetime = now.On(earlier, cancellation).Lifetime } : prediction;
    }

    private BacktestAnalysis? Bounded(BacktestPrediction? prediction, DateOnly cut, double period, double confidence)
    {
        var grain = data.Sales!.Records.Grain;
        DateOnly? asOf = data.AsOf is null ? null : grain.LastDate(grain.LastComplete(cut.DayNumber));
        return prediction is null ? null : new BacktestAnalysis(
            new PeriodCalendar(asOf, now.TimeUnit, period),
            new Cuts(data.Sales).TimeSince(cut),
            prediction.FailuresSeen,
            BoundedPeriod.Of(prediction.Forecast.Periods, confidence, cancellation),
            prediction.Actual)
        {
            Lifetime = prediction.Lifetime,
            CountsRepeats = prediction.CountsRepeats,
        };
    }
}
