using System.Runtime.InteropServices;
using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Phrasing;
using Aftercare.Records;

namespace Aftercare.Estimation.Ages;

/// <summary>Turns dated sales and claims into ages: the cohorts, and the life table of first failures.</summary>
internal sealed class SalesAges
{
    /// <summary>A unit that fails in the period of its sale, or was sold in the last one, has lived part of a period.</summary>
    private const double PartPeriod = 0.5;

    private readonly SalesRecords records;
    private readonly Specification specification;
    private readonly AgeConvention ages;
    private readonly TimeUnit? period;

    /// <summary>The length of a period in the time unit.</summary>
    private readonly double length;

    /// <summary>The age, in periods, past which claims are not recorded.</summary>
    private readonly double cover;

    private readonly double claimsAtOnce;
    private readonly Lazy<Cohort[]> cohorts;

    public SalesAges(SalesRecords records, Specification specification)
    {
        period = records.Chart is { } chart ? chart.Period : records.Grain.Unit;
        this.records = records.TimeUnit is null ? records with { TimeUnit = period } : records;
        this.specification = specification;
        length = period is null ? 1 : period.In(this.records.TimeUnit!) ?? throw new InvalidInputException(
            Settings.TimeUnit.Key, $"found {records.TimeUnit}, which the records' {period.Plural} do not convert to.");
        ages = records.Ages ?? (records is { Grain: Grain.Day, Chart: null } ? AgeConvention.Exact : AgeConvention.Interval);
        cover = Math.Min(StatedCover(), records.Chart?.OldestAge ?? double.PositiveInfinity);
        Batches = [.. records.Batches.Select(batch => new AgedBatch(batch, records.Grain)).OrderByDescending(batch => batch.Age)];
        claimsAtOnce = Batches.Sum(batch => batch.Histories.Where(history => history.First.Lag == 0).Sum(history => history.Units));
        cohorts = new(() => [.. Batches.Where(batch => batch.Units > 0).GroupBy(batch => (Label(batch), batch.Age)).Select(Cohort)]);
    }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<AgedBatch> Batches { get; }

    /// <summary>Oldest first. A fit alone has no need of them, and on a large fleet they take a while.</summary>
    public IReadOnlyList<Cohort> Cohorts => cohorts.Value;

    private bool IsChart => records.Chart is not null;

    public bool IsCovered(int lag) => lag <= cover * LifeTables.Slack;

    /// <summary>The whole periods for which a batch's claims are recorded.</summary>
    public int CoveredAge(AgedBatch batch) => (int)Math.Min(batch.Age, cover * LifeTables.Slack);

    /// <summary>The time from the end of the last whole period by this day to the as-of date.</summary>
    public double TimeSince(DateOnly day) => (records.Grain.PeriodOf(records.LastDay) - records.Grain.LastComplete(day.DayNumber)) * length;

    /// <summary>The last day of the period that ends about so long before the as-of date. Whole months go by the calendar.</summary>
    public DateOnly DayBefore(double time)
    {
        int last = records.Grain.PeriodOf(records.LastDay);
        double periods = Math.Clamp(Math.Round(time / length), 0, Batches[0].Age + 1);
        double? months = records is { Grain: Grain.Day, Chart: null } ? time * records.TimeUnit!.In(TimeUnit.Month) : null;
        return months is > 0.5 && periods <= Batches[0].Age && Math.Abs(months.Value - Math.Round(months.Value)) < 1e-6
            ? records.LastDay.AddDays(1).AddMonths(-(int)Math.Round(months.Value)).AddDays(-1)
            : records.Grain.LastDate(last - (int)periods);
    }

    /// <summary>The covered first claims of the units sold by a day, in each of so many periods after it.</summary>
    public double[] FirstClaimsAfter(DateOnly day, int periods, double period)
    {
        double[] claims = new double[periods];
        int cut = records.Grain.LastComplete(day.DayNumber);
        foreach (var batch in Batches)
        {
            int ageThen = cut - records.Grain.PeriodOf(batch.Source.Sold);
            foreach (var (units, first, _) in batch.Histories.Where(history => ageThen >= 0 && history.First.Lag > ageThen))
            {
                int index = (int)((first.Lag - ageThen) * length / period / LifeTables.Slack);
                if (index < periods && IsCovered(first.Lag))
                {
                    claims[index] += units;
                }
            }
        }

        return claims;
    }

    public Experience Build(CancellationToken cancellation)
    {
        var seenDelay = Claims().Any(each => each.Claim.Delay > 0) ? ReportDelay.Estimate(Cohorts) : null;
        var delay = seenDelay is { IsReliable: true } && !specification.IgnoresLateReports ? seenDelay : null;
        var lateReports = delay is null ? null : new LateReports(delay, length, ClaimPatterns.CumulativeHazard(Batches));

        var strata = Batches.GroupBy(batch => batch.Source.Attributes).SelectMany(alike => Strata(alike, lateReports, cancellation));
        var experience = new Experience(records, specification, [.. strata]);
        double? plainCost =
            LifeTables.MeanCost(Claims().Where(each => IsCovered(each.Claim.Lag)).Select(each => (each.Claim.Cost, each.Units)));
        var repeats = ClaimPatterns.ExcessRepeats(this, plainCost);
        return experience with
        {
            Sales = this,
            AsOf = records.Chart?.IsDated == false ? null : records.LastDay,
            Period = IsChart || period != TimeUnit.Day ? length : null,
            CoveredFor = double.IsFinite(cover) ? cover * length : null,
            Ages = ages,
            Delay = delay,
            MeanClaimCost = repeats?.CostWithRepeats ?? plainCost,
            Readings = [.. records.Batches.SelectMany(Readings).Where(reading => reading is { Age: > 0, Usage: > 0, Units: > 0 })],
            Diagnostics = Diagnostic.Found([.. ReviewClaims(), repeats, DescribeDelay(seenDelay, delay), .. ReviewAges(experience.Life)]),
        };
    }

    /// <summary>An interval that the cover ends in cannot be divided, so such a cover counts to the last whole period.</summary>
    private double StatedCover()
    {
        double periods = records.CoveredFor / length ?? double.PositiveInfinity;
        if (periods * LifeTables.Slack < 1)
        {
            throw new InvalidInputException(Settings.CoveredFor.Key, $"found {Span(periods)}, less than one {period?.Name ?? "period"} "
                + "of the data; give the length of the cover, such as \"2 years\".");
        }

        return ages == AgeConvention.Interval ? Math.Floor(periods * LifeTables.Slack) : periods;
    }

    private Duration Span(double periods) => new(periods * length, records.TimeUnit);

    private string Label(AgedBatch batch) => batch.Source.Label ?? records.Grain.Label(records.Grain.PeriodOf(batch.Source.Sold));

    private double Age(AgedBatch batch) => batch.Age == 0 && claimsAtOnce > 0 ? PartPeriod : batch.Age;

    private IEnumerable<(AgedClaim Claim, double Units)> Claims()
    {
        foreach (var (units, first, later) in Batches.SelectMany(batch => batch.Histories))
        {
            yield return (first, units);
            foreach (var claim in later)
            {
                yield return (claim, units);
            }
        }
    }

    private (double Start, double End) Bounds(int lag, double age) =>
        ages == AgeConvention.Exact ? (Math.Max(lag, PartPeriod), Math.Max(lag, PartPeriod))
        : lag > 0 ? (lag - 1, lag)
        : (0, Math.Min(1, age));

    /// <summary>The survivors of batches that share their attributes, and their first failures in each mode.</summary>
    private IEnumerable<LifeStratum> Strata(
        IGrouping<IReadOnlyDictionary<string, string>, AgedBatch> batches, LateReports? lateReports, CancellationToken cancellation)
    {
        var working = new LifeTableBuilder();
        Dictionary<string, LifeTableBuilder> failedByMode = [];
        Dictionary<(int Entry, double Age), double> silent = [];
        foreach (var batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            ref double survivors = ref CollectionsMarshal.GetValueRefOrAddDefault(silent, (batch.Entry, Age(batch)), out _);
            survivors += batch.Units;
            foreach (var (units, first, _) in batch.Histories.Where(history => IsCovered(history.First.Lag)))
            {
                var table = specification.ByMode && first.Mode is { } mode
                    ? CollectionsMarshal.GetValueRefOrAddDefault(failedByMode, mode, out _) ??= new()
                    : working;
                var (start, end) = Bounds(first.Lag, Age(batch));
                table.Add(start * length, end * length, units, batch.Entry * length);
                survivors -= units;
            }
        }

        foreach (var sameEntry in silent.GroupBy(row => row.Key.Entry, row => (row.Key.Age, Units: row.Value)))
        {
            foreach (var (age, units) in lateReports?.LastSeenWorking(sameEntry, cover) ?? sameEntry)
            {
                double seenUntil = Math.Min(age, cover);
                working.Add(seenUntil * length, double.PositiveInfinity, units, Math.Min(sameEntry.Key, seenUntil) * length);
            }
        }

        return failedByMode.Select(mode => new LifeStratum(mode.Value.Build()) { Attributes = batches.Key, Mode = mode.Key })
            .Append(new LifeStratum(working.Build()) { Attributes = batches.Key });
    }

    private Cohort Cohort(IEnumerable<AgedBatch> batches)
    {
        var first = batches.First();
        Claim Dated(AgedClaim claim)
        {
            var (start, end) = Bounds(claim.Lag, Age(first));
            return new Claim(start * length, end * length, claim.Delay * length);
        }

        List<AgedHistory> covered = [.. batches.SelectMany(batch => batch.Histories).Where(history => IsCovered(history.First.Lag))];
        long[] order = [.. covered.Select(history => ((long)history.First.Lag << 32) + (history.First.Delay ?? -1))];
        order.AsSpan().Sort(CollectionsMarshal.AsSpan(covered));

        // Units with one claim at the same age share a history.
        List<ClaimHistory> histories = [];
        foreach (var history in covered)
        {
            Claim[] claims = history.Later.Length == 0
                ? [Dated(history.First)]
                : [.. history.Claims.Where(claim => IsCovered(claim.Lag)).Select(Dated)];
            if (claims.Length == 1 && histories is [.., { Claims: [var same] } last] && same == claims[0])
            {
                histories[^1] = last with { Units = last.Units + history.Units };
            }
            else
            {
                histories.Add(new ClaimHistory(claims, history.Units));
            }
        }

        return new Cohort(Label(first), Age(first) * length, batches.Sum(batch => batch.Units), histories)
        {
            Sold = records.Chart?.IsDated == false ? null : records.Grain.FirstDate(records.Grain.PeriodOf(first.Source.Sold)),
        };
    }

    /// <summary>A unit's usage rate is read from its first claim alone.</summary>
    private IEnumerable<UsageReading> Readings(Batch batch)
    {
        HashSet<int> units = [];
        double AgeAt(DateOnly day) => (records.Grain.PeriodOf(day) - records.Grain.PeriodOf(batch.Sold)) * length;
        return !batch.Claims.Any(claim => claim.Usage > 0) ? batch.Readings : batch.Claims.OrderBy(claim => claim.Failed)
            .Where(claim => claim.Unit == 0 || units.Add(claim.Unit))
            .Select(claim => new UsageReading(AgeAt(claim.Failed), claim.Usage ?? 0, claim.Count, AtFailure: true))
            .Concat(batch.Readings);
    }

    private Diagnostic?[] ReviewClaims()
    {
        double repeats = Batches.Sum(batch => batch.Histories.Sum(history => history.Later.Length));
        bool startIsKnown = IsChart || records.Batches.Any(batch => batch.ObservedFrom is not null);
        int? firstClaimAgo = startIsKnown ? null : ClaimPatterns.LateStart(Batches);
        int last = records.Grain.PeriodOf(records.LastDay);
        return
        [
            repeats > 0 ? new RepeatClaims(repeats) : null,
            !IsChart && Batches.All(batch => batch.Claimed == batch.Units) ? new EveryUnitFailed() : null,
            firstClaimAgo is { } ago ? new ClaimsStartLate(records.Grain.Label(last - ago), Label(Batches[0])) : null,
        ];
    }

    private Diagnostic? DescribeDelay(ReportDelay? seen, ReportDelay? used) =>
        used is not null ? new LateReportsAllowedFor(new(Math.Round(used.Mean / length, 1), period))
        : seen is not null ? new LateReportsIgnored(specification.IgnoresLateReports)
        : specification.IgnoresLateReports ? new NoEffect(Settings.LateReports, "no claim was reported after its failure")
        : null;

    private Diagnostic?[] ReviewAges(LifeData life)
    {
        const double FewClaims = 5;
        bool isStated = records.CoveredFor is not null;
        double pastCover = isStated ? Claims().Where(each => !IsCovered(each.Claim.Lag)).Sum(each => each.Units) : 0;
        double all = pastCover < FewClaims ? 0 : Claims().Sum(each => each.Units);
        string periodName = period?.Name ?? "period";
        return
        [
            new AgesFromDates(ages, periodName, IsChart),
            claimsAtOnce > 0 ? new ClaimsInPeriodOfSale(claimsAtOnce, ages, periodName, IsChart) : null,
            isStated ? new CoverApplied(Span(cover), pastCover) : CoverCheck.Review(life, records.TimeUnit),
            all > 0 && pastCover > 0.25 * all ? new CoverTooShort(Span(cover), pastCover, all) : null,
        ];
    }
}
