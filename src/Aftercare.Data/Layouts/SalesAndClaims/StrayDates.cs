namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Finds the few dates that lie years from all the others: mistyped years, and placeholders such as 1970-01-01.</summary>
internal static class StrayDates
{
    private const int MostStrays = 5, Pace = 20, Year = 365;

    /// <summary>
    /// The latest day that is not a stray. The gap before a stray is over a year, and three times as long as the last 20 dates of failure
    /// took. With fewer failures than that, it is over ten years and three times as long as the rest of the data.
    /// </summary>
    public static int Latest(Reading reading, HashSet<int> sold, HashSet<int> failed, List<ClaimRow> claims)
    {
        int[] days = [.. sold.Concat(failed).Concat(claims.Select(claim => claim.Known)).Distinct().OrderDescending()];
        for (int strays = Math.Min(MostStrays, days.Length - 1); strays > 0; strays--)
        {
            int end = days[strays], gap = days[strays - 1] - end;
            int[] recent = gap > Year ? [.. failed.Where(day => day <= end).OrderDescending().Take(Pace)] : [];
            bool areStrays = recent.Length == Pace
                ? gap > 3 * (end - recent[^1])
                : recent.Length > strays && gap > Math.Max(10 * Year, 3 * (end - days[^1]));
            if (areStrays)
            {
                reading.Add(new StrayLateDates(Phrases.Date(end), [.. days[..strays].Select(day => Locate(day, claims))]));
                return end;
            }
        }

        return days.Length > 0 ? days[0] : DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;
    }

    public static void WarnOfEarlySales(Reading reading, HashSet<int> sold)
    {
        const int FewestOthers = 8;
        int[] days = [.. sold.Order()];
        for (int strays = Math.Min(MostStrays, days.Length - FewestOthers); strays > 0; strays--)
        {
            if (days[strays] - days[strays - 1] > Math.Max(5 * Year, days[^1] - days[strays]))
            {
                reading.Add(new StrayEarlySales([.. days[..strays].Select(Phrases.Date)], Phrases.Date(days[strays])));
                return;
            }
        }
    }

    /// <summary>A date, with the first claim that has it. Sales are only counted, so their lines are not known.</summary>
    public static string Locate(int day, List<ClaimRow> claims) =>
        claims.Find(claim => claim.Failed == day || claim.Reported == day) is { } found
            ? $"{Phrases.Date(day)} ({found.Place})"
            : $"{Phrases.Date(day)} (a sale)";
}
