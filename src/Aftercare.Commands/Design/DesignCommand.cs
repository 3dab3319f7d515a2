using Aftercare.Commands.Price;

namespace Aftercare.Commands.Design;

/// <summary><c>aftercare design</c>.</summary>
internal sealed class DesignCommand : Command<Segmented<DesignRequest>>
{
    public override string Name => "design";

    public override string Question => "How long a warranty does this budget buy?";

    public override IReadOnlyList<string> Examples =>
        ["aftercare design appliance.yaml --budget 12", "aftercare design appliance.yaml --budget 12 --set design.quantile=0.95"];

    public override IReadOnlyList<CommandOption> Options =>
        [
            CommandOption.Setting("design.budget", "--budget", "AMOUNT", "What the warranty may cost per unit sold."),
            .. PriceCommand.PriceOptions,
        ];

    internal override IReadOnlyList<Field> Sections =>
    [
        new("design", Shape.Section(
            new("budget", Shape.Number, "What the warranty may cost per unit sold."),
            new("match", Shape.Either(Shape.Text, WarrantySection.WarrantyShape),
                "Instead of a budget: a warranty, or the name of an alternative, whose cost is to be matched."),
            new("quantile", Shape.Number, "Bounds this quantile of the portfolio's cost, per unit, instead of the mean.")),
            "What the design command aims at."),
    ];

    internal override bool AppliesTo(Scenario scenario) => scenario["design"].Exists;

    internal override bool FitsBySegment(Scenario scenario) => scenario["segments"].Exists;

    protected override Segmented<DesignRequest> Read(Scenario scenario) => new(ReadRequest(scenario), scenario.Segments);

    protected override Answer Answer(Segmented<DesignRequest> asked, Context context)
    {
        var (request, segments) = asked;
        var whole = segments?.Own.Count > 0 ? new Answer([], new Document("Warranty design", [], []), []) : Designed(request, context);
        Answer Own(Terms terms, Context own) => Designed(request with { Price = request.Price with { Terms = terms } }, own);
        if (segments is null)
        {
            return whole;
        }

        var each = new SegmentAnswers(context, segments, request.Price.Terms, Own);
        return each.Beside(each.HasParts ? whole with { Diagnostics = [.. whole.Diagnostics, new BudgetOfEachPart()] } : whole);
    }

    private static DesignRequest ReadRequest(Scenario scenario) => new(PriceCommand.ReadMain(scenario))
    {
        Budget = scenario["design"]["budget"].IfGiven?.Number(),
        Match = scenario["design"]["match"].IfGiven is { } match ? scenario.ReadWarranty(Matched(scenario["alternatives"], match)) : null,
        Quantile = scenario["design"]["quantile"].IfGiven?.Number(),
    };

    private static Answer Designed(DesignRequest request, Context context)
    {
        var findings = DesignAnalysis.Of(context.Estimate, request, context.Cancellation);
        var (designed, target, warranty) = (findings.Designed, findings.Target, findings.Designed.Offer.Warranty);
        var json = new JsonObject
        {
            ["term"] = warranty.Term,
            ["stage_ends"] = Json.List(warranty.Stages.Select(stage => stage.Until)),
            ["budget"] = findings.Budget,
            ["quantile"] = findings.Level,
            ["price"] = PriceJson.Of(designed),
            ["target"] = target is null ? null : PriceJson.Of(target),
        };
        PricedOffer[] offers = target is null ? [designed] : [target, designed];
        var document = new DesignDocument(context, designed, target, findings.Budget, findings.Level);
        var assumptions = offers.SelectMany(priced => Assumptions.OfPrice(context, priced)).Distinct();
        return new Answer(json, document.Write() with { Assumptions = [.. assumptions] }, findings.Diagnostics)
        {
            Uses = PriceCommand.UsesOf(offers),
            Summary = [.. document.Summary()],
        };
    }

    /// <summary>A warranty written in place, or the alternative of that name.</summary>
    private static ScenarioNode Matched(ScenarioNode alternatives, ScenarioNode node) =>
        node.IsMap ? node
        : alternatives.Entries() is [_, ..] entries ? alternatives[node.Choice([.. entries.Select(entry => entry.Key)])]
        : throw node.Expected("a warranty, such as {stages: [...]}");
}

internal sealed record BudgetOfEachPart() : Diagnostic(Severity.Warning,
    $"Each part is given the whole budget, so together they cost more. For the term of a whole product, leave the part out of "
    + $"{Settings.By}.");
