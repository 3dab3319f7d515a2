using Aftercare.Forecasting.Projections;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Forecasting;

/// <summary>First claims seen, beside those that the lifetime expects.</summary>
/// <param name="Observed">The claims seen.</param>
/// <param name="Expected">The claims expected of the units at risk, allowing for reports still to come.</param>
/// <param name="Flagged">Whether the excess is too large to put down to chance, given how many comparisons were made.</param>
public readonly record struct ClaimsCheck(double Observed, double Expected, bool Flagged)
{
    /// <summary>The chance of at least so many claims in this one comparison.</summary>
    public double PValue =>
        Observed <= 0 ? 1 : Expected <= 0 ? 0 : Poisson.AtLeast(Expected / (1 + Clustering), Observed / (1 + Clustering));

    /// <summary>How far the count's variance over its mean exceeds 1.</summary>
    internal double Clustering { get; init; }
}

/// <summary>Cohorts and periods whose first claims exceed what a lifetime allows.</summary>
public sealed class EarlyWarning
{
    /// <summary>Judges counts by cohort and age, and by past period with the latest first.</summary>
    internal EarlyWarning(
        IReadOnlyList<string> labels, (double Observed, double Expected)[][] byAge, (double Observed, double Expected)[] byPeriod,
        double falseAlarmRate, double dispersion = 1)
    {
        int Count(IEnumerable<(double Observed, double Expected)> checks) => Math.Max(1, checks.Count(check => check.Expected > 0));
        ClaimsCheck[] Judge(IEnumerable<(double Observed, double Expected)> checks, double level) =>
            [.. checks.Select(check => new ClaimsCheck(check.Observed, check.Expected, false) { Clustering = dispersion - 1 })
                .Select(check => check with { Flagged = check.PValue <= level })];

        // Bonferroni's bound holds however the comparisons overlap. Half of the rate goes to cohorts, where bad batches show.
        (double, double)[] cohorts = [.. byAge.Select(row => (row.Sum(cell => cell.Observed), row.Sum(cell => cell.Expected)))];
        double cellLevel = falseAlarmRate / 4 / Count(byAge.SelectMany(row => row));
        Labels = labels;
        Cohorts = Judge(cohorts, falseAlarmRate / 2 / Count(cohorts));
        Periods = Judge(byPeriod.Reverse(), falseAlarmRate / 4 / Count(byPeriod));
        ByAge = [.. byAge.Select(row => Judge(row, cellLevel))];
        FalseAlarmRate = falseAlarmRate;
    }

    /// <summary>The cohorts' labels. Cohorts that share one are checked as one.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>Each cohort over its whole life so far, in the order of <see cref="Labels"/>.</summary>
    public IReadOnlyList<ClaimsCheck> Cohorts { get; }

    /// <summary>Each past period, over all cohorts. The last ends on the as-of date.</summary>
    public IReadOnlyList<ClaimsCheck> Periods { get; }

    /// <summary>By cohort, then by periods of age.</summary>
    public IReadOnlyList<IReadOnlyList<ClaimsCheck>> ByAge { get; }

    /// <summary>The most that the chance can be of flagging anything at all when the lifetime is right.</summary>
    public double FalseAlarmRate { get; }

    /// <summary>Checks every cohort, every past period, and every cohort at every age.</summary>
    /// <param name="cohorts">The units sold and their claims.</param>
    /// <param name="lifetime">What to expect of them.</param>
    /// <param name="period">The length of a period, of the calendar and of age.</param>
    /// <param name="falseAlarmRate">The chance of any false flag, over all comparisons together.</param>
    /// <param name="coveredFor">The age past which claims were not collected.</param>
    /// <param name="delay">How long reports take.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static EarlyWarning Scan(
        IReadOnlyList<Cohort> cohorts, Lifetime lifetime, double period, double falseAlarmRate = 0.05, double? coveredFor = null,
        ReportDelay? delay = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        Cohort.Check(cohorts, coveredFor);
        var (groups, groupOf) = Fleet.Group(cohorts);
        double oldest = cohorts.Select(cohort => cohort.Age).Append(0).Max();
        Guard.Require(
            Guard.Positive(period, nameof(period)) >= oldest / 2000, period, nameof(period), "at least 1/2000 of the oldest cohort's age");
        var tallies = new Tallies(groups.Length, oldest, period, Math.Min(oldest, coveredFor ?? oldest), lifetime, delay);
        for (int index = 0; index < cohorts.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            tallies.Add(cohorts[index], groupOf[index]);
        }

        return new EarlyWarning(
            [.. groups.Select(group => group.Label)], tallies.ByAge, tallies.ByPeriod,
            Guard.Confidence(falseAlarmRate, nameof(falseAlarmRate)));
    }

    /// <summary>
    /// Expected claims are the hazard that each unit met until its first claim, times the share of such claims reported by now.
    /// </summary>
    private sealed class Tallies(int groups, double oldest, double period, double coveredFor, Lifetime lifetime, ReportDelay? delay)
    {
        private readonly HazardTable hazard = new(lifetime.WorkingOnArrival, oldest, precise: true);

        public (double Observed, double Expected)[][] ByAge { get; } =
            [.. Enumerable.Range(0, groups).Select(_ => new (double, double)[Bands(coveredFor / period)])];

        /// <summary>The latest first.</summary>
        public (double Observed, double Expected)[] ByPeriod { get; } = new (double, double)[Bands(oldest / period)];

        public void Add(Cohort cohort, int group)
        {
            double end = Math.Min(cohort.Age, cohort.Cover.Recorded ?? coveredFor);
            double slack = FieldData.Slack(cohort), atRisk = cohort.Units, age = 0;
            Note(cohort, group, 0, 0, cohort.Units * lifetime.Distribution(0) * (delay?.ReportedShare(cohort.Age, cohort.Age) ?? 1));
            void ExposeUntil(double until)
            {
                while (age < until - slack)
                {
                    double nextBand = (Math.Floor((age + slack) / period) + 1) * period;
                    double nextPeriod = cohort.Age - ((Math.Ceiling((cohort.Age - age - slack) / period) - 1) * period);
                    double next = Math.Min(until, Math.Min(nextBand, nextPeriod));
                    double reported = delay?.ReportedShare(cohort.Age - next, cohort.Age - age) ?? 1;
                    Note(cohort, group, 0.5 * (age + next), 0, atRisk > 0 ? atRisk * reported * (hazard.At(next) - hazard.At(age)) : 0);
                    age = next;
                }
            }

            var claims =
                cohort.Histories.Select(history => (Time: Math.Min(history.Claims[0].Middle, cohort.Age), history.Units, Failed: true));
            foreach (var (time, units, failed) in claims.Concat(cohort.Exits.Select(exit => (exit.Age, exit.Units, false))).Order())
            {
                if (time <= end + slack)
                {
                    ExposeUntil(time);
                    Note(cohort, group, time - (2 * slack), failed ? units : 0, 0);
                    atRisk -= units;
                }
            }

            ExposeUntil(end);
        }

        private static int Bands(double periods) => Math.Max(1, (int)Math.Ceiling(periods - 1e-6));

        private void Note(Cohort cohort, int group, double age, double observed, double expected)
        {
            ref var cell = ref ByAge[group][Math.Clamp((int)(age / period), 0, ByAge[group].Length - 1)];
            ref var when = ref ByPeriod[Math.Clamp((int)((cohort.Age - age) / period), 0, ByPeriod.Length - 1)];
            cell = (cell.Observed + observed, cell.Expected + expected);
            when = (when.Observed + observed, when.Expected + expected);
        }
    }
}
