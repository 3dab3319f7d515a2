namespace Aftercare.Forecasting;

/// <summary>
/// A claim, dated by the time since its unit was sold: at <paramref name="End"/> exactly when the two are equal, else between them.
/// </summary>
/// <param name="Start">The start of the period in which the unit failed.</param>
/// <param name="End">The end of that period.</param>
/// <param name="ReportDelay">The time from the failure to its report, where known.</param>
public readonly record struct Claim(double Start, double End, double? ReportDelay = null)
{
    /// <summary>When the failure is taken to have happened.</summary>
    internal double Middle => 0.5 * (Start + End);
}

/// <summary>Units of one cohort that have made the same claims.</summary>
/// <param name="Claims">At least one claim, earliest first.</param>
/// <param name="Units">How many units share this history.</param>
public sealed record ClaimHistory(IReadOnlyList<Claim> Claims, double Units = 1);

/// <summary>Units that entered service together, as they stand on the as-of date.</summary>
/// <param name="Label">The cohort's name in tables, such as "2024-07".</param>
/// <param name="Age">The time from their sale to the as-of date.</param>
/// <param name="Units">How many were sold, including those that have since claimed.</param>
/// <param name="Histories">The units that have claimed.</param>
public sealed record Cohort(string Label, double Age, double Units, IReadOnlyList<ClaimHistory> Histories)
{
    /// <summary>The day of sale, or the first day of the shipment period; null when the data has no dates.</summary>
    public DateOnly? Sold { get; init; }

    internal double NeverClaimed => Math.Max(0, Units - Histories.Sum(history => history.Units));
}
