namespace Aftercare;

/// <summary>
/// What ages are measured in: a calendar unit, which converts to the others, or any other label (km, cycles), which does not.
/// </summary>
public sealed record TimeUnit
{
    private const double DaysPerYear = 365.25;

    private TimeUnit(string name, double? days)
    {
        Name = name;
        Days = days;
    }

    /// <summary>One hour.</summary>
    public static TimeUnit Hour { get; } = new("hour", 1.0 / 24);

    /// <summary>One day.</summary>
    public static TimeUnit Day { get; } = new("day", 1);

    /// <summary>Seven days.</summary>
    public static TimeUnit Week { get; } = new("week", 7);

    /// <summary>A twelfth of a year.</summary>
    public static TimeUnit Month { get; } = new("month", DaysPerYear / 12);

    /// <summary>Three months.</summary>
    public static TimeUnit Quarter { get; } = new("quarter", DaysPerYear / 4);

    /// <summary>365.25 days.</summary>
    public static TimeUnit Year { get; } = new("year", DaysPerYear);

    /// <summary>The singular name of a calendar unit, or the label in lower case.</summary>
    public string Name { get; }

    /// <summary>The name to write after a number: "months", "km".</summary>
    public string Plural => Days is null ? Name : Name + "s";

    /// <summary>The name to write after "1" or "per": "month", and "cycle" for the label "cycles".</summary>
    public string Singular => Days is null && Name is [_, _, .., not 's', 's'] ? Name[..^1] : Name;

    /// <summary>The length in days; null for a label that is not calendar time.</summary>
    public double? Days { get; }

    /// <summary>The length in years; null for a label that is not calendar time.</summary>
    internal double? Years => Days / DaysPerYear;

    /// <summary>An hour of use, for a product that runs so many hours a day. Calendar units convert to it at that pace.</summary>
    public static TimeUnit HourOfUse(double hoursPerDay) =>
        new("hour", 1 / Guard.Require(hoursPerDay is > 0 and <= 24, hoursPerDay, "hours_per_day", "a number above 0, up to 24"));

    /// <summary>Reads a calendar unit in its usual spellings (h, hrs, Months, yr); any other text is a label.</summary>
    public static TimeUnit Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Trim().ToLowerInvariant() switch
        {
            "" => throw new InvalidInputException("time_unit", "found no text; give hour, day, week, month, year or a label such as km."),
            "h" or "hr" or "hrs" or "hour" or "hours" => Hour,
            "d" or "day" or "days" => Day,
            "w" or "wk" or "wks" or "week" or "weeks" => Week,
            "mo" or "mos" or "month" or "months" => Month,
            "qtr" or "quarter" or "quarters" => Quarter,
            "y" or "yr" or "yrs" or "year" or "years" => Year,
            var label => new TimeUnit(label, null),
        };
    }

    /// <summary>How many of <paramref name="other"/> make one of this unit; null when the two do not convert.</summary>
    public double? In(TimeUnit other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Name.TrimEnd('s') == other.Name.TrimEnd('s') ? 1 : Days / other.Days;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
