namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>
/// A row of sales with a negative quantity takes back units: from the latest sale of its serial or lot up to its date,
/// or else from the sales of that very date.
/// </summary>
internal sealed class CancelledSales
{
    private readonly Dictionary<Key, List<Row>> reversals = [];
    private readonly Dictionary<(InputTable Table, long Line), double> taken = [];

    public bool Any => reversals.Count > 0;

    public void Add(RowCursor cursor, Sale sale, double units)
    {
        var key = KeyOf(cursor, sale);
        reversals.TryAdd(key, []);
        reversals[key].Add(new Row(cursor.Table, cursor.Row.Line, sale.Day, units));
    }

    /// <summary>How many of a row's units are taken back.</summary>
    public double Of(RowCursor cursor) => taken.GetValueOrDefault((cursor.Table, cursor.Row.Line));

    public void Match(SalesTables tables, ClaimBook claims, Reading reading)
    {
        var sales = FindSales(tables, reading);
        List<string> failed = [];
        foreach (var (key, rows) in reversals)
        {
            foreach (var reversal in rows.OrderBy(row => row.Day))
            {
                var earlier = sales[key].Where(sale => sale.Day <= reversal.Day || reversal.Day == WrittenDate.None)
                    .OrderByDescending(sale => sale.Day).ToList();
                if (earlier.Sum(Left) < reversal.Units)
                {
                    string name = key.Id.Length > 0 ? $" of {Serials.Quote(key.Id)}" : "";
                    reading.Problems.Add(ProblemKind.UnmatchedReversal, reversal.Table, reversal.Line, $"{-reversal.Units:N0}{name}");
                }
                else if (sales[key].Sum(Left) == reversal.Units && claims.ById.ContainsKey(key.Id))
                {
                    failed.Add(reversal.Table.Place(reversal.Line));
                }
                else
                {
                    Take(reversal.Units, earlier);
                }
            }
        }

        reading.AddIf(taken.Count > 0, new SalesCancelled(taken.Values.Sum()));
        reading.AddIf(failed.Count > 0, new CancelledSalesHaveClaims(failed.Count, Phrases.Places(failed)));
    }

    private static Key KeyOf(RowCursor cursor, Sale sale) =>
        Serials.Key(SalesTables.Serial(cursor, ColumnRole.Id)) is { Length: > 0 } id ? new(id, 0, 0) : new("", sale.Day, sale.Group);

    private double Left(Row sale) => sale.Units - taken.GetValueOrDefault((sale.Table, sale.Line));

    private void Take(double units, List<Row> sales)
    {
        foreach (var sale in sales)
        {
            double part = Math.Min(units, Left(sale));
            taken[(sale.Table, sale.Line)] = sale.Units - Left(sale) + part;
            units -= part;
        }
    }

    private ILookup<Key, Row> FindSales(SalesTables tables, Reading reading)
    {
        List<(Key Key, Row Row)> found = [];
        foreach (var table in tables.Sales)
        {
            var dates = new DateColumn(table, ColumnRole.Sold, reading);
            var counts = new ScaledCounts(table, table[ColumnRole.Count], reading, mayBeNegative: true);
            using var cursor = new RowCursor(table, reading, isQuiet: true);
            while (cursor.Next())
            {
                var sale = new Sale(dates.Read(cursor), IsProduction: false, tables.OfUnits.Read(cursor));
                double units = counts.Required(cursor, withoutColumn: 1);
                if (units > 0 && !cursor.IsBad && KeyOf(cursor, sale) is var key && reversals.ContainsKey(key))
                {
                    found.Add((key, new Row(table, cursor.Row.Line, sale.Day, units)));
                }
            }
        }

        return found.ToLookup(each => each.Key, each => each.Row);
    }

    private readonly record struct Key(string Id, int Day, int Group);

    private sealed record Row(InputTable Table, long Line, int Day, double Units);
}
