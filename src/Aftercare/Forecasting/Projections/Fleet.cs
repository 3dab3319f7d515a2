using Aftercare.Lifetimes;

namespace Aftercare.Forecasting.Projections;

/// <summary>Checked cohorts, as a plan's terms leave them on the as-of date.</summary>
internal sealed class Fleet
{
    private readonly UnitState[] states;
    private readonly double inField;

    public Fleet(IReadOnlyList<Cohort> cohorts, ForecastPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        plan.Check();
        Cohort.Check(cohorts);
        Plan = plan;
        (Groups, int[] groupOf) = Group(cohorts);
        states = UnitState.Of(cohorts, groupOf, plan);
        inField = states.Sum(state => state.Units);
    }

    public ForecastPlan Plan { get; }

    public (string Label, double Units)[] Groups { get; }

    /// <summary>The labels in order of first appearance, and each cohort's place among them.</summary>
    public static ((string Label, double Units)[] Groups, int[] GroupOf) Group(IReadOnlyList<Cohort> cohorts)
    {
        var units = new OrderedDictionary<string, double>();
        foreach (var cohort in cohorts)
        {
            units[cohort.Label] = units.GetValueOrDefault(cohort.Label) + cohort.Units;
        }

        return ([.. units.Select(group => (group.Key, group.Value))], [.. cohorts.Select(cohort => units.IndexOf(cohort.Label))]);
    }

    /// <summary>
    /// The most that can be claimed by a period's end, or last for the reserve. Only first failures have such a limit: one for each unit.
    /// </summary>
    public double Most(int entry, int measure)
    {
        double units = Math.Ceiling(inField + Plan.FutureSales.Take(entry < Plan.Periods ? entry + 1 : 0).Sum());
        double perUnit = Measure.OfClaim(replaced: true, Plan.Costs.Replace + Plan.Costs.Claim)[measure];
        bool scatters = measure != Measure.Claims && Plan.CostSpread.OfClaim > 0;
        return Plan.Warranty is null && !scatters ? units * perUnit : double.PositiveInfinity;
    }

    public Projector At(Resolution resolution, Lifetime lifetime, CancellationToken cancellation) =>
        new(states, Groups.Length, Plan, lifetime, resolution, cancellation);
}
