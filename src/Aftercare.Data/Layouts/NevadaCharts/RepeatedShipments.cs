namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>Finds rows of a chart that would count the units of other rows again.</summary>
internal static class RepeatedShipments
{
    /// <summary>Leaves out the rows of a value that, period by period, add up the rows of its column's other values.</summary>
    public static void DropSums(InputTable table, int[] tagColumns, List<ChartRow> rows, Reading reading)
    {
        foreach (var (tag, column) in tagColumns.Index())
        {
            var periods = rows.ToLookup(row => row.Text);
            var values = rows.GroupBy(row => row.Tags[tag]).ToList();
            foreach (var value in values.Where(_ => values.Count > 1 && periods.Count < rows.Count))
            {
                bool saysAll = UnusedColumns.SaysAll(value.Key);
                bool mayBeSum = saysAll || (values.Count > 2 && value.Count() > 2);
                bool AddsUp(string period) => IsSum(periods[period].ToLookup(row => row.Tags[tag] == value.Key), saysAll);
                if (mayBeSum && value.Select(row => row.Text).Distinct().All(AddsUp))
                {
                    int count = rows.RemoveAll(row => row.Tags[tag] == value.Key);
                    reading.Add(new SumRowsPassedOver(table.Name, table.Header(column), value.Key, count));
                    break;
                }

                reading.AddIf(saysAll, new RowsMayBeSums(table.Name, table.Header(column), value.Key));
            }
        }
    }

    /// <summary>A later export of a chart has the same shipments with more columns, so the first returns are compared.</summary>
    public static void DoubtCopies(List<NevadaChart> charts, Reading reading)
    {
        var copies = charts.SelectMany(chart => chart.Rows.Select(row => (row.Table, Row: row)))
            .Where(each => each.Row.Returns.Any(cell => cell > 0))
            .GroupBy(each => (each.Row.Label, each.Row.Text, each.Row.Shipped, each.Row.Group, string.Join('\n', each.Row.Tags)))
            .Select(same => same.Take(2).ToArray())
            .Where(pair => pair is [var one, var other] && Returns(one.Row).Zip(Returns(other.Row)).All(cell => cell.First == cell.Second))
            .ToList();
        if (copies is [[var first, var second], _, ..])
        {
            reading.Add(new SalesGivenTwice(second.Table.Place(second.Row.Line), first.Table.Place(first.Row.Line)));
        }
    }

    private static IEnumerable<double> Returns(ChartRow row) => row.Returns.Where(cell => cell > 0);

    private static bool IsSum(ILookup<bool, ChartRow> isOfValue, bool saysAll)
    {
        var (sums, parts) = (isOfValue[true].ToList(), isOfValue[false].ToList());
        bool Agree(Func<ChartRow, double> cell) =>
            sums.Select(cell).Where(each => each > 0).Sum() == parts.Select(cell).Where(each => each > 0).Sum();
        return parts.Count > (saysAll ? 0 : 1) && Agree(row => row.Shipped)
            && Enumerable.Range(0, sums[0].Returns.Length).All(column => Agree(row => row.Returns[column]));
    }
}
