using Aftercare.Warranties;
using Aftercare.Warranties.VirtualAges;

namespace Aftercare.Maintenance.Rates;

/// <summary>Periodic replacement with n imperfect repairs: C = (start + replace + n (repair + after)) / (L + x).</summary>
internal sealed class ImperfectCycleModel : RateModel
{
    /// <summary>The horizon starts at so many lives, and grows until the rates have turned up or it passes the most.</summary>
    private const double FirstLives = 2, MostLives = 300, Growth = 3;

    private readonly MaintenanceProblem problem;
    private readonly CycleStart start;
    private readonly double eachRepair;
    private readonly Func<Fineness, bool, RepairsAfterCover> repairsBy;
    private readonly RepairsAfterCover repairs;
    private readonly ImperfectCycleModel? quick;

    public ImperfectCycleModel(MaintenanceProblem problem, bool isRough, CancellationToken cancellation)
    {
        this.problem = problem;
        eachRepair = problem.Costs.Repair.Moments(0, 0, 1).Mean + problem.FailureCostAfter;
        Stage[] replacing = [.. (problem.Warranty?.Stages ?? []).TakeWhile(stage => stage.InstallsNew)];
        var beforeRepairs = CycleStart.Of(problem with { Warranty = replacing.Length > 0 ? new Warranty(replacing) : null }, cancellation);
        var unrepaired = beforeRepairs.Shortened(problem.Lifetime).Ages;
        double repairStages = (problem.Warranty?.Term ?? 0) - (replacing.LastOrDefault()?.Until ?? 0);
        start = repairStages > 0 ? CycleStart.WithoutAges(problem, cancellation) : beforeRepairs;
        repairsBy = (fineness, solvesEachAge) =>
            new(problem.Lifetime.WorkingOnArrival, problem.Repairs, unrepaired, repairStages, fineness, solvesEachAge, cancellation);

        // Kijima I's own equation is the more exact, but an item of many possible ages needs many of them.
        bool hasOwn = problem.Repairs.FollowsRealAge, isQuick = unrepaired.Count == 1;
        repairs = repairsBy(isRough ? Fineness.Rough : Fineness.Fine, hasOwn && (isQuick || !isRough));
        quick = hasOwn && !isQuick && !isRough ? new(this, repairsBy(Fineness.Fine, false)) : null;
    }

    private ImperfectCycleModel(ImperfectCycleModel like, RepairsAfterCover repairs) =>
        (problem, start, eachRepair, repairsBy, this.repairs) = (like.problem, like.start, like.eachRepair, like.repairsBy, repairs);

    public override string Method => "integral equation of the virtual age";

    public override double[] Intervals => quick?.Intervals ?? (field ??= Grid());

    /// <summary>The virtual age reaches the hazard's last peak later than the real one does.</summary>
    public override double? HazardFallsAfter => new HazardProfile(problem.Lifetime).LastPeak / (1 - problem.Repairs.Restores) is { } time
        ? Math.Min(time - start.Length.Value, 0.5 * Intervals[^1])
        : null;

    public override RateModel Quick() => quick ?? this;

    public override RatedPlan Rates(MaintenancePlan plan)
    {
        if (double.IsInfinity(plan.Interval))
        {
            double lasting = LastingRate(repairs, 1);
            return new RatedPlan(plan, Rate.Times(lasting, eachRepair), Rate.Times(lasting, problem.Downtime.Repair));
        }

        double length = start.Length.Value + plan.Interval, count = Count(plan.Interval);
        double RateOf(double total) => length > 0 ? total / length : double.PositiveInfinity;
        return new RatedPlan(
            plan,
            RateOf(start.Cost.Value + problem.Costs.Replace + (count * eachRepair)),
            problem.Downtime.Any ? RateOf(start.Downtime.Value + problem.Downtime.Replace + (count * problem.Downtime.Repair)) : 0);
    }

    public override (double Cost, double Downtime) Errors(RatedPlan rated)
    {
        var other = repairsBy(Fineness.Coarse, problem.Repairs.FollowsRealAge);
        double time = rated.Plan.Interval, length = start.Length.Value + time;
        double gap = double.IsFinite(time) ? Math.Abs(other.Within(time) - Count(time)) / length
            : problem.Repairs.FollowsRealAge ? 0
            : Math.Abs(LastingRate(other, 0.5) - LastingRate(repairs, 1));
        return (
            (3 * gap * eachRepair) + (start.Cost.Error / length) + (1e-6 * rated.CostRate),
            (3 * gap * problem.Downtime.Repair) + (start.Downtime.Error / length) + (1e-6 * rated.DowntimeRate));
    }

    private double Count(double time)
    {
        lock (repairs)
        {
            return repairs.Within(time);
        }
    }

    private double LastingRate(RepairsAfterCover by, double shareOfHorizon)
    {
        double time = problem.Repairs.FollowsRealAge ? 0 : shareOfHorizon * Intervals[^1];
        lock (by)
        {
            return by.LastingRate(time);
        }
    }

    /// <summary>The lifetime's own grid over the first lives, and steps of 15% from there to the horizon.</summary>
    private double[] Grid()
    {
        const double Step = 1.15, Shortest = 1e-4;
        double life = problem.Lifetime.TypicalAge, horizon = FirstLives * life;
        while (horizon < MostLives * life && !HasTurned(horizon))
        {
            horizon *= Growth;
        }

        Count(horizon);
        List<double> grid = [0, .. IntervalGrid.For(problem.Lifetime, 0, FirstLives * life).Where(interval => interval > Shortest * life)];
        while (grid[^1] < horizon)
        {
            grid.Add(Math.Min(horizon, Step * grid[^1]));
        }

        return [.. grid];
    }

    /// <summary>Whether each rate that counts is well above its least at the horizon, or the rate of repairs has settled there.</summary>
    private bool HasTurned(double horizon)
    {
        const double WellAbove = 1.05, Settled = 1e-4;
        var (last, earlier, first) = (Rates(new(horizon)), Rates(new(0.6 * horizon)), Rates(new(0.2 * horizon)));
        bool HasRisen(Func<RatedPlan, double> rate) => rate(last) >= WellAbove * Math.Min(rate(earlier), rate(first));
        bool needsDowntime = problem.Downtime.Repair > 0 && (problem.CostWeight < 1 || problem.LeastAvailability is not null);
        double slowing = (Count(horizon) - Count(0.6 * horizon)) / (Count(0.6 * horizon) - Count(0.2 * horizon));
        return Math.Abs(slowing - 1) < Settled
            || (HasRisen(rated => rated.CostRate) && (!needsDowntime || HasRisen(rated => rated.DowntimeRate))
            && (problem.Repairs.FollowsRealAge || Math.Abs(slowing - 1) < 10 * Settled));
    }
}
