using Aftercare.Lifetimes;

namespace Aftercare.Forecasting;

/// <summary>Checked cohorts, as a plan's terms leave them on the as-of date.</summary>
internal sealed class Fleet
{
    private readonly UnitState[] states;

    public Fleet(IReadOnlyList<Cohort> cohorts, ForecastPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        plan.Check();
        Plan = plan;
        (Groups, int[] groupOf) = Group(cohorts);
        states = UnitState.Of(cohorts, groupOf, plan);
    }

    public ForecastPlan Plan { get; }

    public (string Label, double Units)[] Groups { get; }

    /// <summary>The labels in order of first appearance, and each cohort's place among them.</summary>
    public static ((string Label, double Units)[] Groups, int[] GroupOf) Group(IReadOnlyList<Cohort> cohorts)
    {
        ArgumentNullException.ThrowIfNull(cohorts);
        var units = new OrderedDictionary<string, double>();
        foreach (var cohort in cohorts)
        {
            Check(cohort);
            units[cohort.Label] = units.GetValueOrDefault(cohort.Label) + cohort.Units;
        }

        return ([.. units.Select(group => (group.Key, group.Value))], [.. cohorts.Select(cohort => units.IndexOf(cohort.Label))]);
    }

    public Projector At(Resolution resolution, Lifetime lifetime, CancellationToken cancellation) => new(states, Groups.Length, Plan, lifetime, resolution, cancellation);

    private static void Check(Cohort cohort)
    {
        Guard.NotNegative(cohort.Age, "cohorts.age");
        double claimed = cohort.Histories.Sum(history => Guard.NotNegative(history.Units, "cohorts.histories.units"));
        Guard.Require(
            Guard.NotNegative(cohort.Units, "cohorts.units") >= claimed * (1 - 1e-9), cohort.Units, "cohorts.units",
            $"at least the {claimed} units of cohort {cohort.Label} that have claimed");
        foreach (var history in cohort.Histories)
        {
            Guard.Require(history.Claims.Count > 0, 0, "cohorts.histories.claims", "at least one claim in each history");
            double earlier = 0;
            foreach (var claim in history.Claims)
            {
                earlier = Guard.Require(
                    claim.Middle >= earlier && claim.Start >= 0 && claim.End >= claim.Start && double.IsFinite(claim.End), claim.Middle, "cohorts.histories.claims",
                    "claims in order of time since the sale");
            }
        }
    }
}
