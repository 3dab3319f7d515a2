using Aftercare.Pricing;

namespace Aftercare.Commands.Price;

/// <summary><c>aftercare price</c>.</summary>
internal sealed class PriceCommand : Command<Segmented<PriceRequest>>
{
    private const int MostAlternatives = 20;

    public static CommandOption[] PriceOptions =>
    [
        .. WarrantySection.Options,
        CommandOption.Setting("units", "--units", "N", "How many units are sold, for the risk of the whole portfolio."),
    ];

    public override string Name => "price";

    public override string Question => "What will this warranty cost the maker, and how bad can it get?";

    public override IReadOnlyList<string> Examples =>
        ["aftercare price battery.yaml --report report.html", "aftercare price battery.yaml --sweep warranty.stages.0.until=24:60:12"];

    public override IReadOnlyList<CommandOption> Options => PriceOptions;

    internal override IReadOnlyList<Field> Sections => [new("units", Shape.Integer, "How many units the portfolio has; 1 by default.")];

    /// <summary>The request without its alternatives.</summary>
    public static PriceRequest ReadMain(Scenario scenario) => new(scenario.Terms)
    {
        Units = scenario["units"].IfGiven?.Whole(1, CostDistribution.MostUnits),
        UsesPublishedFormulas = scenario.UsesPublishedFormulas,
        Simulation = scenario.Simulation,
    };

    /// <summary>What the prices of these offers depend on.</summary>
    public static Uses UsesOf(IEnumerable<PricedOffer> offers) => offers.Aggregate(Uses.None, (uses, priced) => uses
        | (priced.Offer.Warranty.Has(Remedy.Repair) ? Uses.Repairs : Uses.None)
        | (priced.MeanInterval is null ? Uses.None : Uses.Confidence)
        | (priced.Offer.Warranty.MayReplace(priced.Offer.Lifetime) ? Uses.ReplaceCost : Uses.None));

    internal override bool AppliesTo(Scenario scenario) =>
        scenario["warranty"].Exists || scenario["segments"].Entries().Any(segment => segment.Node["warranty"].Exists);

    internal override bool FitsBySegment(Scenario scenario) => scenario["segments"].Exists;

    protected override Segmented<PriceRequest> Read(Scenario scenario) => new(ReadRequest(scenario), scenario.Segments);

    /// <summary>Segments with their own terms have no one price in common, so their mean stands for the whole.</summary>
    protected override Answer Answer(Segmented<PriceRequest> asked, Context context)
    {
        var (request, segments) = asked;
        var whole = segments?.Own.Count > 0 ? null : Priced(request, context);
        if (segments is null)
        {
            return whole!;
        }

        string[] sums = ["mean", "claims", "owner_cost"];
        var each = new SegmentAnswers(context, segments, request.Terms, (terms, own) => Priced(request with { Terms = terms }, own));
        string[] lead = each.PerUnit("mean") is { } mean
            ? [$"For last year's mix of sales, the warranties cost {Numbers.Money(mean)} per unit."]
            : [];
        whole ??= new Answer(Json.Named(sums, key => key, key => each.PerUnit(key)), new Document("Warranty price", lead, []), [])
        {
            Summary = [(new("Mean cost per unit", NumberStyle.Money), each.PerUnit("mean"))],
        };
        return each.Beside(segments.Own.Count > 0 ? whole : Pooled(whole, lead), sums);
    }

    private static Answer Pooled(Answer whole, string[] mix)
    {
        const string AsOne = "Those figures take all segments as one, with every claim at the mean cost.";
        return whole with { Document = whole.Document with { Lead = [.. whole.Document.Lead, AsOne, .. mix] } };
    }

    private static PriceRequest ReadRequest(Scenario scenario) => ReadMain(scenario) with
    {
        Alternatives = scenario["alternatives"].Entries() is { Count: <= MostAlternatives } entries
            ? [.. entries.Select(entry => (entry.Key, scenario.ReadWarranty(entry.Node)))]
            : throw scenario["alternatives"].Refuse($"there are too many; give at most {MostAlternatives}, or sweep over them."),
    };

    private static Answer Priced(PriceRequest request, Context context)
    {
        var findings = PriceAnalysis.Of(context.Estimate, request, context.Cancellation);
        var (main, offers) = (findings.Main, findings.Alternatives.Prepend(findings.Main));
        var assumptions = offers.SelectMany(priced => Assumptions.OfPrice(context, priced)).Distinct();
        var document = new PriceDocument(context, request, findings).Write() with { Assumptions = [.. assumptions] };
        static (Column, Cell) Money(string header, double? amount) => (new(header, NumberStyle.Money), amount);
        return new Answer(PriceJson.Of(findings), document, findings.Diagnostics)
        {
            Uses = UsesOf(offers),
            Summary =
            [
                Money("Mean cost per unit", main.Price.Mean.Value),
                .. Lists.When(main.MeanInterval is not null, Money("Its lower bound", main.MeanInterval?.Lower)),
                .. Lists.When(main.MeanInterval is not null, Money("Its upper bound", main.MeanInterval?.Upper)),
                Money("Spread", main.Price.StandardDeviation.Value),
                (new("Claims per unit"), main.Price.Claims.Value),
                (new(context.InTimeUnit("Length of cover")), main.Price.Length.Value),
                Money("Owner's cost", main.Price.OwnerCost.Value),
                Money(main.Units > 1 ? "Portfolio, 95% level" : "95% level", main.Portfolio.Quantile(0.95).Value),
            ],
        };
    }
}
