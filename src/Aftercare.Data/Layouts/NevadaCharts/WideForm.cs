namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>Reads a Nevada chart in its usual form: a row for each shipment, and a column for each period or age of returns.</summary>
internal static class WideForm
{
    public static ChartCells Read(InputTable table, Reading reading, AttributeSets groups)
    {
        var shipments = new ScaledCounts(table, table[ColumnRole.Count], reading);
        var returns = table.Periods.Select(period => new NumberColumn(table, period.Column, ColumnRole.Count, reading)).ToList();
        List<ChartRow> rows = [];
        int number = 0;
        int[] unused = UnusedColumns.Of(table, reading);
        using var cursor = new RowCursor(table, reading);
        while (cursor.Next())
        {
            // With no labels, the rows are consecutive periods, and the first comes just before the first column.
            string text = table.Has(ColumnRole.Sold) ? cursor.Row.Text(table[ColumnRole.Sold]) : $"period {number++}";
            double shipped = shipments.Optional(cursor);
            double[] cells = [.. returns.Select(column => column.Optional(cursor))];
            if (text.Length == 0 && rows.Count > 1 && shipped == rows.Sum(row => row.Shipped))
            {
                reading.Add(new TotalRowPassedOver(table.Place(cursor.Row.Line)));
            }
            else if (text.Length == 0 && (shipped > 0 || cells.Any(cell => cell > 0)))
            {
                cursor.Reject(ProblemKind.Missing, table[ColumnRole.Sold]);
            }
            else if (text.Length > 0 && !cursor.IsBad)
            {
                rows.Add(new ChartRow(table, cursor.Row.Line, text, PeriodLabel.Parse(text), shipped > 0 ? shipped : 0, cells,
                    groups.Read(cursor))
                {
                    Tags = [.. unused.Select(cursor.Row.Text)],
                });
            }

            ChartCells.CheckSize(table, rows.Count, cells.Length);
        }

        RepeatedShipments.DropSums(table, unused, rows, reading);
        reading.AddIf(table.IsTransposed, new ChartTransposed(table.Name));
        return new ChartCells([.. table.Periods.Select(period => new ChartColumn(table.Header(period.Column), period.Label))], rows);
    }
}
