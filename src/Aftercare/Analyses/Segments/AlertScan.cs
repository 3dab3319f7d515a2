using Aftercare.ClaimRates.Review;
using Aftercare.Forecasting;
using Aftercare.Records;

namespace Aftercare.Analyses.Segments;

/// <summary>
/// Compares each run of up to three cohorts, and of up to three periods, in every segment. Bonferroni's bound over all those comparisons
/// gives one false-alarm rate.
/// </summary>
internal sealed class AlertScan
{
    private const int LongestRun = 3;

    /// <summary>A part that causes this much of its product's excess is the alert. Otherwise the product is.</summary>
    private const double MostOfExcess = 0.6;

    /// <summary>A part is listed beside its product if its ratio is this much higher.</summary>
    private const double StandsOut = 1.5;

    private readonly List<(Alert Alert, Func<double, int> FirstSeen)> candidates = [];
    private int comparisons;

    /// <summary>Keeps the runs that could still be alerts once all segments are counted.</summary>
    public AlertScan(string[] path, ClaimTable table, ClaimsForecast forecast, double costOfClaim, double falseAlarmRate)
    {
        int[] cohorts = table.Cohorts;
        Alert OfCohorts(Alert alert, Range run)
        {
            string[] labels = [.. cohorts[run].Select(table.Label)];
            var toCome = forecast.Cohorts.Where(cohort => labels.Contains(cohort.Label));
            double reserve = toCome.Sum(cohort => forecast.Reserve.Cost.Expected > 0 ? cohort.Reserve : cohort.RemainingClaims);
            return alert with { Cohorts = labels, AtStake = alert.AtStake + (reserve * (1 - (1 / alert.Ratio))) };
        }

        Alert OfPeriods(Alert alert, Range run) =>
            alert with { Periods = [.. Enumerable.Range(1 - run.End.Value, run.End.Value - run.Start.Value)] };

        void Scan(Func<int, (double Observed, double Expected)[]> knownAt, Func<Alert, Range, Alert> describe)
        {
            var counts = knownAt(0);
            var all = Sum(counts);
            var runs = Runs(counts.Length).Select(run => (Run: run, PValue: PValue(counts[run], table.Dispersion))).ToList();
            comparisons += runs.Count;
            List<Range> taken = [];
            foreach (var (run, chance) in runs.Where(each => each.PValue * runs.Count <= falseAlarmRate).OrderBy(each => each.PValue))
            {
                if (!taken.Exists(other => other.Start.Value < run.End.Value && run.Start.Value < other.End.Value))
                {
                    // The excess has raised the rate that all are held against, which makes the test cautious.
                    var (observed, expected) = Sum(counts[run]);
                    expected *= Math.Min(1, (all.Observed - observed + 1) / (all.Expected - expected + 1));
                    var alert = new Alert(path, observed, expected, chance) { AtStake = (observed - expected) * costOfClaim };
                    int FirstSeen(double level) =>
                        -Enumerable.Range(0, table.Periods).Reverse().First(ago => PValue(knownAt(ago)[run], table.Dispersion) <= level);
                    candidates.Add((describe(alert, run), FirstSeen));
                    taken.Add(run);
                }
            }
        }

        Scan(table.ByCohort, OfCohorts);
        Scan(table.ByPeriod, OfPeriods);
    }

    /// <summary>The alerts of all segments, with the most at stake first.</summary>
    public static Alert[] Alerts(IReadOnlyList<AlertScan> scans, double falseAlarmRate)
    {
        double level = falseAlarmRate / Math.Max(1, scans.Sum(scan => scan.comparisons));
        var flagged = scans.SelectMany(scan => scan.candidates).Where(each => each.Alert.PValue <= level).ToList();
        static double Excess(Alert alert) => alert.Observed - alert.Expected;
        var causes = flagged.FindAll(whole =>
            !flagged.Exists(part => Holds(whole.Alert, part.Alert) && Excess(part.Alert) >= MostOfExcess * Excess(whole.Alert)));
        return [.. causes.Where(
            part => !causes.Exists(whole => Holds(whole.Alert, part.Alert) && part.Alert.Ratio < StandsOut * whole.Alert.Ratio))
            .Select(each => each.Alert with { FirstSeen = each.FirstSeen(level) }).OrderByDescending(alert => alert.AtStake)];
    }

    /// <summary>Whether the second is on a segment inside the first's, at the same time.</summary>
    private static bool Holds(Alert whole, Alert part) =>
        part.Path.Count > whole.Path.Count && part.Path.Take(whole.Path.Count).SequenceEqual(whole.Path)
        && (whole.Cohorts.Intersect(part.Cohorts).Any() || whole.Periods.Intersect(part.Periods).Any());

    private static IEnumerable<Range> Runs(int count) =>
        from start in Enumerable.Range(0, count)
        from length in Enumerable.Range(1, Math.Min(LongestRun, count - start))
        select start..(start + length);

    private static (double Observed, double Expected) Sum((double Observed, double Expected)[] counts) =>
        (counts.Sum(count => count.Observed), counts.Sum(count => count.Expected));

    private static double PValue((double Observed, double Expected)[] counts, double dispersion) =>
        Sum(counts) is var (observed, expected) && observed > expected && expected > 0
            ? new ClaimsCheck(observed, expected, false) { Clustering = dispersion - 1 }.PValue
            : 1;
}
