using Aftercare.Maintenance.Rates;

namespace Aftercare.Maintenance.Search;

/// <summary>
/// The rates at every scanned interval, for each number of periods on a ladder. An interval is followed up the ladder until a bound shows
/// that every longer cycle is beaten on both cost and downtime by a plan already seen. One table serves every objective.
/// </summary>
internal sealed class PlanTable
{
    public const int EveryCountUpTo = 24;

    private const double LadderRatio = 1.3, Roughness = 1.001;

    private readonly EfficientSet efficient = new();

    /// <summary>Scans the plans that replace within the horizon; with an infinite one, also those that never replace.</summary>
    /// <param name="model">The rates.</param>
    /// <param name="horizon">The latest replacement to consider.</param>
    /// <param name="ofNoInterest">Whether rates this high rule a plan out, given the efficient plans so far.</param>
    public PlanTable(RateModel model, double horizon = double.PositiveInfinity, Func<EfficientSet, ScanStep, bool>? ofNoInterest = null)
    {
        double[] grid = model.Intervals;
        List<int> ladder = [1];
        while (ladder[^1] < model.MostPeriods)
        {
            ladder.Add(ladder[^1] < EveryCountUpTo ? ladder[^1] + 1 : Math.Min(model.MostPeriods, (int)(ladder[^1] * LadderRatio)));
        }

        if (double.IsInfinity(horizon))
        {
            Never = model.Rates(MaintenancePlan.Never);
            efficient.Add(Never.Value);
            for (int i = 1; i < grid.Length && model.CanServiceForEver; i++)
            {
                Record(model.Rates(new MaintenancePlan(grid[i], null)), i, grid.Length);
            }
        }

        List<Climb> climbs = [];
        for (int index = 0, beaten = 0; index < grid.Length && grid[index] <= horizon && beaten < 3; index++)
        {
            double interval = grid[index];
            var steps = model.Scan(interval, ladder.TakeWhile(count => count * interval <= horizon)).GetEnumerator();
            steps.MoveNext();
            Record(steps.Current.Rated, index, grid.Length);
            climbs.Add(new Climb(index, steps));
            beaten += efficient.Covers(steps.Current.LongerInterval.Cost / Roughness, steps.Current.LongerInterval.Downtime / Roughness)
                ? 1
                : 0;
        }

        // All intervals climb together, so that the short cycles' rates are there to cut the long ones off.
        while (climbs.Count > 0)
        {
            climbs.RemoveAll(climb =>
                IsOver(climb) || ofNoInterest?.Invoke(efficient, climb.Steps.Current) == true || !climb.Steps.MoveNext());
            climbs.ForEach(climb => Record(climb.Steps.Current.Rated, climb.Index, grid.Length));
        }

        Curves.ForEach(curve => Bracket(model, curve.Plans, horizon));
    }

    public RatedPlan? Never { get; }

    /// <summary>For each number of periods, the plan at each interval of the grid; null where the scan did not need it.</summary>
    public List<(int? Periods, RatedPlan?[] Plans)> Curves { get; } = [];

    /// <summary>
    /// Where rates are steep, a valley can lie between a nearly efficient plan and a neighbour that was cut off. This adds the neighbour.
    /// </summary>
    private void Bracket(RateModel model, RatedPlan?[] plans, double horizon)
    {
        RatedPlan?[] scanned = [.. plans];
        for (int index = 1; index < plans.Length; index++)
        {
            int missing = scanned[index] is null ? index : index - 1;
            if (scanned[missing] is null
                && (scanned[index] ?? scanned[index - 1]) is { } edge
                && !efficient.Covers(edge.CostRate / 1.25, edge.DowntimeRate / 1.25)
                && new MaintenancePlan(model.Intervals[missing], edge.Plan.Periods) is var plan
                && plan.Interval > 0
                && plan.ReplaceAfter <= horizon)
            {
                plans[missing] = model.RoughRates(plan);
            }
        }
    }

    private void Record(RatedPlan rated, int index, int size)
    {
        if (Curves.Count == 0 || Curves[^1].Periods != rated.Plan.Periods)
        {
            Curves.Add((rated.Plan.Periods, new RatedPlan?[size]));
        }

        Curves[^1].Plans[index] = rated;
        efficient.Add(rated);
    }

    /// <summary>
    /// A climb goes on a little past the bound, unless that is far off, since a better plan may lie between two intervals.
    /// </summary>
    private bool IsOver(Climb climb)
    {
        var step = climb.Steps.Current;
        int periods = step.Rated.Plan.Periods!.Value;
        climb.BeatenAt ??= efficient.Covers(step.MorePeriods.Cost, step.MorePeriods.Downtime) ? periods : null;
        return periods >= (1.5 * climb.BeatenAt) + 2 || efficient.Covers(step.MorePeriods.Cost / 1.1, step.MorePeriods.Downtime / 1.1);
    }

    private sealed record Climb(int Index, IEnumerator<ScanStep> Steps)
    {
        public int? BeatenAt { get; set; }
    }
}
