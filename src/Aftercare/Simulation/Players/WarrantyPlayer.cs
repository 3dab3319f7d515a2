using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Simulation.Players;

/// <summary>What happened to one unit sold, up to the end of its cover. Costs are discounted to the sale.</summary>
internal record struct CoverOutcome(double MakerCost, double OwnerCost, int Claims, double Length, double AgeAtExpiry, Wear Wear = default);

/// <summary>
/// Plays replace and repair stages failure by failure. It draws lives and follows the terms, and uses no pricing formula.
/// </summary>
internal sealed class WarrantyPlayer(Lifetime lifetime, Warranty warranty, Costs costs, RepairEffect effect)
{
    private const int MostClaims = 10_000_000;

    private readonly Terms[] stages = [.. warranty.Stages.Select((stage, index) => new Terms(
        stage.Until, stage.Share.AtEnd, (stage.Share.AtStart - stage.Share.AtEnd) / (stage.Until - warranty.StartOf(index)),
        stage.InstallsNew, stage.Renews))];

    private readonly double term = warranty.Term, force = costs.ForceOfInterest;

    /// <summary>An item that survives this much outlives any cover, so its age at failure need not be worked out.</summary>
    private readonly double hazardAtTerm = lifetime.CumulativeHazard(warranty.Term);
    private readonly double? repairAmount = costs.Repair.Amount;

    public CoverOutcome Play(RandomSource random) => PlayFrom(lifetime.DrawUnlessPast(hazardAtTerm, random), random);

    /// <summary>Plays a unit whose first item fails at the given age.</summary>
    public CoverOutcome PlayFrom(double failureAge, RandomSource random)
    {
        double renewedAt = 0, installedAt = 0, hazardSoFar = 0, makerCost = 0, ownerCost = 0;
        int claims = 0, repairs = 0, stage = 0;
        var wear = default(Wear);
        for (double clock = failureAge; clock <= term; clock = installedAt + failureAge)
        {
            while (clock > stages[stage].Until)
            {
                stage++;
            }

            if (++claims > MostClaims)
            {
                throw MonteCarlo.TooManyEvents(MostClaims, "claims");
            }

            // Only a unit that is dead on arrival fails at age 0, and it is replaced whatever the stage's remedy.
            var terms = stages[stage];
            bool replaced = terms.Replaces || failureAge == 0;
            hazardSoFar = replaced || (repairs > 0 && effect.IsMinimal) ? hazardSoFar : lifetime.CumulativeHazard(failureAge);
            repairs = replaced ? 0 : repairs + 1;
            double cost = replaced ? costs.Replace : repairAmount ?? costs.Repair.Draw(failureAge, hazardSoFar, repairs, random);
            double share = terms.ShareAtEnd + (terms.ShareFall * (terms.Until - clock));
            double discount = force == 0 ? 1 : Math.Exp(-force * (renewedAt + clock));
            makerCost += discount * ((share * cost) + costs.Claim);
            ownerCost += discount * (1 - share) * cost;
            wear = replaced ? default : wear.Repaired(effect, failureAge);
            if (replaced)
            {
                (renewedAt, installedAt, stage) = terms.Renews ? (renewedAt + clock, 0, 0) : (renewedAt, clock, stage);
                failureAge = lifetime.DrawUnlessPast(hazardAtTerm, random);
            }
            else if (!effect.IsMinimal)
            {
                failureAge = wear.NextFailure(lifetime, failureAge, random);
            }
            else
            {
                // A minimal repair leaves the cumulative hazard where it was, which saves working it out again.
                hazardSoFar += random.Exponential();
                failureAge = hazardSoFar > hazardAtTerm ? double.PositiveInfinity : lifetime.AgeAtCumulativeHazard(hazardSoFar);
            }
        }

        return new CoverOutcome(makerCost, ownerCost, claims, renewedAt + term, term - installedAt, wear);
    }

    /// <summary>A stage, laid out flat for the inner loop. The share falls by so much per unit of time.</summary>
    private sealed record Terms(double Until, double ShareAtEnd, double ShareFall, bool Replaces, bool Renews);
}
