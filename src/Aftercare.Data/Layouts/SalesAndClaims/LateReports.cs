using Aftercare.Data.Layouts.Batches;
using Aftercare.Forecasting;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Failures of the last weeks are not all reported yet, so a survivor is known to have worked only up to some time ago.</summary>
internal static class LateReports
{
    /// <summary>The distribution of reporting delays; null when there is none to allow for.</summary>
    public static DelayDealer? Delays(IReadOnlyList<Batch> batches, TimeUnit period, Reading reading)
    {
        var estimate = ReportDelay.FromReports([..
            from batch in batches
            from history in batch.Histories
            from claim in history.Claims
            where claim.Delay is not null
            select ((double)claim.Delay!.Value, (double)(batch.Age - claim.Lag), history.Units)]);
        if (estimate is null)
        {
            return null;
        }

        if (reading.Options.IgnoresLateReports || !estimate.IsReliable)
        {
            reading.Note("The ages make no allowance for failures that are not yet reported"
                + (reading.Options.IgnoresLateReports ? "." : ": too few claims have a report date."));
            return null;
        }

        reading.Note($"Claims are reported {new Duration(Math.Round(estimate.Mean, 1), period)} after the failure on average. "
            + $"Survivors' ages are shortened by such delays, to allow for failures not yet reported; {Settings.LateReports.To("ignore")} leaves them.");
        return new DelayDealer(estimate.Atoms);
    }
}
