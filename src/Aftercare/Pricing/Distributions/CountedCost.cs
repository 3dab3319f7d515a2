using System.Numerics;
using Aftercare.Numerics;
using Aftercare.Servicing.ByCondition;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;
using MathNet.Numerics.IntegralTransforms;

namespace Aftercare.Pricing.Distributions;

/// <summary>The exact cost distribution where every payment is a whole number of steps: the generating function, inverted by FFT.</summary>
internal static class CountedCost
{
    private const int MostPoints = 1 << 18;

    /// <summary>Lattice points times panels, at about 5 microseconds each.</summary>
    private const double MostWork = 3e5;

    /// <summary>Null where payments are not on a lattice, or the lattice is too large.</summary>
    public static CostDistribution? Distribution(
        Offer offer, WarrantyPrice price, double anyClaim, UsageAverage? owners, CancellationToken cancellation)
    {
        if (offer.IsByCondition)
        {
            return ByCondition(offer, price, anyClaim, cancellation);
        }

        if (offer.RepairsImperfectly || SimulatingPricer.IsNeeded(offer) || Payments(offer) is not { } payments
            || CommonStep(payments) is not { } step)
        {
            return null;
        }

        (Offer Offer, double Weight)[] parts = owners is null
            ? offer.ByOwner ?? [(offer, 1)]
            : [.. owners.Nodes.Select(node => (offer.AtRate(node.Rate), node.Weight))];
        double workEach = MostWork / Math.Sqrt(parts.Length);
        var tables = Cores.Map(parts.Length, part => Chances(parts[part].Offer, step, workEach, cancellation), cancellation: cancellation);
        var chances = new double[tables.Max(table => table?.Length ?? 1)];
        foreach (var (table, (_, weight)) in tables.Zip(parts))
        {
            for (int point = 1; point < table?.Length; point++)
            {
                chances[point] += weight * table[point];
            }
        }

        // The mean shows whether anything was lost: an owner whose lattice was too large, or a claim too rare to outweigh rounding.
        double mean = step * chances.Select((chance, point) => chance * point).Sum();
        if (!(Math.Abs(mean / price.Mean.Value - 1) < (owners is null ? 2e-6 : 2e-5)))
        {
            return null;
        }

        chances = [.. chances.Select(chance => chance * price.Mean.Value / mean)];
        chances[0] = Math.Max(0, 1 - chances.Sum());
        int[] kept = [.. Enumerable.Range(0, chances.Length).Where(point => point == 0 || chances[point] > 0)];
        return new CostDistribution(
            [.. kept.Select(point => point * step)], [.. kept.Select(point => chances[point])],
                new CostOrigin("exact") { Step = step, MeanError = price.Mean.Error }, anyClaim);
    }

    private static CostDistribution? ByCondition(Offer offer, WarrantyPrice price, double anyClaim, CancellationToken cancellation)
    {
        if (ConditionPricer.CostDistribution(offer.Lifetime, offer.Warranty, offer.Costs, cancellation) is not { } table)
        {
            return null;
        }

        // The chain leaves out a little probability, which a large portfolio would notice in the mean.
        (double Cost, double Chance)[] paid = [.. table.Where(entry => entry.Cost > 0)];
        double scale = price.Mean.Value / paid.Sum(entry => entry.Cost * entry.Chance);
        double[] costs = [0, .. paid.Select(entry => entry.Cost)], chances = [0, .. paid.Select(entry => scale * entry.Chance)];
        chances[0] = Math.Max(0, 1 - chances.Sum());
        var origin = new CostOrigin("exact") { Step = CommonStep(costs) ?? 0, MeanError = price.Mean.Error };
        return Math.Abs(scale - 1) < 1e-5 ? new CostDistribution(costs, chances, origin, anyClaim) : null;
    }

    /// <summary>The largest amount of which each of these is a multiple (Euclid); null if that is too fine to count in.</summary>
    private static double? CommonStep(double[] amounts)
    {
        double largest = amounts.Max(), step = largest;
        foreach (double amount in amounts)
        {
            for (double rest = amount; rest > 1e-9 * largest;)
            {
                (step, rest) = (rest, Math.Abs(Math.IEEERemainder(step, rest)));
            }

            step = largest / Math.Round(largest / step);
        }

        return largest / step < MostPoints && amounts.All(amount => Math.Abs(Math.IEEERemainder(amount, step)) <= 1e-12 * largest)
            ? step
            : null;
    }

    /// <summary>The maker's payment in each stage and then for a unit dead on arrival; null unless each is one fixed amount.</summary>
    private static double[]? Payments(Offer offer)
    {
        var (lifetime, warranty, costs) = offer;
        double? Payment(Stage stage, double? cost) =>
            stage.Share.AtStart == stage.Share.AtEnd ? (stage.Share.AtStart * cost) + costs.Claim : null;

        double? InStage(Stage stage) => Payment(stage, stage.InstallsNew ? costs.Replace : costs.Repair.Amount);
        if (costs.ForceOfInterest > 0 || warranty.Stages.Any(stage => InStage(stage) is null))
        {
            return null;
        }

        double onArrival = lifetime.Distribution(0) > 0 ? Payment(warranty.Stages[0], costs.Replace)!.Value : 0;
        return [.. warranty.Stages.Select(stage => InStage(stage)!.Value), onArrival];
    }

    private static double[]? Chances(Offer offer, double step, double mostWork, CancellationToken cancellation)
    {
        const double tolerance = 1e-6;
        var (lifetime, warranty, costs) = offer;
        int[] steps = [.. Payments(offer)!.Select(payment => (int)Math.Round(payment / step))];
        var (coarse, values) = EquationPricer.Discretise(lifetime, warranty, costs, model =>
            [Quantity.Claims(model), Quantity.Escape(model, 0)], tolerance, cancellation);
        double claims = (values[0][^1] + coarse.Model.DeadArrivals.Mean) / values[1][^1], widest = double.PositiveInfinity;
        var equation = EquationPricer.Refine(coarse, lifetime, tolerance, widest, cancellation);
        for (double wanted = Math.Max(1, steps.Max()) * (claims + (8 * Math.Sqrt(claims)) + 6); wanted <= MostPoints;)
        {
            int points = (int)BitOperations.RoundUpToPowerOf2((uint)wanted);
            if (points * (double)equation.Panels.Count > mostWork)
            {
                break;
            }

            var transform = new CostTransform(equation, steps);
            var spectrum = new Complex[points];
            for (int frequency = 1; frequency <= points / 2 && transform.Roughness <= tolerance; frequency++)
            {
                cancellation.ThrowIfCancellationRequested();
                spectrum[frequency] = transform.At((double)frequency / points) - 1;
                spectrum[points - frequency] = Complex.Conjugate(spectrum[frequency]);
            }

            // The generating function oscillates along the clock where the mean does not, and may need narrower panels.
            if (!(transform.Roughness <= tolerance))
            {
                widest = Math.Min(widest, equation.Panels.Max(panel => panel.To - panel.From)) / 2;
                equation = EquationPricer.Refine(coarse, lifetime, tolerance, widest, cancellation);
                continue;
            }

            Fourier.Forward(spectrum, FourierOptions.NoScaling);
            double[] chances = [.. spectrum.Select(value => value.Real / points > 2e-16 ? value.Real / points : 0)];
            if (chances[(points * 3 / 4)..].Sum() < 1e-10 * Math.Min(1, claims) + 1e-14)
            {
                return chances;
            }

            wanted = 2.0 * points;
        }

        return null;
    }
}
