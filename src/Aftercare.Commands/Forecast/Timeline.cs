using System.Globalization;

namespace Aftercare.Commands.Forecast;

/// <summary>Names periods, counted from the as-of date: the first of the forecast ends at 1, and the last of the past at 0.</summary>
internal sealed class Timeline(DateOnly? asOf, TimeUnit? unit, double period)
{
    public double Period => period;

    /// <summary>The period in months, when it is a whole number of them.</summary>
    public int? Months { get; } = period * unit?.In(TimeUnit.Month) is > 0.5 and < 1e4 and var months
        && Math.Abs(months - Math.Round(months)) < 1e-6
        ? (int)Math.Round(months)
        : null;

    public bool HasDates => asOf is not null && period * unit?.Days >= 1 - 1e-9;

    /// <summary>What one period is called after "per".</summary>
    public string Name => Months switch
    {
        1 => "month",
        3 => "quarter",
        12 => "year",
        _ => period * unit?.Days == 7 ? "week" : period == 1 && unit?.Days is not null ? unit.Name : "period",
    };

    /// <summary>The header of a column of <see cref="Label"/>s.</summary>
    public string Header =>
        IsCalendarMonth ? "Month"
        : HasDates ? "Period to"
        : unit is null ? "Time ahead"
        : $"Time ahead ({unit.Plural})";

    private bool IsMonthEnd => asOf is { } day && day.Day == DateTime.DaysInMonth(day.Year, day.Month);

    private bool IsCalendarMonth => Months == 1 && IsMonthEnd;

    /// <summary>The last day of a period; null with no dates, or beyond the calendar.</summary>
    public DateOnly? LastDay(int index)
    {
        if (!HasDates || asOf!.Value.DayNumber + Math.Round(index * period * unit!.Days!.Value) is not (> 400 and < 3_650_000 and var day))
        {
            return null;
        }

        return Months is not { } months ? DateOnly.FromDayNumber((int)day)
            : IsMonthEnd ? asOf.Value.AddDays(1 - asOf.Value.Day).AddMonths((index * months) + 1).AddDays(-1)
            : asOf.Value.AddMonths(index * months);
    }

    public string? Date(int index) => LastDay(index)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>"2025-07" for a calendar month, else the period's last day, else the time to its end.</summary>
    public string Label(int index) => Date(index) is { } date ? IsCalendarMonth ? date[..7] : date : Numbers.General(index * period);

    /// <summary>The label for a table, where a time stays a number.</summary>
    public Cell Cell(int index) => HasDates ? Label(index) : index * period;

    /// <summary>Where a period's end lies on an <see cref="Axis"/>.</summary>
    public double Place(double index) => HasDates ? index : index * period;

    public Axis Axis(int first, int last) => HasDates
        ? new Axis(Header) { Labels = [.. Enumerable.Range(first, last - first + 1).Select(index => ((double)index, Label(index)))] }
        : new Axis(unit is null ? "Time from now" : $"Time from now ({unit.Plural})");
}
