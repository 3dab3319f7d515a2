using Aftercare.Data.Recognition;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Settles claims that take several rows: lines posted on different days, and lines that each repeat the claim's total.</summary>
internal sealed class ClaimLines
{
    private const string Numbers = " claimno claimnr claimnum claimnumber claimid claimref rmano rmanumber rmaid caseno casenumber caseid "
        + "ticketno ticketnumber ticketid notification notificationno ";

    private readonly InputTable table;
    private readonly Reading reading;
    private readonly List<Line> lines;
    private readonly int[] columns;

    private ClaimLines(InputTable table, ClaimBook book, Reading reading)
    {
        (this.table, this.reading) = (table, reading);
        columns = [.. table.FreeColumns.Where(column => IsNumbering(column) || RoleAssignment.HoldsNumbers(table, column))];
        lines =
        [
            .. book.Claimants.Where(claimant => claimant.Claims.Count > 1)
                .SelectMany(claimant => claimant.Claims.Select((_, index) => new Line(claimant, index)))
                .Where(line => line.Claim.Table == table && line.Claim.Count == 1),
        ];
    }

    public static void Settle(InputTable table, ClaimBook book, DuplicateClaims duplicates, Reading reading)
    {
        if (!table.HasLots && new ClaimLines(table, book, reading) is { lines.Count: > 1 } found)
        {
            found.ReadCells();
            found.JoinByNumber();
            found.CountTotalsOnce([.. duplicates.Copies.Where(copy => copy.Table == table).Select(copy => copy.Line)]);
        }
    }

    /// <summary>The amounts in a column, if they add up to the cost that all these lines have.</summary>
    private static double[]? Parts(Line[] claim, int cell)
    {
        double[] With(DecimalMark mark) => [.. claim.Select(line => WrittenNumber.Parse(line.Cells[cell]).With(mark))];
        bool AddUp(double[] parts) => Math.Abs(parts.Sum() - claim[0].Claim.Cost) <= 0.0051 * (parts.Length + 1) && parts.Sum() > 0;
        return Enum.GetValues<DecimalMark>().Select(With).FirstOrDefault(AddUp);
    }

    private bool IsNumbering(int column) => Numbers.Has(table.Headings[column].Key) && table.Values(column).Length > 1;

    private void ReadCells()
    {
        bool hasRepeats = lines.CountBy(line => (line.Unit, line.Claim.Failed, line.Claim.Cost)).Any(same => same.Value > 1);
        if (columns.Length == 0 || !(hasRepeats || columns.Any(IsNumbering)))
        {
            return;
        }

        var byLine = lines.ToLookup(line => line.Claim.Line);
        using var cursor = new RowCursor(table, reading, isQuiet: true, alsoReads: columns);
        while (cursor.Next())
        {
            foreach (var line in byLine[cursor.Row.Line])
            {
                line.Cells = [.. columns.Select(cursor.Row.Text)];
            }
        }
    }

    private void JoinByNumber()
    {
        int cell = Array.FindIndex(columns, IsNumbering), moved = 0;
        var numbered = lines.Where(line => cell >= 0 && line.Cells[cell].AsSpan().ContainsAnyInRange('1', '9'));
        foreach (var claim in numbered.GroupBy(line => (line.Unit, line.Cells[cell])))
        {
            int first = claim.Min(line => line.Claim.Failed);
            foreach (var line in claim.Where(line => line.Claim.Failed > first))
            {
                line.Claim = line.Claim with { Failed = first };
                moved++;
            }
        }

        if (moved > 0)
        {
            table.Auxiliary[columns[cell]] = "claim number";
            reading.Add(new ClaimLinesRedated(table.Name, table.Header(columns[cell]), moved));
        }
    }

    private void CountTotalsOnce(HashSet<long> copies)
    {
        var claims = lines.Where(line => line.Claim.Cost > 0).GroupBy(line => (line.Unit, line.Claim.Failed))
            .Where(claim => claim.Count() > 1).ToList();
        var alike = claims.SelectMany(claim => claim.GroupBy(line => line.Claim.Cost))
            .Select(same => same.ToArray()).Where(same => same.Length > 1).ToList();
        int cell = Enumerable.Range(0, columns.Length)
            .FirstOrDefault(cell => 2 * alike.Count(claim => Parts(claim, cell) is not null) > claims.Count, -1);
        if (cell >= 0)
        {
            alike.ForEach(claim => Share(claim, Parts(claim, cell)));
            table.Auxiliary[columns[cell]] = "amount of a line";
            reading.Add(new ClaimTotalsRepeated(table.Name, CostColumns.Name(table), table.Header(columns[cell]), alike.Count));
        }
        else if (alike.Count(claim => claim.Count(line => !copies.Contains(line.Claim.Line)) > 1) is > 1 and var count
            && count >= 0.8 * claims.Count)
        {
            reading.DoubtCosts(new CostRepeatedOnLines(table.Name, CostColumns.Name(table), count, alike[0][1].Claim.Place));
        }
    }

    private static void Share(Line[] claim, double[]? parts)
    {
        double[] weights = parts is not null && parts.Min() >= 0 ? parts : [.. claim.Select(_ => 1.0)];
        foreach (var (line, weight) in claim.Zip(weights))
        {
            line.Claim = line.Claim with { Cost = line.Claim.Cost * weight / weights.Sum() };
        }
    }

    private sealed class Line(Claimant unit, int index)
    {
        public Claimant Unit => unit;

        public string[] Cells { get; set; } = [];

        public ClaimRow Claim { get => unit.Claims[index]; set => unit.Claims[index] = value; }
    }
}
