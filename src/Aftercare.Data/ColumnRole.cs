namespace Aftercare.Data;

/// <summary>What a column holds.</summary>
public enum ColumnRole
{
    /// <summary>The date of sale, or the shipment period.</summary>
    Sold,

    /// <summary>The date of failure.</summary>
    Failed,

    /// <summary>The date on which the claim was reported.</summary>
    Reported,

    /// <summary>The date of production. It gives the cohorts of a forecast, and stands in for a missing date of sale.</summary>
    Produced,

    /// <summary>The age at failure, or when last seen working.</summary>
    Time,

    /// <summary>The last age at which the unit was known to work.</summary>
    Start,

    /// <summary>The age by which it had failed; empty if it is still working.</summary>
    End,

    /// <summary>The age at which observation began.</summary>
    Entry,

    /// <summary>Whether the unit failed or is still working.</summary>
    Status,

    /// <summary>How many units the row stands for; in a Nevada chart, the units shipped.</summary>
    Count,

    /// <summary>How many units were still working at that age, beside a count of failures.</summary>
    Survivors,

    /// <summary>The serial number, or the lot.</summary>
    Id,

    /// <summary>The cost of the claim or repair.</summary>
    Cost,

    /// <summary>The reading of an odometer or other meter.</summary>
    Usage,

    /// <summary>How many units were at risk at that age, beside a count of failures.</summary>
    AtRisk,

    /// <summary>How many units were inspected at that age, beside a count of those found failed.</summary>
    Inspected,

    /// <summary>The total time in service of the row's units, beside a count of failures.</summary>
    Exposure,

    /// <summary>The age of a unit that still works, beside a column of ages at failure.</summary>
    Suspended,

    /// <summary>The unit of each row's age.</summary>
    AgeUnit,

    /// <summary>The failure mode.</summary>
    Mode,

    /// <summary>The date on which a working unit left service: retired, removed or scrapped.</summary>
    Ended,

    /// <summary>The serial of the unit that replaced this one.</summary>
    Replacement,

    /// <summary>This sale's length of cover.</summary>
    Term,
}

internal static class ColumnRoles
{
    public static string Name(this ColumnRole role) => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(role.ToString());

    public static bool IsDate(this ColumnRole role) =>
        role is ColumnRole.Sold or ColumnRole.Failed or ColumnRole.Reported or ColumnRole.Produced or ColumnRole.Ended;

    public static bool IsCount(this ColumnRole role) =>
        role is ColumnRole.Count or ColumnRole.Survivors or ColumnRole.AtRisk or ColumnRole.Inspected;
}
