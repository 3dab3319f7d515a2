namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Notices a column of the dates on which cover ends, where those lie at different distances from the sales.</summary>
internal sealed class CoverEnds
{
    private const string Cover = " warranty cover coverage guarantee garantie ", Ends = " end ends expiry expiration expires until ende ";

    /// <summary>Cover may run to the end of a month, or from delivery.</summary>
    private const int SlackDays = 100;

    private static readonly DateOrder[] Orders = [DateOrder.DayFirst, DateOrder.MonthFirst];

    private readonly InputTable table;
    private readonly (int Least, int Most, bool IsRuledOut)[] terms = [.. Orders.Select(_ => (int.MaxValue, 0, false))];

    public CoverEnds(InputTable table, int[] unused)
    {
        this.table = table;
        bool IsEnd(int column) => CellText.Split(table.Header(column)) is var words && words.Exists(Cover.Has) && words.Exists(Ends.Has);
        Columns = [.. unused.Where(IsEnd).Take(1)];
    }

    public int[] Columns { get; }

    public void Watch(RowCursor cursor, Sale sale)
    {
        if (Columns is not [var column] || sale.Day == WrittenDate.None || !WrittenDate.TryNumeric(cursor.Row[column], out var date))
        {
            return;
        }

        for (int index = 0; index < Orders.Length; index++)
        {
            ref var term = ref terms[index];
            int end = date.Day(Orders[index]);
            term = end > sale.Day
                ? (Math.Min(term.Least, end - sale.Day), Math.Max(term.Most, end - sale.Day), term.IsRuledOut)
                : term with { IsRuledOut = term.IsRuledOut || (end == WrittenDate.None && date.IsDate) };
        }
    }

    public void Describe(Reading reading)
    {
        var (least, most, _) = terms.Where(term => !term.IsRuledOut).DefaultIfEmpty().MinBy(term => term.Most - term.Least);
        if (most - least > SlackDays)
        {
            reading.Add(new CoverEndsDiffer(table.Name, table.Header(Columns[0]), least, most));
        }
    }
}
