using System.Text.Json.Nodes;
using Aftercare.Pricing;

namespace Aftercare.Commands.Price;

/// <summary><c>aftercare price</c>.</summary>
internal sealed class PriceCommand : Command
{
    public override string Name => "price";

    public override string Question => "What will this warranty cost the maker, and how bad can it get?";

    public override IReadOnlyList<string> Examples =>
        ["aftercare price battery.yaml --report report.html", "aftercare price battery.yaml --sweep warranty.stages.0.until=24:60:12"];

    public override IReadOnlyList<CommandOption> Options => PriceSection.Options;

    public override IReadOnlyList<Field> Sections => PriceSection.Fields;

    public override bool AppliesTo(Study study) => study["warranty"].Exists;

    public override Answer Run(Study study)
    {
        var (warranty, others) = (study.Warranty, study.Alternatives);
        var main = PricedOffer.Of(study, "this warranty", study.OfferOf(warranty));
        PricedOffer[] alternatives = [.. others.Select(other => PricedOffer.Of(study, other.Name, study.OfferOf(other.Warranty)))];
        var effects = Sensitivity.Of(main.Offer, PriceDocument.Change, study.Cancellation);
        var document = new PriceDocument(study, main, alternatives, effects, OtherFamilies(study, main));

        var json = PriceJson.Of(main);
        json["alternatives"] = new JsonObject(
            alternatives.Select(other => new KeyValuePair<string, JsonNode?>(other.Name, PriceJson.Of(other))));
        json["sensitivity"] = new JsonObject
        {
            ["change"] = PriceDocument.Change,
            ["longer_life_saves"] = document.LongerLifeSaves,
            ["inputs"] = Json.List(effects, effect => new JsonObject
            {
                ["input"] = effect.Input,
                ["lowered"] = effect.Lowered,
                ["raised"] = effect.Raised,
            }),
        };
        json["mean_by_family"] = new JsonObject(
            document.Families.Select(other => new KeyValuePair<string, JsonNode?>(other.Family, other.Mean)));
        return new Answer(json, document.Write())
        {
            Summary =
            [
                (new("Mean cost per unit", NumberStyle.Money), main.Price.Mean.Value),
                .. main.MeanInterval is { } interval
                    ?
                    [
                        (new("Its lower bound", NumberStyle.Money), interval.Lower),
                        (new("Its upper bound", NumberStyle.Money), interval.Upper),
                    ]
                    : Array.Empty<(Column, Cell)>(),
                (new("Spread", NumberStyle.Money), main.Price.StandardDeviation.Value),
                (new("Claims per unit"), main.Price.Claims.Value),
                (new(study.InTimeUnit("Length of cover")), main.Price.Length.Value),
                (new("Owner's cost", NumberStyle.Money), main.Price.OwnerCost.Value),
                (new(main.Units > 1 ? "Portfolio, 95% level" : "95% level", NumberStyle.Money), main.Portfolio.Quantile(0.95).Value),
            ],
        };
    }

    /// <summary>
    /// The mean cost under each family that fits about as well as the best, the best included; none when there is no rival.
    /// </summary>
    private static (string Family, double Mean)[] OtherFamilies(Study study, PricedOffer main)
    {
        if (main.Published is not null || study.CloseFits is not [var best, _, ..] close)
        {
            return [];
        }

        double Mean(LifetimeFit fit) => fit == best
            ? main.Exact.Mean.Value
            : NoAnswerException.OrElse(
                () => WarrantyPricer.MeanCost(main.Offer with { Lifetime = fit.Lifetime }, 1e-5, study.Cancellation),
                double.PositiveInfinity);

        (string Family, double Mean)[] means = [.. close.Select(fit => (fit.Model, Mean(fit)))];
        var (low, high) = (means.MinBy(each => each.Mean), means.MaxBy(each => each.Mean));
        if (high.Mean > 1.25 * low.Mean)
        {
            study.Warn(
                "Families that fit the data about equally well disagree on the cost per unit: "
                    + $"from {Numbers.Money(low.Mean)} ({low.Family}) to {Numbers.Money(high.Mean)} ({high.Family}). The interval does "
                    + $"not cover that choice; use what you know of the failure mode to pick one with {Settings.Family}.");
        }

        return means;
    }
}
