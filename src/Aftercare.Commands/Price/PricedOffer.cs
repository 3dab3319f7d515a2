using Aftercare.Pricing;
using Aftercare.Pricing.Distributions;
using Aftercare.Simulation;

namespace Aftercare.Commands.Price;

/// <summary>All that is reported of one warranty.</summary>
/// <param name="Name">What tables call it.</param>
/// <param name="Offer">The warranty, with its lifetime and costs.</param>
/// <param name="Exact">Its price by the model.</param>
/// <param name="PerUnit">The distribution of one unit's cost.</param>
/// <param name="Units">The portfolio's size.</param>
/// <param name="Portfolio">The distribution of the portfolio's cost, were the lifetime known.</param>
internal sealed record PricedOffer(
    string Name, Offer Offer, WarrantyPrice Exact, CostDistribution PerUnit, long Units, CostDistribution Portfolio)
{
    /// <summary>The share of outcomes that "the worst" stands for.</summary>
    public const double WorstShare = 0.05;

    public static IReadOnlyList<double> Levels { get; } = [0.5, 0.9, 0.95, 0.99];

    /// <summary>The price by the literature's formula, where that was asked for and there is one.</summary>
    public WarrantyPrice? Published { get; init; }

    public WarrantyPrice Price => Published ?? Exact;

    public Interval? MeanInterval { get; init; }

    public EstimationRisk? EstimationRisk { get; init; }

    public SimulatedPrice? Simulation { get; init; }

    public double PortfolioMean => Units * Exact.Mean.Value;

    public double PortfolioSpread => Math.Sqrt(Units) * Exact.StandardDeviation.Value;

    public static PricedOffer Of(Study study, string name, Offer offer) => study.Root.Build(() =>
    {
        var exact = WarrantyPricer.Price(offer, study.Cancellation);
        var perUnit = UnitCost.Distribution(offer, exact, study.Cancellation);
        var portfolio = perUnit.ForPortfolio(study.Units);
        var published = study.UsesPublishedFormulas && Ritchken.Covers(offer) ? Ritchken.Price(offer, study.Cancellation) : null;
        var interval = MeanIntervalOf(study, offer, offer.VaryingUsage is null ? 1e-5 : Precision.Rough, published is not null);
        var priced = new PricedOffer(name, offer, exact, perUnit, study.Units, portfolio)
        {
            Published = published,
            MeanInterval = interval,
            EstimationRisk = interval is { } known && published is null ? EstimationRisk.Of(exact, study.Units, portfolio, known) : null,
            Simulation = study.Simulation is { } plan ? WarrantySimulator.Simulate(offer, plan, study.Cancellation) : null,
        };
        PriceCaveats.Add(study, priced);
        return priced;
    });

    /// <summary>The likelihood-ratio interval of the mean cost; null unless the lifetime was fitted.</summary>
    public static Interval? MeanIntervalOf(Study study, Offer offer, double tolerance, bool published = false)
    {
        double Mean(Lifetime lifetime) =>
            WarrantyPricer.MeanCost(offer with { Lifetime = lifetime }, tolerance, study.Cancellation)
            * (published ? lifetime.Distribution(offer.Warranty.Term) : 1);
        return study.Fit?.IntervalOf(Mean, study.Confidence, study.Cancellation);
    }
}
