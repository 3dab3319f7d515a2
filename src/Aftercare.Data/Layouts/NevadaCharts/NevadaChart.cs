using Aftercare.Data.Cells;
using Aftercare.Data.Columns;

namespace Aftercare.Data.Layouts;

/// <summary>A row of a Nevada chart as written. Returns are in the order of the table's periods, with NaN for a blank.</summary>
internal sealed record ChartRow(long Line, string Text, PeriodLabel? Label, double Shipped, double[] Returns, int Group);

/// <summary>A Nevada chart's cells, with its rows and columns numbered on a scale of periods.</summary>
internal sealed class NevadaChart
{
    private readonly Reading reading;
    private readonly PeriodLabel[] headers;

    public NevadaChart(InputTable table, Reading reading, Categories groups)
    {
        (Table, this.reading) = (table, reading);
        headers = [.. table.Periods.Select(period => period.Label)];
        Rows = ReadRows(groups);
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
                + "or leave some out with --column ignore=HEADER.");
        }

        if (Enumerable.Range(0, Columns.Length).GroupBy(index => Columns[index]).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw table.Refuse($"the columns {Phrases.List(twice.Select(index => Spelling.Quote(Header(index))), 3)} are the same period; "
                + "keep one column for each.");
        }
    }

    public InputTable Table { get; }

    public List<ChartRow> Rows { get; }

    /// <summary>The period of each column of returns, or its age.</summary>
    public int[] Columns { get; private set; } = [];

    /// <summary>The period of each row; null when the labels do not place the rows in time.</summary>
    public int[]? Shipments { get; private set; }

    public bool IsByAge { get; private set; }

    /// <summary>The calendar on which the periods are numbered; null when the chart has no dates.</summary>
    public Grain? Grain { get; private set; }

    public TimeUnit? Unit { get; private set; }

    private Heading LabelHeading => Table.Headings.ElementAtOrDefault(Table[ColumnRole.Sold]) ?? new Heading("");

    public string Header(int index) => Table.Header(Table.Periods[index].Column);

    private List<ChartRow> ReadRows(Categories groups)
    {
        var shipments = new NumberColumn(Table, ColumnRole.Count, reading);
        var returns = Table.Periods.Select(period => new NumberColumn(Table, period.Column, ColumnRole.Count, reading)).ToList();
        List<ChartRow> rows = [];
        int number = 0;
        using var cursor = new RowCursor(Table, reading);
        while (cursor.Next())
        {
            // With no labels, the rows are consecutive periods, and the first comes just before the first column.
            string text = Table.Has(ColumnRole.Sold) ? cursor.Row.Text(Table[ColumnRole.Sold]) : $"period {number++}";
            double shipped = shipments.Optional(cursor);
            double[] cells = [.. returns.Select(column => column.Optional(cursor))];
            if (text.Length == 0 && rows.Count > 1 && shipped == rows.Sum(row => row.Shipped))
            {
                reading.Note(
                    $"{Table.Place(cursor.Row.Line)} has no label and adds up the shipments above it, so it was passed over as a total.");
            }
            else if (text.Length == 0 && (shipped > 0 || cells.Any(cell => cell > 0)))
            {
                cursor.Reject(ProblemKind.Missing, Table[ColumnRole.Sold]);
            }
            else if (text.Length > 0 && !cursor.IsBad)
            {
                rows.Add(new ChartRow(cursor.Row.Line, text, PeriodLabel.Parse(text), shipped > 0 ? shipped : 0, cells,
                    groups.Read(cursor, Table.GroupColumn)));
            }

            if ((long)rows.Count * cells.Length > Limits.ChartCells)
            {
                throw Table.Refuse($"the chart is over the limit of {Limits.ChartCells:N0} cells; use longer periods.");
            }
        }

        return rows;
    }

    private void NumberByDates()
    {
        RefuseIf(reading.Options.ChartByAge == true, "its columns are dates, not ages; give --layout nevada");
        DropRows(row => row.Label is not { Number: null });
        WrittenDate[] dates = [.. headers.Select(header => header.Date), .. Rows.Select(row => row.Label!.Date)];
        int[] days = Days(dates);
        var (columnDays, rowDays) = (days[..headers.Length], days[headers.Length..]);
        var grain = GrainOf(dates[..headers.Length], headers.Length > 1 ? columnDays : days);
        var rowGrain = GrainOf(dates[headers.Length..], rowDays);
        grain = headers.Length == 1 && rowGrain > grain ? rowGrain : grain;

        // Two columns a quarter apart may be months with none between them; the rows then tell.
        grain = dates[0].Grain == Cells.Grain.Day && rowGrain < grain && rowGrain >= Cells.Grain.Month ? rowGrain : grain;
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
        bool rowsAreCounted = Shipments is not null && Grain is null && !Rows.Exists(row => row.Label!.IsMonthName);
        RefuseIf(reading.Options.ChartByAge == false && !rowsAreCounted,
            "its rows are not numbered like its columns; head the columns with dates, or give --layout nevada-by-age");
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
            "its numbered columns could be calendar periods or ages; give --layout nevada-by-calendar or nevada-by-age");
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
            bool IsFirstOfEach(Grain named) => days.Select(day => named.PeriodOf(day)).Distinct().Count() == days.Distinct().Count();
            grain = dates[0].Grain == Cells.Grain.Day
                ? Enum.GetValues<Grain>().Where(named =>
                    named.Unit == (columnUnit ?? rowUnit) && (IsFirstOfEach(named) || columnUnit is not null)).DefaultIfEmpty(grain).First()
                : grain;
            RefuseIf(grain == Cells.Grain.Day && columnUnit is null && rowUnit is null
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
        else if (Rows.TrueForAll(row => row.Label is { Number: not null, IsMonthName: false })
            && !Synonyms.Lots.Has(LabelHeading.Key))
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
        dates.Select(date => date.Grain).DefaultIfEmpty().Max() is not Cells.Grain.Day and var written ? written : Grains.OfSpacing(days);

    private int[] Days(WrittenDate[] dates)
    {
        var open = Array.FindAll(dates, date => date.NeedsOrder);
        var proofs = open.Select(DateOrders.ProvedBy).OfType<DateOrder>().ToList();
        string example = Rows.Find(row => row.Label!.Date.NeedsOrder)?.Text ?? Header(0);

        // 1/7/2024, 1/8/2024 ... 1/1/2025 are the firsts of months, not a run of days with a leap at the new year.
        bool areFirsts = open.Select(date => date.Third).Distinct().Count() > 1
            || LabelHeading.Unit is { Days: > 7 };
        var order = open.Length == 0 ? DateOrder.YearFirst : reading.Options.DateOrder ?? (proofs.Count > 0 ? proofs[0]
            : example.Contains('.', StringComparison.Ordinal) || (areFirsts && Array.TrueForAll(open, date => date.First == 1))
                ? DateOrder.DayFirst
            : areFirsts && Array.TrueForAll(open, date => date.Second == 1) ? DateOrder.MonthFirst
            : throw DateOrders.Ambiguous(example, Table.Name));
        int[] days = [.. dates.Select(date => date.Day(order))];
        RefuseIf(days.Contains(WrittenDate.None),
            "its dates do not all have the day and month in one order; write them like 2024-07-31, or give --date-order");
        return days;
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
