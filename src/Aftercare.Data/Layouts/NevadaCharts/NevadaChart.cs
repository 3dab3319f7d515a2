namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>A Nevada chart's cells, with its rows and columns numbered on a scale of periods.</summary>
internal sealed class NevadaChart
{
    /// <summary>The span of the years that dates may have.</summary>
    private const double MostDays = 300 * 366;

    private readonly Reading reading;
    private readonly ChartCells cells;
    private readonly PeriodLabel[] headers;

    public NevadaChart(InputTable table, Reading reading, AttributeSets groups)
    {
        (Table, this.reading) = (table, reading);
        cells = table.IsLongChart ? LongForm.Read(table, reading, groups) : WideForm.Read(table, reading, groups);
        headers = [.. cells.Columns.Select(column => column.Label)];
        if (Array.TrueForAll(headers, header => header.Number is null))
        {
            NumberByDates();
        }
        else if (Array.TrueForAll(headers, header => header.IsMonthName))
        {
            NumberByMonthNames();
        }
        else if (Array.TrueForAll(headers, header => header.Number is not null && !header.IsMonthName))
        {
            NumberByCounting();
        }
        else
        {
            throw table.Refuse($"the columns of returns mix dates with numbers ({table.ListHeaders()}); head them all in one way, "
                + $"or leave some out with {Settings.Column.To("ignore=HEADER")}.");
        }

        if (Enumerable.Range(0, Columns.Length).GroupBy(index => Columns[index]).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw table.Refuse($"the columns {Phrases.List(twice.Select(index => Spelling.Quote(Header(index))), 3)} are the same period; "
                + "keep one column for each.");
        }
    }

    /// <summary>A chart that is put together from pieces, on the calendar of the first.</summary>
    public NevadaChart(NevadaChart first, ChartCells cells, int[] columns, int[] shipments)
    {
        (Table, reading, IsByAge, Grain, Unit) = (first.Table, first.reading, first.IsByAge, first.Grain, first.Unit);
        (this.cells, Columns, Shipments) = (cells, columns, shipments);
        headers = [.. cells.Columns.Select(column => column.Label)];
    }

    public InputTable Table { get; }

    public List<ChartRow> Rows => cells.Rows;

    /// <summary>The period of each column of returns, or its age.</summary>
    public int[] Columns { get; private set; } = [];

    /// <summary>The period of each row; null when the labels do not place the rows in time.</summary>
    public int[]? Shipments { get; private set; }

    public bool IsByAge { get; private set; }

    /// <summary>The calendar on which the periods are numbered; null when the chart has no dates.</summary>
    public Grain? Grain { get; private set; }

    public TimeUnit? Unit { get; private set; }

    /// <summary>How many periods between the first column and the last have none.</summary>
    public int MissingColumns => Columns.Max() - Columns.Min() + 1 - Columns.Length;

    private Heading LabelHeading => Table.Headings.ElementAtOrDefault(Table[ColumnRole.Sold]) ?? new Heading("");

    public ChartColumn Column(int column) => cells.Columns[column];

    public string Header(int column) => cells.Columns[column].Text;

    /// <summary>The periods from a row's shipment to a column.</summary>
    public int Lag(int row, int column) => Columns[column] - (IsByAge ? 0 : Shipments![row]);

    public int FirstLag(int row) => Lag(row, Array.IndexOf(Columns, Columns.Min()));

    /// <summary>The period of a cell, where the rows are placed in time.</summary>
    public int PeriodOf(int row, int column) => Shipments![row] + Lag(row, column);

    /// <summary>The latest period with a cell that passes the test; the last shipment's if there is none.</summary>
    public int Latest(Func<double, bool> test) => Rows
        .SelectMany((row, index) => row.Returns.Index().Where(cell => test(cell.Item)).Select(cell => PeriodOf(index, cell.Index)))
        .DefaultIfEmpty(Shipments!.Max()).Max();

    private void NumberByDates()
    {
        RefuseIf(reading.Options.ChartByAge == true, $"its columns are dates, not ages; give {Settings.Layout.To("nevada")}");
        DropRows(row => row.Label is not { Number: null });
        WrittenDate[] dates = [.. headers.Select(header => header.Date), .. Rows.Select(row => row.Label!.Date)];
        int[] days = Days(dates);
        var (columnDays, rowDays) = (days[..headers.Length], days[headers.Length..]);
        var grain = GrainOf(dates[..headers.Length], headers.Length > 1 ? columnDays : days);
        var rowGrain = GrainOf(dates[headers.Length..], rowDays);
        grain = headers.Length == 1 && rowGrain > grain ? rowGrain : grain;

        // Two columns a quarter apart may be months with none between them; the rows then tell.
        grain = dates[0].Grain == Records.Grain.Day && rowGrain < grain && rowGrain >= Records.Grain.Month ? rowGrain : grain;
        RefuseIf(Rows.Exists(row => row.Label!.Date.Grain > grain),
            $"its returns are by {grain.Unit} and its shipments by a longer period; give both by the same one");
        (Grain, Unit) = (grain, grain.Unit);
        Columns = [.. columnDays.Select(day => grain.PeriodOf(day))];
        Shipments = [.. rowDays.Select(day => grain.PeriodOf(day))];
    }

    /// <summary>Months with no year run on from the first row, and the columns start within a year of it.</summary>
    private void NumberByMonthNames()
    {
        NumberRows(TimeUnit.Month);
        RefuseIf(Shipments is null || (Grain is null && !Rows.TrueForAll(row => row.Label!.IsMonthName)),
            "its columns are months with no year, and its rows are not months; add the years, as in Jul 2024");
        Columns = RunOn(headers.Select(header => header.Number!.Value), Shipments!.DefaultIfEmpty().Min());
    }

    private void NumberByCounting()
    {
        Columns = [.. headers.Select(header => header.Number!.Value)];
        NumberRows(headers[0].Unit);
        RefuseIf(Table.IsLongChart && Shipments is null,
            $"its ages are in {Unit?.Plural}, and its shipments are not dated in those; give both by the same period");
        RefuseIf(Grain is not null && Columns.Max() * Unit!.Days > MostDays, $"an age of {Columns.Max():N0} is too great; correct it");
        bool rowsAreCounted = Shipments is not null && Grain is null && !Rows.Exists(row => row.Label!.IsMonthName);
        RefuseIf(reading.Options.ChartByAge == false && !rowsAreCounted,
            $"its rows are not numbered like its columns; head the columns with dates, or give {Settings.Layout.To("nevada-by-age")}");
        IsByAge = reading.Options.ChartByAge ?? (!rowsAreCounted || headers[0].SaysAge || ShapeSaysAge());
    }

    /// <summary>By calendar period the blanks lie before each shipment; by age they lie at the end of each row.</summary>
    private bool ShapeSaysAge()
    {
        bool hasEarlyReturns = Rows.Index()
            .Any(row => Columns.Index().Any(column => column.Item < Shipments![row.Index] && row.Item.Returns[column.Index] > 0));
        int last = Columns.Index().MaxBy(column => column.Item).Index;
        if (hasEarlyReturns)
        {
            return true;
        }

        bool reachesLastColumn = Rows.Count > 1 && Rows[^2..].Exists(row => !double.IsNaN(row.Returns[last]));
        RefuseIf(Columns.Min() <= 1 && !reachesLastColumn,
            "its numbered columns could be calendar periods or ages; "
                + $"give {Settings.Layout.To("nevada-by-calendar")} or {Settings.Layout.To("nevada-by-age")}");
        return false;
    }

    /// <summary>Places the rows by their own labels, if those count the same periods as the columns.</summary>
    private void NumberRows(TimeUnit? columnUnit)
    {
        var rowUnit = LabelHeading.Unit;
        if (2 * Rows.Count(row => row.Label is { Number: null }) > Rows.Count)
        {
            DropRows(row => row.Label is not { Number: null });
            WrittenDate[] dates = [.. Rows.Select(row => row.Label!.Date)];
            int[] days = Days(dates);
            var grain = GrainOf(dates, days);
            bool HasOneDateEach(Grain named) => days.Select(day => named.PeriodOf(day)).Distinct().Count() == days.Distinct().Count();
            bool IsNamed(Grain named) => named.Unit == (columnUnit ?? rowUnit) && (columnUnit is not null || HasOneDateEach(named));
            grain = dates[0].Grain == Records.Grain.Day ? Enum.GetValues<Grain>().FirstOrDefault(IsNamed, grain) : grain;
            RefuseIf(grain == Records.Grain.Day && columnUnit is null && rowUnit is null
                && days.Distinct().Count() < 0.5 * (days.Max() - days.Min() + 2),
                "nothing says how long a period is; head the columns like \"Month 1\", or label the rows like 2024-07");
            rowUnit = grain.Unit;
            if ((columnUnit ?? rowUnit) == rowUnit)
            {
                Grain = grain;
                Shipments = [.. days.Select(day => grain.PeriodOf(day))];
            }
        }
        else if (Rows.Count > 0 && Rows.TrueForAll(row => row.Label is { IsMonthName: true }))
        {
            rowUnit = TimeUnit.Month;
            Shipments = (columnUnit ?? rowUnit) == rowUnit ? RunOn(Rows.Select(row => row.Label!.Number!.Value), 0) : null;
        }
        else if (Rows.TrueForAll(row => row.Label is { Number: not null, IsMonthName: false }) && !Synonyms.Lots.Has(LabelHeading.Key))
        {
            rowUnit = Rows.FirstOrDefault()?.Label!.Unit ?? rowUnit;
            Shipments = columnUnit is null || rowUnit is null || columnUnit == rowUnit
                ? [.. Rows.Select(row => row.Label!.Number!.Value)]
                : null;
        }

        Unit = columnUnit ?? rowUnit;
    }

    /// <summary>Numbers months from 1 to 12 as periods, each the first such month at or after the one before.</summary>
    private static int[] RunOn(IEnumerable<int> months, int from) =>
        [.. months.Select(month => from += (((month - 1 - from) % 12) + 12) % 12)];

    private static Grain GrainOf(WrittenDate[] dates, int[] days) =>
        dates.Select(date => date.Grain).DefaultIfEmpty().Max() is not Records.Grain.Day and var written ? written : Grains.OfSpacing(days);

    private int[] Days(WrittenDate[] dates)
    {
        var unordered = Array.FindAll(dates, date => date.NeedsOrder);
        var order = unordered.Length == 0 ? DateOrder.YearFirst : reading.Options.DateOrder ?? SettleOrder(unordered);
        reading.Used.UnionWith(unordered.Length > 0 ? [Settings.DateOrder] : []);
        int[] days = [.. dates.Select(date => date.Day(order))];
        RefuseIf(days.Contains(WrittenDate.None),
            $"its dates do not all have the day and month in one order; write them like 2024-07-31, or give {Settings.DateOrder}");
        return days;
    }

    private DateOrder SettleOrder(WrittenDate[] dates)
    {
        string example = Rows.Find(row => row.Label!.Date.NeedsOrder)?.Text ?? Header(0);

        // 1/7/2024, 1/8/2024 ... 1/1/2025 are the firsts of months, not a run of days with a leap at the new year.
        bool areFirsts = dates.DistinctBy(date => date.Third).Count() > 1 || LabelHeading.Unit is { Days: > 7 };
        var order = dates.Select(DateOrders.ProvedBy).FirstOrDefault(proved => proved is not null)
            ?? (example.Contains('.', StringComparison.Ordinal) ? DateOrder.DayFirst
                : areFirsts && Array.TrueForAll(dates, date => date.First == 1) ? DateOrder.DayFirst
                : areFirsts && Array.TrueForAll(dates, date => date.Second == 1) ? DateOrder.MonthFirst
                : throw DateOrders.Ambiguous(example, Table.Name));
        reading.Add(DateOrders.Describe(Table, order));
        return order;
    }

    private void DropRows(Predicate<ChartRow> isUndated)
    {
        Rows.FindAll(isUndated).ForEach(
            row => reading.Problems.Add(ProblemKind.NotDate, Table, row.Line, $"the shipment period is {Spelling.Quote(row.Text)}"));
        Rows.RemoveAll(isUndated);
    }

    private void RefuseIf(bool isFaulty, string reason)
    {
        if (isFaulty)
        {
            throw Table.Refuse($"this is a Nevada chart, but {reason}.");
        }
    }
}
