using System.Runtime.InteropServices;
using Aftercare.Data.Recognition;

namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>Reads tables of ages: a time and a status, or a start and an end. Several tables are pooled.</summary>
internal sealed class LifeTableLayout
{
    private static readonly ProblemKind TooManyFailures =
        new("more failures than units", "check which column counts the failures, and which the units at risk or inspected");

    private readonly Reading reading;
    private readonly AttributeSets attributes;
    private readonly Categories modes = new(Settings.Modes.Key, Limits.Modes);
    private readonly Dictionary<(int Attributes, int Mode), Stratum> strata = [];
    private readonly ClaimCosts costReview = new();
    private readonly double cover;

    private LifeTableLayout(Reading reading, double cover)
    {
        this.reading = reading;
        this.cover = cover;
        attributes = new AttributeSets(reading.Options);
    }

    public static LifeRecords Read(Reading reading)
    {
        var options = reading.Options;
        reading.RefuseIf(
            options.AsOf is not null && !reading.Tables.All(DatedAges.ApplyTo),
            Settings.AsOf.Key,
            $"whose ages are already counted ({Settings.Layout.To("sales-and-claims")} reads its dates instead, if it has any)");
        reading.RefuseIf(
            options.Ages is { } ages && ages != (reading.Tables[0].Has(ColumnRole.Start) ? AgeConvention.Interval : AgeConvention.Exact),
            Settings.Ages.Key,
            "whose columns say whether its ages are exact (time) or intervals (start and end)");
        var own = AgeUnits.Common(reading);
        var (unit, factor) = reading.Convert(own);
        double? cover = reading.CoveredFor(unit);
        var layout = new LifeTableLayout(reading, cover ?? double.PositiveInfinity);
        foreach (var table in reading.Tables)
        {
            Action<InputTable, double> read = table.Has(ColumnRole.Exposure) ? layout.ReadTotals : layout.Read;
            read(table, AgeUnits.Scale(table, own) * factor);
        }

        reading.Problems.Settle();
        layout.costReview.Review(reading);
        reading.AddIf(options.Ages is not null, new NoEffect(Settings.Ages, "the columns already say so") { Severity = Severity.Note });
        return new LifeRecords([.. layout.strata.Select(layout.Finished)])
        {
            TimeUnit = unit,
            CoveredFor = cover,
            HasTotalsOnly = reading.Tables.Any(table => table.Has(ColumnRole.Exposure)),
        };
    }

    private LifeStratum Finished(KeyValuePair<(int Attributes, int Mode), Stratum> stratum) => new(stratum.Value.Rows.Build())
    {
        Attributes = attributes[stratum.Key.Attributes],
        Mode = stratum.Key.Mode < 0 ? null : modes[stratum.Key.Mode],
        Costs = stratum.Value.Costs,
        Readings = stratum.Value.Readings,
    };

    /// <summary>Under a constant rate, failures that share a total time equally have the likelihood of the true ones.</summary>
    private void ReadTotals(InputTable table, double scale)
    {
        NumberColumn totals = new(table, ColumnRole.Exposure, reading), counts = new(table, ColumnRole.Count, reading);
        using var cursor = table.Has(ColumnRole.Count) ? new RowCursor(table, reading) : throw table.Refuse(
            $"a total time in service needs a count of failures beside it; name that with {Settings.Column.To("count=HEADER")}.");
        while (cursor.Next())
        {
            double total = totals.Required(cursor) * scale;
            double failures = counts.Required(cursor);
            if (!cursor.IsBad)
            {
                double share = total / Math.Max(1, failures);
                StratumOf(cursor, failures > 0)
                    .Add(share, failures > 0 ? share : double.PositiveInfinity, Math.Max(1, failures), 0, double.NaN);
            }
        }

        reading.Add(new TotalsOnly(table.Name));
    }

    private void Read(InputTable table, double tableScale)
    {
        NumberColumn Column(ColumnRole role) => new(table, role, reading);
        var (times, starts, ends, entries) =
            (Column(ColumnRole.Time), Column(ColumnRole.Start), Column(ColumnRole.End), Column(ColumnRole.Entry));
        var (usages, suspended) = (Column(ColumnRole.Usage), Column(ColumnRole.Suspended));
        ScaledCounts Counts(ColumnRole role) => new(table, table[role], reading);
        var (counts, survivors) = (Counts(ColumnRole.Count), Counts(ColumnRole.Survivors));
        var (atRisk, inspected) = (Counts(ColumnRole.AtRisk), Counts(ColumnRole.Inspected));
        var costs = new CostColumns(table, reading);
        var statuses = new StatusColumn(table, reading);
        var serials = table.Has(ColumnRole.Id) && !table.Has(ColumnRole.Count) && !table.Has(ColumnRole.Entry) && !table.HasLots
            ? new SerialSet()
            : null;
        var dates = DatedAges.ApplyTo(table) ? new DatedAges(table, reading) : null;
        bool hasBounds = table.Has(ColumnRole.Start), hasSurvivors = table.Has(ColumnRole.Survivors);
        bool hasTwoLists = table.Has(ColumnRole.Suspended);
        var unstated = table.Has(ColumnRole.Inspected) ? Status.Left : IsNamedForSurvivors(table) ? Status.Working : Status.Unknown;
        var scaleOfRow = AgeUnits.ScaleOfRows(table);
        Dictionary<Stratum, UnitsAtRisk> riskSets = [];
        var signs = new AgeSigns();
        double entryScale = AgeUnits.Scale(table, ColumnRole.Entry, reading);
        double startScale = AgeUnits.Scale(table, ColumnRole.Start, reading);
        var unusedDates = UnusedDates.Of(table, reading);
        bool hasOneStratum = reading.Options is { Modes: false, Attributes: [] };
        Stratum? stratum = null;
        using var cursor = new RowCursor(table, reading, readsAllColumns: unusedDates is not null);
        while (cursor.Next())
        {
            unusedDates?.Count(cursor);
            var status = statuses.Read(cursor);
            double entry = entries.Optional(cursor) is >= 0 and var given ? given * entryScale : 0;
            (double time, status) = dates?.Read(cursor, status) ?? (hasTwoLists ? times.Optional(cursor) : times.Required(cursor), status);
            status = signs.Combine(status, times.Sign) is not Status.Unknown and var stated ? stated : unstated;
            double scale = tableScale * (scaleOfRow?.Invoke(cursor) ?? 1);
            var (start, end) = hasBounds
                ? FromBounds(cursor, starts.Optional(cursor) * startScale, ends.Optional(cursor), status, entry)
                : FromTime(cursor, time, status, entry);
            double count = hasSurvivors ? counts.Optional(cursor) : counts.Required(cursor, withoutColumn: 1);
            double surviving = survivors.Optional(cursor), cost = costs.Read(cursor), usage = usages.Optional(cursor);
            double risking = atRisk.Optional(cursor), checkedUnits = inspected.Optional(cursor), suspension = suspended.Optional(cursor);
            surviving = double.IsNaN(checkedUnits) ? surviving : checkedUnits - count;
            if (count > risking || count > checkedUnits)
            {
                cursor.Reject(TooManyFailures, table[ColumnRole.Count]);
            }

            if (entry > start || end < start)
            {
                cursor.Reject(end < start && entry < start ? ProblemKind.EndBeforeStart : ProblemKind.LateEntry,
                    $"ages {start} and {(entry > start ? entry : end)}");
            }

            if (!cursor.IsBad && !double.IsNaN(start))
            {
                stratum = hasOneStratum && stratum is not null ? stratum : StratumOf(cursor, failed: double.IsFinite(end));
                stratum.Add(start * scale, end * scale, count, entry * scale, usage);
                stratum.Add((double.IsFinite(end) ? end : start) * scale, double.PositiveInfinity, surviving, entry * scale, double.NaN);
                AddCost(stratum, cursor, cost, count, end * scale);
                serials?.Add(cursor.Row[table[ColumnRole.Id]]);
            }

            if (!cursor.IsBad && suspension >= 0)
            {
                StratumOf(cursor, failed: false).Add(suspension * scale, double.PositiveInfinity, 1, 0, double.NaN);
            }

            if (!cursor.IsBad && risking >= 0)
            {
                var riskSet = CollectionsMarshal.GetValueRefOrAddDefault(riskSets, StratumOf(cursor, failed: false), out _) ??= new();
                riskSet.Add((double.IsFinite(end) ? end : start) * scale, risking, count);
            }
        }

        AddSurvivors(table, riskSets);
        statuses.Describe();
        costs.Review();
        signs.Describe(table, reading);
        reading.AddIf(unstated == Status.Working, new SurvivorsByName(table.Name));
        bool allFailed = table.Has(ColumnRole.Time) && !table.SaysWhichFailed() && !signs.Any && unstated == Status.Unknown;
        Review(table, serials, allFailed);
        unusedDates?.Warn();
    }

    private void AddSurvivors(InputTable table, Dictionary<Stratum, UnitsAtRisk> riskSets)
    {
        foreach (var (stratum, riskSet) in riskSets)
        {
            reading.AddIf(riskSet.Grows, new MoreAtRiskLater(table.Name));
            foreach (var (age, units) in riskSet.Survivors)
            {
                stratum.Add(age, double.PositiveInfinity, units, 0, double.NaN);
            }
        }
    }

    private Stratum StratumOf(RowCursor cursor, bool failed)
    {
        int mode = failed && reading.Options.Modes ? modes.Read(cursor, cursor.Table[ColumnRole.Mode]) : -1;
        return CollectionsMarshal.GetValueRefOrAddDefault(strata, (attributes.Read(cursor), mode), out _) ??= new Stratum();
    }

    private void AddCost(Stratum stratum, RowCursor cursor, double cost, double count, double end)
    {
        if (!double.IsFinite(end))
        {
            costReview.OfWorkingUnits += cost > 0 ? 1 : 0;
        }
        else if (count > 0 && !double.IsNaN(cost))
        {
            stratum.Costs.Add((end, cost, count));
            costReview.Add(end <= cover ? cost : double.NaN, count, cursor.Table, cursor.Row.Line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Start, double End) FromTime(RowCursor cursor, double time, Status status, double entry)
    {
        if (status == Status.Interval)
        {
            cursor.Reject(ProblemKind.StatusAgainstAges, "an interval with one age");
        }

        return status == Status.Working ? (time, double.PositiveInfinity) : status == Status.Left ? (entry, time) : (time, time);
    }

    /// <summary>A row that is left- or right-censored has one age, which may stand in either column or in both.</summary>
    private static (double Start, double End) FromBounds(RowCursor cursor, double start, double end, Status status, double entry)
    {
        var table = cursor.Table;
        bool hasStart = !double.IsNaN(start), hasEnd = !double.IsNaN(end);
        bool contradictsStatus = status switch
        {
            Status.Working => start < end && !Synonyms.LastInspected.Has(table.Headings[table[ColumnRole.Start]].Key),
            Status.Left => start > entry && start < end,
            Status.Interval => !hasEnd,
            _ => false,
        };
        if (!hasStart && !hasEnd)
        {
            cursor.Reject(ProblemKind.Missing, table[ColumnRole.Start]);
        }
        else if (contradictsStatus)
        {
            cursor.Reject(ProblemKind.StatusAgainstAges,
                $"{Spelling.Quote(cursor.Row.Text(table[ColumnRole.Status]))} from {start} to {(hasEnd ? end : "no end")}");
        }

        return status switch
        {
            Status.Working => (hasEnd && !(start > end) ? end : start, double.PositiveInfinity),
            Status.Left => (entry, hasEnd ? end : start),
            Status.Failed when !hasStart || !hasEnd => hasEnd ? (end, end) : (start, start),
            _ => (start > 0 ? start : entry, hasEnd ? end : double.PositiveInfinity),
        };
    }

    /// <summary>Failures and suspensions may come in two files or sheets, which only their names tell apart.</summary>
    private bool IsNamedForSurvivors(InputTable table)
    {
        static bool IsNamed(InputTable each) => CellText.Split(each.Source.Sheet ?? Path.GetFileNameWithoutExtension(each.Source.File))
            .Exists(" suspensions suspended survivors censored running working unfailed ".Has);
        return table.Has(ColumnRole.Time) && !table.SaysWhichFailed() && IsNamed(table) && !reading.Tables.All(IsNamed);
    }

    private void Review(InputTable table, SerialSet? serials, bool allFailed)
    {
        reading.AddIf(allFailed, new NoStatusColumn(table.Name));
        if (allFailed && !reading.Tables.Any(IsNamedForSurvivors)
            && AllFailedReview.Review(table, reading.Options.Cancellation) is { } doubt)
        {
            reading.Add(doubt);
        }

        if (serials?.TakeRepeated().Count is > 0 and var repeated)
        {
            reading.Add(new RepeatedIds(table.Name, table.Header(table[ColumnRole.Id]), repeated));
        }
    }

    private sealed class Stratum
    {
        public LifeTableBuilder Rows { get; } = new();

        public List<(double Age, double Cost, double Count)> Costs { get; } = [];

        public List<UsageReading> Readings { get; } = [];

        /// <summary>A count or a reading that is not given is NaN.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double start, double end, double count, double entry, double usage)
        {
            if (!(count > 0))
            {
                return;
            }

            Rows.Add(start, end, count, entry);
            double age = double.IsFinite(end) ? (start + end) / 2 : start;
            if (usage > 0 && age > 0)
            {
                Readings.Add(new UsageReading(age, usage, count, AtFailure: double.IsFinite(end)));
            }
        }
    }
}
