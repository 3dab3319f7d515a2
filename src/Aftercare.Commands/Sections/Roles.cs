namespace Aftercare.Commands.Sections;

/// <summary>The roles of columns, as a scenario names them.</summary>
internal static class Roles
{
    /// <summary>What <c>--column</c> takes in place of a role, to leave a column out.</summary>
    public const string Ignore = "ignore";

    /// <summary>Every name that <c>--column</c> takes, with its meaning, in the order of a menu.</summary>
    public static IReadOnlyList<(string Name, string Meaning)> All { get; } =
    [
        ("time", "The age at failure, or when last seen working."),
        ("status", "Whether the unit failed or is still working."),
        ("count", "How many units the row stands for; in a Nevada chart, the units shipped."),
        ("survivors", "How many units were still working at that age, beside a count of failures."),
        ("at_risk", "How many units were at risk at that age, beside a count of failures."),
        ("inspected", "How many units were inspected at that age, beside a count of those found failed."),
        ("exposure", "The total time in service of the row's units, beside a count of failures."),
        ("suspended", "The age of a unit that still works, beside a column of ages at failure."),
        ("age_unit", "The unit of each row's age."),
        ("entry", "The age at which observation began."),
        ("start", "The last age at which the unit was known to work."),
        ("end", "The age by which it had failed; empty if it is still working."),
        ("id", "The serial number, or the lot."),
        ("sold", "The date of sale, or the shipment period."),
        ("produced", "The date of production. It gives the cohorts of a forecast, and stands in for a missing date of sale."),
        ("failed", "The date of failure."),
        ("reported", "The date on which the claim was reported."),
        ("ended", "The date on which a working unit left service: retired, removed or scrapped."),
        ("replacement", "The serial of the unit that replaced this one."),
        ("term", "This sale's length of cover. It moves the end of the warranty's last stage."),
        ("cost", "The cost of the claim or repair."),
        ("usage", "The reading of an odometer or other meter."),
        ("mode", "The failure mode."),
        (Ignore, "A column to leave out."),
    ];

    /// <summary>The role with this name; null for <see cref="Ignore"/>.</summary>
    public static ColumnRole? Named(string name) =>
        name == Ignore ? null : Enum.Parse<ColumnRole>(name.Replace("_", "", StringComparison.Ordinal), ignoreCase: true);
}
