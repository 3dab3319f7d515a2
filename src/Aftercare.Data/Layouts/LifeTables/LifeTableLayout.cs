using System.Runtime.InteropServices;

namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>Reads tables of ages: a time and a status, or a start and an end. Several tables are pooled.</summary>
internal sealed class LifeTableLayout
{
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
            layout.Read(table, AgeUnits.Scale(table, own) * factor);
        }

        reading.Problems.Settle();
        layout.costReview.Review(reading);
        reading.AddIf(options.Ages is not null, new NoEffect(Settings.Ages, "the columns already say so") { Severity = Severity.Note });
        return new LifeRecords([.. layout.strata.Select(layout.Finished)]) { TimeUnit = unit, CoveredFor = cover };
    }

    private LifeStratum Finished(KeyValuePair<(int Attributes, int Mode), Stratum> stratum) => new(stratum.Value.Rows.Build())
    {
        Attributes = attributes[stratum.Key.Attributes],
        Mode = stratum.Key.Mode < 0 ? null : modes[stratum.Key.Mode],
        Costs = stratum.Value.Costs,
        Readings = stratum.Value.Readings,
    };

    private void Read(InputTable table, double scale)
    {
        NumberColumn Column(ColumnRole role) => new(table, role, reading);
        var (times, starts, ends, entries) =
            (Column(ColumnRole.Time), Column(ColumnRole.Start), Column(ColumnRole.End), Column(ColumnRole.Entry));
        var (counts, survivors, usages) = (Column(ColumnRole.Count), Column(ColumnRole.Survivors), Column(ColumnRole.Usage));
        var costs = new CostColumns(table, reading);
        var statuses = new StatusColumn(table, reading);
        var serials = table.Has(ColumnRole.Id) && !table.Has(ColumnRole.Count) && !table.Has(ColumnRole.Entry) && !table.HasLots
            ? new SerialSet()
            : null;
        var dates = DatedAges.ApplyTo(table) ? new DatedAges(table, reading) : null;
        bool hasBounds = table.Has(ColumnRole.Start), hasSurvivors = table.Has(ColumnRole.Survivors);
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
            (double time, status) = dates?.Read(cursor, status) ?? (times.Required(cursor), status);
            var (start, end) = hasBounds
                ? FromBounds(cursor, starts.Optional(cursor) * startScale, ends.Optional(cursor), status, entry)
                : FromTime(cursor, time, status, entry);
            double count = hasSurvivors ? counts.Optional(cursor) : counts.Required(cursor, withoutColumn: 1);
            double surviving = survivors.Optional(cursor), cost = costs.Read(cursor), usage = usages.Optional(cursor);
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
        }

        statuses.Describe();
        costs.Review();
        Review(table, serials);
        unusedDates?.Warn();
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

    private void Review(InputTable table, SerialSet? serials)
    {
        if (table.Has(ColumnRole.Time) && !table.Has(ColumnRole.Status) && !table.Has(ColumnRole.Survivors))
        {
            reading.Add(new NoStatusColumn(table.Name));
            bool LooksLikeStatus(int column) => !table.IsAttribute(column) && table.Values(column) is { Length: > 1 } values
                && 2 * values.Count(value => StatusWords.Read(value) != Status.Unknown) >= values.Length;
            foreach (int column in table.FreeColumns.Where(LooksLikeStatus).Take(1))
            {
                reading.Add(new StatusColumnIgnored(table.Name, table.Header(column)));
            }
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
