using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>A fleet made ready, at one resolution, to be projected under any lifetime. Several threads may share it.</summary>
internal sealed class Projector
{
    private readonly ForecastPlan plan;
    private readonly Warranty terms;
    private readonly Resolution resolution;
    private readonly int groups;
    private readonly Part[] parts;

    /// <param name="states">The units.</param>
    /// <param name="groups">How many cohorts they are reported under.</param>
    /// <param name="plan">What to forecast.</param>
    /// <param name="lifetime">The lifetime by which a unit's record tells of its usage rate.</param>
    /// <param name="resolution">How finely to work.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Projector(
        UnitState[] states, int groups, ForecastPlan plan, Lifetime lifetime, Resolution resolution, CancellationToken cancellation)
    {
        (this.plan, this.resolution) = (plan, resolution);
        this.groups = resolution.IsPrecise ? groups : 1;

        // First failures are a replace stage that outlasts the forecast, and whose successors are not counted.
        double oldest = states.Select(state => state.Clock).Append(0).Max();
        terms = plan.Warranty ?? Warranty.FreeReplacement(plan.ObservedUntil ?? (oldest + plan.Horizon));
        double longestDelay = plan.Delay?.Longest ?? 0;
        UnitState[] live = [.. states.Where(state => state.Clock < terms.Term + longestDelay)];
        if (plan.Usage is { } usage)
        {
            var classes = UsageClass.Of(usage, terms, resolution);
            var split = UsageClass.Split(live, classes, usage, lifetime, terms, cancellation);
            Part PartOf(UsageClass each, UnitState[] units)
            {
                var covered = units.Where(state => state.Units > 0 && !(state.Clock >= (terms.UsageLimit / each.Rate) + longestDelay));
                return new Part(each, units.Sum(state => state.Units), ModelPoint.Gather(covered, resolution, oneOfMany: true));
            }

            parts = [.. classes.Zip(split, PartOf)];
        }
        else
        {
            var points = ModelPoint.Gather(live, resolution, oneOfMany: false);
            parts = [new Part(new UsageClass(1, 0, 1), live.Sum(state => state.Units), points)];
        }
    }

    public Projection Project(Lifetime lifetime, CancellationToken cancellation)
    {
        var result = new Projection(groups, plan.Periods);
        var between = new Measures[plan.Periods + 1];
        foreach (var part in parts)
        {
            var (own, cut) = plan.Usage?.At(part.Class.Rate, lifetime, terms) ?? (lifetime, terms);
            var sums = Add(part, new Cover(own, cut, plan, resolution), result, cancellation);
            for (int entry = 0; entry < sums.Length && part.Units > 0; entry++)
            {
                between[entry] += sums[entry] * sums[entry] / part.Units;
            }
        }

        // Nobody knows which unit has which usage rate, so the spread between the classes' means is randomness too.
        double units = parts.Sum(part => part.Units);
        for (int entry = 0; entry < between.Length && parts.Length > 1 && units > 0; entry++)
        {
            result.Variance[entry] += between[entry] - (result.Sold(entry) * result.Sold(entry) / units);
        }

        return result;
    }

    /// <summary>Adds one usage class to the result, and returns its own expected claims.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Measures[] Add(Part part, Cover cover, Projection result, CancellationToken cancellation)
    {
        var successors = cover.FirstFailuresOnly ? null : new SuccessorTable(cover, plan.Horizon, cancellation);
        var walk = new ItemWalk(cover);
        var perUnit = new Moments[plan.Periods + 1];
        var sums = new Measures[perUnit.Length];
        foreach (var point in part.ModelPoints)
        {
            cancellation.ThrowIfCancellationRequested();
            Follow(walk, successors, point.Clock, point.Items, perUnit);
            var unreported = plan.Delay is null ? default : UnreportedClaims.PerUnit(point, cover, plan.Delay);
            foreach (var (group, units) in point.Owners)
            {
                result.Unreported.AddWeighted(unreported, units);
                for (int entry = 0; entry < perUnit.Length; entry++)
                {
                    sums[entry] += perUnit[entry].Mean * units;
                    result.ByGroup[group][entry] += perUnit[entry].Mean * units;
                    result.Variance[entry] += perUnit[entry].Variance * units;
                }
            }
        }

        Follow(walk, successors, 0, [Item.New], perUnit);
        for (int entry = 0; entry < perUnit.Length; entry++)
        {
            result.NewUnit[entry].AddWeighted(cover.FromSale(perUnit[entry]), part.Class.Share);
        }

        result.Work += (5 * walk.Steps) + (successors?.Terms ?? 0);
        return sums;
    }

    /// <summary>
    /// What a unit claims by the end of each period, and by the end of its cover. Cover with no end counts to the last period.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(ItemWalk walk, SuccessorTable? successors, double clock, ReadOnlySpan<Item> items, Moments[] perUnit)
    {
        int steps = resolution.IsPrecise ? Math.Max(1, resolution.Cells / (4 * plan.Periods)) : 1;
        double lastClaim = terms.Stages.Any(stage => stage.Renews) ? double.PositiveInfinity : terms.Term;
        walk.Start(clock, items);
        for (int period = 0; period < plan.Periods; period++)
        {
            if (period > 0 && clock + (period * plan.Period) >= lastClaim)
            {
                perUnit[period] = perUnit[period - 1];
                continue;
            }

            for (int step = 1; step < steps; step++)
            {
                walk.AdvanceTo(clock + ((period + ((double)step / steps)) * plan.Period));
            }

            double end = clock + ((period + 1) * plan.Period);
            walk.AdvanceTo(end);
            perUnit[period] = successors?.Total(walk, end) ?? walk.Own;
        }

        if (successors is null)
        {
            perUnit[^1] = perUnit[^2];
            return;
        }

        walk.AdvanceTo(double.PositiveInfinity);
        perUnit[^1] = successors.Total(walk, double.PositiveInfinity);
    }

    private sealed record Part(UsageClass Class, double Units, List<ModelPoint> ModelPoints);
}
