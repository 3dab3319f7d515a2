using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting;

/// <summary>The mean number of repairs per unit by an age.</summary>
/// <param name="Age">An age at which repairs were made.</param>
/// <param name="Mean">The mean repairs per unit up to and including it.</param>
/// <param name="StandardError">Its standard error, which allows for units that differ.</param>
/// <param name="Band">The pointwise confidence interval.</param>
/// <param name="Watched">How many units were observed at this age.</param>
public readonly record struct CumulativeRepairs(double Age, double Mean, double StandardError, Interval Band, int Watched);

/// <summary>Laplace's test of whether repairs come at a constant rate.</summary>
/// <param name="Statistic">About standard normal if they do; positive when the rate rises with age.</param>
/// <param name="PValue">Two-sided.</param>
public readonly record struct TrendTest(double Statistic, double PValue);

/// <summary>Estimates from the histories of repairable units.</summary>
public static class RepairAnalysis
{
    /// <summary>
    /// The histories as a life table with the same likelihood under minimal repair: each span between repairs is entered at the repair
    /// before. Fitting a Weibull lifetime to it fits the power-law process.
    /// </summary>
    public static LifeData AsLifeData(IReadOnlyList<RepairHistory> histories)
    {
        Check(histories);
        var counts = new Dictionary<Observation, double>();
        void Count(Observation span) => counts[span] = counts.GetValueOrDefault(span) + 1;
        foreach (var (repairs, from, until) in histories.SelectMany(Windows))
        {
            double entry = from;
            foreach (var repair in repairs)
            {
                Guard.Require(
                    repair.Age > 0, repair.Age, "time", "repairs at ages above 0, since a hazard cannot be fitted to one at age 0");
                Count(Observation.Failed(repair.Age, entry: entry));
                entry = repair.Age;
            }

            if (until > entry)
            {
                Count(Observation.Survived(until, entry: entry));
            }
        }

        return new LifeData(counts.Select(span => span.Key.WithCount(span.Value)));
    }

    /// <summary>Nelson's mean cumulative function, with the robust variance of Lawless and Nadeau and a band on the log scale.</summary>
    public static IReadOnlyList<CumulativeRepairs> MeanCumulative(IReadOnlyList<RepairHistory> histories, double confidence = 0.95)
    {
        Check(histories);
        double z = StandardNormal.Quantile(0.5 * (1 + Guard.Confidence(confidence, nameof(confidence))));
        var changes = new Queue<WatchChange>(histories.SelectMany(Changes).OrderBy(change => (change.Age, !change.IsAtOnce)));
        var repairs = histories.SelectMany((history, unit) => history.Repairs.Select(repair => (repair.Age, Unit: unit)));

        // The variance is the sum over units of (own - expected)^2, where own adds 1 / watched at each of the unit's repairs, and expected
        // adds repairs / watched^2 at each repair while it is watched. Running sums over the watched units make each step cost one repair.
        // A unit that is not watched keeps its score, own - expected, in place of own.
        double[] own = new double[histories.Count];
        int watched = 0;
        double mean = 0, expected = 0, sum = 0, sumOfSquares = 0, ofDeparted = 0;
        List<CumulativeRepairs> steps = [];
        foreach (var together in repairs.GroupBy(repair => repair.Age, repair => repair.Unit).OrderBy(group => group.Key))
        {
            while (changes.TryPeek(out var next) && (next.Age < together.Key || (next.Age == together.Key && next.IsAtOnce)))
            {
                var (_, unit, sign, _) = changes.Dequeue();
                var (score, level) = sign > 0 ? (own[unit], own[unit] + expected) : (own[unit] - expected, own[unit]);
                own[unit] = sign > 0 ? level : score;
                watched += sign;
                sum += sign * level;
                sumOfSquares += sign * level * level;
                ofDeparted -= sign * score * score;
            }

            double step = 1.0 / watched;
            foreach (int unit in together)
            {
                (mean, expected, sum, sumOfSquares) =
                    (mean + step, expected + (step * step), sum + step, sumOfSquares + (step * ((2 * own[unit]) + step)));
                own[unit] += step;
            }

            double error = Math.Sqrt(Math.Max(0, ofDeparted + sumOfSquares - (expected * ((2 * sum) - (watched * expected)))));

            // One unit has no other to differ from, so it gets the variance of a Poisson count.
            error = histories.Count == 1 ? Math.Sqrt(mean) : error;
            double spread = Math.Exp(z * error / mean);
            steps.Add(
                new CumulativeRepairs(together.Key, mean, error, new Interval(mean / spread, mean * spread, confidence), watched));
        }

        return steps;
    }

    /// <summary>Laplace's test, pooled over units that may each have their own rate. Null when there is no repair to judge by.</summary>
    public static TrendTest? Trend(IReadOnlyList<RepairHistory> histories)
    {
        Check(histories);
        double excess = 0, variance = 0;
        foreach (var history in histories)
        {
            var (repairs, end) = history;
            var (middle, spread) = MomentsOfWatchedAges(history);

            // At a constant rate, repairs are uniform over the time watched; but a repair that ended the watch could be nowhere else.
            foreach (var repair in repairs.SkipLast(repairs is [.., var last] && last.Age == end ? 1 : 0))
            {
                excess += repair.Age - middle;
                variance += spread;
            }
        }

        double statistic = excess / Math.Sqrt(variance);
        return variance > 0 ? new TrendTest(statistic, 2 * StandardNormal.Distribution(-Math.Abs(statistic))) : null;
    }

    /// <summary>Least squares of the cost on the age t and the repair's number j. Null when fewer than two repairs have a cost.</summary>
    public static RepairCostRegression? RegressCosts(IReadOnlyList<RepairHistory> histories, double confidence = 0.95)
    {
        Check(histories);
        Guard.Confidence(confidence, nameof(confidence));
        CostedRepair[] costed =
        [
            .. histories.SelectMany(history =>
                history.Repairs.Select((repair, index) => new CostedRepair(repair.Age, index + 1, repair.Cost ?? double.NaN)))
                .Where(repair => double.IsFinite(repair.Cost)),
        ];
        return costed.Length < 2 ? null : RepairCostRegression.Fit(costed, confidence);
    }

    /// <summary>
    /// How much more the units' repair counts vary than one shared process allows: their variance over the Poisson one,
    /// and Dean's score statistic, which is about standard normal when they do not.
    /// </summary>
    internal static (double Ratio, double Statistic) Overdispersion(IReadOnlyList<RepairHistory> histories, Lifetime fitted)
    {
        double Expected(RepairHistory unit) => unit.Windows.Sum(
            window => fitted.CumulativeHazard(window.Until) - (window.From > 0 ? fitted.CumulativeHazard(window.From) : 0));
        (double Found, double Expected)[] units = [.. histories.Select(history => ((double)history.Repairs.Count, Expected(history)))];
        double squares = units.Sum(unit => Math.Pow(unit.Found - unit.Expected, 2)), found = units.Sum(unit => unit.Found);
        return (squares / found, (squares - found) / Math.Sqrt(2 * units.Sum(unit => unit.Expected * unit.Expected)));
    }

    private static IEnumerable<(RepairRecord[] Repairs, double From, double Until)> Windows(RepairHistory history) =>
        from window in history.Windows
        let repairs = history.Repairs.Where(repair => repair.Age >= window.From && repair.Age <= window.Until)
        select (repairs.ToArray(), window.From, window.Until);

    /// <summary>A window is (from, until]. It holds its start too if that is age 0, or has a repair of the unit's own.</summary>
    private static IEnumerable<WatchChange> Changes(RepairHistory history, int unit)
    {
        foreach (var (repairs, from, until) in Windows(history))
        {
            yield return new WatchChange(from, unit, Sign: 1, IsAtOnce: from == 0 || (repairs is [var first, ..] && first.Age == from));
            yield return new WatchChange(until, unit, Sign: -1, IsAtOnce: false);
        }
    }

    /// <summary>The mean and variance of an age that is uniform over the windows.</summary>
    private static (double Mean, double Variance) MomentsOfWatchedAges(RepairHistory history)
    {
        var windows = history.Windows.Select(window => (Middle: 0.5 * (window.From + window.Until), Length: window.Until - window.From))
            .ToList();
        double total = windows.Sum(window => window.Length);
        double Share(double length) => total > 0 ? length / total : 1.0 / windows.Count;
        double mean = windows.Sum(window => Share(window.Length) * window.Middle);
        return (mean, windows.Sum(each => Share(each.Length) * (Math.Pow(each.Middle - mean, 2) + (each.Length * each.Length / 12))));
    }

    private static void Check(IReadOnlyList<RepairHistory> histories)
    {
        foreach (var history in Guard.Copy(histories))
        {
            double first = history.Repairs is [var repair, ..] ? repair.Age : history.ObservedUntil;
            bool isInTime = history.ObservedFrom == 0 || history.ObservedFrom <= first;
            Guard.Require(isInTime, history.ObservedFrom, "entry", "an age no later than the first repair and the end of observation");
            double watchedFrom = history.ObservedFrom;
            foreach (var (from, until) in history.Gaps)
            {
                bool isInOrder = watchedFrom <= from && from < until && until <= history.ObservedUntil;
                Guard.Require(isInOrder, from, "gaps", "gaps in order of age, between the start and the end of observation");
                bool isEmpty = !history.Repairs.Any(repair => repair.Age > from && repair.Age < until);
                Guard.Require(isEmpty, from, "gaps", "gaps with no repair inside them");
                watchedFrom = until;
            }
        }

        foreach (var (repairs, end) in histories)
        {
            double before = 0;
            foreach (var repair in repairs)
            {
                before = Guard.Require(repair.Age >= before, repair.Age, "time", "each unit's repairs in order of age, from 0");
                Guard.NotNegative(repair.Cost ?? 0, "cost");
            }

            Guard.Require(
                end >= before && double.IsFinite(end), end, "time", "an end of observation no earlier than the unit's last repair");
        }
    }

    /// <summary>A unit comes under watch (+1) or leaves it (-1), at an age or else just after it.</summary>
    private readonly record struct WatchChange(double Age, int Unit, int Sign, bool IsAtOnce);
}
