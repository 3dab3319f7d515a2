using Aftercare.Numerics;

namespace Aftercare.Maintenance;

/// <summary>Finds the best plan for an aim: refines every dip of the table that could win, then compares with the limits.</summary>
internal sealed class PlanSearch(RateModel model, Aim aim, bool choosesThreshold)
{
    /// <summary>A plan must beat a simpler one by more than rounding: never replacing, replacing at once, or fewer services.</summary>
    private const double Tie = 1e-10;

    private readonly double[] grid = model.Intervals;

    /// <summary>The best plan of all. In a table with a horizon: the best local optimum, if there is one.</summary>
    public RatedPlan? Best(PlanTable table)
    {
        var best = table.Never;
        List<(RatedPlan Plan, double Bound)> dips = [];
        foreach (var (periods, plans) in table.Curves)
        {
            double[] losses = Array.ConvertAll(plans, plan => plan is { } known ? aim.Loss(known) : double.PositiveInfinity);
            if (periods == 1 && table.Never is not null)
            {
                best = Better(Better(best, plans[0]!.Value), plans[^1]!.Value);
            }

            foreach (var (index, bound) in Minima.Dips(grid, losses))
            {
                // Beside a plan that the scan cut off there is no bound, but that plan was no good.
                bool cutOff = plans[index - 1] is null || plans[index + 1] is null;
                if (!cutOff || table.Never is not null)
                {
                    dips.Add((plans[index]!.Value, cutOff ? 0.97 * losses[index] : bound));
                }
            }
        }

        foreach (var (plan, bound) in dips.OrderBy(dip => aim.Loss(dip.Plan)))
        {
            // Between the rungs of the ladder lie numbers of periods that the table does not show.
            double allowance = plan.Plan.Periods >= PlanTable.EveryCountUpTo ? 0.99 : 1;
            if (best is null || Beats(allowance * bound, aim.Loss(best.Value)))
            {
                var refined = Refine(plan.Plan);
                best = Better(best, refined.Plan.Periods >= PlanTable.EveryCountUpTo && table.Never is not null ? ClimbPeriods(refined) : refined);
            }
        }

        return best is { Plan: { Periods: > 1, Interval: > 0 } } && table.Never is not null ? ClimbPeriods(best.Value) : best;
    }

    /// <summary>The local optimum nearest a plan, with its number of periods kept.</summary>
    public RatedPlan Refine(MaintenancePlan plan)
    {
        var best = Downhill(plan with { Threshold = null });

        // Over the best threshold for each interval, the rate is a row of shallow scallops: try the neighbouring ones.
        foreach (int step in choosesThreshold ? (int[])[1, -1] : [])
        {
            while (best.Plan.Threshold + step is >= 1 and <= Spares.HighestThreshold and var threshold
                && Downhill(best.Plan with { Threshold = threshold }) is var next && Beats(aim.Loss(next), aim.Loss(best)))
            {
                best = next;
            }
        }

        return best;
    }

    /// <summary>Brings a plan that was found with a quicker model to this model's optimum.</summary>
    public RatedPlan Polish(MaintenancePlan plan)
    {
        var rated = model.Rates(plan);
        return plan.Interval is 0 or double.PositiveInfinity
            ? rated
            : At(plan, Minima.Between(interval => aim.Loss(At(plan, interval)), plan.Interval / 1.05, plan.Interval * 1.05, (plan.Interval, aim.Loss(rated)), 1e-7).X);
    }

    /// <summary>The unbroken range of intervals around a plan whose loss is within 1% of its own.</summary>
    public (double From, double To)? NearBest(RatedPlan best)
    {
        double level = 1.01 * aim.Loss(best), centre = Math.Min(best.Plan.Interval, grid[^1]);
        double Excess(double interval) => aim.Loss(At(best.Plan, interval)) - level;
        double Edge(IEnumerable<double> outwards, double otherwise)
        {
            double inside = centre;
            foreach (double interval in outwards)
            {
                if (Excess(interval) > 0)
                {
                    return Roots.Between(Excess, inside, interval, 1e-7);
                }

                inside = interval;
            }

            return otherwise;
        }

        return level > 0 && Excess(centre) <= 0
            ? (Edge(grid.Where(interval => interval < centre).Reverse(), 0), Edge(grid.Where(interval => interval > centre), double.PositiveInfinity))
            : null;
    }

    private static bool Beats(double loss, double other) => double.IsInfinity(other) ? loss < other : loss < other - (Tie * Math.Abs(other));

    private RatedPlan Better(RatedPlan? held, RatedPlan other) =>
        held is not { } known || Beats(aim.Loss(other), aim.Loss(known))
        || (double.IsFinite(known.Plan.Interval) && other.Plan.Periods < known.Plan.Periods && !Beats(aim.Loss(known), aim.Loss(other)))
            ? other
            : known;

    private RatedPlan At(MaintenancePlan plan, double interval) => model.Rates(plan with { Interval = interval });

    private RatedPlan Downhill(MaintenancePlan plan) =>
        At(plan, Minima.Downhill(interval => aim.Loss(At(plan, interval)), grid, IntervalGrid.IndexOf(grid, plan.Interval)).X);

    /// <summary>A pattern search over the number of periods, with the interval refined at each.</summary>
    private RatedPlan ClimbPeriods(RatedPlan best)
    {
        HashSet<int> tried = [best.Plan.Periods!.Value];
        for (int step = Math.Max(1, best.Plan.Periods.Value / 8); step > 0;)
        {
            var before = best;
            foreach (int periods in (ReadOnlySpan<int>)[before.Plan.Periods!.Value - step, Math.Min(before.Plan.Periods.Value + step, model.MostPeriods)])
            {
                if (periods >= 1 && best == before && tried.Add(periods))
                {
                    best = Better(best, Refine(before.Plan with { Periods = periods }));
                }
            }

            step = best == before ? step / 2 : step;
        }

        return best;
    }
}
