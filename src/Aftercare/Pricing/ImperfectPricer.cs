using Aftercare.Forecasting.Projections;
using Aftercare.Numerics;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;
using Aftercare.Warranties.VirtualAges;

namespace Aftercare.Pricing;

/// <summary>Prices an offer whose repairs are imperfect: by the equation of its virtual age, or else by simulation.</summary>
internal static class ImperfectPricer
{
    /// <summary>An equation whose two solutions differ by more than this share is no better than a simulation.</summary>
    private const double MostError = 2e-3;

    private const int Runs = 200_000, RunsInSearch = 20_000;

    /// <summary>A cost that follows the real age or the repair's number is a third state, and so is left to simulation.</summary>
    public static bool HasEquation(Offer offer) => !offer.Costs.Repair.Varies && offer.Lifetime.Distribution(0) == 0;

    public static WarrantyPrice Price(Offer offer, CancellationToken cancellation)
    {
        if (!HasEquation(offer))
        {
            return Simulated(offer, Runs, cancellation);
        }

        double[][] both = Cores.Map(2, index => Figures(offer, index == 0 ? Fineness.Fine : Fineness.Coarse, cancellation), cancellation: cancellation);
        Estimate Figure(int index) => new(both[0][index], (3 * Math.Abs(both[0][index] - both[1][index])) + (3e-7 * Math.Abs(both[0][index])));
        return Figure(0).Error <= MostError * Figure(0).Value
            ? new WarrantyPrice(Figure(0), Figure(1).SquareRoot(), Figure(2), Figure(3), Figure(4), "integral equation of the virtual age")
            : Simulated(offer, Runs, cancellation);
    }

    public static double MeanCost(Offer offer, double tolerance, CancellationToken cancellation)
    {
        if (!HasEquation(offer))
        {
            return Simulated(offer, RunsInSearch, cancellation).Mean.Value;
        }

        bool renews = offer.Warranty.Stages.Any(stage => stage.Renews);
        var resolution = tolerance > Precision.Fine ? Fineness.Rough : Fineness.Coarse;
        var pass = new VirtualAgeEquation(offer, renews ? [Accrual.Cost, Accrual.Renewal] : [Accrual.Cost], resolution, everyAge: false, cancellation);
        return pass.At(Accrual.Cost) / Math.Max(0, renews ? 1 - pass.At(Accrual.Renewal) : 1);
    }

    /// <summary>
    /// The mean, variance, claims, length and owner's cost. With a pass's cost C and discount D at its renewal, the whole is C + D x itself.
    /// </summary>
    private static double[] Figures(Offer offer, Fineness resolution, CancellationToken cancellation)
    {
        const double LeastEscape = 1e-6;
        bool renews = offer.Warranty.Stages.Any(stage => stage.Renews);
        Accrual[] wanted = [.. Enum.GetValues<Accrual>().Where(accrual => renews || accrual < Accrual.Renewals)];
        var pass = new VirtualAgeEquation(offer, wanted, resolution, everyAge: false, cancellation);
        double Of(Accrual accrual) => wanted.Contains(accrual) ? pass.At(accrual) : 0;
        double ends = 1 - Of(Accrual.Renewals) is > LeastEscape and var chance ? chance : throw EquationPricer.Endless();
        double mean = Of(Accrual.Cost) / (1 - Of(Accrual.Renewal));
        double meanSquare = (Of(Accrual.CostSquared) + (2 * mean * Of(Accrual.CostTimesRenewal))) / (1 - Of(Accrual.RenewalSquared));
        return
        [
            mean, meanSquare - (mean * mean), Of(Accrual.Claims) / ends, offer.Warranty.Term + (Of(Accrual.ClockAtRenewal) / ends),
            Of(Accrual.OwnerCost) / (1 - Of(Accrual.Renewal)),
        ];
    }

    /// <summary>Only units that claim are played, so a rare failure is priced as well as a common one. Errors are 3 standard errors.</summary>
    private static WarrantyPrice Simulated(Offer offer, int runs, CancellationToken cancellation)
    {
        var (lifetime, warranty, costs) = offer;
        var player = new WarrantyPlayer(lifetime, warranty, costs, offer.Repairs);
        double anyClaim = offer.ChanceOfAnyClaim, dead = lifetime.Distribution(0);
        void Measure(RandomSource random, Span<double> figures)
        {
            double level = anyClaim * random.Uniform();
            var outcome = player.PlayFrom(level <= dead ? 0 : Math.Clamp(lifetime.Quantile(level), double.Epsilon, warranty.Term), random);
            (figures[0], figures[1]) = (outcome.MakerCost, outcome.MakerCost * outcome.MakerCost);
            (figures[2], figures[3], figures[4]) = (outcome.Claims, outcome.Length - warranty.Term, outcome.OwnerCost);
        }

        // A first look at the number of claims keeps the work bounded.
        double claims = MonteCarlo.Run(new SimulationPlan(64), 5, Measure, cancellation).Mean(2).Mean;
        runs = (int)Math.Clamp(10.0 * runs / claims, 256, runs);
        var tally = MonteCarlo.Run(new SimulationPlan(runs), 5, Measure, cancellation);
        Estimate Figure(int index) => new(anyClaim * tally.Mean(index).Mean, 3 * anyClaim * tally.Mean(index).StandardError);
        var variance = new Estimate(Figure(1).Value - Math.Pow(Figure(0).Value, 2), Figure(1).Error);
        return new WarrantyPrice(
            Figure(0), variance.SquareRoot(), Figure(2), Figure(3) with { Value = warranty.Term + Figure(3).Value }, Figure(4),
            $"simulation of {runs:N0} units with claims");
    }
}
