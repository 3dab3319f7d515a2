using Aftercare.Maintenance.Rates;
using Aftercare.Numerics;

namespace Aftercare.Maintenance.Search;

/// <summary>Finds the best plan for an objective: refines every dip of the table that could win, then compares with the limits.</summary>
internal sealed class PlanSearch(RateModel model, Objective objective, bool choosesThreshold, bool rough = false)
{
    /// <summary>A plan must beat a simpler one by more than rounding: never replacing, replacing at once, or fewer services.</summary>
    private const double Tie = 1e-10;

    /// <summary>Rough rates rule out a plan that loses by more than this factor.</summary>
    private const double Roughness = 1.001;

    private readonly double[] grid = model.Intervals;

    /// <summary>The same search with rough rates, where those are quicker.</summary>
    public PlanSearch Rough => model.HasRoughRates && !rough ? new(model, objective, choosesThreshold, rough: true) : this;

    /// <summary>The best plan of all. In a table with a horizon: the best local optimum, if there is one.</summary>
    public RatedPlan? Best(PlanTable table)
    {
        RatedPlan? best = table.Never is { } never ? BestLimit(never, table.Curves.Find(curve => curve.Periods == 1).Plans) : null;

        // Between the ladder's upper rungs lie numbers of periods that the table does not show, and that may do a little better.
        RatedPlan? bestOnRung = null;
        foreach (var (plan, bound) in Dips(table).OrderBy(dip => objective.Loss(dip.Plan)))
        {
            bool onRung = plan.Plan.Periods >= PlanTable.EveryCountUpTo && table.Never is not null;
            if (best is null || Beats((onRung && bestOnRung is null ? 0.98 : 1) * bound, objective.Loss(best.Value)))
            {
                var refined = Rough.Refine(plan.Plan);
                bool couldWin = !(objective.Loss(refined) > Roughness * objective.Loss(best ?? refined));
                refined = model.HasRoughRates && couldWin ? Refine(refined.Plan) : refined;
                best = Better(best, refined);
                bestOnRung = onRung ? Better(bestOnRung, refined) : bestOnRung;
            }
        }

        if (bestOnRung is { } rung && 0.98 * objective.Loss(rung) < objective.Loss(best!.Value))
        {
            var climbed = Rough.ClimbPeriods(rung, share: 1.0 / 8);
            best = objective.Loss(climbed) > Roughness * objective.Loss(best.Value) ? best : Better(best, Refine(climbed.Plan));
        }

        bool climbs = best is { Plan: { Periods: > 1, Interval: > 0 } } && table.Never is not null;
        best = climbs ? ClimbPeriods(best!.Value, share: 1.0 / 200) : best;
        return best is null ? null : Polish(best.Value.Plan, reach: 1e-4);
    }

    /// <summary>The local optimum nearest a plan, with its number of periods kept.</summary>
    public RatedPlan Refine(MaintenancePlan plan)
    {
        var best = Downhill(plan with { Threshold = null });

        // Over the best threshold for each interval, the rate is a row of shallow scallops: try the neighbouring ones.
        foreach (int step in choosesThreshold ? (int[])[1, -1] : [])
        {
            while (best.Plan.Threshold + step is >= 1 and <= Spares.HighestThreshold and var threshold
                && Downhill(best.Plan with { Threshold = threshold }) is var next && Beats(next, best))
            {
                best = next;
            }
        }

        return best;
    }

    /// <summary>The last digits of an interval that is already within this share of its optimum.</summary>
    public RatedPlan Polish(MaintenancePlan plan, double reach)
    {
        var rated = model.Rates(plan);
        double start = plan.Interval;
        double Loss(double interval) => objective.Loss(At(plan, interval));
        double Least() => Minima.Between(Loss, start * (1 - reach), start * (1 + reach), (start, objective.Loss(rated))).X;
        return start == 0 || start >= grid[^1] ? rated : model.Rates(plan with { Interval = Least() });
    }

    /// <summary>The unbroken range of intervals around a plan whose loss is within 1% of its own.</summary>
    public (double From, double To)? NearBest(RatedPlan best)
    {
        double level = 1.01 * objective.Loss(best), centre = Math.Min(best.Plan.Interval, grid[^1]);
        double Excess(double interval) => objective.Loss(At(best.Plan, interval)) - level;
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
            ? (Edge(grid.Where(interval => interval < centre).Reverse(), 0),
                Edge(grid.Where(interval => interval > centre), double.PositiveInfinity))
            : null;
    }

    /// <summary>The best of never replacing, replacing at once, and the far end of the scan.</summary>
    private RatedPlan BestLimit(RatedPlan never, RatedPlan?[] unserviced)
    {
        var best = Better(never, unserviced[0]!.Value);
        return unserviced[^1] is { } longest && Beats(longest, best) ? Better(best, model.Rates(longest.Plan)) : best;
    }

    private IEnumerable<(RatedPlan Plan, double Bound)> Dips(PlanTable table)
    {
        foreach (var (_, plans) in table.Curves)
        {
            double[] losses = Array.ConvertAll(plans, plan => plan is { } known ? objective.Loss(known) : double.PositiveInfinity);
            foreach (var (index, bound) in Minima.Dips(grid, losses))
            {
                // Beside a plan that the scan cut off there is no bound, but that plan was no good. Beside a horizon there is no true dip.
                bool cutOff = plans[index - 1] is null || plans[index + 1] is null;
                if (!cutOff || table.Never is not null)
                {
                    yield return (plans[index]!.Value, cutOff ? 0.97 * losses[index] : bound);
                }
            }
        }
    }

    private static bool Beats(double loss, double other) =>
        double.IsInfinity(other) ? loss < other : loss < other - (Tie * Math.Abs(other));

    private bool Beats(RatedPlan plan, RatedPlan other) => Beats(objective.Loss(plan), objective.Loss(other));

    private RatedPlan Better(RatedPlan? held, RatedPlan other)
    {
        bool IsSimplerThan(RatedPlan known) => double.IsFinite(known.Plan.Interval) && other.Plan.Periods < known.Plan.Periods;
        return held is not { } kept || Beats(other, kept) || (IsSimplerThan(kept) && !Beats(kept, other)) ? other : kept;
    }

    /// <summary>Only the cost of repairs is ever rough, so for downtime alone rough rates serve throughout.</summary>
    private RatedPlan At(MaintenancePlan plan, double interval)
    {
        var moved = plan with { Interval = interval };
        return rough || objective.CostWeight == 0 ? model.RoughRates(moved) : model.Rates(moved);
    }

    private RatedPlan Downhill(MaintenancePlan plan) =>
        At(plan, Minima.Downhill(interval =>
            objective.Loss(At(plan, interval)), grid, IntervalGrid.IndexOf(grid, plan.Interval), tolerance: rough ? 1e-4 : 3e-6).X);

    /// <summary>
    /// A pattern search over the number of periods, with the interval refined at each. Its first step is this share of them.
    /// </summary>
    private RatedPlan ClimbPeriods(RatedPlan best, double share)
    {
        best = At(best.Plan, best.Plan.Interval);
        HashSet<int> tried = [best.Plan.Periods!.Value];
        for (int step = Math.Max(1, (int)(share * best.Plan.Periods.Value)); step > 0;)
        {
            var before = best;
            int held = before.Plan.Periods!.Value;
            foreach (int periods in (ReadOnlySpan<int>)[held - step, Math.Min(held + step, model.MostPeriods)])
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
