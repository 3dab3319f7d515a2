namespace Aftercare.Records;

/// <summary>Numbers calendar periods consecutively. Days are <see cref="DateOnly.DayNumber"/>, whose day 0 is a Monday.</summary>
internal static class Grains
{
    extension(Grain grain)
    {
        public TimeUnit Unit => grain switch
        {
            Grain.Day => TimeUnit.Day,
            Grain.Week => TimeUnit.Week,
            Grain.Month => TimeUnit.Month,
            Grain.Quarter => TimeUnit.Quarter,
            _ => TimeUnit.Year,
        };

        public int PeriodOf(int day) => grain switch
        {
            Grain.Day => day,
            Grain.Week => day / 7,
            _ => ((12 * DateOnly.FromDayNumber(day).Year) + DateOnly.FromDayNumber(day).Month - 1) / Months(grain),
        };

        public int PeriodOf(DateOnly date) => grain.PeriodOf(date.DayNumber);

        public int FirstDay(int period) => grain switch
        {
            Grain.Day => period,
            Grain.Week => 7 * period,
            _ => new DateOnly(period * Months(grain) / 12, (period * Months(grain) % 12) + 1, 1).DayNumber,
        };

        public int LastDay(int period) => grain.FirstDay(period + 1) - 1;

        public DateOnly FirstDate(int period) => DateOnly.FromDayNumber(grain.FirstDay(period));

        public DateOnly LastDate(int period) => DateOnly.FromDayNumber(grain.LastDay(period));

        /// <summary>The last period that is over by the end of this day.</summary>
        public int LastComplete(int day) => grain.PeriodOf(day + 1) - 1;

        public string Label(int period)
        {
            var first = grain.FirstDate(period);
            return grain switch
            {
                Grain.Day => $"{first:yyyy-MM-dd}",
                Grain.Week => $"{ISOWeek.GetYear(first)}-W{ISOWeek.GetWeekOfYear(first):00}",
                Grain.Month => $"{first:yyyy-MM}",
                Grain.Quarter => $"{first.Year}-Q{(first.Month + 2) / 3}",
                _ => $"{first.Year}",
            };
        }
    }

    /// <summary>The longer of two periods. A column with no dates has none.</summary>
    public static Grain Coarser(Grain one, Grain? other) => other > one ? other.Value : one;

    /// <summary>The period that full dates stand for, from their spacing: spreadsheets store "Jul 2024" as the first of July.</summary>
    public static Grain OfSpacing(IReadOnlyCollection<int> days)
    {
        var dates = days.Distinct().Select(DateOnly.FromDayNumber).ToList();
        if (dates.Count < 2)
        {
            return Grain.Day;
        }

        bool AllApart(Grain grain, int step) =>
            dates.TrueForAll(date => (grain.PeriodOf(date.DayNumber) - grain.PeriodOf(dates[0].DayNumber)) % step == 0);
        return dates.TrueForAll(date => date.Day == dates[0].Day) || dates.TrueForAll(date => date.AddDays(1).Day == 1)
            ? AllApart(Grain.Month, 12) ? Grain.Year : AllApart(Grain.Month, 3) ? Grain.Quarter : Grain.Month
            : AllApart(Grain.Day, 7) ? Grain.Week : Grain.Day;
    }

    private static int Months(Grain grain) => grain == Grain.Month ? 1 : grain == Grain.Quarter ? 3 : 12;
}
