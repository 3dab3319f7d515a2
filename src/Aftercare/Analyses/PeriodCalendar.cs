namespace Aftercare.Analyses;

/// <summary>Dates equal periods, counted from the as-of date: the first to come ends at 1, and the last of the past at 0.</summary>
/// <param name="AsOf">The as-of date, if the data has dates.</param>
/// <param name="Unit">The time unit.</param>
/// <param name="Period">The length of a period.</param>
public sealed record PeriodCalendar(DateOnly? AsOf, TimeUnit? Unit, double Period)
{
    /// <summary>The period in months, when it is a whole number of them.</summary>
    public int? Months =>
        Period * Unit?.In(TimeUnit.Month) is > 0.5 and < 1e4 and var months && Math.Abs(months - Math.Round(months)) < 1e-6
        ? (int)Math.Round(months)
        : null;

    /// <summary>Whether the periods can be told apart by their dates.</summary>
    public bool HasDates => AsOf is not null && Period * Unit?.Days >= 1 - 1e-9;

    /// <summary>Whether the as-of date is the last of its month.</summary>
    public bool IsMonthEnd => AsOf is { } day && day.Day == DateTime.DaysInMonth(day.Year, day.Month);

    /// <summary>The last day of a period; null with no dates, or beyond the calendar.</summary>
    public DateOnly? LastDay(int index)
    {
        if (!HasDates || AsOf!.Value.DayNumber + Math.Round(index * Period * Unit!.Days!.Value) is not (> 400 and < 3_650_000 and var day))
        {
            return null;
        }

        return Months is not { } months ? DateOnly.FromDayNumber((int)day)
            : IsMonthEnd ? AsOf.Value.AddDays(1 - AsOf.Value.Day).AddMonths((index * months) + 1).AddDays(-1)
            : AsOf.Value.AddMonths(index * months);
    }
}
