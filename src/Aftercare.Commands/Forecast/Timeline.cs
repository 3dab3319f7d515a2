namespace Aftercare.Commands.Forecast;

/// <summary>Names the periods of a calendar in sentences, tables and charts.</summary>
internal static class Timeline
{
    extension(PeriodCalendar calendar)
    {
        /// <summary>What one period is called after "per".</summary>
        public string Name => calendar.Months switch
        {
            1 => "month",
            3 => "quarter",
            12 => "year",
            _ when calendar.Period * calendar.Unit?.Days == 7 => "week",
            _ => calendar.Period == 1 && calendar.Unit?.Days is not null ? calendar.Unit.Name : "period",
        };

        /// <summary>The header of a column of labels.</summary>
        public string Header =>
            calendar.IsCalendarMonth ? "Month"
            : calendar.HasDates ? "Period to"
            : calendar.Unit is null ? "Time ahead"
            : $"Time ahead ({calendar.Unit.Plural})";

        private bool IsCalendarMonth => calendar is { Months: 1, IsMonthEnd: true };

        public string? Date(int index) => calendar.LastDay(index)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

        /// <summary>"2025-07" for a calendar month, else the period's last day, else the time to its end.</summary>
        public string Label(int index) =>
            calendar.Date(index) is not { } date ? Numbers.General(index * calendar.Period) : calendar.IsCalendarMonth ? date[..7] : date;

        /// <summary>The label for a table, where a time stays a number.</summary>
        public Cell Cell(int index) => calendar.HasDates ? calendar.Label(index) : index * calendar.Period;

        /// <summary>Where a period's end lies on an axis.</summary>
        public double Place(double index) => calendar.HasDates ? index : index * calendar.Period;

        public Axis Axis(int first, int last) => calendar.HasDates
            ? new(calendar.Header)
            {
                Labels = [.. Enumerable.Range(first, last - first + 1).Select(index => ((double)index, calendar.Label(index)))],
            }
            : new(calendar.Unit is null ? "Time from now" : $"Time from now ({calendar.Unit.Plural})");

        /// <summary>So many periods: "12 months", "6,000 hours", "month".</summary>
        public string Stretch(int periods, bool keepsOne = false)
        {
            string span = calendar.Months * periods is { } months ? Phrases.Count(months, "month")
                : calendar is { Unit: null, Period: 1 } ? Phrases.Count(periods, "period")
                : new Duration(periods * calendar.Period, calendar.Unit).ToString();
            return !keepsOne && span.StartsWith("1 ", StringComparison.Ordinal) ? span[2..] : span;
        }
    }
}
