using Aftercare.Data.Layouts.Batches;

namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>
/// Reads Nevada charts: a row for each shipment period, with its returns by calendar period or by age. Several charts are pooled.
/// </summary>
internal sealed class NevadaLayout
{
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

    public static DataSet Read(Reading reading)
    {
        var builder = new LifeTableBuilder(reading.Options);
        var charts = reading.Tables.Select(table => new NevadaChart(table, reading, builder.Groups)).ToList();
        if (charts.Find(chart => chart.Unit != charts[0].Unit) is { } other)
        {
            throw other.Table.Refuse($"its periods are not those of {charts[0].Table.Name}; give charts with periods of one length.");
        }

        var layouts = charts.Where(chart => chart.Rows.Count > 0).Select(chart => new NevadaLayout(chart, reading)).ToList();
        List<Batch> batches = [.. layouts.SelectMany(layout => layout.Batches())];
        reading.Problems.Settle();
        var ages = new BatchAges(reading, charts[0].Unit, AgeConvention.Interval);
        int oldestColumn = charts.Where(chart => chart.IsByAge).Select(chart => chart.Columns.Max()).DefaultIfEmpty(int.MaxValue).Min();
        if (oldestColumn < ages.Cover && batches.Exists(batch => batch.Age > oldestColumn))
        {
            ages.Cover = Math.Max(1, oldestColumn);
            reading.Note($"The columns end at an age of {new Duration(oldestColumn, charts[0].Unit)}, "
                + "so older shipments count only up to that age.");
        }

        return ages.Build(Layout.NevadaChart, batches, builder, new CostsAndUsage()) with { AsOf = layouts.Max(layout => layout.AsOf) };
    }

    private DateOnly? AsOf => chart.Grain is { } grain && last is { } period ? DateOnly.FromDayNumber(grain.LastDay(period)) : null;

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
                reading.Warn($"{chart.Table.Name} has no returns filled in after {Name(shown)}, which is before the as-of date; "
                    + $"it is read up to {Name(shown)}.");
                known = shown;
            }

            reading.Note($"Returns are by {(chart.IsByAge ? "age" : "calendar period")}, up to {Name(known)}: "
                + $"the last whole {chart.Unit} by {asOf:yyyy-MM-dd}.");
            return known;
        }

        if (chart.IsByAge && returned < filled && chart.Rows.TrueForAll(row => !row.Returns.Any(double.IsNaN)) && chart.Rows.Count > 1)
        {
            reading.Warn($"{chart.Table.Name} has no blanks, so its zeros after {Name(returned)} are taken as periods still to come; "
                + $"{Settings.AsOf} says where the data ends.");
            shown = returned;
        }
        else if (!chart.IsByAge && ReturnsIn(lastReturn) * (shown - lastReturn) >= 10)
        {
            reading.Warn($"{chart.Table.Name} has only zeros after {Name(lastReturn)}; if those periods are still to come, give {Settings.AsOf}.");
        }

        reading.Note($"Returns are by {(chart.IsByAge ? "age" : "calendar period")}, up to {Name(shown)}, where the chart ends"
            + (chart.Grain is null ? "." : $" ({Settings.AsOf} sets an earlier end)."));
        return shown;
    }

    private double ReturnsIn(int period) => Array.IndexOf(chart.Columns, period) is >= 0 and var column
        ? chart.Rows.Sum(row => row.Returns[column] > 0 ? row.Returns[column] : 0)
        : 0;

    /// <summary>Whether a cell between a shipment and the given period is blank.</summary>
    private bool HasBlankZeros(int until) => chart.Rows.Index().Any(row => row.Item.Shipped > 0 && row.Item.Returns.Index().Any(cell =>
        double.IsNaN(cell.Item) && chart.Lag(row.Index, cell.Index) > 0 && chart.PeriodOf(row.Index, cell.Index) <= until));

    private List<Batch> Batches()
    {
        List<Batch> batches = [];
        double laterUnits = 0, laterReturns = 0;
        foreach (var (index, row) in chart.Rows.Index())
        {
            if (reading.Problems.Has(chart.Table, row.Line))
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
                var sold = chart.Grain is { } grain ? DateOnly.FromDayNumber(grain.FirstDay(shipment)) : (DateOnly?)null;
                int entry = Math.Clamp(chart.FirstLag(index) - 1, 0, age);
                string label = chart.Grain?.Label(shipment) ?? row.Text;
                batches.Add(new Batch(label, sold, age, row.Group) { Units = row.Shipped, Entry = entry });
                batches[^1].Histories.AddRange(
                    cells.Where(cell => cell.Lag <= age).Select(cell => new PeriodHistory(cell.Returns, new(cell.Lag), [])));
            }
        }

        Review(batches, laterUnits, laterReturns);
        return batches;
    }

    private void Reject(ProblemKind kind, ChartRow row, double returns, string detail) =>
        reading.Problems.Add(kind, chart.Table, row.Line, $"{Spelling.Quote(row.Text)} has {Phrases.Count(returns, "return")} {detail}");

    private void Review(List<Batch> batches, double laterUnits, double laterReturns)
    {
        string name = chart.Table.Name;
        if (last is null)
        {
            reading.Note($"Returns are by age. The labels in {name} do not date its rows, so each row is as old as its last filled cell; "
                + "write 0 where there were no returns.");
        }
        else if (laterUnits + laterReturns > 0)
        {
            reading.Note($"Left out as later than {Name(last.Value)}: "
                + $"{Phrases.Count(laterUnits, "unit")} shipped and {Phrases.Count(laterReturns, "return")}.");
        }

        if (batches.Exists(batch => batch.Entry > 0 && batch.Units > 0))
        {
            reading.Warn($"The returns in {name} start later than its shipments, so the older units are followed only from there; "
                + $"if they had no returns before, add {(chart.Table.IsLongChart ? "rows" : "columns")} of zeros.");
        }

        string period = chart.Unit?.Name ?? "period";
        if (!chart.Table.IsLongChart && chart.MissingColumns > 0)
        {
            reading.Warn($"{name} lacks a column for {Phrases.Count(chart.MissingColumns, period)} between its first and last; "
                + "a missing column is taken to have no returns.");
        }

        // An export that joins shipments to their returns drops those that had none.
        if (chart is { Table.IsLongChart: true, Grain: > Grain.Day, Shipments: { } shipments }
            && shipments.Max() - shipments.Min() + 1 - shipments.Distinct().Count() is > 0 and var missing)
        {
            reading.Warn($"{name} has no shipment in {Phrases.Count(missing, period)} between its first and last. "
                + "A shipment with no returns needs a row too; without it the lifetime comes out too short.");
        }
    }
}
