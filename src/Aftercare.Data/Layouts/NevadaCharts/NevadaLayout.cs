namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>
/// Reads Nevada charts: a row for each shipment period, with its returns by calendar period or by age. Several charts are pooled.
/// </summary>
internal sealed class NevadaLayout
{
    /// <summary>The day on which the calendar of a chart with no dates ends, far enough on to leave room for any age.</summary>
    private const int UndatedEnd = 3_000_000;

    private readonly NevadaChart chart;
    private readonly Reading reading;

    /// <summary>The last period whose returns count; null when the rows are not placed in time.</summary>
    private readonly int? last;

    private NevadaLayout(NevadaChart chart, Reading reading)
    {
        (this.chart, this.reading) = (chart, reading);
        reading.RefuseIf(reading.Options.AsOf is not null && chart.Grain is null, Settings.AsOf.Key, "with no dates to count from");
        RunningTotals.Settle(chart, reading);
        last = chart.Shipments is null ? null : LastPeriod();
    }

    public static SalesRecords Read(Reading reading)
    {
        var attributes = new AttributeSets(reading.Options);
        var charts = reading.Tables.Select(table => new NevadaChart(table, reading, attributes)).ToList();
        if (charts.Find(chart => chart.Unit != charts[0].Unit) is { } other)
        {
            throw other.Table.Refuse($"its periods are not those of {charts[0].Table.Name}; give charts with periods of one length.");
        }

        charts = ChartPieces.Join(charts, reading);
        if (!reading.Diagnostics.Any(found => found is SalesGivenTwice))
        {
            RepeatedShipments.DoubtCopies(charts, reading);
        }

        var layouts = charts.Where(chart => chart.Rows.Count > 0).Select(chart => new NevadaLayout(chart, reading)).ToList();
        var grain = layouts.TrueForAll(layout => layout.chart.Grain is not null) ? layouts.FirstOrDefault()?.chart.Grain : null;
        List<Batch> batches = [.. layouts.SelectMany(layout => layout.Batches(grain, attributes))];
        reading.Problems.Settle();

        var (period, calendar) = (charts[0].Unit, grain ?? Grain.Day);
        var (unit, factor) = reading.Convert(period);
        double? cover = reading.CoveredFor(unit);
        int oldestColumn = charts.Where(chart => chart.IsByAge).Select(chart => chart.Columns.Max()).DefaultIfEmpty(int.MaxValue).Min();
        bool endsEarly = !(oldestColumn >= cover / factor)
            && batches.Exists(batch => calendar.PeriodOf(batch.ObservedUntil) - calendar.PeriodOf(batch.Sold) > oldestColumn);
        reading.AddIf(endsEarly, new ChartAgesEnd(new(oldestColumn, period)));
        return new SalesRecords(calendar, batches)
        {
            TimeUnit = unit,
            CoveredFor = cover,
            Ages = reading.Options.Ages,
            Chart = new ChartForm(IsDated: grain is not null, period, endsEarly ? Math.Max(1, oldestColumn) : null),
        };
    }

    private string Name(int period) => chart.Grain?.Label(period) ?? $"period {period}";

    private int LastPeriod()
    {
        int filled = chart.Latest(cell => !double.IsNaN(cell)), lastReturn = chart.Latest(cell => cell > 0);
        int returned = Math.Min(filled, Math.Max(lastReturn, chart.Shipments!.Max()));

        // A chart that leaves its zeros blank may also have a last column with no returns.
        int shown = chart.IsByAge ? filled
            : Math.Max(filled, Math.Min(chart.Columns.Max(), HasBlankZeros(filled) ? chart.Shipments!.Max() + 1 : filled));
        if (reading.Options.AsOf is { } asOf)
        {
            int stated = chart.Grain!.Value.LastComplete(asOf.DayNumber);
            int known = chart.IsByAge ? stated : Math.Min(stated, chart.Columns.Max());
            if (known < stated || (known > shown && !HasBlankZeros(filled)))
            {
                reading.Add(new ChartEndsEarly(chart.Table.Name, Name(shown)));
                known = shown;
            }

            reading.Add(new ChartEnds(chart.IsByAge, Name(known), $": the last whole {chart.Unit} by {asOf:yyyy-MM-dd}"));
            return known;
        }

        if (chart.IsByAge && returned < filled && chart.Rows.TrueForAll(row => !row.Returns.Any(double.IsNaN)) && chart.Rows.Count > 1)
        {
            reading.Add(new ZerosTakenAsFuture(chart.Table.Name, Name(returned)));
            shown = returned;
        }
        else if (!chart.IsByAge && ReturnsIn(lastReturn) * (shown - lastReturn) >= 10)
        {
            reading.Add(new ChartEndsInZeros(chart.Table.Name, Name(lastReturn)));
        }

        string earlier = chart.Grain is null ? "" : $" ({Settings.AsOf} sets an earlier end)";
        reading.Add(new ChartEnds(chart.IsByAge, Name(shown), $", where the chart ends{earlier}"));
        return shown;
    }

    private double ReturnsIn(int period) => Array.IndexOf(chart.Columns, period) is >= 0 and var column
        ? chart.Rows.Sum(row => row.Returns[column] > 0 ? row.Returns[column] : 0)
        : 0;

    /// <summary>Whether a cell between a shipment and the given period is blank.</summary>
    private bool HasBlankZeros(int until) => chart.Rows.Index().Any(row => row.Item.Shipped > 0 && row.Item.Returns.Index().Any(cell =>
        double.IsNaN(cell.Item) && chart.Lag(row.Index, cell.Index) > 0 && chart.PeriodOf(row.Index, cell.Index) <= until));

    private List<Batch> Batches(Grain? grain, AttributeSets attributes)
    {
        List<Batch> batches = [];
        double laterUnits = 0, laterReturns = 0;
        foreach (var (index, row) in chart.Rows.Index())
        {
            if (reading.Problems.Has(row.Table, row.Line))
            {
                continue;
            }

            int shipment = chart.Shipments?[index] ?? 0;
            var cells = row.Returns.Select((returns, column) => (Lag: chart.Lag(index, column), Returns: returns, Column: column)).ToList();
            int age = last - shipment ?? cells.Where(cell => cell.Returns >= 0).Select(cell => cell.Lag).DefaultIfEmpty().Max();
            cells.RemoveAll(cell => !(cell.Returns > 0));
            double returned = cells.Sum(cell => cell.Returns);
            if (cells.FindIndex(cell => cell.Lag < 0) is >= 0 and var early)
            {
                Reject(ProblemKind.BeforeShipment, row, cells[early].Returns, $"in {Spelling.Quote(chart.Header(cells[early].Column))}");
                continue;
            }

            if (returned > row.Shipped)
            {
                Reject(ProblemKind.TooManyReturns, row, returned, $"of {row.Shipped:N0} shipped");
                continue;
            }

            laterReturns += cells.Where(cell => cell.Lag > age).Sum(cell => cell.Returns);
            laterUnits += age < 0 ? row.Shipped : 0;
            if (age >= 0)
            {
                var calendar = grain ?? Grain.Day;
                int sold = grain is not null ? shipment
                    : age <= UndatedEnd ? UndatedEnd - age
                    : throw chart.Table.Refuse($"an age of {age:N0} periods is over the limit of {UndatedEnd:N0}; use longer periods.");
                int entry = Math.Clamp(chart.FirstLag(index) - 1, 0, age);
                var returns = cells.Where(cell => cell.Lag <= age);
                batches.Add(new Batch(calendar.FirstDate(sold), row.Shipped, calendar.LastDate(sold + age))
                {
                    ObservedFrom = entry > 0 ? calendar.FirstDate(sold + entry + 1) : null,
                    Label = chart.Grain?.Label(shipment) ?? row.Text,
                    Attributes = attributes[row.Group],
                    Claims = [.. returns.Select(cell => new ClaimRecord(calendar.FirstDate(sold + cell.Lag), cell.Returns))],
                });
            }
        }

        Review(batches, laterUnits, laterReturns);
        return batches;
    }

    private void Reject(ProblemKind kind, ChartRow row, double returns, string detail) =>
        reading.Problems.Add(kind, row.Table, row.Line, $"{Spelling.Quote(row.Text)} has {Phrases.Count(returns, "return")} {detail}");

    private void Review(List<Batch> batches, double laterUnits, double laterReturns)
    {
        string name = chart.Table.Name;
        if (last is null)
        {
            reading.Add(new ChartUndated(name));
        }
        else if (laterUnits + laterReturns > 0)
        {
            string[] counts = [$"{Phrases.Count(laterUnits, "unit")} shipped and {Phrases.Count(laterReturns, "return")}"];
            reading.Add(new LaterRowsLeftOut(Name(last.Value), counts));
        }

        bool startsLate = batches.Exists(batch => batch.ObservedFrom is not null && batch.Units > 0);
        reading.AddIf(startsLate, new ReturnsStartLate(name, chart.Table.IsLongChart));

        string period = chart.Unit?.Name ?? "period";
        reading.AddIf(!chart.Table.IsLongChart && chart.MissingColumns > 0, new ChartColumnsMissing(name, chart.MissingColumns, period));

        // An export that joins shipments to their returns drops those that had none.
        if (chart is { Table.IsLongChart: true, Grain: > Grain.Day, Shipments: { } shipments }
            && shipments.Max() - shipments.Min() + 1 - shipments.Distinct().Count() is > 0 and var missing)
        {
            reading.Add(new ShipmentsMissing(name, missing, period));
        }
    }
}
