namespace Aftercare.Data.Tables.Columnar;

/// <summary>Turns a column's instants into the dates that they had where they were recorded.</summary>
internal sealed class LocalDates
{
    private const int FewestMidnights = 5;

    private readonly TimeZoneInfo? zone;
    private readonly bool lacksZone;
    private int midnights;
    private bool hasOtherTimes;

    public LocalDates(string? zoneName, bool isUtc)
    {
        lacksZone = isUtc && zoneName is null or "" or "UTC" or "Etc/UTC" or "+00:00";
        zone = lacksZone || string.IsNullOrEmpty(zoneName) ? null : Find(zoneName);
        UnknownZone = zone is null && !lacksZone && zoneName is { Length: > 0 } ? zoneName : null;
    }

    public string? UnknownZone { get; }

    /// <summary>Whether every instant so far is one that a date becomes when it is stored as midnight east of Greenwich.</summary>
    public bool LookLikeMidnights => lacksZone && !hasOtherTimes && midnights >= FewestMidnights;

    /// <summary>An instant beyond the calendar, which is how databases write "never", becomes its first or last day.</summary>
    public DateOnly Of(long stored, long perDay)
    {
        var (days, rest) = perDay == 1 ? (stored, 0) : Math.DivRem(stored, perDay);
        (days, rest) = rest < 0 ? (days - 1, rest + perDay) : (days, rest);
        if (days is < -719_000 or > 2_932_000)
        {
            return days < 0 ? DateOnly.MinValue : DateOnly.MaxValue;
        }

        if (perDay == 1)
        {
            return DateOnly.FromDateTime(DateTime.UnixEpoch).AddDays((int)days);
        }

        long seconds = rest / (perDay / 86_400);
        return Of(DateTime.UnixEpoch.AddTicks((days * TimeSpan.TicksPerDay) + (seconds * TimeSpan.TicksPerSecond)));
    }

    public DateOnly Of(DateTime instant)
    {
        if (lacksZone && !hasOtherTimes)
        {
            // Noon is more often a stand-in for an unknown time than a midnight in New Zealand.
            hasOtherTimes = instant.Hour < 13 || instant.Ticks % (15 * TimeSpan.TicksPerMinute) != 0;
            midnights = Math.Min(FewestMidnights, midnights + 1);
        }

        return DateOnly.FromDateTime(
            zone is null ? instant : TimeZoneInfo.ConvertTimeFromUtc(DateTime.SpecifyKind(instant, DateTimeKind.Utc), zone));
    }

    private static TimeZoneInfo? Find(string name)
    {
        if (name[0] is '+' or '-' && TimeSpan.TryParseExact(name[1..], [@"hh\:mm", "hhmm", "hh"], null, out var offset))
        {
            return offset.TotalHours > 14 ? null : TimeZoneInfo.CreateCustomTimeZone(name, name[0] == '-' ? -offset : offset, name, name);
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var known) ? known : null;
    }
}
