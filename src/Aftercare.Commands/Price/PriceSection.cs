using Aftercare.Pricing;

namespace Aftercare.Commands.Price;

/// <summary>What pricing reads from a scenario, beyond the warranty and its costs.</summary>
internal static class PriceSection
{
    private const int MostAlternatives = 20;

    public static Field[] Fields => [new("units", Shape.Integer, "How many units the portfolio has; 1 by default.")];

    public static CommandOption[] Options =>
        [
            .. WarrantySection.Options,
            CommandOption.Setting("units", "--units", "N", "How many units are sold, for the risk of the whole portfolio."),
        ];

    extension(Study study)
    {
        public long Units => study["units"].IfGiven?.Whole(1, CostDistribution.MostUnits) ?? 1;

        public IReadOnlyList<(string Name, Warranty Warranty)> Alternatives =>
            study["alternatives"].Entries() is { Count: <= MostAlternatives } entries
            ? [.. entries.Select(entry => (entry.Key, study.ReadWarranty(entry.Node)))]
            : throw study["alternatives"].Refuse($"there are too many; give at most {MostAlternatives}, or sweep over them.");

        public Offer OfferOf(Warranty warranty) => new(study.Lifetime, warranty, study.CostsFor(warranty)) { Usage = study.Usage };
    }
}
