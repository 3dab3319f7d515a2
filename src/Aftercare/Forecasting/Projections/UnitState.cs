using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>Units as their past claims have left them on the as-of date.</summary>
/// <param name="Group">The cohort that they are reported under.</param>
/// <param name="Clock">Their warranty clock.</param>
/// <param name="Age">The age of the item that they now have.</param>
/// <param name="Repairs">That item's repairs so far.</param>
/// <param name="Units">How many they are.</param>
internal readonly record struct UnitState(int Group, double Clock, double Age, int Repairs, double Units)
{
    /// <summary>Their claims under cover.</summary>
    public PastClaim[] Past { get; init; } = [];

    /// <summary>Whether the item is as old as the clock and was never repaired, so that the clock alone says all.</summary>
    public bool IsPlain => Age == Clock && Repairs == 0;

    /// <summary>With no warranty, the units that have never failed; with one, all of them.</summary>
    public static UnitState[] Of(IReadOnlyList<Cohort> cohorts, IReadOnlyList<int> groups, ForecastPlan plan)
    {
        List<UnitState> states = [];
        for (int index = 0; index < cohorts.Count; index++)
        {
            var cohort = cohorts[index];
            states.Add(new UnitState(groups[index], cohort.Age, cohort.Age, 0, cohort.NeverClaimed));
            foreach (var history in plan.Warranty is null ? [] : cohort.Histories.Where(history => !history.HasLeft))
            {
                var state = Replay(groups[index], cohort.Age, history, plan.Warranty!);
                states.Add(plan.Costs.Repair.DependsOnNumber ? state : state with { Repairs = 0 });
            }
        }

        return [.. states.Where(state => state.Units > 0)];
    }

    private static UnitState Replay(int group, double age, ClaimHistory history, Warranty warranty)
    {
        double renewed = 0, installed = 0;
        int repairs = 0;
        List<PastClaim> past = new(history.Claims.Count);
        foreach (var claim in history.Claims)
        {
            double time = Math.Min(claim.Middle, age);
            int stage = warranty.StageAt(time - renewed);
            if (stage == warranty.Stages.Count)
            {
                break;
            }

            bool replaced = warranty.Stages[stage].InstallsNew || time == 0;
            past.Add(new PastClaim(time - installed, time - renewed, replaced));
            installed = replaced ? time : installed;
            repairs = replaced ? 0 : repairs + 1;
            renewed = warranty.Stages[stage].Renews ? time : renewed;
        }

        return new UnitState(group, age - renewed, age - installed, repairs, history.Units) { Past = [.. past] };
    }
}

/// <summary>A claim already made: the item's age and the warranty clock at the time, and whether the item was replaced.</summary>
internal readonly record struct PastClaim(double Age, double Clock, bool Replaced);
