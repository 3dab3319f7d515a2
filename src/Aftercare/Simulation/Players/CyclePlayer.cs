using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Numerics;

namespace Aftercare.Simulation.Players;

/// <summary>
/// Plays one cycle from purchase to replacement, failure by failure. It follows the rules and uses no formula for a rate.
/// </summary>
internal sealed class CyclePlayer(MaintenanceProblem problem, MaintenancePlan plan)
{
    private const int MostFailures = 1_000_000;

    private readonly Lifetime lifetime = problem.Lifetime;
    private readonly WarrantyPlayer? cover = problem.Warranty is { } warranty
        ? new(problem.Lifetime, warranty, problem.Costs, problem.Repairs)
        : null;
    private readonly int? threshold = plan.Threshold ?? problem.Spares?.Threshold;

    /// <summary>Writes the cycle's cost, downtime and length.</summary>
    public void Play(RandomSource random, Span<double> outcome)
    {
        var cycle = new Cycle { Cost = problem.Costs.Replace, Downtime = problem.Downtime.Replace };
        if (problem.RepairsFailures)
        {
            Maintain(Purchase(random, ref cycle), random, ref cycle);
        }
        else if (problem.Policy == MaintenancePolicy.AgeReplacement || double.IsInfinity(plan.Interval))
        {
            double life = lifetime.Draw(random);
            cycle.Length = Math.Min(life, plan.Interval);
            cycle.Add(life <= plan.Interval ? 1 : 0, problem.FailureCostAfter, problem.Downtime.Repair);
        }
        else
        {
            for (double clock = lifetime.Draw(random); clock <= plan.Interval; clock += lifetime.Draw(random))
            {
                ReplaceFailed(ref cycle);
            }

            cycle.Length = plan.Interval;
        }

        (outcome[0], outcome[1], outcome[2]) =
            (cycle.Cost, cycle.Downtime, cycle.Length + (problem.Downtime.ExtendsCycle ? cycle.Downtime : 0));
    }

    private void ReplaceFailed(ref Cycle cycle) =>
        cycle.Fail(problem.Costs.Replace + problem.FailureCostAfter, problem.Downtime.Replace + problem.Downtime.Repair);

    /// <summary>Plays until the plan takes over, and returns the item's age then.</summary>
    private double Purchase(RandomSource random, ref Cycle cycle)
    {
        if (problem.Warranty is not { } warranty)
        {
            while (lifetime.Draw(random) == 0)
            {
                ReplaceFailed(ref cycle);
            }

            return 0;
        }

        var outcome = problem.AtExpiry is { } unit ? Known(unit) : cover!.Play(random);
        cycle.Cost += outcome.OwnerCost;
        cycle.Length = outcome.Length;
        cycle.Wear = outcome.Wear;
        cycle.Add(outcome.Claims, problem.FailureCostInWarranty, problem.Downtime.Warranty);
        return outcome.AgeAtExpiry;

        CoverOutcome Known(UnitAtExpiry unit)
        {
            double clock = (warranty.Term - unit.Age) * (1 - 1e-12);
            double share = unit.Replacements == 0 ? 1 : warranty.ShareAt(warranty.StageAt(clock), clock);
            return new CoverOutcome(0, (1 - share) * problem.Costs.Replace, unit.Replacements, warranty.Term, unit.Age);
        }
    }

    private void Maintain(double age, RandomSource random, ref Cycle cycle)
    {
        double interval = plan.Interval, effectiveAge = age;
        cycle.Failures = 0;
        for (double at =
            cycle.Wear.NextFailure(lifetime, age, random); at < age + interval; at = cycle.Wear.NextFailure(lifetime, at, random))
        {
            Repair(at, random, ref cycle);
            cycle.Wear = cycle.Wear.Repaired(problem.Repairs, at);
        }

        double hazard = plan.Periods > 1 ? lifetime.Hazard(age + interval) : 0;
        for (int period = 1; period < plan.Periods; period++)
        {
            age += interval;
            effectiveAge += interval * (1 - problem.Pm!.Restores);
            cycle.Add(1, problem.Pm.Cost, problem.Downtime.Pm);
            hazard = PlayServiced(age, effectiveAge, hazard, random, ref cycle);
        }

        cycle.Length += plan.ReplaceAfter;
        if (problem.Spares is { } spares)
        {
            cycle.Cost += (cycle.Failures >= threshold ? spares.ReplaceCost - problem.Costs.Replace : 0)
                + (spares.HoldingCost * (threshold!.Value - 1) * cycle.Length);
        }
    }

    /// <summary>
    /// Plays the period after a service by thinning, and returns the hazard at its end. Candidates come from two streams, one at the
    /// younger item's hazard and one at the hazard before the service; together they are never rarer than failures.
    /// </summary>
    private double PlayServiced(double age, double effectiveAge, double atService, RandomSource random, ref Cycle cycle)
    {
        double raisedBy = atService - lifetime.Hazard(effectiveAge);
        double Hazard(double time) =>
            Math.Max(lifetime.Hazard(effectiveAge + time) + raisedBy, Math.Min(atService, lifetime.Hazard(age + time)));

        double ofYounger = NextFailure(effectiveAge, random), ofLevel = random.Exponential() / atService;
        while (Math.Min(ofYounger - effectiveAge, ofLevel) is var time && time < plan.Interval)
        {
            if (random.Uniform() * (lifetime.Hazard(effectiveAge + time) + atService) < Hazard(time))
            {
                Repair(age + time, random, ref cycle);
            }

            (ofYounger, ofLevel) = time == ofLevel ? (ofYounger, ofLevel + (random.Exponential() / atService))
                : (NextFailure(ofYounger, random), ofLevel);
        }

        return Hazard(plan.Interval);
    }

    private double NextFailure(double age, RandomSource random) =>
        lifetime.AgeAtCumulativeHazard(lifetime.CumulativeHazard(age) + random.Exponential());

    private void Repair(double age, RandomSource random, ref Cycle cycle) => cycle.Fail(
        problem.FailureCostAfter
            + (problem.Costs.Repair.Amount ?? problem.Costs.Repair.Draw(age, lifetime.CumulativeHazard(age), cycle.Failures + 1, random)),
        problem.Downtime.Repair);

    private record struct Cycle(double Cost, double Downtime, double Length, int Failures, Wear Wear)
    {
        public void Add(int events, double cost, double downtime) =>
            (Cost, Downtime) = (Cost + (events * cost), Downtime + (events * downtime));

        public void Fail(double cost, double downtime)
        {
            Add(1, cost, downtime);
            if (++Failures > MostFailures)
            {
                throw MonteCarlo.TooManyEvents(MostFailures, "failures in a cycle");
            }
        }
    }
}
