namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>
/// Decides whether a chart's cells are each period's own returns or running totals. Totals of a constant rate rise just as a wearing
/// product's returns do, so the numbers alone never prove totals: only the chart's own words do.
/// </summary>
internal sealed class RunningTotals
{
    /// <summary>
    /// Chance moves a period's own returns both ways, but wear-out in a large fleet can keep them rising: a doubt, never a refusal.
    /// </summary>
    private const int RisesToDoubt = 3, RisesPerFall = 10;

    private readonly NevadaChart chart;
    private readonly InputTable table;
    private readonly Reading reading;
    private readonly List<Step> steps;
    private readonly int rises, falls;

    private RunningTotals(NevadaChart chart, Reading reading)
    {
        (this.chart, table, this.reading) = (chart, chart.Table, reading);
        int[] inOrder = [.. Enumerable.Range(0, chart.Columns.Length).OrderBy(column => chart.Columns[column])];
        int? lastReturn = chart.Shipments is null ? null : chart.Latest(cell => cell > 0);
        steps = [.. Enumerable.Range(0, chart.Rows.Count).SelectMany(row => Steps(row, inOrder, lastReturn))];
        (rises, falls) = (steps.Count(step => step.After > step.Before), steps.Count(step => step.After < step.Before));
    }

    /// <summary>Leaves each period's own returns in the chart's cells, or refuses the chart.</summary>
    public static void Settle(NevadaChart chart, Reading reading)
    {
        var table = chart.Table;
        if (CellText.SaysCumulative(table.Header(table[ColumnRole.Count])))
        {
            throw table.Refuse($"{table.QuotedHeader(table[ColumnRole.Count])} holds running totals; give each period's own shipments.");
        }

        var totals = new RunningTotals(chart, reading);
        var headers = ((int[])[table[ColumnRole.Sold], table.ReturnsColumn]).Where(column => column != InputTable.Absent);
        if (table.Titles.Concat(headers.Select(table.Header)).FirstOrDefault(CellText.SaysCumulative) is not { } title)
        {
            totals.ReviewUntitled();
        }
        else if (totals.falls > totals.rises / 4.0)
        {
            reading.Add(new CumulativeReturnsFall(table.Name, title));
        }
        else
        {
            totals.Subtract(title);
        }
    }

    /// <summary>From a row's first return on. Zeros after the chart's last return only fill the periods still to come.</summary>
    private IEnumerable<Step> Steps(int index, int[] inOrder, int? lastReturn)
    {
        var row = chart.Rows[index];
        bool IsToCome(int column) => row.Returns[column] == 0 && (lastReturn is null || chart.PeriodOf(index, column) > lastReturn);
        int[] filled = [.. inOrder.Where(column => row.Returns[column] >= 0).SkipWhile(column => row.Returns[column] == 0)];
        filled = filled[..(Array.FindLastIndex(filled, column => !IsToCome(column)) + 1)];
        return filled.Zip(filled.Skip(1), (before, after) => new Step(row, after, row.Returns[before], row.Returns[after]));
    }

    private void ReviewUntitled()
    {
        // Totals of rare failures seldom rise, and a correction or two may make long ones fall.
        if (falls == 0 ? rises >= RisesToDoubt || (rises > 0 && steps.Count > RisesToDoubt) : rises >= RisesPerFall * falls)
        {
            var doubt = new ReturnsMayBeCumulative(table.Name, falls, table.IsLongChart);
            bool isConfirmed = reading.Options is { Layout: not null, ChartByAge: null };
            reading.Add(isConfirmed ? doubt with { Severity = Severity.Warning } : doubt);
        }
        else if (falls == 0)
        {
            reading.Add(new ReturnsPerPeriod(table.Name));
        }
    }

    private void Subtract(string title)
    {
        if (chart.MissingColumns > 0 || chart.Rows.Index().Any(row => row.Item.Shipped > 0 && chart.FirstLag(row.Index) > 1))
        {
            throw table.Refuse($"the returns are running totals ({Spelling.Quote(title)}), but not every period since the first shipment "
                + "has them, so a rise cannot be dated; give the totals of the missing periods too.");
        }

        foreach (var (row, column, before, after) in steps)
        {
            row.Returns[column] = after - before;
            if (after < before)
            {
                reading.Problems.Add(ProblemKind.FallingTotal, row.Table, row.Line,
                    $"{Spelling.Quote(row.Text)} goes from {before:N0} to {after:N0} in {Spelling.Quote(chart.Header(column))}");
            }
        }

        reading.Add(new ReturnsCumulative(table.Name, title));
    }

    /// <summary>A filled cell, and the one before it in its row.</summary>
    private readonly record struct Step(ChartRow Row, int Column, double Before, double After);
}
