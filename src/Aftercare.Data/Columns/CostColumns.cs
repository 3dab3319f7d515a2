namespace Aftercare.Data.Columns;

/// <summary>Reads a row's cost, which may be spread over columns such as parts and labour.</summary>
internal sealed class CostColumns
{
    private const string CurrencyHeaders = " currency currencycode curr crcy waers ccy wahrung waehrung devise moneda valuta 통화 ";

    private readonly InputTable table;
    private readonly Reading reading;
    private readonly int[] columns;
    private readonly NumberColumn[] components;
    private readonly double[] scales;
    private readonly ColumnValues currencies;

    public CostColumns(InputTable table, Reading reading, bool takesCredits = false)
    {
        (this.table, this.reading, columns) = (table, reading, table.CostColumns);
        components = [.. columns.Select(column => new NumberColumn(table, column, ColumnRole.Cost, reading, takesCredits))];
        CurrencyColumns = [.. table.FreeColumns.Where(column => columns.Length > 0 && CurrencyHeaders.Has(table.Headings[column].Key))];
        currencies = new ColumnValues(table, CurrencyColumns);
        scales = [.. columns.Select(column => ScaledCounts.ScaleOf(table, column, reading))];
    }

    /// <summary>The columns that say which currency a row is in.</summary>
    public int[] CurrencyColumns { get; }

    /// <summary>The headers, for a message.</summary>
    public static string Name(InputTable table) => string.Join(" + ", table.CostColumns.Select(table.QuotedHeader));

    /// <summary>The sum of the cells that have a value; NaN when none has.</summary>
    public double Read(RowCursor cursor)
    {
        currencies.Watch(cursor);
        double total = double.NaN;
        for (int index = 0; index < components.Length; index++)
        {
            double cost = components[index].Optional(cursor) * scales[index];
            total = double.IsNaN(total) ? cost : double.IsNaN(cost) ? total : total + cost;
        }

        return total;
    }

    /// <summary>Whether the row has a cost other than 0, for a row that is not to be rejected for its cost.</summary>
    public bool HasCost(RowCursor cursor)
    {
        foreach (int column in columns)
        {
            if (cursor.Row[column].ContainsAnyInRange((byte)'1', (byte)'9'))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Says what was added up and what was left out, once the rows are read.</summary>
    public void Review()
    {
        RefuseMixed(columns.Select(column => table.Headings[column].Currency));
        RefuseMixed(components.Select(component => component.Currency));
        if (columns.Length > 1)
        {
            reading.Add(new CostSummed(table.Name, Name(table)));
        }

        foreach (int column in CurrencyColumns)
        {
            var names = currencies.Of(column).Select(value => value.Text).Union(table.Values(column), StringComparer.OrdinalIgnoreCase);
            if (names.ToArray() is [var one, var other, ..])
            {
                reading.DoubtCosts(new MixedCurrencies(table.Name, table.Header(column), one, other, Name(table)));
            }
        }

        int[] leftOut = [.. table.PossibleCosts.Where(column => table.RoleOf(column) is null)];
        string headers = Phrases.List(leftOut.Select(table.QuotedHeader));
        if (leftOut.Length > 0 && columns.Length > 0)
        {
            reading.DoubtCosts(new CostColumnsLeftOut(table.Name, headers, HasCost: true));
        }
        else if (leftOut.Length > 0)
        {
            reading.Add(new CostColumnsLeftOut(table.Name, headers, HasCost: false));
        }
    }

    private void RefuseMixed(IEnumerable<string?> names)
    {
        if (names.OfType<string>().Distinct().ToArray() is [var one, var other, ..])
        {
            throw table.Refuse($"the cost is {Name(table)}, but those are in {one.ToUpperInvariant()} and {other.ToUpperInvariant()}; "
                + $"give them in one currency, or name one column with {Settings.Column.To("cost=HEADER")}.");
        }
    }
}
