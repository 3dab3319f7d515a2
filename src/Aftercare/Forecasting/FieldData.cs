using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Forecasting;

/// <summary>Turns life tables into cohorts, and cohorts into life tables.</summary>
public static class FieldData
{
    private const int MostAges = 4096, MostFailureAges = 48, MostCorrectedAges = 400;

    /// <summary>
    /// The units of a life table as cohorts, oldest first. The table does not say when its failed units were sold, so each is spread over
    /// the survivors' ages from its failure on, in proportion to the units sold then; one older than every survivor has only just failed.
    /// </summary>
    public static IReadOnlyList<Cohort> Cohorts(LifeData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        var survivors = Bins.Merge([.. data.Observations.Where(row => !row.IsFailure).Select(row => (row.Start, row.Count))], MostAges);
        var failures = Bins.Merge(
            [.. data.Observations.Where(row => row.IsFailure).Select(row => (0.5 * (row.Start + row.End), row.Count))], MostFailureAges);
        var sold = Bins.Merge(survivors, MostFailureAges);
        var histories = sold.Select(_ => new List<ClaimHistory>()).ToArray();
        List<Cohort> cohorts = [.. survivors.Select(row => Named(row.Value, row.Weight, []))];
        foreach (var (age, count) in failures.Reverse())
        {
            Claim[] claim = [new Claim(age, age)];
            double older = sold.Where(row => row.Value >= age).Sum(row => row.Weight);
            if (older == 0)
            {
                cohorts.Add(Named(age, count, [new ClaimHistory(claim, count)]));
            }

            for (int index = sold.Length - 1; index >= 0 && sold[index].Value >= age; index--)
            {
                double units = count * sold[index].Weight / older;
                histories[index].Add(new ClaimHistory(claim, units));
                sold[index].Weight += units;
            }
        }

        cohorts.AddRange(sold.Zip(histories).Where(pair => pair.Second.Count > 0)
            .Select(pair => Named(pair.First.Value, pair.Second.Sum(history => history.Units), pair.Second)));
        return [.. cohorts.OrderByDescending(cohort => cohort.Age)];
    }

    /// <summary>The cohorts' ages at first failure.</summary>
    /// <param name="cohorts">The units.</param>
    /// <param name="coveredFor">The age past which claims were not collected.</param>
    public static LifeData FirstFailures(IReadOnlyList<Cohort> cohorts, double? coveredFor = null) =>
        Table(cohorts, coveredFor, cohort => [(Math.Min(cohort.Age, coveredFor ?? cohort.Age), 1)]);

    /// <summary>
    /// The cohorts' ages at first failure, corrected for report delay. A silent unit is known to have worked only until its delay ago,
    /// so it is censored at each of those ages, in proportion to the delay's chance times the survival there: a step of EM.
    /// </summary>
    /// <param name="cohorts">The units.</param>
    /// <param name="delay">How long reports take.</param>
    /// <param name="lifetime">A first estimate, such as the uncorrected fit. Its errors enter the result only in the second order.</param>
    /// <param name="coveredFor">The age past which claims were not collected.</param>
    public static LifeData FirstFailures(IReadOnlyList<Cohort> cohorts, ReportDelay delay, Lifetime lifetime, double? coveredFor = null)
    {
        ArgumentNullException.ThrowIfNull(delay);
        ArgumentNullException.ThrowIfNull(lifetime);
        return Table(cohorts, coveredFor, cohort =>
        {
            double[] ages = [.. delay.Atoms.Select(atom => Math.Clamp(cohort.Age - atom.Delay, 0, coveredFor ?? cohort.Age))];
            double[] weights = [.. ages.Select((age, index) => delay.Atoms[index].Share * Math.Max(1e-300, lifetime.Survival(age)))];
            double total = weights.Sum();
            return ages.Select((age, index) => (age, weights[index] / total));
        });
    }

    /// <summary>The cohorts as they were known some time before the as-of date: later sales, failures and reports are left out.</summary>
    internal static IReadOnlyList<Cohort> Rewind(IReadOnlyList<Cohort> cohorts, double time)
    {
        return [.. cohorts.Where(cohort => cohort.Age - time > Slack(cohort)).Select(cohort => cohort with
        {
            Age = cohort.Age - time,
            Histories = [.. cohort.Histories
                .Select(history => history with { Claims =
                    [.. history.Claims.Where(claim => claim.End + (claim.ReportDelay ?? 0) <= cohort.Age - time + Slack(cohort))] })
                .Where(history => history.Claims.Count > 0)],
        })];
    }

    /// <summary>Times that come from whole days or periods tie, up to rounding of this size.</summary>
    internal static double Slack(Cohort cohort) => 1e-9 * cohort.Age;

    private static Cohort Named(double age, double units, IReadOnlyList<ClaimHistory> histories) =>
        new(age.ToString("G6", CultureInfo.InvariantCulture), age, units, histories);

    private static LifeData Table(
        IReadOnlyList<Cohort> cohorts, double? coveredFor, Func<Cohort, IEnumerable<(double Age, double Share)>> lastSeen)
    {
        Cohort.Check(cohorts, coveredFor);
        var failures = new Dictionary<(double Start, double End), double>();
        List<(double Value, double Weight)> survivors = [];
        foreach (var cohort in cohorts)
        {
            double silent = cohort.NeverClaimed;
            foreach (var history in cohort.Histories)
            {
                var first = history.Claims[0];
                if (first.Middle > coveredFor + Slack(cohort))
                {
                    silent += history.Units;
                }
                else
                {
                    failures[(first.Start, first.End)] = failures.GetValueOrDefault((first.Start, first.End)) + history.Units;
                }
            }

            survivors.AddRange(
                cohort.Exits.Select(exit => (Math.Min(exit.Age, coveredFor ?? exit.Age), exit.Units)).Where(row => row.Units > 0));
            survivors.AddRange(
                lastSeen(cohort).Select(seen => (seen.Age, Units: silent * seen.Share)).Where(row => row.Age > 0 && row.Units > 0));
        }

        return new LifeData(failures.Select(row => Observation.FailedBetween(row.Key.Start, row.Key.End, row.Value))
            .Concat(Bins.Merge(survivors, MostCorrectedAges).Select(row => Observation.Survived(row.Value, row.Weight))));
    }
}
