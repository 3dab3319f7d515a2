using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Simulation.Players;

namespace Aftercare.Simulation;

/// <summary>A Monte Carlo estimate of a forecast's expected values, for the whole fleet.</summary>
/// <param name="Claims">The claims in all the forecast's periods, future sales included.</param>
/// <param name="Cost">Their cost, not discounted.</param>
/// <param name="ReserveClaims">The claims that the reserve covers.</param>
/// <param name="Reserve">Their discounted cost.</param>
public sealed record SimulatedForecast(SimulatedMean Claims, SimulatedMean Cost, SimulatedMean ReserveClaims, SimulatedMean Reserve)
{
    /// <summary>The sum with an independent simulation.</summary>
    internal SimulatedForecast Plus(SimulatedForecast other)
    {
        static SimulatedMean Sum(SimulatedMean one, SimulatedMean two) =>
            new(one.Mean + two.Mean, double.Hypot(one.StandardError, two.StandardError));
        return new(Sum(Claims, other.Claims), Sum(Cost, other.Cost), Sum(ReserveClaims, other.ReserveClaims), Sum(Reserve, other.Reserve));
    }

    internal SimulatedForecast Times(double factor)
    {
        SimulatedMean Scaled(SimulatedMean one) => new(factor * one.Mean, factor * one.StandardError);
        return new(Scaled(Claims), Scaled(Cost), Scaled(ReserveClaims), Scaled(Reserve));
    }
}

/// <summary>Confirms a forecast by playing units failure by failure.</summary>
public static class FleetSimulator
{
    /// <summary>
    /// Each run plays one unit drawn at random from those already sold, and one from the future sales; the results are scaled to the fleet.
    /// </summary>
    public static SimulatedForecast Simulate(
        IReadOnlyList<Cohort> cohorts,
        Lifetime lifetime,
        ForecastPlan plan,
        SimulationPlan simulation,
        CancellationToken cancellation = default)
    {
        Cohort.Check(cohorts);
        ArgumentNullException.ThrowIfNull(lifetime);
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(simulation);
        plan.Check();
        return CoverGroup.Of(cohorts, plan)
            .Select((group, index) => Play(group.Cohorts, lifetime, group.Plan, simulation.Stream(index), cancellation))
            .Aggregate((soFar, next) => soFar.Plus(next));
    }

    private static SimulatedForecast Play(
        IReadOnlyList<Cohort> cohorts, Lifetime lifetime, ForecastPlan plan, SimulationPlan simulation, CancellationToken cancellation)
    {
        (double Age, ClaimHistory History)[] records =
            [.. cohorts.SelectMany(
                cohort => cohort.Histories.Where(history => !history.HasLeft).Append(new ClaimHistory([], cohort.NeverClaimed))
                    .Select(history => (cohort.Age, history)))];
        Categorical sold = new(records.Select(record => record.History.Units)), planned = new(plan.FutureSales);
        var player = new FieldUnitPlayer(lifetime, plan);
        void PlayOne(RandomSource random, Span<double> measured)
        {
            measured.Clear();
            if (sold.Total > 0)
            {
                var (age, history) = records[sold.Draw(random)];
                PlaySold(player, plan, age, history.Claims, sold.Total, random, measured);
            }

            if (planned.Total > 0)
            {
                List<PlayedClaim> claims = [];
                var unit = player.NewUnit(random);
                player.PlayFromSale(ref unit, plan.Horizon - (planned.Draw(random) * plan.Period), random, claims);
                measured[0] += planned.Total * claims.Count;
                measured[1] += planned.Total * claims.Sum(claim => claim.Cost);
            }
        }

        var tally = MonteCarlo.Run(simulation, 4, PlayOne, cancellation);
        return new SimulatedForecast(tally.Mean(0), tally.Mean(1), tally.Mean(2), tally.Mean(3));
    }

    private static void PlaySold(
        FieldUnitPlayer player, ForecastPlan plan, double age, IReadOnlyList<Claim> past, double units, RandomSource random,
        Span<double> measured)
    {
        var unit = player.Resume(past, age, random);
        if (plan.Delay is { } delay)
        {
            // Failures of the present item since one delay ago have not been reported. As in the forecast, they leave the unit as it is.
            double from = Math.Max(unit.InstalledAt, age - delay.Atoms[random.Choose([.. delay.Atoms.Select(atom => atom.Share)])].Delay);
            for (double time = player.NextFailure(unit, from, random); time < age; time = player.NextFailure(unit, time, random))
            {
                var copy = unit;
                double? cost = player.Settle(ref copy, time, random);
                measured[2] += cost is null ? 0 : units;
                measured[3] += units * (cost ?? 0);
            }
        }

        List<PlayedClaim> claims = [];
        player.PlayOn(ref unit, age, plan.Warranty is null ? age + plan.Horizon : double.PositiveInfinity, random, claims);
        foreach (var (time, cost) in claims)
        {
            double inPeriods = time - age <= plan.Horizon ? units : 0;
            measured[0] += inPeriods;
            measured[1] += inPeriods * cost;
            measured[2] += units;
            measured[3] += units * cost * Math.Exp(-plan.Costs.ForceOfInterest * (time - age));
        }
    }
}
