using Aftercare.Servicing.ByCondition;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;
using Aftercare.Warranties.VirtualAges;

namespace Aftercare.Pricing;

/// <summary>Prices any offer: replace, repair and by-condition stages, with or without usage.</summary>
public static class WarrantyPricer
{
    /// <summary>The mean and spread of the maker's cost per unit sold, the claims, the length of cover and the owner's cost.</summary>
    /// <exception cref="NoAnswerException">The cost is beyond any number, or a relative error of 1e-6 was not reached.</exception>
    /// <remarks>With imperfect repair, and where only simulation serves, the error can be larger. Each figure states its own.</remarks>
    public static WarrantyPrice Price(Offer offer, CancellationToken cancellation = default)
    {
        Offer.Check(offer);
        return SimulatingPricer.IsNeeded(offer) ? SimulatingPricer.Price(offer, cancellation)
            : offer.VaryingUsage is not null ? OverUsage(offer, cancellation)
            : offer.ByOwner is { } owners ? OverOwners(owners, cancellation)
            : offer.RepairsImperfectly ? ByVirtualAge(offer, cancellation)
            : offer.IsByCondition ? ConditionPricer.Price(offer.Lifetime, offer.Warranty, offer.Costs, cancellation)
            : EquationPricer.Price(offer.Lifetime, offer.Warranty, offer.Costs, cancellation);
    }

    /// <summary>
    /// The maker's mean cost alone, several times quicker and with no error estimate: for curves, searches and
    /// <c>LifetimeFit.IntervalOf</c>. It is infinite when practically no unit outlasts a renewing warranty.
    /// </summary>
    public static double MeanCost(Offer offer, CancellationToken cancellation = default) => MeanCost(offer, Precision.Fine, cancellation);

    internal static double MeanCost(Offer offer, double tolerance, CancellationToken cancellation)
    {
        Offer.Check(offer);
        return SimulatingPricer.IsNeeded(offer) ? SimulatingPricer.MeanCost(offer, cancellation)
            : offer.VaryingUsage is not null ? new UsageAverage(offer, (own, ease) =>
            [MeanCost(own, Math.Min(ease * tolerance, Precision.Rough), cancellation)], 1, tolerance, cancellation).Mean(0).Value
            : offer.ByOwner is { } owners ? owners.Sum(own => own.Share * MeanCost(own.Offer, tolerance, cancellation))
            : offer.RepairsImperfectly
                ? VirtualAgePricer.MeanCost(offer, tolerance > Precision.Fine ? Fineness.Rough : Fineness.Coarse, cancellation)
            : offer.IsByCondition ? Price(offer, cancellation).Mean.Value
            : EquationPricer.MeanCost(offer.Lifetime, offer.Warranty, offer.Costs, tolerance, cancellation);
    }

    private static WarrantyPrice OverOwners((Offer Offer, double Share)[] owners, CancellationToken cancellation)
    {
        var prices = Array.ConvertAll(owners, own => (Price: Price(own.Offer, cancellation), own.Share));
        Estimate Mean(Func<WarrantyPrice, Estimate> figure) =>
            new(prices.Sum(own => own.Share * figure(own.Price).Value), prices.Sum(own => own.Share * figure(own.Price).Error));
        var mean = Mean(price => price.Mean);
        var variance = Mean(price => new(
            Math.Pow(price.StandardDeviation.Value, 2) + Math.Pow(price.Mean.Value - mean.Value, 2),
            2 * ((price.StandardDeviation.Value * price.StandardDeviation.Error)
                + (Math.Abs(price.Mean.Value - mean.Value) * price.Mean.Error))));
        return new WarrantyPrice(
            mean, variance.SquareRoot(), Mean(price => price.Claims), Mean(price => price.Length), Mean(price => price.OwnerCost),
            "mean over the use conditions");
    }

    /// <summary>
    /// The variance is the mean of each owner's variance plus the variance of their means, taken about the median owner's.
    /// </summary>
    private static WarrantyPrice OverUsage(Offer offer, CancellationToken cancellation)
    {
        double centre = MeanCost(offer.AtRate(offer.Usage!.Rate.Quantile(0.5)), cancellation);
        double[] Figures(Offer own, double ease)
        {
            var (mean, spread, claims, length, owner, _) =
                EquationPricer.SolveTwice(own.Lifetime, own.Warranty, own.Costs, ease * Precision.Fine, cancellation);
            double offset = mean.Value - centre;
            return
            [
                mean.Value, (spread.Value * spread.Value) + (offset * offset), claims.Value, length.Value, owner.Value,
                mean.Error, (spread.Error * ((2 * spread.Value) + spread.Error)) + (2 * Math.Abs(offset) * mean.Error), claims.Error,
                    length.Error, owner.Error,
            ];
        }

        var average = new UsageAverage(offer, Figures, 5, 0.4 * EquationPricer.Accuracy, cancellation);
        Estimate[] figures =
            [.. Enumerable.Range(0, 5).Select(i => average.Mean(i) with { Error = average.Mean(i).Error + average.Mean(i + 5).Value })];
        double shift = figures[0].Value - centre;
        var variance = new Estimate(figures[1].Value - (shift * shift), figures[1].Error + (2 * Math.Abs(shift) * figures[0].Error));
        return figures[0].Error <= EquationPricer.Accuracy * figures[0].Value
            ? new WarrantyPrice(figures[0], variance.SquareRoot(), figures[2], figures[3], figures[4], "quadrature over usage rates")
            : throw new NoAnswerException(
                "The cost changes too sharply with usage to average to the accuracy promised. Check the usage section's units.");
    }

    /// <summary>An equation with a larger error than this is no better than a simulation.</summary>
    private static WarrantyPrice ByVirtualAge(Offer offer, CancellationToken cancellation)
    {
        const double MostError = 2e-3;
        var price = VirtualAgePricer.Price(offer, cancellation);
        return price.Mean.Error <= MostError * price.Mean.Value ? price : SimulatingPricer.Price(offer, cancellation);
    }
}
