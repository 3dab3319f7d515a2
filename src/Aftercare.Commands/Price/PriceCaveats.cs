using Aftercare.Fitting.Parametric;

namespace Aftercare.Commands.Price;

/// <summary>What a price takes for granted, and what may make it wrong.</summary>
internal static class PriceCaveats
{
    public static void Add(Study study, PricedOffer priced)
    {
        Assume(study, priced.Offer);
        WarnOfLifetime(study, priced);
        var (offer, exact, terms) = (priced.Offer, priced.Exact, study.Describe(priced.Offer.Warranty));
        if (priced.Published is { } printed)
        {
            study.Warn(
                $"For {terms}, Ritchken's published formula gives a mean of {Numbers.Money(printed.Mean.Value)} (spread "
                    + $"{Numbers.Money(printed.StandardDeviation.Value)}), but the exact mean is {Numbers.Money(exact.Mean.Value)} "
                    + $"(spread {Numbers.Money(exact.StandardDeviation.Value)}). The printed form understates the cost: "
                    + "do not set a price by it. Quantiles and portfolio figures are the exact ones.");
        }
        else if (study.UsesPublishedFormulas)
        {
            study.Warn($"There is no published formula that differs from the exact one for {terms}, so its figures are exact. " +
                "Ritchken's needs every stage to renew, with no discounting or usage.");
        }

        if (exact.StandardDeviation.Error > 1e-3 * exact.StandardDeviation.Value)
        {
            study.Warn(
                $"The spread of the cost of {terms} could be computed only to within about "
                    + $"{Numbers.General(exact.StandardDeviation.Error, 2)}. Either the cost is nearly certain, "
                    + "or a repair formula is so large at some age that the spread may be infinite.");
        }

        if (exact.Claims.Value > 50)
        {
            study.Warn(
                $"Each unit would make about {Numbers.Count(exact.Claims.Value)} claims under {terms}. "
                    + "Check that the term and the lifetime are in the same unit.");
        }

        if (offer.Usage is not null && offer.VaryingUsage is null && study["alternatives"].Entries().Count == 0)
        {
            study.Warn("The usage section changes nothing here, because there is no usage_limit and the acceleration is 0.");
        }

        if (priced.Simulation is { Cost: { StandardError: > 0 } simulated, Claims.Mean: var claims }
            && claims * study.Simulation!.Runs > 100
            && Math.Abs(simulated.Mean - exact.Mean.Value) > (5 * simulated.StandardError) + exact.Mean.Error)
        {
            study.Warn(
                $"The simulated mean for {terms} is over five standard errors from the computed one. Try more runs; if the gap stays, "
                    + "please report it.");
        }
    }

    private static void WarnOfLifetime(Study study, PricedOffer priced)
    {
        study.WarnOfMixedRepairs(priced.Offer.Warranty.Has(Remedy.Repair));
        if (study.Fit is not { } fit)
        {
            return;
        }

        study.WarnOfExtrapolation(priced.Offer.Warranty);

        // A bound from no failures carries a warning of its own.
        if (fit is not BoundFit && priced.EstimationRisk is null && priced.Published is null)
        {
            study.Warn(
                priced.MeanInterval is null
                    ? "This fit gives no interval for the cost, so the uncertainty of the lifetime is left out of every figure."
                    : "The data does not bound the mean cost on both sides, so the uncertainty of the lifetime is left out of the "
                        + "quantiles. More failures or a shorter term would help.");
        }

        if (priced.Offer.IsByCondition)
        {
            study.WarnOfFittedPhases();
        }
    }

    private static void Assume(Study study, Offer offer)
    {
        var (lifetime, warranty, costs) = offer;
        if (study.Fit is null)
        {
            study.Assume(
                $"The lifetime ({LifetimeReader.Family(study["lifetime"])}, "
                    + $"median {study.Span(lifetime.Quantile(0.5))}) is taken as given, with no uncertainty of its own.");
        }

        study.Assume("Every failure under cover is claimed, units fail independently of each other, and remedies take no time.");
        if (warranty.Has(Remedy.Replace))
        {
            study.Assume(
                $"A replacement is a new unit and costs {Numbers.Money(costs.Replace)}. It gets what is left of the cover, "
                    + "unless its stage renews.");
        }

        if (warranty.Has(Remedy.Repair))
        {
            study.Assume(
                "A repair leaves the unit as old as it was, "
                    + $"and costs {(costs.Repair.Amount is { } amount ? Numbers.Money(amount) : "what the repair formula gives")}.");
        }

        if (lifetime.Distribution(0) > 0)
        {
            study.Assume(
                $"{Numbers.Percent(lifetime.Distribution(0))} of units, replacements included, are dead on arrival. "
                    + "Each is replaced at once, as a claim.");
        }

        if (costs.Claim > 0)
        {
            study.Assume($"The maker also pays {Numbers.Money(costs.Claim)} to handle each claim.");
        }

        if (offer.VaryingUsage is { } usage)
        {
            study.Assume(
                "Each owner keeps to one usage rate. "
                    + (usage.Acceleration == 0
                        ? "Usage ends the cover sooner but does not shorten the life."
                        : $"The lifetime holds at a rate of {Numbers.General(usage.Nominal)} per {study.PerTime}, "
                            + $"and shrinks with usage to the power {Numbers.General(usage.Acceleration)}."));
        }

        study.Assume(costs.ForceOfInterest > 0
            ? $"Costs are discounted to the day of sale at {Numbers.Percent(study["costs"]["discount_rate"].Number())} a year."
            : "Costs are not discounted.");
    }
}
