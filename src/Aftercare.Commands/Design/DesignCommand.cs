using System.Text.Json.Nodes;
using Aftercare.Commands.Price;
using Aftercare.Pricing;

namespace Aftercare.Commands.Design;

/// <summary><c>aftercare design</c>.</summary>
internal sealed class DesignCommand : Command
{
    public override string Name => "design";

    public override string Question => "How long a warranty does this budget buy?";

    public override IReadOnlyList<string> Examples =>
        ["aftercare design appliance.yaml --budget 12", "aftercare design appliance.yaml --budget 12 --set design.quantile=0.95"];

    public override IReadOnlyList<CommandOption> Options =>
        [
            CommandOption.Setting("design.budget", "--budget", "AMOUNT", "What the warranty may cost per unit sold."),
            .. PriceSection.Options,
        ];

    public override IReadOnlyList<Field> Sections =>
    [
        new("design", Shape.Section(
            new("budget", Shape.Number, "What the warranty may cost per unit sold."),
            new("match", Shape.Either(Shape.Text, WarrantySection.WarrantyShape),
                "Instead of a budget: a warranty, or the name of an alternative, whose cost is to be matched."),
            new("quantile", Shape.Number, "Bounds this quantile of the portfolio's cost, per unit, instead of the mean.")),
            "What the design command aims at."),
    ];

    public override bool AppliesTo(Study study) => study["design"].Exists;

    public override Answer Run(Study study)
    {
        var section = study["design"];
        if (section["budget"].Exists == section["match"].Exists)
        {
            throw section.Refuse(
                $"found {(section["budget"].Exists ? "both" : "neither of")} budget and match; give one, such as {{budget: "
                    + $"12}} ({Settings.Budget.To("12")}).");
        }

        var offer = study.OfferOf(study.Warranty);
        double? level = section["quantile"].IfGiven is { } node ? node.Build(() => Guard.Confidence(node.Number(), "quantile")) : null;
        var target = section["match"].Exists
            ? PricedOffer.Of(study, "the warranty to match", study.OfferOf(Matched(study, section["match"])))
            : null;
        double budget =
            target is null ? section.Build(() => Guard.Positive(section["budget"].Number(), "budget"))
            : level is { } matchedLevel ? target.Portfolio.Quantile(matchedLevel).Value / target.Units
            : target.Price.Mean.Value;
        if (budget == 0)
        {
            throw new NoAnswerException(
                "The warranty to match costs nothing, so no term has the same cost. Lengthen it, or give a budget.");
        }

        var warranty = study.Root.Build(() =>
            level is { } probability ? WarrantyDesigner.ForQuantile(offer, budget, probability, study.Units, study.Cancellation)
            : study.UsesPublishedFormulas && Ritchken.Covers(offer) ? Ritchken.ForMean(offer, budget, study.Cancellation)
            : WarrantyDesigner.ForMean(offer, budget, study.Cancellation));
        var document = new DesignDocument(
            study, PricedOffer.Of(study, "the designed warranty", offer with { Warranty = warranty }), target, budget, level);
        document.Warn();
        var json = new JsonObject
        {
            ["term"] = warranty.Term,
            ["stage_ends"] = Json.List(warranty.Stages.Select(stage => stage.Until)),
            ["budget"] = budget,
            ["quantile"] = level,
            ["price"] = PriceJson.Of(document.Designed),
            ["target"] = target is null ? null : PriceJson.Of(target),
        };
        return new Answer(json, document.Write()) { Summary = [.. document.Summary()] };
    }

    private static Warranty Matched(Study study, ScenarioNode node)
    {
        if (node.IsMap)
        {
            return study.ReadWarranty(node);
        }

        var alternatives = study.Alternatives;
        string name =
            alternatives.Count > 0
                ? node.Choice([.. alternatives.Select(each => each.Name)])
                : throw node.Expected("a warranty, such as {stages: [...]}");
        return alternatives.First(each => each.Name == name).Warranty;
    }
}
