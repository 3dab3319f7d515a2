using Aftercare.Maintenance.Rates;
using Aftercare.Phrasing;

namespace Aftercare.Maintenance.Search;

/// <summary>One search for the best plan: the least of each weighted rate first, then the greatest value.</summary>
internal sealed class Optimisation
{
    private readonly MaintenanceProblem problem;
    private readonly RateModel exact, quick;
    private readonly PlanTable table;
    private readonly RatedPlan found;
    private readonly RatedPlan? cheapest, steadiest;

    /// <summary>Searches. The rate that has no weight is minimised too only for the sake of the frontier.</summary>
    public Optimisation(MaintenanceProblem problem, bool forFrontier, CancellationToken cancellation, bool isRough = false)
    {
        ProblemRules.Check(problem);
        this.problem = problem;
        exact = RateModel.For(problem, cancellation, isRough);
        quick = exact.Quick();
        double weight = problem.CostWeight;
        bool unlimited = problem is { Policy: MaintenancePolicy.PeriodicPm, Pm.MostPeriods: null };

        // Free services have no best number, so a rate that they lower is not followed to its limit unless it has weight.
        bool seeksCost = weight > 0 || (forFrontier && !(unlimited && problem.Pm!.Cost == 0));
        bool seeksDowntime = weight < 1 || problem.LeastAvailability is not null
            || (forFrontier && problem.Downtime.Any && !(unlimited && problem.Downtime.Pm == 0));
        double reach = forFrontier ? Frontier.FarthestRatio : 1.1;
        table = new PlanTable(quick, ofNoInterest: (efficient, step) =>
            ((!seeksDowntime || efficient.Plans[^1] is { DowntimeRate: 0, CostRate: double.PositiveInfinity })
                && step.MorePeriods.Cost > reach * Math.Abs(efficient.Plans[0].CostRate))
            || (!seeksCost && step.MorePeriods.Downtime > reach * efficient.Plans[^1].DowntimeRate));
        cheapest = seeksCost ? Search(quick, Objective.Cost).Best(table) : null;
        steadiest = seeksDowntime ? Search(quick, Objective.Downtime).Best(table) : null;
        double leastCost = weight > 0 ? Least(cheapest!.Value, Objective.Cost) : 1;
        double leastDowntime = weight < 1 ? Least(steadiest!.Value, Objective.Downtime) : 1;
        Objective = new Objective(weight, leastCost, leastDowntime) { MostDowntime = MostDowntime() };
        found = cheapest?.DowntimeRate > Objective.MostDowntime ? Search(quick, Objective).Best(table)!.Value
            : weight switch { 1 => cheapest!.Value, 0 => steadiest!.Value, _ => Balanced() };
        CheckReached(found);
        Best = Polished(found, Objective);
    }

    public RatedPlan Best { get; }

    public Objective Objective { get; }

    public MaintenanceAdvice Advice()
    {
        var (costError, downtimeError) = exact.Errors(Best);
        return new MaintenanceAdvice(Best, Objective, quick)
        {
            CostRateError = costError,
            DowntimeRateError = downtimeError,
            Method = double.IsInfinity(Best.Plan.ReplaceAfter) ? "limit" : exact.Method,
            NearBest = Objective.ValueOf(Best) is null ? null : Search(quick, Objective).NearBest(found),
            Frontier = problem.Downtime.Any ? TraceFrontier() : [Best],
            ByPeriods = ByPeriods(),
            BeforeHazardFalls = BeforeHazardFalls(),
        };
    }

    public RatedPlan Rates(MaintenancePlan plan) => quick.Rates(plan);

    /// <summary>How much worse than the best another plan is, as a share of the best.</summary>
    public double Regret(MaintenancePlan plan)
    {
        var objective = problem.CostWeight == 1 || (Objective.ValueOf(Best) is null && problem.CostWeight > 0) ? Objective.Cost : Objective;
        double loss = objective.Loss(quick.Rates(plan)), least = objective.Loss(found);
        return loss <= least ? 0 : (loss / least) - 1;
    }

    /// <summary>A hair inside the limit, so that the last digits of the search cannot leave the plan short of it.</summary>
    private double MostDowntime()
    {
        double most = (1 - problem.LeastAvailability) * (1 - 1e-7) ?? double.PositiveInfinity;
        return steadiest?.DowntimeRate > most
            ? throw new NoAnswerException(
                $"No plan reaches an availability of {Numbers.Percent(problem.LeastAvailability!.Value)}: the best "
                + $"is {100 * (1 - steadiest.Value.DowntimeRate):F3}%. Lower {Settings.Availability}, or shorten the stops.")
            : most;
    }

    private PlanSearch Search(RateModel model, Objective objective) => new(model, objective, problem.Spares is { Threshold: null });

    private RatedPlan Polished(RatedPlan rated, Objective objective)
    {
        var again = quick == exact ? rated : exact.Rates(rated.Plan);
        return Math.Abs(objective.Loss(again) - objective.Loss(rated)) > 1e-8 * objective.Loss(rated)
            ? Search(exact, objective).Polish(rated.Plan, reach: 0.05)
            : again;
    }

    private bool HasTooManyPeriods(RatedPlan rated) =>
        rated.Plan.Periods > 0.9 * quick.MostPeriods && problem.Policy == MaintenancePolicy.PeriodicPm
            && problem.Pm!.MostPeriods != quick.MostPeriods;

    /// <summary>The least value of a rate. With free services that is its limit as they grow ever more frequent.</summary>
    private double Least(RatedPlan rated, Objective objective)
    {
        if (HasTooManyPeriods(rated) && (objective == Objective.Cost ? problem.Pm!.Cost : problem.Downtime.Pm) == 0)
        {
            int quarter = quick.MostPeriods / 4;
            RatedPlan Refined(int periods) => Search(quick, objective).Refine(new(rated.Plan.ReplaceAfter / periods, periods));
            double With(int periods) => objective.Loss(Polished(Refined(periods), objective));
            return Rate.LimitOf(With(quarter), With(2 * quarter), With(4 * quarter));
        }

        CheckReached(rated, allowsContinual: true);
        double least = objective.Loss(Polished(rated, objective));
        return least >= 0
            ? least
            : throw new NoAnswerException(
                "The published formula pays the owner more than this cycle costs, so the cost rate is negative. Use formula: exact.");
    }

    private RatedPlan Balanced()
    {
        if (Objective is { LeastCost: > 0, LeastDowntime: > 0 })
        {
            return Search(quick, Objective).Best(table)!.Value;
        }

        string rate = Objective.LeastCost == 0 ? "cost" : "downtime";
        return table.Never is { CostRate: 0, DowntimeRate: 0 } never
            ? never
            : throw new NoAnswerException(
                $"The {rate} rate can be brought to a minimum of 0, so there is no value function to weigh it in. "
                    + "Set maintenance.cost_weight to 1 or 0"
                    + (Objective.LeastCost == 0 ? "." : ", or give repairs, services and replacements each a downtime above 0."));
    }

    /// <summary>A bound of the search is never reported as an optimum.</summary>
    private void CheckReached(RatedPlan rated, bool allowsContinual = false)
    {
        string? reason = rated.Plan switch
        {
            _ when HasTooManyPeriods(rated) =>
                $"More services keep helping even at {quick.MostPeriods:N0} periods in a cycle, because a service costs next to nothing. "
                    + "Give it a cost (maintenance.pm.cost) and a downtime (maintenance.downtime.pm), or set maintenance.pm.most_periods.",
            { Interval: 0 } when problem.Warranty is null && !allowsContinual =>
                "Replacing is free, so the sooner the better and no interval is best. "
                    + "Give it a cost (costs.replace) and a downtime (maintenance.downtime.replace).",
            var plan when plan.Interval == quick.Intervals[^1] =>
                $"The rate is still falling at an interval of {plan.Interval:G3}, where the search ends, yet never replacing is worse. "
                    + "Check the lifetime and the costs.",
            _ => null,
        };
        if (reason is not null)
        {
            throw new NoAnswerException(reason);
        }
    }

    private IReadOnlyList<RatedPlan> TraceFrontier()
    {
        RatedPlan? Reached(RatedPlan? end) =>
            end is { } known && !HasTooManyPeriods(known) && (known.Plan.Interval > 0 || problem.Warranty is not null) ? end : null;
        var traced = Frontier.Trace(quick, table, found, Reached(cheapest), Reached(steadiest));
        bool agrees = Math.Abs(Best.CostRate - found.CostRate) <= 1e-7 * Best.CostRate
            && Math.Abs(Best.DowntimeRate - found.DowntimeRate) <= 1e-7 * Best.DowntimeRate;
        var efficient = new EfficientSet();
        foreach (var plan in traced)
        {
            efficient.Add(plan.Plan == found.Plan ? Best : (agrees ? quick : exact).Rates(plan.Plan));
        }

        return efficient.Plans;
    }

    private RatedPlan[] ByPeriods()
    {
        if (problem.Policy != MaintenancePolicy.PeriodicPm
            || found.Plan is not { Periods: { } best, Interval: > 0 and < double.PositiveInfinity })
        {
            return [];
        }

        double[] counts = best <= 8 ? [.. Enumerable.Range(1, best + 3)]
            : [1, best / 4, best / 2, 0.75 * best, 0.9 * best, best, (1.1 * best) + 1, 1.5 * best, 2 * best];
        var search = Search(quick, Objective).Rough;
        RatedPlan BestWith(int count) =>
            count == best ? Best : quick.Rates(search.Refine(new MaintenancePlan(found.Plan.ReplaceAfter / count, count)).Plan);
        var allowed = counts.Select(count => (int)count).Distinct().Where(count => count <= quick.MostPeriods);
        return [.. allowed.Select(BestWith).Where(rated => rated.Plan.Interval > 0 && rated.Plan.Interval < quick.Intervals[^1])];
    }

    private RatedPlan? BeforeHazardFalls()
    {
        if (double.IsFinite(Best.Plan.Interval) || quick.HazardFallsAfter is not (> 0 and var horizon))
        {
            return null;
        }

        var objective = problem.CostWeight > 0 ? Objective.Cost : Objective.Downtime;
        return Search(quick, objective).Best(new PlanTable(quick, 1.3 * horizon)) is { } local && local.Plan.ReplaceAfter < 1.3 * horizon
            ? Polished(local, objective)
            : null;
    }
}
