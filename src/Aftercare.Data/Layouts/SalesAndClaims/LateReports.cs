namespace Aftercare.Data.Layouts;

/// <summary>Failures of the last weeks are not all reported yet, so a survivor is known to have worked only up to some time ago.</summary>
internal static class LateReports
{
    private const int FewestReports = 10;

    /// <summary>The distribution of reporting delays; null when there is none to allow for.</summary>
    public static DelayDealer? Delays(IReadOnlyList<Batch> batches, TimeUnit period, Reading reading)
    {
        var reports = batches.SelectMany(
            batch => batch.Histories.SelectMany(history => history.Claims.Where(claim => claim.Delay is not null)
            .Select(claim => (Delay: claim.Delay!.Value, Longest: batch.Age - claim.Lag, history.Units)))).ToList();
        if (!reports.Exists(report => report.Delay > 0))
        {
            return null;
        }

        if (reading.Options.IgnoresLateReports || reports.Sum(report => report.Units) < FewestReports)
        {
            reading.Note("The ages make no allowance for failures that are not yet reported"
                + (reading.Options.IgnoresLateReports ? "." : ": too few claims have a report date."));
            return null;
        }

        var delays = new DelayDealer(Distribution(reports));
        reading.Note($"Claims are reported {Phrases.Span(Math.Round(delays.Mean, 1), period)} after the failure on average. "
            + "Survivors' ages are shortened by such delays, to allow for failures not yet reported; --late-reports ignore leaves them.");
        return delays;
    }

    /// <summary>
    /// Only delays short enough to end by the as-of date are seen. Lynden-Bell's estimate undoes that: going down from the longest delay,
    /// the chance of exactly d, given at most d, is the share of d among the reports that took at most d and had time to take d.
    /// </summary>
    private static List<(int Delay, double Weight)> Distribution(List<(int Delay, int Longest, double Units)> reports)
    {
        int longest = reports.Max(report => report.Delay);
        double[] exactly = new double[longest + 1], closing = new double[longest + 1];
        foreach (var (delay, limit, units) in reports)
        {
            exactly[delay] += units;
            closing[Math.Min(limit, longest)] += units;
        }

        List<(int Delay, double Weight)> distribution = [];
        int shortest = reports.Min(report => report.Delay);
        double atRisk = 0, atMost = 1;
        for (int delay = longest; delay >= shortest; delay--)
        {
            // A few old claims must not carry the whole tail, so the risk set is never taken as smaller than the fewest reports.
            atRisk += closing[delay];
            double weight = atMost * (delay == shortest ? 1 : exactly[delay] / Math.Max(atRisk, FewestReports));
            distribution.Add((delay, weight));
            (atMost, atRisk) = (atMost - weight, atRisk - exactly[delay]);
        }

        return distribution;
    }
}
