using Aftercare.Numerics;
using Aftercare.Servicing.ByCondition;
using Aftercare.Simulation.Players;
using Aftercare.Warranties;

namespace Aftercare.Simulation;

/// <summary>A warranty's figures per unit sold, from playing it out.</summary>
/// <param name="Cost">The maker's cost.</param>
/// <param name="StandardDeviation">Its spread from unit to unit.</param>
/// <param name="Claims">The number of claims.</param>
/// <param name="Length">The real time until cover ends.</param>
/// <param name="OwnerCost">The owner's payments.</param>
public sealed record SimulatedPrice(
    SimulatedMean Cost, double StandardDeviation, SimulatedMean Claims, SimulatedMean Length, SimulatedMean OwnerCost);

/// <summary>Prices a warranty by playing it failure by failure: an independent check on the formulas.</summary>
public static class WarrantySimulator
{
    /// <summary>Plays so many units from sale to the end of their cover.</summary>
    public static SimulatedPrice Simulate(Offer offer, SimulationPlan simulation, CancellationToken cancellation = default)
    {
        Offer.Check(offer);
        ArgumentNullException.ThrowIfNull(simulation);
        var play = Player(offer, cancellation);
        void Measure(RandomSource random, Span<double> figures)
        {
            var outcome = play(random);
            (figures[0], figures[1], figures[2], figures[3]) = (outcome.MakerCost, outcome.Claims, outcome.Length, outcome.OwnerCost);
        }

        var tally = MonteCarlo.Run(simulation, 4, Measure, cancellation);
        return new SimulatedPrice(tally.Mean(0), Math.Sqrt(tally.Variance(0)), tally.Mean(1), tally.Mean(2), tally.Mean(3));
    }

    internal static Func<RandomSource, CoverOutcome> Player(Offer offer, CancellationToken cancellation)
    {
        if (offer is { VaryingUsage: null, ByOwner: { } owners })
        {
            var players = Array.ConvertAll(owners, own => Player(own.Offer, cancellation));
            double[] shares = Array.ConvertAll(owners, own => own.Share);
            return random => players[random.Choose(shares)](random);
        }

        if (offer.VaryingUsage is not { } usage)
        {
            return offer.IsByCondition
                ? new ConditionPlayer(ConditionPricer.AsWritten(offer.Lifetime, offer.Warranty, offer.Costs, cancellation)).Play
                : new WarrantyPlayer(offer.Lifetime, offer.Warranty, offer.Costs, offer.Repairs).Play;
        }

        return random =>
        {
            var own = offer.AtRate(usage.Rate.Draw(random));
            return new WarrantyPlayer(own.Lifetime, own.Warranty, own.Costs, own.Repairs).Play(random);
        };
    }
}
