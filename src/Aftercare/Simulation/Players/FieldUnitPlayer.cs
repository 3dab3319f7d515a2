using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Simulation.Players;

/// <summary>A simulated claim: its time since the sale, and what the maker paid for it then.</summary>
internal readonly record struct PlayedClaim(double Time, double Cost);

/// <summary>One unit in the field. Times count from its sale.</summary>
internal record struct FieldUnit(double Rate)
{
    public double InstalledAt { get; set; }

    public double RenewedAt { get; set; }

    public int Repairs { get; set; }

    /// <summary>With no warranty, a unit leaves at its first failure.</summary>
    public bool Gone { get; set; }
}

/// <summary>
/// Plays units in the field failure by failure, from new or from part of the way through their cover. It uses no forecasting formula.
/// </summary>
internal sealed class FieldUnitPlayer(Lifetime lifetime, ForecastPlan plan)
{
    private const int MostClaims = 1_000_000;
    private const int MetropolisSteps = 200;

    private readonly Lifetime working = lifetime.WorkingOnArrival;

    public FieldUnit NewUnit(RandomSource random) => new(plan.Usage?.Rate.Draw(random) ?? 1);

    /// <summary>Adds the claims of a unit from its sale until a time.</summary>
    public void PlayFromSale(ref FieldUnit unit, double until, RandomSource random, List<PlayedClaim> claims) =>
        PlayFrom(ref unit, lifetime.Draw(random) / Pace(unit), until, random, claims);

    /// <summary>Adds the claims of a unit that works at one time, until another.</summary>
    public void PlayOn(ref FieldUnit unit, double from, double until, RandomSource random, List<PlayedClaim> claims) =>
        PlayFrom(ref unit, NextFailure(unit, from, random), until, random, claims);

    /// <summary>
    /// A unit that has made these claims by this age. Its usage rate is drawn to suit that record: by Metropolis's method,
    /// with all owners' rates as proposals.
    /// </summary>
    public FieldUnit Resume(IReadOnlyList<Claim> past, double age, RandomSource random)
    {
        var unit = NewUnit(random);
        double likelihood = Replay(ref unit, past, age);
        for (int step = 0; plan.Usage is not null && step < (past.Count == 0 ? MetropolisSteps / 10 : MetropolisSteps); step++)
        {
            var other = NewUnit(random);
            double otherLikelihood = Replay(ref other, past, age);
            if (!(otherLikelihood - likelihood < -random.Exponential()))
            {
                (unit, likelihood) = (other, otherLikelihood);
            }
        }

        return unit;
    }

    /// <summary>What a failure at this time costs the maker, with the unit moved on by its remedy; null when it is not covered.</summary>
    public double? Settle(ref FieldUnit unit, double time, RandomSource? random)
    {
        double clock = time - unit.RenewedAt, age = time - unit.InstalledAt;
        if (unit.Gone || !double.IsFinite(time) || clock > CoverEnd(unit))
        {
            return null;
        }

        if (plan.Warranty is not { } warranty)
        {
            unit.Gone = true;
            return plan.Costs.Replace + plan.Costs.Claim;
        }

        int stage = warranty.StageAt(clock);
        double cost = plan.Costs.Replace;
        if (warranty.Stages[stage].InstallsNew || age == 0)
        {
            (unit.InstalledAt, unit.Repairs, unit.RenewedAt) = (time, 0, warranty.Stages[stage].Renews ? time : unit.RenewedAt);
        }
        else
        {
            unit.Repairs++;
            cost = random is null ? 0 : plan.Costs.Repair.Draw(age, lifetime.CumulativeHazard(age * Pace(unit)), unit.Repairs, random);
        }

        return (warranty.ShareAt(stage, clock) * cost) + plan.Costs.Claim;
    }

    /// <summary>When a unit that works at this time next fails.</summary>
    public double NextFailure(in FieldUnit unit, double time, RandomSource random)
    {
        double pace = Pace(unit), hazardSoFar = working.CumulativeHazard((time - unit.InstalledAt) * pace);
        return Math.Max(time, unit.InstalledAt + (working.AgeAtCumulativeHazard(hazardSoFar + random.Exponential()) / pace));
    }

    private void PlayFrom(ref FieldUnit unit, double failure, double until, RandomSource random, List<PlayedClaim> claims)
    {
        for (int made = 0; failure <= until && Settle(ref unit, failure, random) is { } cost; made++)
        {
            if (made > MostClaims)
            {
                throw MonteCarlo.TooManyEvents(MostClaims, "claims");
            }

            claims.Add(new PlayedClaim(failure, cost));
            failure = unit.InstalledAt == failure ? failure + (lifetime.Draw(random) / Pace(unit)) : NextFailure(unit, failure, random);
        }
    }

    /// <summary>Moves a new unit through its past claims, and returns their log-likelihood at its usage rate.</summary>
    private double Replay(ref FieldUnit unit, IReadOnlyList<Claim> past, double age)
    {
        double pace = Pace(unit), likelihood = 0, since = 0;
        double HazardAt(in FieldUnit unit, double time) => working.CumulativeHazard((time - unit.InstalledAt) * pace);
        double Silence(in FieldUnit unit, double until) => plan.Usage is null ? 0 : HazardAt(unit, since) - HazardAt(unit, until);

        foreach (var claim in past)
        {
            double time = Math.Min(age, 0.5 * (claim.Start + claim.End)), itemAge = time - unit.InstalledAt;
            if (time - unit.RenewedAt > plan.Warranty?.Term)
            {
                break;
            }

            likelihood += Silence(unit, time)
                + (plan.Usage?.Acceleration > 0 && itemAge > 0 ? working.LogHazard(itemAge * pace) + Math.Log(pace) : 0);
            since = time;
            if (Settle(ref unit, time, null) is null)
            {
                return double.NegativeInfinity;
            }
        }

        return likelihood + Silence(unit, Math.Min(age, unit.RenewedAt + CoverEnd(unit)));
    }

    private double CoverEnd(in FieldUnit unit) =>
        plan.Warranty is { } warranty
            ? Math.Min(warranty.Term, warranty.UsageLimit / unit.Rate ?? double.PositiveInfinity)
            : double.PositiveInfinity;

    /// <summary>How much faster than at the nominal rate the unit ages.</summary>
    private double Pace(in FieldUnit unit) => plan.Usage is { } usage ? Math.Pow(unit.Rate / usage.Nominal, usage.Acceleration) : 1;
}
