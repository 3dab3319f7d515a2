using System.Runtime.CompilerServices;
using Aftercare.Data.Columns.Headers;

namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>Reads tables of ages: a time and a status, or a start and an end. Several tables are pooled.</summary>
internal sealed class LifeTableLayout
{
    private readonly Reading reading;
    private readonly LifeTableBuilder builder;
    private readonly CostsAndUsage facts = new();
    private readonly double cover;
    private double failuresPastCover;

    private LifeTableLayout(Reading reading, double cover) =>
        (this.reading, builder, this.cover) = (reading, new LifeTableBuilder(reading.Options), cover);

    public static DataSet Read(Reading reading)
    {
        var options = reading.Options;
        reading.RefuseIf(
            options.AsOf is not null && !reading.Tables.All(DatedAges.ApplyTo),
            Settings.AsOf.Key,
            $"whose ages are already counted ({Settings.Layout.To("sales-and-claims")} reads its dates instead, if it has any)");
        reading.RefuseIf(
            options.Ages is { } ages && (ages == AgeConvention.Interval) != reading.Tables[0].Has(ColumnRole.Start),
            Settings.Ages.Key,
            "whose columns say whether its ages are exact (time) or intervals (start and end)");
        var own = AgeUnits.Common(reading);
        var (unit, factor) = reading.Convert(own);
        double? cover = options.CoveredFor?.Invoke(unit);
        var layout = new LifeTableLayout(reading, cover / factor ?? double.PositiveInfinity);
        foreach (var table in reading.Tables)
        {
            layout.Read(table, AgeUnits.Scale(table, own));
        }

        reading.Problems.Settle();
        layout.facts.Costs.Review(reading);
        if (cover is not null)
        {
            reading.Note(CoverCheck.Describe(cover.Value, unit, layout.failuresPastCover));
        }

        return layout.facts.AddTo(layout.builder.Build(Layout.LifeTable, unit, factor), factor) with { CoveredFor = cover };
    }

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
                int group = builder.ReadGroup(cursor);
                int mode = double.IsFinite(end) ? builder.ReadMode(cursor) : 0;
                Add(start * scale, end * scale, count > 0 ? count : 0, entry * scale, group, mode, usage);
                AddCost(cursor, cost, count, end * scale);
                Add((double.IsFinite(end) ? end : start) * scale, double.PositiveInfinity, surviving > 0 ? surviving : 0, entry * scale,
                    group, 0, double.NaN);
                serials?.Add(cursor.Row[table[ColumnRole.Id]]);
            }
        }

        statuses.Describe();
        costs.Review();
        Review(table, serials);
        unusedDates?.Warn();
    }

    private void AddCost(RowCursor cursor, double cost, double count, double end)
    {
        if (!double.IsFinite(end))
        {
            facts.Costs.OfWorkingUnits += cost > 0 ? 1 : 0;
        }
        else if (count > 0 && end <= cover)
        {
            facts.Costs.Add(cost, count, cursor.Table, cursor.Row.Line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(double start, double end, double count, double entry, int group, int mode, double usage)
    {
        bool failed = double.IsFinite(end);
        if (count == 0)
        {
            return;
        }

        facts.AddUsage(failed ? (start + end) / 2 : start, usage, count, failed);
        if (failed && end <= cover)
        {
            builder.Add(start, end, count, entry, group, mode);
            return;
        }

        failuresPastCover += failed ? count : 0;
        builder.Add(Math.Min(start, cover), double.PositiveInfinity, count, Math.Min(entry, cover), group);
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
            reading.Note($"{table.Name} has no status column, so every row is a failure.");
            bool LooksLikeStatus(int column) => column != table.GroupColumn && table.Values(column) is { Length: > 1 } values
                && 2 * values.Count(value => StatusWords.Read(value) != Status.Unknown) >= values.Length;
            foreach (int column in table.FreeColumns.Where(LooksLikeStatus).Take(1))
            {
                reading.Doubt($"Every row of {table.Name} was taken as a failure, "
                    + $"but {table.QuotedHeader(column)} looks like a status; if it is, give {Settings.Column.To("status=HEADER")}.");
            }
        }

        if (serials?.TakeRepeated().Count is > 0 and var repeated)
        {
            reading.Warn($"Each row of {table.Name} was taken as a unit of its own, "
                + $"but {table.QuotedHeader(table[ColumnRole.Id])} has {Phrases.Count(repeated, "repeated value")}; "
                + $"if the rows are repairs of the same units, give {Settings.Layout.To("repair-histories")}.");
        }
    }
}
