using Aftercare.Numerics;
using Aftercare.Servicing;
using Aftercare.Servicing.ByCondition;
using Aftercare.Warranties;

namespace Aftercare.Simulation.Players;

/// <summary>
/// Plays an item's conditions jump by jump, and looks each failure up in a rule. It takes the rule as given, and uses no pricing formula.
/// </summary>
internal sealed class ConditionPlayer
{
    private const int MostJumps = 20_000_000;

    private readonly Warranty warranty;
    private readonly Costs costs;
    private readonly double[] initial, failureRates, repairCosts;
    private readonly double[][] generator;

    /// <summary>From the start of cover to its end.</summary>
    private readonly Leg[] legs;

    public ConditionPlayer(ServiceRule rule)
    {
        var model = rule.Model;
        (warranty, costs, repairCosts) = (model.Warranty, model.Costs, model.RepairCosts);
        (initial, failureRates) = ([.. model.Lifetime.Initial], [.. model.Lifetime.FailureRates]);
        generator = [.. model.Lifetime.Generator.Select(row => row.ToArray())];
        legs = [.. rule.Legs.Reverse()];
    }

    public CoverOutcome Play(RandomSource random) => Play(random, out _);

    /// <summary>The average jumps of a few trial units, by which to judge a simulation's length beforehand.</summary>
    public double JumpsPerUnit()
    {
        var random = new RandomSource(0);
        double total = 0, units = 0;
        for (; units < 200 && total < MostJumps; units++)
        {
            Play(random, out int jumps);
            total += jumps;
        }

        return total / units;
    }

    private CoverOutcome Play(RandomSource random, out int jumps)
    {
        var outcome = default(CoverOutcome);
        double clock = 0, renewedAt = 0, installedAt = 0, term = warranty.Term;
        int condition = random.Choose(initial), leg = 0;
        for (jumps = 0; jumps < MostJumps; jumps++)
        {
            double rateOut = -generator[condition][condition];
            clock += random.Exponential() / rateOut;
            if (clock > term)
            {
                return outcome with { Length = renewedAt + term, AgeAtExpiry = term - installedAt };
            }

            if (random.Uniform() * rateOut >= failureRates[condition])
            {
                condition = random.Choose(generator[condition], rateOut - failureRates[condition]);
                continue;
            }

            while (term - clock < legs[leg].From)
            {
                leg++;
            }

            bool replaced = legs[leg].Replaces[condition];
            double cost = replaced ? costs.Replace : repairCosts[condition], share = warranty.ShareAt(legs[leg].Stage, clock);
            double discount = Math.Exp(-costs.ForceOfInterest * (renewedAt + clock));
            outcome.Claims++;
            outcome.MakerCost += discount * ((share * cost) + costs.Claim);
            outcome.OwnerCost += discount * (1 - share) * cost;
            if (replaced)
            {
                (renewedAt, clock, leg) = warranty.Stages[legs[leg].Stage].Renews ? (renewedAt + clock, 0, 0) : (renewedAt, clock, leg);
                (condition, installedAt) = (random.Choose(initial), clock);
            }
        }

        throw MonteCarlo.TooManyEvents(MostJumps, "failures and changes of condition");
    }
}
