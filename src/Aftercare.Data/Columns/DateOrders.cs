namespace Aftercare.Data.Columns;

/// <summary>Decides whether 03/04/2024 is in March or in April.</summary>
internal static class DateOrders
{
    /// <summary>The order that the user gave, else the one that a date in this table proves, else in the other tables.</summary>
    public static DateOrder Settle(InputTable table, string text, long line, Reading reading)
    {
        if (reading.Options.DateOrder is { } stated)
        {
            reading.Used.Add(Settings.DateOrder);
            return stated;
        }

        var place = table.Place(line);
        if (MayStartWithYear(table))
        {
            throw new InvalidInputException(null, $"dates such as {Spelling.Quote(text)} may start with the year; "
                + $"give {Settings.DateOrder.To("ymd")}, {Settings.DateOrder.To("dmy")} (day first) "
                + $"or {Settings.DateOrder.To("mdy")} (month first).", place);
        }

        if (Proof(table, reading) is { } own)
        {
            reading.Add(Describe(table, own));
            return own;
        }

        // No country writes the month first with points.
        if (text.Split(' ')[0].Contains('.', StringComparison.Ordinal))
        {
            reading.Add(new DateOrderFromPoints(table.Name));
            return DateOrder.DayFirst;
        }

        if (reading.Tables.Where(other => other != table).Select(other => Proof(other, reading)).OfType<DateOrder>().Distinct()
            .ToArray() is [var borrowed])
        {
            reading.Add(new DateOrderBorrowed(table.Name, Name(borrowed)));
            return borrowed;
        }

        throw Ambiguous(text, place);
    }

    public static DateOrderProved Describe(InputTable table, DateOrder order) => new(table.Name, Name(order));

    public static InvalidInputException Ambiguous(string text, string place) => new(
        null, $"the day and month cannot be told apart in {Spelling.Quote(text)}, nor in any other date; "
            + $"give {Settings.DateOrder.To("dmy")} (day first) or {Settings.DateOrder.To("mdy")} (month first).", place);

    /// <summary>The order in which alone this is a date.</summary>
    public static DateOrder? ProvedBy(WrittenDate date) => (date.Day(DateOrder.DayFirst), date.Day(DateOrder.MonthFirst)) switch
    {
        (not WrittenDate.None, WrittenDate.None) => DateOrder.DayFirst,
        (WrittenDate.None, not WrittenDate.None) => DateOrder.MonthFirst,
        _ => null,
    };

    private static string Name(DateOrder order) => order == DateOrder.DayFirst ? "day" : "month";

    private static int[] DateColumns(InputTable table) => [.. table.AllColumns.Where(column => table.RoleOf(column)?.IsDate() == true)];

    /// <summary>In 24.01.15 either end may be the year. The year is the end that varies less.</summary>
    private static bool MayStartWithYear(InputTable table)
    {
        var dates = DateColumns(table).SelectMany(table.Values).Select(WrittenDate.Parse)
            .Where(date => date is { NeedsOrder: true, Third: < 100 }).ToList();
        int Range(Func<WrittenDate, int> part) => dates.Max(part) - dates.Min(part);
        return dates.Count > 0 && dates.TrueForAll(date => date.Day(DateOrder.YearFirst) != WrittenDate.None)
            && Range(date => date.Third) > Range(date => date.First);
    }

    /// <summary>The order that most of the first few telling dates prove, so that one slip does not turn the rest round.</summary>
    private static DateOrder? Proof(InputTable table, Reading reading)
    {
        const int Enough = 25;
        int[] columns = DateColumns(table);
        int dayFirst = 0, monthFirst = 0;
        using var cursor = new RowCursor(table, reading, isQuiet: true);
        while (dayFirst + monthFirst < Enough && cursor.Next())
        {
            foreach (int column in columns)
            {
                var proved = ProvedBy(WrittenDate.Parse(cursor.Row[column]));
                dayFirst += proved == DateOrder.DayFirst ? 1 : 0;
                monthFirst += proved == DateOrder.MonthFirst ? 1 : 0;
            }
        }

        return dayFirst + monthFirst == 0 ? null : dayFirst >= monthFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }
}
