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
            reading.Doubt($"{table.Name} says {Spelling.Quote(title)}, but its returns often fall from one period to the next, so they are "
                + "read as each period's own. If they are running totals, correct those that fall.");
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
        string remedy = "If they are running totals, " + (table.IsLongChart
            ? "head their column \"Cumulative returns\""
            : "put the title \"Cumulative returns\" on a line above the header");

        // Totals of rare failures seldom rise, and a correction or two may make long ones fall.
        if (falls == 0 ? rises >= RisesToDoubt || (rises > 0 && steps.Count > RisesToDoubt) : rises >= RisesPerFall * falls)
        {
            Action<string> tell = reading.Options is { Layout: not null, ChartByAge: null } ? reading.Warn : reading.Doubt;
            tell($"The returns in {table.Name} {(falls == 0 ? "never" : "hardly ever")} fall from one period to the next, and are read as "
                + $"each period's own ({Settings.Layout.To("nevada")} confirms it). {remedy}.");
        }
        else if (falls == 0)
        {
            reading.Note($"The returns in {table.Name} are read as each period's own, not as running totals.");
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
                reading.Problems.Add(ProblemKind.FallingTotal, table, row.Line,
                    $"{Spelling.Quote(row.Text)} goes from {before:N0} to {after:N0} in {Spelling.Quote(chart.Header(column))}");
            }
        }

        reading.Note($"{table.Name} says {Spelling.Quote(title)}, so its returns are read as running totals: "
            + "a period's own are its total less the one before. The units shipped are each period's own.");
    }

    /// <summary>A filled cell, and the one before it in its row.</summary>
    private readonly record struct Step(ChartRow Row, int Column, double Before, double After);
}
