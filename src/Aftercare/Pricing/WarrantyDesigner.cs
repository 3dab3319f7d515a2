using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Pricing;

/// <summary>Finds how long a warranty can be. All stage ends are stretched by one factor; a usage limit stays as it is.</summary>
public static class WarrantyDesigner
{
    private const double Growth = 2;

    /// <summary>
    /// The offer's warranty, stretched until its mean cost per unit is the budget. To match another warranty, pass that one's mean.
    /// </summary>
    /// <exception cref="NoAnswerException">No term costs that much, or that little. The message says why.</exception>
    public static Warranty ForMean(Offer offer, double budgetPerUnit, CancellationToken cancellation = default) =>
        ForCost(offer, budgetPerUnit, trial => WarrantyPricer.MeanCost(trial, 1e-7, cancellation));

    /// <summary>The longest stretch at which a portfolio's cost stays within the budget per unit with this probability.</summary>
    /// <exception cref="NoAnswerException">Every term, or none, stays within the budget. The message says why.</exception>
    public static Warranty ForQuantile(
        Offer offer, double budgetPerUnit, double probability, long units, CancellationToken cancellation = default)
    {
        const double tolerance = 1e-7;
        Offer.Check(offer);
        Guard.Positive(budgetPerUnit, "budget");
        Guard.Confidence(probability, "quantile");

        // A quantile jumps from one claim count to the next, but the chance of staying within the budget moves smoothly.
        // Far from the answer that chance is flat, and the quantile guides the search instead.
        (double, double) Measure(Offer trial)
        {
            var portfolio = CostDistribution.Of(trial, cancellation).ForPortfolio(units);
            double chance = portfolio.ChanceOfAtMost(budgetPerUnit * units), quantile = portfolio.Quantile(probability).Value / units;
            return (probability - chance + (chance is > 1e-6 and < 1 - 1e-6 ? 0 : (quantile / budgetPerUnit) - 1), quantile);
        }

        return Search(offer, budgetPerUnit, Measure, tolerance).Stretched(1 - (3 * tolerance));
    }

    /// <summary>The same as <see cref="ForMean"/>, for any measure of cost that rises with the term.</summary>
    internal static Warranty ForCost(Offer offer, double budget, Func<Offer, double> cost)
    {
        Offer.Check(offer);
        Guard.Positive(budget, "budget");
        return Search(offer, budget, trial => cost(trial) is var value ? (Math.Log(value / budget), value) : default, 1e-10);
    }

    private static Warranty Search(Offer offer, double budget, Func<Offer, (double Excess, double Cost)> measure, double tolerance)
    {
        Warranty Lasting(double term) => offer.Warranty.Stretched(term / offer.Warranty.Term);
        (double Term, double Excess, double Cost) Try(double term)
        {
            var (excess, cost) = measure(offer with { Warranty = Lasting(term) });
            return (term, excess, cost);
        }

        var landmarks = offer.Lifetime.Landmarks();
        var near = Try(Math.Min(offer.Warranty.Term, offer.Lifetime.TypicalAge));
        bool lengthen = near.Excess <= 0;
        var highest = near;
        for (double growth = Growth;
            ;
            growth = offer.Warranty.Stages.Any(stage => stage.Renews) && lengthen ? growth : Math.Min(16, growth * 1.5))
        {
            var far = Try(lengthen ? near.Term * growth : near.Term / growth);
            if (far.Excess <= 0 != lengthen)
            {
                return Lasting(Roots.Between(term => Try(term).Excess, (far.Term, far.Excess), (near.Term, near.Excess), tolerance));
            }

            // The cost has a limit once it has stopped moving beyond where failures happen.
            highest = far.Cost > highest.Cost ? far : highest;
            bool level = Math.Abs(far.Cost - near.Cost) <= 1e-6 * (lengthen ? highest.Cost : far.Cost);
            if (lengthen && far.Term > landmarks[^1] && (level || far.Term > 1e12 * landmarks[^1]))
            {
                // Discounting can make a longer warranty cheaper again, and the steps may have passed over the top.
                if (far.Cost < 0.99 * highest.Cost)
                {
                    double shorter = highest.Term / 16;
                    highest = Try(Minima.Between(term => -Try(term).Cost, shorter, 16 * highest.Term, (highest.Term, -highest.Cost)).X);
                    if (highest.Excess > 0)
                    {
                        return Lasting(Roots.Between(term => Try(term).Excess, shorter, highest.Term, tolerance));
                    }
                }

                throw new NoAnswerException(
                    $"No term uses up a budget of {budget:G6} per unit: however long the warranty, "
                        + $"its cost reaches only about {highest.Cost:G4}, because {Ceiling(offer, highest.Cost)}. "
                        + "Any term is affordable, or lower the budget to find one.");
            }

            if (!lengthen && ((level && offer.Lifetime.WorkingOnArrival.Distribution(far.Term) < 1e-9) || far.Term < 1e-280))
            {
                throw new NoAnswerException(
                    $"No term fits a budget of {budget:G6} per unit: even the shortest warranty costs {far.Cost:G4}, " +
                    "for the units that are dead on arrival. Raise the budget above that.");
            }

            near = far;
        }
    }

    private static string Ceiling(Offer offer, double cost) =>
        cost == 0 ? "the maker's payments come to nothing"
        : offer.Warranty.UsageLimit is not null ? "the usage limit ends the cover first"
        : offer.Lifetime.Survival(double.PositiveInfinity) > 0 ? "only some units can ever fail"
        : offer.Costs.ForceOfInterest > 0 ? "discounting makes distant claims worth nothing today"
        : "failures become ever rarer with age";
}
