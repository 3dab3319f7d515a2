using System.Runtime.InteropServices;
using Aftercare.Data.Recognition;
using Aftercare.Fitting;

namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>Reads tables of ages: a time and a status, or a start and an end. Several tables are pooled.</summary>
internal sealed class LifeTableLayout
{
    private readonly Reading reading;
    private readonly MeasuredColumns measured;
    private readonly AttributeSets attributes;
    private readonly Categories modes = new(Settings.Modes.Key, Limits.Modes);
    private readonly Dictionary<(int Attributes, int Mode), Stratum> strata = [];
    private readonly ClaimCosts costReview = new();
    private readonly double cover;
    private readonly bool hasOneStratum;
    private Stratum? onlyStratum;

    private LifeTableLayout(Reading reading, double cover)
    {
        this.reading = reading;
        this.cover = cover;
        hasOneStratum = reading.Options is { Modes: false, Attributes: [] };
        measured = new MeasuredColumns(reading);
        attributes = new AttributeSets(reading.Options, place => !measured.Has(place));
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
            layout.measured.Open(table);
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

    private LifeStratum Finished(KeyValuePair<(int Attributes, int Mode), Stratum> stratum) => new(stratum.Value.Build())
    {
        Measurements =
            measured.Names.Zip(stratum.Value.Measurements).ToDictionary(each => each.First, each => (IReadOnlyList<double>)each.Second),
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
            measured.Read(cursor);
            if (!cursor.IsBad)
            {
                double share = total / Math.Max(1, failures);
                StratumOf(cursor, failures > 0)
                    .Add(share, failures > 0 ? share : double.PositiveInfinity, Math.Max(1, failures), 0, double.NaN);
            }
        }

        reading.Add(new TotalsOnly(table.Name));
    }

    private void Read(InputTable table, double scale)
    {
        var rows = new LifeRowReader(table, reading, scale, IsNamedForSurvivors(table));
        bool hasSerials = table.Has(ColumnRole.Id) && !table.Has(ColumnRole.Count) && !table.Has(ColumnRole.Entry) && !table.HasLots;
        var serials = hasSerials ? new SerialSet() : null;
        var unusedDates = UnusedDates.Of(table, reading);
        Dictionary<Stratum, UnitsAtRisk> riskSets = [];
        using var cursor = new RowCursor(table, reading, readsAllColumns: unusedDates is not null);
        while (cursor.Next())
        {
            unusedDates?.Count(cursor);
            var row = rows.Read(cursor);
            measured.Read(cursor);
            if (!cursor.IsBad && !double.IsNaN(row.Start))
            {
                AddUnits(cursor, in row);
                serials?.Add(cursor.Row[table[ColumnRole.Id]]);
            }

            if (!cursor.IsBad && row.Suspension >= 0)
            {
                StratumOf(cursor, failed: false).Add(row.Suspension, double.PositiveInfinity, 1, 0, double.NaN);
            }

            if (!cursor.IsBad && row.AtRisk >= 0)
            {
                var riskSet = CollectionsMarshal.GetValueRefOrAddDefault(riskSets, StratumOf(cursor, failed: false), out _) ??= new();
                riskSet.Add(row.LastAge, row.AtRisk, row.Count);
            }
        }

        AddSurvivors(table, riskSets);
        rows.Describe();
        Review(table, serials, rows.HaveAllFailed);
        unusedDates?.Warn();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUnits(RowCursor cursor, in LifeRow row)
    {
        var stratum = hasOneStratum ? onlyStratum ??= StratumOf(cursor, row.IsFailure) : StratumOf(cursor, row.IsFailure);
        stratum.Add(row.Start, row.End, row.Count, row.Entry, row.Usage);
        stratum.Add(row.LastAge, double.PositiveInfinity, row.Survivors, row.Entry, double.NaN);
        AddCost(stratum, cursor, row.Cost, row.Count, row.End);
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
        return CollectionsMarshal.GetValueRefOrAddDefault(strata, (attributes.Read(cursor), mode), out _) ??= new Stratum(measured.Values);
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
            && AllFailedReview.Review(table, reading.Options) is { } doubt)
        {
            reading.Add(doubt);
        }

        if (serials?.TakeRepeated().Count is > 0 and var repeated)
        {
            reading.Add(new RepeatedIds(table.Name, table.Header(table[ColumnRole.Id]), repeated));
        }
    }

    /// <summary>The rows of some units. The array that it is given holds the measurements of the row that is being read.</summary>
    private sealed class Stratum(double[] current)
    {
        private readonly LifeTableBuilder grouped = new();
        private readonly List<Observation> measuredRows = [];

        public List<double>[] Measurements { get; } = Array.ConvertAll(current, _ => new List<double>());

        public List<(double Age, double Cost, double Count)> Costs { get; } = [];

        public List<UsageReading> Readings { get; } = [];

        public LifeData Build() => current.Length == 0 ? grouped.Build() : new LifeData(measuredRows);

        /// <summary>A count or a reading that is not given is NaN.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double start, double end, double count, double entry, double usage)
        {
            if (!(count > 0))
            {
                return;
            }

            if (current.Length == 0)
            {
                grouped.Add(start, end, count, entry);
            }
            else
            {
                measuredRows.Add(LifeTableBuilder.Row(start, end, count, entry));
                for (int i = 0; i < current.Length; i++)
                {
                    Measurements[i].Add(current[i]);
                }
            }

            double age = double.IsFinite(end) ? (start + end) / 2 : start;
            if (usage > 0 && age > 0)
            {
                Readings.Add(new UsageReading(age, usage, count, AtFailure: double.IsFinite(end)));
            }
        }
    }
}
