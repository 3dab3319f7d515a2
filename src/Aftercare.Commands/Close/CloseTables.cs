using Amount = (string Header, System.Func<Aftercare.Analyses.CloseLine, decimal> Of);

namespace Aftercare.Commands.Close;

/// <summary>The tables of a close. In a workbook, every total is a formula over the table that has all the segments.</summary>
internal sealed class CloseTables(CloseAnalysis close)
{
    private const string Complete = "Roll-forward by segment", Causes = "Change by segment", Due = "Current and non-current";
    private const int MostInTerminal = 30;

    /// <summary>Columns of the complete table, counted after the segment's name.</summary>
    private const int Paid = 3, Closing = 6;

    private static readonly Amount[] Movements =
    [
        ("Opening", line => line.Opening), ("Accrued", line => line.Accrued), ("Paid", line => line.Paid),
        ("Unwinding", line => line.Unwinding),
        ("Change in estimate", line => line.Change.Total), ("Closing", line => line.Closing),
    ];

    private static readonly Amount[] Maturities = [("Current", line => line.Current), ("Non-current", line => line.NonCurrent)];

    private readonly CloseLine[] leaves = [.. close.Segments.DefaultIfEmpty(close.Total).Where(line => line.IsLeaf)];

    public static Amount[] Reasons { get; } =
    [
        ("Experience", line => line.Change.Experience), ("Claim rates", line => line.Change.Rates),
        ("Claim costs", line => line.Change.Costs),
        ("Terms or settings", line => line.Change.Terms), ("Restated history", line => line.Change.Restated),
    ];

    /// <summary>The segments of the first column; none where the business is not split.</summary>
    public CloseLine[] Products { get; } = [.. close.Segments.Where(line => line.Path.Count == 1)];

    private bool IsSplit => Products.Length > 0;

    public Table RollForward()
    {
        string[] names =
        [
            $"Opening reserve, {close.From:yyyy-MM-dd}", "Accrued for new sales", "Claims paid", "Unwinding of the discount",
            "Change in estimate",
            $"Closing reserve, {close.AsOf:yyyy-MM-dd}", "Current: due within a year", "Non-current",
        ];
        Amount[] amounts = [.. Movements, .. Maturities];
        Cell[] Row(string name, int row) => [name, (double)((row + 1 == Paid ? -1 : 1) * amounts[row].Of(close.Total)) + 0.0];
        CellRange[] Terms(int row) =>
            row + 1 < Closing ? [new(row + 1, 0, leaves.Length) { Table = Complete, IsSubtracted = row + 1 == Paid }]
            : row + 1 == Closing ? [new(1, 0, row)]
            : [new(row + 1 - Closing, 0, leaves.Length) { Table = Due }];
        return new Table("Roll-forward", [new("Warranty reserve"), new("Amount", NumberStyle.Cents)], [.. names.Select(Row)])
        {
            HighlightedRow = Closing - 1,
            IsMain = !IsSplit,
            Sums = Enumerable.Range(0, names.Length).ToDictionary(row => (row, 1), Terms),
        };
    }

    public IEnumerable<Table> BySegment()
    {
        bool hasParts = Products.Length < leaves.Length && IsSplit;
        if (hasParts)
        {
            yield return Summed($"Roll-forward by {close.Next.By[0]}", Products, Movements, Complete);
        }

        var table = Summed(Complete, leaves, Movements, null);
        var sums = table.Sums.ToDictionary();
        for (int row = 0; row < leaves.Length; row++)
        {
            sums[(row, Closing)] =
                [.. Enumerable.Range(1, Closing - 1).Select(column => new CellRange(column, row) { IsSubtracted = column == Paid })];
        }

        yield return table with { Sums = sums, IsMain = IsSplit, ReportOnly = !IsSplit || (hasParts && leaves.Length > MostInTerminal) };

        var due = Summed(Due, leaves, Maturities, null);
        var rests = Enumerable.Range(0, leaves.Length)
            .Select(row =>
                KeyValuePair.Create((row, 2), (CellRange[])[new(Closing, row) { Table = Complete }, new(1, row) { IsSubtracted = true }]));
        yield return due with { Sums = due.Sums.Concat(rests).ToDictionary(), ReportOnly = true };
    }

    public Table ChangeBySegment()
    {
        var table = Summed(Causes, leaves, [.. Reasons, Movements[4]], null);
        var sums = table.Sums.ToDictionary();
        for (int row = 0; row < leaves.Length; row++)
        {
            sums[(row, Reasons.Length + 1)] = [.. Enumerable.Range(1, Reasons.Length).Select(column => new CellRange(column, row))];
        }

        return table with
        {
            Sums = sums,
            ReportOnly = IsSplit,
            Note = "Experience is what was paid, less what was expected. Claim rates and claim costs are the new view of the claims still "
                + "to come.",
        };
    }

    public Table ActualAndExpected(IEnumerable<CloseLine> lines, string title) => new(
        title,
        [
            new("Segment"), Count("Claims"), Count("Expected"), Count("Lower"), Count("Upper"), Money("Cost"), Money("Expected cost"),
            Money("Lower cost"), Money("Upper cost"),
        ],
        [.. lines.Append(close.Total).Select(line => (Cell[])[NameOf(line), .. Cells(line.Claims), .. Cells(line.Cost)])])
    {
        HighlightedRow = lines.Count(),
        Note = $"The claims reported in the period, beside the forecast from its start for the period's actual sales. "
            + $"Lower and upper are its {Numbers.Percent(close.Confidence)} interval.",
    };

    public Table PerUnit() => new(
        "Per unit sold",
        [new("Segment"), Count("Units sold"), new("Claims per unit"), Money("Paid per unit"), Money("Accrued per unit"),
            Money("Accrual from now on")],
        [.. close.Segments.Append(close.Total).Select(line => new Cell[]
        {
            NameOf(line), line.UnitsSold, line.Claims.Actual / line.UnitsSold, (double)line.Paid / line.UnitsSold,
            (double)line.Accrued / line.UnitsSold,
            line.AccrualPerUnit,
        })])
    {
        HighlightedRow = close.Segments.Count,
        ReportOnly = true,
        Note = "The period's claims come mostly from earlier sales, so these ratios rise when sales fall.",
    };

    public Table Ledger()
    {
        var (total, restated) = (close.Total, close.Restated);
        double[] period = [total.UnitsSold, total.Claims.Actual, total.ToDate.Cost is null ? 0 : (double)total.Paid];
        double[] changes = [restated.Sum(month => month.Totals.Units), restated.Sum(month => month.Totals.Claims),
            restated.Sum(month => month.Totals.Cost ?? 0)];
        double[] toDate = [total.ToDate.Units, total.ToDate.Claims, total.ToDate.Cost ?? 0];
        static Cell[] Row(string name, IEnumerable<double> figures) =>
            [name, .. figures.Select(figure => (Cell)(Math.Round(figure, 2) + 0.0))];
        return new Table(
            "Totals to check against the ledger",
            [new("In the files"), Count("Units sold"), Count("Claims"), new("Cost of claims", NumberStyle.Cents)],
            [
                Row($"Up to {close.From:yyyy-MM-dd}", toDate.Select((all, column) => all - period[column] - changes[column])),
                Row("Restated since the previous close", changes), Row("In this period", period),
                Row($"Up to {close.AsOf:yyyy-MM-dd}", toDate),
            ])
        {
            HighlightedRow = 3,
            Sums = Enumerable.Range(1, 3).ToDictionary(column => (3, column), column => new[] { new CellRange(column, 0, 3) }),
        };
    }

    public Table Restated() => new(
        "Restated history",
        [new("Month"), Count("Change in units"), Count("Change in claims"), new("Change in cost", NumberStyle.Cents)],
        [.. close.Restated.Select(month => new Cell[] { month.Month, month.Totals.Units, month.Totals.Claims, month.Totals.Cost })])
    {
        Note = "Today's files less those of the previous close. Units go by their month of sale, and claims by that of their report.",
    };

    public static Table Record(PastClose[] closes) => new(
        "Past closes",
        [
            new("As of"), Money("Closing"), Money("Change in estimate"), Count("Claims"), Count("Expected"), Count("Lower"), Count("Upper"),
            new("Forecast held"),
        ],
        [.. closes.Select(past =>
            (Cell[])[$"{past.AsOf:yyyy-MM-dd}", past.Closing, past.Change, .. Cells(past.Claims), past.Claims.Held ? "yes" : "no"])]);

    private static Column Count(string header) => new(header, NumberStyle.Count);

    private static Column Money(string header) => new(header, NumberStyle.Money);

    private static Cell[] Cells(ActualAndExpected each) => [each.Actual, each.Expected, each.Interval.Lower, each.Interval.Upper];

    private static string NameOf(CloseLine line) => line.Path.Count == 0 ? "Total" : line.Name;

    /// <summary>A row for each line, and their total. The rows may themselves be sums over the leaves in another table.</summary>
    private Table Summed(string title, CloseLine[] lines, Amount[] amounts, string? source)
    {
        Cell[] Row(string name, CloseLine line) => [name, .. amounts.Select(amount => (Cell)((double)amount.Of(line) + 0.0))];
        Dictionary<(int, int), CellRange[]> sums = [];
        foreach (int column in Enumerable.Range(1, amounts.Length))
        {
            sums[(lines.Length, column)] = [new(column, 0, lines.Length)];
            foreach (var (row, line) in source is null ? [] : lines.Index())
            {
                bool IsInside(CloseLine leaf) => leaf.Path[0].Equals(line.Path[0], StringComparison.OrdinalIgnoreCase);
                sums[(row, column)] = [new(column, Array.FindIndex(leaves, IsInside), leaves.Count(IsInside)) { Table = source }];
            }
        }

        return new Table(
            title,
            [new("Segment"), .. amounts.Select(amount => new Column(amount.Header, NumberStyle.Cents))],
            [.. lines.Select(line => Row(IsSplit ? line.Name : "All units", line)), Row("Total", close.Total)])
        {
            HighlightedRow = lines.Length,
            Sums = sums,
        };
    }
}
