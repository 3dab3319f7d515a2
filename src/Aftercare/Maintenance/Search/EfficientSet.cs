namespace Aftercare.Maintenance.Search;

/// <summary>The plans seen so far that no other beats on both rates, by rising cost and so by falling downtime.</summary>
internal sealed class EfficientSet
{
    private readonly List<RatedPlan> plans = [];

    public IReadOnlyList<RatedPlan> Plans => plans;

    /// <summary>Whether some plan is at least as good on both rates.</summary>
    public bool Covers(double costRate, double downtimeRate) =>
        CountUpTo(costRate) is var count and > 0 && plans[count - 1].DowntimeRate <= downtimeRate;

    public void Add(RatedPlan plan)
    {
        if (Covers(plan.CostRate, plan.DowntimeRate))
        {
            return;
        }

        int at = CountUpTo(plan.CostRate);
        at -= at > 0 && plans[at - 1].CostRate == plan.CostRate ? 1 : 0;
        int end = at;
        while (end < plans.Count && plans[end].DowntimeRate >= plan.DowntimeRate)
        {
            end++;
        }

        plans.RemoveRange(at, end - at);
        plans.Insert(at, plan);
    }

    public bool Holds(RatedPlan plan) => CountUpTo(plan.CostRate) is var count and > 0 && plans[count - 1] == plan;

    private int CountUpTo(double costRate)
    {
        int low = 0, high = plans.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = plans[middle].CostRate <= costRate ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
