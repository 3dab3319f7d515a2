using Aftercare.Phrasing;

namespace Aftercare.Analyses.Caveats;

/// <summary>A forecast that would have been wrong before may be wrong now.</summary>
internal static class BacktestCaveats
{
    public static IEnumerable<Diagnostic> Of(ForecastAnalysis analysis)
    {
        BacktestMissed Missed(BacktestAnalysis backtest) => new(
            backtest.Calendar.AsOf, analysis.Estimate.Span(backtest.TimeBack), backtest.Expected, backtest.Interval.Lower,
            backtest.Interval.Upper, backtest.Actual.Sum());
        var all = analysis.Backtests.Prepend(analysis.Backtest).OfType<BacktestAnalysis>();
        return all.Where(backtest => !backtest.Held).Take(1).Select(Missed);
    }
}

internal sealed record BacktestMissed(DateOnly? Cut, Duration TimeBack, double Expected, double Lower, double Upper, double Actual)
    : Diagnostic(Severity.Doubt,
        $"A backtest missed: with the data {(Cut is null ? $"of {TimeBack} ago" : $"to {Cut:yyyy-MM-dd}")}, the forecast was "
        + $"{Phrases.Count(Expected, "claim")} "
        + $"({Numbers.Count(Lower)} to {Numbers.Count(Upper)}), and {Numbers.Count(Actual)} came. Something changed that the model did not "
        + "foresee, so "
        + "this forecast may miss too. Look at the early warning, and check that the latest claims are all in the data.");
