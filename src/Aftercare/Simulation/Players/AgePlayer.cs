using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Simulation.Players;

/// <summary>
/// Plays a warranty that does not renew, asking a rule at each failure whether to replace, given the age and the time left.
/// </summary>
internal sealed class AgePlayer(Lifetime lifetime, Warranty warranty, Costs costs, Func<double, double, bool> replaces)
{
    private const int MostClaims = 10_000_000;

    /// <summary>The maker's discounted cost for one unit.</summary>
    public double Play(RandomSource random)
    {
        double total = 0, installedAt = 0, age = lifetime.Draw(random);
        for (int claims = 0; installedAt + age <= warranty.Term; claims++)
        {
            if (claims == MostClaims)
            {
                throw MonteCarlo.TooManyEvents(MostClaims, "claims");
            }

            double clock = installedAt + age, hazardSoFar = lifetime.CumulativeHazard(age);
            bool replaced = age == 0 || replaces(age, warranty.Term - clock);
            double cost = replaced ? costs.Replace : costs.Repair.Draw(age, hazardSoFar, 1, random);
            total += Math.Exp(-costs.ForceOfInterest * clock) * (costs.Claim + (warranty.ShareAt(warranty.StageAt(clock), clock) * cost));
            installedAt = replaced ? clock : installedAt;
            age = replaced ? lifetime.Draw(random) : lifetime.AgeAtCumulativeHazard(hazardSoFar + random.Exponential());
        }

        return total;
    }
}
