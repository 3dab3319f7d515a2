using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Simulation;

/// <summary>What happened to one unit sold, up to the end of its cover. Costs are discounted to the sale.</summary>
internal record struct CoverOutcome(double MakerCost, double OwnerCost, int Claims, double Length, double AgeAtExpiry);

/// <summary>Plays replace and repair stages failure by failure. It draws lives and follows the terms, and uses no pricing formula.</summary>
internal sealed class WarrantyPlayer(Lifetime lifetime, Warranty warranty, Costs costs)
{
    private const int MostClaims = 10_000_000;

    private readonly Stage[] stages = [.. warranty.Stages];

    public CoverOutcome Play(RandomSource random) => PlayFrom(lifetime.Draw(random), random);

    /// <summary>Plays a unit whose first item fails at the given age.</summary>
    public CoverOutcome PlayFrom(double failureAge, RandomSource random)
    {
        var outcome = default(CoverOutcome);
        double renewedAt = 0, installedAt = 0, hazardSoFar = 0;
        for (int repairs = 0, stage = 0; ;)
        {
            double clock = installedAt + failureAge;
            while (clock > stages[stage].Until)
            {
                if (++stage == stages.Length)
                {
                    return outcome with { Length = renewedAt + stages[^1].Until, AgeAtExpiry = stages[^1].Until - installedAt };
                }
            }

            if (++outcome.Claims > MostClaims)
            {
                throw new NoAnswerException(
                    $"One simulated unit made over {MostClaims:N0} claims, which is too many to play out. Shorten the warranty, or leave out --simulate.");
            }

            // Only a unit that is dead on arrival fails at age 0, and it is replaced whatever the stage's remedy.
            bool replaced = stages[stage].Remedy == Remedy.Replace || failureAge == 0;
            hazardSoFar = replaced || repairs > 0 ? hazardSoFar : lifetime.CumulativeHazard(failureAge);
            double cost = replaced ? costs.Replace : costs.Repair.Draw(failureAge, hazardSoFar, ++repairs, random);
            double share = warranty.ShareAt(stage, clock), discount = costs.ForceOfInterest == 0
                ? 1
                : Math.Exp(-costs.ForceOfInterest * (renewedAt + clock));
            outcome.MakerCost += discount * ((share * cost) + costs.Claim);
            outcome.OwnerCost += discount * (1 - share) * cost;
            if (replaced)
            {
                (renewedAt, installedAt, stage) = stages[stage].Renews ? (renewedAt + clock, 0, 0) : (renewedAt, clock, stage);
                (failureAge, repairs) = (lifetime.Draw(random), 0);
            }
            else
            {
                failureAge = lifetime.AgeAtCumulativeHazard(hazardSoFar += random.Exponential());
            }
        }
    }
}
