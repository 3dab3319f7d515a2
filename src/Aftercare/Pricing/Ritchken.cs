using Aftercare.Warranties;

namespace Aftercare.Pricing;

/// <summary>
/// Ritchken's formulas for a renewing warranty, as printed. They give each item known to have failed the cost of an item that may
/// not have, so the mean is too low by the factor F(W). They are here to reproduce published work, not to set a price.
/// </summary>
public static class Ritchken
{
    /// <summary>Whether the offer has a printed form: every stage renews, with no discounting and no usage.</summary>
    public static bool Covers(Offer offer)
    {
        Offer.Check(offer);
        return offer.Warranty.Stages.All(stage => stage.Renews) && offer.Costs.ForceOfInterest == 0
            && offer is { VaryingUsage: null, ByOwner: null };
    }

    /// <summary>
    /// The price with the printed mean F m1 / S and variance (F / S)(m2 - m1^2) + (F / S^2) m1^2, where m1 and m2 are the moments
    /// of one item's cost. The claims, the length and the owner's cost are the exact ones.
    /// </summary>
    public static WarrantyPrice Price(Offer offer, CancellationToken cancellation = default)
    {
        if (!Covers(offer))
        {
            throw new InvalidInputException(
                "formula", "this warranty has no published formula: Ritchken's needs every stage to renew, with no discounting or usage.");
        }

        // The exact mean is m1 / S and the exact variance m2 / S + mean^2.
        var exact = WarrantyPricer.Price(offer, cancellation);
        double failed = offer.ChanceOfAnyClaim, survival = offer.Lifetime.Survival(offer.Warranty.Term);
        var (mean, spread) = (exact.Mean, exact.StandardDeviation);
        var variance = new Estimate(
            failed * ((spread.Value * spread.Value) - (survival * mean.Value * mean.Value)),
            2 * failed * ((spread.Value * spread.Error) + (mean.Value * mean.Error)));
        return exact with
        {
            Mean = new(failed * mean.Value, failed * mean.Error),
            StandardDeviation = variance.SquareRoot(),
            Method = "Ritchken's formula, as printed",
        };
    }

    /// <summary>The offer's warranty, stretched until its printed mean is the budget.</summary>
    public static Warranty ForMean(Offer offer, double budgetPerUnit, CancellationToken cancellation = default) =>
        WarrantyDesigner.ForCost(offer, budgetPerUnit, trial => Price(trial, cancellation).Mean.Value);
}
