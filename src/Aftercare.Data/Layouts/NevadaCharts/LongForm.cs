namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>
/// Reads a Nevada chart that has a row for each shipment and period of returns. A shipment's units stand in each of its rows, or in just
/// one. Anything else may be several shipments of one period, and is refused.
/// </summary>
internal sealed class LongForm
{
    private readonly InputTable table;
    private readonly int periodColumn;

    /// <summary>The columns in which a value such as "All" stands beside others.</summary>
    private readonly int[] tagColumns;

    private readonly ScaledCounts units, returns, ages;
    private readonly Dictionary<string, PeriodLabel?> dates = [];
    private readonly OrderedDictionary<PeriodLabel, string> periods = [];
    private readonly OrderedDictionary<(PeriodLabel Period, string Lot, int Group, string Tags), Shipment> shipments = [];

    private LongForm(InputTable table, Reading reading)
    {
        this.table = table;
        periodColumn = table[table.Has(ColumnRole.Time) ? ColumnRole.Time : ColumnRole.Failed];
        ScaledCounts Whole(int column) => new(table, column, reading);
        (units, returns, ages) = (Whole(table[ColumnRole.Count]), Whole(table.ReturnsColumn), Whole(table[ColumnRole.Time]));
        int[] labels = [.. UnusedColumns.Of(table, reading).Append(table[ColumnRole.Id]).Where(column => column != InputTable.Absent)];
        var values = ColumnValues.Scan(table, labels, reading);
        tagColumns = Array.FindAll(labels, column => values.Of(column).Any(value => UnusedColumns.SaysAll(value.Text)));
    }

    public static ChartCells Read(InputTable table, Reading reading, AttributeSets groups)
    {
        var form = new LongForm(table, reading);
        using var cursor = new RowCursor(table, reading);
        while (cursor.Next())
        {
            form.ReadRow(cursor, groups);
            ChartCells.CheckSize(table, form.shipments.Count, form.periods.Count);
        }

        if (form.periods.Count == 0)
        {
            reading.Problems.Settle();
            throw table.Refuse($"no row that can be used has a period under {table.QuotedHeader(form.periodColumn)}; give at least one.");
        }

        bool isOnePeriodOfSeveral = reading.Tables.Count > 1 && form.periods.Count == 1 && !table.Has(ColumnRole.Time);
        if (reading.Options.Layout is null && !isOnePeriodOfSeveral
            && form.shipments.Count > 2 && form.shipments.Values.All(each => each.Returns.Count <= 1))
        {
            throw table.Refuse($"each shipment has one row, so {table.QuotedHeader(table.ReturnsColumn)} may be all its returns to date. "
                + "If so, give a life table with two rows for each: its returns with the status \"left\", and its other units with "
                + $"\"censored\". If they all came in the row's own period, give {Settings.Layout.To("nevada")}.");
        }

        var cells = form.Cells();
        RepeatedShipments.DropSums(table, form.tagColumns, cells.Rows, reading);
        reading.Add(new ChartInLongForm(table.Name, table.Header(table[ColumnRole.Count]), cells.Rows.Count));
        return cells;
    }

    private void ReadRow(RowCursor cursor, AttributeSets groups)
    {
        var sold = Date(cursor, table[ColumnRole.Sold]);
        var period = table.Has(ColumnRole.Time) ? Age(cursor) : Date(cursor, periodColumn);
        double shipped = units.Optional(cursor), returned = returns.Optional(cursor);
        if (sold is null || (period is null && returned > 0))
        {
            cursor.Reject(ProblemKind.Missing, sold is null ? table[ColumnRole.Sold] : periodColumn);
        }

        if (cursor.IsBad)
        {
            return;
        }

        string[] tags = Array.ConvertAll(tagColumns, cursor.Row.Text);
        var key = (sold!, cursor.Row.Text(table[ColumnRole.Id]), groups.Read(cursor), string.Join('\n', tags));
        if (!shipments.TryGetValue(key, out var shipment))
        {
            shipments[key] = shipment = new Shipment(cursor.Row.Line, cursor.Row.Text(table[ColumnRole.Sold]), tags);
        }

        if (shipped > 0 && shipment.Units > 0 && (shipped != shipment.Units || period is null || shipment.IsStatedApart))
        {
            cursor.Reject(ProblemKind.OtherShipment,
                $"{Spelling.Quote(shipment.Text)} has {shipped:N0} here and {shipment.Units:N0} in an earlier row");
        }
        else if (period is not null && !shipment.Returns.TryAdd(period, returned))
        {
            cursor.Reject(
                ProblemKind.RepeatedPeriods, $"{Spelling.Quote(shipment.Text)} and {Spelling.Quote(cursor.Row.Text(periodColumn))}");
        }
        else
        {
            (shipment.Units, shipment.IsStatedApart) = shipped > 0 ? (shipped, period is null) : (shipment.Units, shipment.IsStatedApart);
            if (period is not null)
            {
                periods.TryAdd(period, cursor.Row.Text(periodColumn));
            }
        }
    }

    /// <summary>Null when the cell has no value, or the row was rejected for it.</summary>
    private PeriodLabel? Date(RowCursor cursor, int column)
    {
        string text = cursor.Row.Text(column);
        if (CellText.IsMissing(text))
        {
            return null;
        }

        if (!dates.TryGetValue(text, out var label))
        {
            dates[text] = label = WrittenDate.Parse(text) is { IsDate: true } date ? new PeriodLabel(date) : null;
        }

        if (label is null)
        {
            cursor.Reject(ProblemKind.NotDate, column);
        }

        return label;
    }

    private PeriodLabel? Age(RowCursor cursor) => ages.Optional(cursor) is >= 0 and var age
        ? new PeriodLabel(default, (int)age, Unit: table.Headings[periodColumn].Unit, SaysAge: true)
        : null;

    private ChartCells Cells()
    {
        double[] Returns(Shipment shipment) => [.. periods.Keys.Select(period => shipment.Returns.GetValueOrDefault(period, double.NaN))];
        ChartRow Row(Shipment shipment, PeriodLabel period, int group) =>
            new(table, shipment.Line, shipment.Text, period, shipment.Units, Returns(shipment), group) { Tags = shipment.Tags };
        return new ChartCells(
            [.. periods.Select(period => new ChartColumn(period.Value, period.Key))],
            [.. shipments.Select(pair => Row(pair.Value, pair.Key.Period, pair.Key.Group))]);
    }

    private sealed record Shipment(long Line, string Text, string[] Tags)
    {
        public double Units { get; set; }

        /// <summary>Whether the units stand in a row with no period of returns, which then is the only one to give them.</summary>
        public bool IsStatedApart { get; set; }

        public Dictionary<PeriodLabel, double> Returns { get; } = [];
    }
}
