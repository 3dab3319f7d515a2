using Aftercare.Numerics;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Warranties;

namespace Aftercare.Pricing;

/// <summary>Prices by simulation the offers whose equation does not exist, or would take many seconds.</summary>
internal static class SimulatingPricer
{
    private const int Runs = 200_000, RunsInSearch = 20_000;

    /// <summary>A renewal equation must follow each wave of failures, when so many lives each vary by less than this share.</summary>
    private const double ManyLives = 60, Regular = 0.02;

    /// <summary>With imperfect repair, a cost that follows the real age or the repair's number would be a third state.</summary>
    public static bool IsNeeded(Offer offer) => offer.VaryingUsage is { } usage ? HasManyCorners(offer, usage)
        : offer is { IsByCondition: false, ByOwner: null }
            && ((offer.RepairsImperfectly && (offer.Costs.Repair.Varies || offer.Lifetime.Distribution(0) > 0))
            || (offer.Warranty.MayRepair() && offer.Costs.Repair.IsSlowToAverage)
            || HasManyWaves(offer));

    public static WarrantyPrice Price(Offer offer, CancellationToken cancellation) => Play(offer, Runs, cancellation);

    public static double MeanCost(Offer offer, CancellationToken cancellation) => Play(offer, RunsInSearch, cancellation).Mean.Value;

    /// <summary>When usage moves a threshold, the cost has a corner at each rate that fits one more of them into the cover.</summary>
    private static bool HasManyCorners(Offer offer, Usage usage)
    {
        const double ManyThresholds = 6, MostThresholds = 1e4, Common = 0.3;
        double Thresholds(double share) =>
            offer.AtRate(usage.Rate.Quantile(share)) is var own ? own.Warranty.Term / own.Lifetime.Kinks[0] : 0;
        return usage.Acceleration > 0 && offer.Lifetime.Kinks.Count > 0 && offer.Warranty.Stages.All(stage => !stage.Renews)
            && offer.Warranty.MayReplace() && Thresholds(0.999) > ManyThresholds && Thresholds(1 - 1e-6) < MostThresholds
            && offer.AtRate(usage.Rate.Quantile(0.9)).ChanceOfAnyClaim > Common;
    }

    private static bool HasManyWaves(Offer offer)
    {
        var (lifetime, warranty, _) = offer;
        double replacing = warranty.Stages.Select(
            (stage, i) => stage is { InstallsNew: true, Renews: false } ? stage.Until - warranty.StartOf(i) : 0).Sum();
        return replacing / lifetime.TypicalAge is > ManyLives and < 1e4 && !warranty.Stages.Any(stage => stage.Renews)
            && lifetime.Quantile(0.84) < (1 + (2 * Regular)) * lifetime.Quantile(0.16);
    }

    /// <summary>
    /// With no usage, only units that claim are played, so a rare failure is priced as well as a common one. Errors are 3 standard errors.
    /// </summary>
    private static WarrantyPrice Play(Offer offer, int runs, CancellationToken cancellation)
    {
        var (lifetime, warranty, costs) = offer;
        var player = new WarrantyPlayer(lifetime, warranty, costs, offer.Repairs);
        var anyOwner = offer.VaryingUsage is null ? null : WarrantySimulator.Player(offer, cancellation);
        double anyClaim = anyOwner is null ? offer.ChanceOfAnyClaim : 1, dead = lifetime.Distribution(0);
        void Measure(RandomSource random, Span<double> figures)
        {
            double level = anyClaim * random.Uniform();
            var outcome = anyOwner?.Invoke(random)
                ?? player.PlayFrom(level <= dead ? 0 : Math.Clamp(lifetime.Quantile(level), double.Epsilon, warranty.Term), random);
            (figures[0], figures[1]) = (outcome.MakerCost, outcome.MakerCost * outcome.MakerCost);
            (figures[2], figures[3], figures[4]) = (outcome.Claims, outcome.Length - warranty.Term, outcome.OwnerCost);
        }

        // A first look at the number of claims keeps the work bounded.
        double claims = MonteCarlo.Run(new SimulationPlan(64), 5, Measure, cancellation).Mean(2).Mean;
        runs = (int)Math.Clamp(10.0 * runs / claims, 256, runs);
        var tally = MonteCarlo.Run(new SimulationPlan(runs), 5, Measure, cancellation);
        Estimate Figure(int index) => new(anyClaim * tally.Mean(index).Mean,
            3 * anyClaim * (tally.Mean(index).StandardError + (Math.Abs(tally.Mean(index).Mean) / (runs * claims))));
        double mean = tally.Mean(0).Mean, spread = Math.Sqrt(tally.Variance(0));

        // The error of the mean square, less the part that it shares with the squared mean.
        double ownError =
            Math.Max(Figure(1).Error - (2 * Figure(0).Value * Figure(0).Error), 3 * anyClaim * spread * spread * Math.Sqrt(2.0 / runs));
        var variance = new Estimate(anyClaim * ((spread * spread) + ((1 - anyClaim) * mean * mean)), ownError);
        return new WarrantyPrice(
            Figure(0), variance.SquareRoot(), Figure(2), Figure(3) with { Value = warranty.Term + Figure(3).Value }, Figure(4),
            $"simulation of {runs:N0} units{(anyOwner is null ? " with claims" : "")}");
    }
}
