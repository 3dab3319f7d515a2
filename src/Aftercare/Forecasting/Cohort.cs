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
public sealed record ClaimHistory(IReadOnlyList<Claim> Claims, double Units = 1)
{
    /// <summary>At least one claim, earliest first.</summary>
    public IReadOnlyList<Claim> Claims { get; init => field = Guard.Copy(value); } = Guard.Copy(Claims);

    /// <summary>Whether the units have since left service.</summary>
    internal bool HasLeft { get; init; }
}

/// <summary>Units that entered service together, as they stand on the as-of date.</summary>
/// <param name="Label">The cohort's name in tables, such as "2024-07".</param>
/// <param name="Age">The time from their sale to the as-of date.</param>
/// <param name="Units">How many were sold, including those that have since claimed.</param>
/// <param name="Histories">The units that have claimed.</param>
public sealed record Cohort(string Label, double Age, double Units, IReadOnlyList<ClaimHistory> Histories)
{
    /// <summary>The units that have claimed.</summary>
    public IReadOnlyList<ClaimHistory> Histories { get; init => field = Guard.Copy(value, nameof(Histories)); } = Guard.Copy(Histories);

    /// <summary>The day of sale, or the first day of the shipment period; null when the data has no dates.</summary>
    public DateOnly? Sold { get; init; }

    /// <summary>The units that left service with no claim, and the age at which they did.</summary>
    internal IReadOnlyList<(double Age, double Units)> Exits { get; init; } = [];

    internal OwnCover Cover { get; init; }

    /// <summary>The units with no claim that are still in service.</summary>
    internal double NeverClaimed => Math.Max(0, Units - Histories.Sum(history => history.Units) - Exits.Sum(exit => exit.Units));

    /// <summary>Refuses cohorts that cannot be, or an impossible age past which their claims were not collected.</summary>
    internal static void Check(IEnumerable<Cohort> cohorts, double? coveredFor = null)
    {
        Guard.Require(coveredFor is null or > 0, coveredFor ?? 0, "covered_for", "a time above 0");
        foreach (var cohort in Guard.Copy(cohorts))
        {
            ArgumentNullException.ThrowIfNull(cohort.Label, nameof(cohorts));
            cohort.Check();
        }
    }

    private void Check()
    {
        const string ClaimsKey = "cohorts.histories.claims";
        double latest = Guard.NotNegative(Age, "cohorts.age") + FieldData.Slack(this);
        double claimed = Histories.Sum(history => Guard.NotNegative(history.Units, "cohorts.histories.units"));
        bool enough = Guard.NotNegative(Units, "cohorts.units") >= claimed * (1 - 1e-9);
        Guard.Require(enough, Units, "cohorts.units", $"at least the {claimed} units of cohort {Label} that have claimed");
        foreach (var history in Histories)
        {
            Guard.Require(history.Claims.Count > 0, 0, ClaimsKey, "at least one claim in each history");
            double earlier = 0;
            foreach (var claim in history.Claims)
            {
                bool inOrder = claim.Middle >= earlier && claim.Start >= 0 && claim.End >= claim.Start && double.IsFinite(claim.End);
                earlier = Guard.Require(inOrder, claim.Middle, ClaimsKey, "claims in order of time since the sale");
                Guard.Require(claim.Start <= latest, claim.Start, ClaimsKey, "a time since the sale within its cohort's age");
                double delay = claim.ReportDelay ?? 0;
                Guard.Require(delay >= 0 && delay <= latest, delay, ClaimsKey, "a report delay from 0 to its cohort's age");
            }
        }
    }
}
