using System.Runtime.InteropServices;
using Aftercare.Forecasting;

namespace Aftercare.Data.Layouts.Batches;

/// <summary>
/// Turns batches and their claims into ages: the life table and the cohorts. Nevada charts and sales with claims both end here.
/// </summary>
internal sealed class BatchAges
{
    /// <summary>A unit that fails in the period of its sale, or was sold in the last one, has lived part of a period.</summary>
    public const double PartPeriod = 0.5;

    /// <summary>A cover that was converted from another unit may fall short of a whole period by a rounding error.</summary>
    private const double Slack = 1 + 1e-12;

    private readonly Reading reading;
    private readonly TimeUnit? period, unit;
    private readonly double factor;
    private readonly double? statedCover;

    /// <summary>Works in periods of this unit; null when the data does not name one.</summary>
    public BatchAges(Reading reading, TimeUnit? period, AgeConvention usual)
    {
        (this.reading, this.period, Ages) = (reading, period, reading.Options.Ages ?? usual);
        (unit, factor) = reading.Convert(period);
        statedCover = reading.Options.CoveredFor?.Invoke(unit);

        // An interval that the cover ends in cannot be divided, so the cover counts to the last whole period.
        double periods = statedCover / factor * Slack ?? double.PositiveInfinity;
        Cover = Ages == AgeConvention.Interval ? Math.Floor(periods) : statedCover / factor ?? periods;
        if (periods < 1)
        {
            throw new InvalidInputException(Settings.CoveredFor.Key, $"found {new Duration(statedCover!.Value, unit)}, "
                + $"less than one {PeriodName} of the data; give the length of the cover, such as \"2 years\".");
        }
    }

    public AgeConvention Ages { get; }

    /// <summary>The age, in periods, past which claims are not in the data.</summary>
    public double Cover { get; set; }

    /// <summary>The delays of reports, if survivors' ages are to allow for them.</summary>
    public DelayDealer? ReportDelays { get; set; }

    private string PeriodName => period?.Name ?? "period";

    public bool IsCovered(int lag) => lag <= Cover * Slack;

    /// <summary>The whole periods for which a batch's claims are in the data.</summary>
    public int CoveredAge(Batch batch) => (int)Math.Min(batch.Age, Cover * Slack);

    public DataSet Build(Layout layout, IReadOnlyList<Batch> batches, LifeTableBuilder builder, CostsAndUsage facts)
    {
        double atOnce = batches.Sum(batch => batch.Histories.Where(history => history.First.Lag == 0).Sum(history => history.Units));
        double pastCover = statedCover is null
            ? 0
            : batches.Sum(batch => batch.Histories.Sum(history => history.Units * history.Claims.Count(claim => !IsCovered(claim.Lag))));
        double Age(Batch batch) => batch.Age == 0 && atOnce > 0 ? PartPeriod : batch.Age;
        foreach (var batch in batches.OrderBy(batch => batch.Age)
            .ThenBy(batch => builder.Groups[batch.Group], StringComparer.OrdinalIgnoreCase))
        {
            reading.Options.Cancellation.ThrowIfCancellationRequested();
            Add(batch, Age(batch), builder);
        }

        var data = builder.Build(layout, unit, factor);
        Describe(layout, atOnce, pastCover);
        if (statedCover is null && CoverCheck.Warning(data.Life, unit) is { } warning)
        {
            reading.Doubt(warning);
        }

        WarnOfShortCover(pastCover, batches);
        return facts.AddTo(data, factor) with
        {
            Cohorts = [.. batches.Where(batch => batch.Units > 0).GroupBy(batch => (batch.Label, batch.Age))
                .OrderByDescending(same => same.Key.Age).Select(same => Cohort([.. same], Age(same.First())))],
            Period = layout == Layout.NevadaChart || period != TimeUnit.Day ? factor : null,
            CoveredFor = double.IsFinite(Cover) ? Cover * factor : null,
            Ages = Ages,
        };
    }

    private void WarnOfShortCover(double pastCover, IReadOnlyList<Batch> batches)
    {
        double all = pastCover < 5 ? 0 : batches.Sum(batch => batch.Histories.Sum(history => history.Units * (1 + history.Later.Length)));
        if (all > 0 && pastCover > 0.25 * all)
        {
            Action<string> tell = pastCover > 0.75 * all ? reading.Doubt : reading.Warn;
            tell($"{Settings.CoveredFor} is {new Duration(statedCover!.Value, unit)}, which leaves out {pastCover:N0} of {all:N0} claims; "
                + "check its length, and give its unit, as in \"24 months\".");
        }
    }

    private void Add(Batch batch, double age, LifeTableBuilder builder)
    {
        double survivors = batch.Units;
        foreach (var (units, first, _) in batch.Histories)
        {
            if (IsCovered(first.Lag))
            {
                var (start, end) = Bounds(first.Lag, age);
                builder.Add(start, end, units, batch.Entry, batch.Group, first.Mode);
                survivors -= units;
            }
        }

        // With a reporting delay D, no claim so far means survival to the age less D. For rare failures, the mean of S(age - D)
        // is matched by censoring each unit at a delay of its own.
        foreach (var (delay, units) in ReportDelays?.Deal(survivors) ?? [(0, survivors)])
        {
            double seenUntil = Math.Clamp(age - delay, 0, Cover);
            builder.Add(seenUntil, double.PositiveInfinity, units, Math.Min(batch.Entry, seenUntil), batch.Group);
        }
    }

    private (double Start, double End) Bounds(int lag, double age) =>
        Ages == AgeConvention.Exact ? (Math.Max(lag, PartPeriod), Math.Max(lag, PartPeriod))
            : lag > 0 ? (lag - 1, lag)
            : (0, Math.Min(1, age));

    private Cohort Cohort(List<Batch> batches, double age)
    {
        Claim Dated(PeriodClaim claim) =>
            Bounds(claim.Lag, age) is var (start, end) ? new Claim(start * factor, end * factor, claim.Delay * factor) : default;
        List<PeriodHistory> covered = [.. batches.SelectMany(batch => batch.Histories).Where(history => IsCovered(history.First.Lag))];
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

        return new Cohort(batches[0].Label, age * factor, batches.Sum(batch => batch.Units), histories) { Sold = batches[0].Sold };
    }

    private void Describe(Layout layout, double atOnce, double pastCover)
    {
        var (claim, sale) = layout == Layout.NevadaChart ? ("return", "shipment") : ("claim", "sale");
        var (isExact, isDaily) = (Ages == AgeConvention.Exact, period == TimeUnit.Day);
        const string Between = "between the ages k-1 and k", At = "at exactly the age k";
        var (name, meaning, other) = isExact
            ? ("exact", At, $"interval it failed {Between}")
            : ("intervals", Between, $"exact it failed {At}");
        reading.Note($"Ages are {name}: a {claim} k {PeriodName}s after its {sale} failed {meaning}."
            + (isDaily ? "" : $" With {Settings.Ages} {other}. The choice can change a forecast greatly."));
        if (atOnce > 0)
        {
            string when = isDaily ? "on the day" : $"in the {PeriodName}";
            string taken = isExact ? $"at half a {PeriodName}" : $"within the first {PeriodName}";
            reading.Note($"{Phrases.Count(atOnce, claim)} came {when} of the {sale}; such a failure is placed {taken}."
                + (isDaily ? "" : $" Units from the last {PeriodName} are half a {PeriodName} old."));
        }

        if (statedCover is not null)
        {
            reading.Note(CoverCheck.Describe(Cover * factor, unit, pastCover));
        }
    }
}
