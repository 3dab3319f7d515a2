using Aftercare.Commands.Service.ByAge;
using Aftercare.Commands.Service.ByCondition;

namespace Aftercare.Commands.Service;

/// <summary>Repair or replace: by inspected condition for a phase-type lifetime, and otherwise by age.</summary>
internal sealed class ServiceCommand : Command<(ServiceRequest Service, double? Units)>
{
    public override string Name => "service";

    public override string Question => "It failed under warranty: repair or replace?";

    public override IReadOnlyList<string> Examples =>
    [
        "aftercare service repair-desk.yaml --report desk.html",
        "aftercare service repair-desk.yaml --condition 3 --remaining \"9 months\"",
        "aftercare service repair-by-age.yaml --age 20 --remaining 14",
    ];

    public override IReadOnlyList<CommandOption> Options =>
    [
        CommandOption.Setting(
            "service.condition", "--condition", "J", "Decides one failure, found in this condition (from 1). It needs --remaining."),
        CommandOption.Setting("service.age", "--age", "A", "Decides one failure of an uninspected item of this age. It needs --remaining."),
        CommandOption.Setting("service.remaining", "--remaining", "S", "The time left on that item's warranty."),
        CommandOption.Setting("service.decide_by", "--decide-by", "condition|age",
            "What the rule goes by (default: condition for a phase-type lifetime, else age)."),
        CommandOption.Setting(
            "service.lookahead_from", "--lookahead-from", "R", "Starts the look-ahead rule from this static rule instead of the best."),
        .. WarrantySection.Options,
    ];

    internal override IReadOnlyList<Field> Sections =>
    [
        new("service", Shape.Section(
            new("decide_by", Shape.Choice("condition", "age"),
                "What the desk knows of a failed item. By default its condition for a phase-type lifetime, else its age."),
            new("condition", Shape.Integer, "For one decision: the condition, from 1, in which the item failed."),
            new("age", Shape.Duration, "For one decision: the failed item's age since it was new."),
            new("remaining", Shape.Duration, "For one decision: the time left on the warranty."),
            new("lookahead_from", Shape.Integer, "The static rule that the look-ahead rule starts from; by default the best.")),
            "Whether to repair or replace under warranty."),
    ];

    // A by-condition warranty with usage can be priced, but has no one decision chart.
    internal override bool AppliesTo(Scenario scenario) => scenario["service"].Exists
        || (scenario.Warranty is { UsageLimit: null } warranty && warranty.Has(Remedy.ByCondition) && !scenario["usage"].Exists);

    protected override (ServiceRequest Service, double? Units) Read(Scenario scenario)
    {
        if (scenario.UsesPublishedFormulas)
        {
            throw scenario["formula"].Refuse("service has no published variant: "
                + "the printed tables differ from it only where their series were cut short. Remove formula.");
        }

        var section = scenario["service"];
        var request = new ServiceRequest(scenario.Terms)
        {
            ByAge = section["decide_by"].IfGiven?.Choice("condition", "age").Equals("age", StringComparison.Ordinal),
            Condition = section["condition"].IfGiven?.Integer(),
            Age = scenario.DurationIfGiven(section["age"]),
            Remaining = scenario.DurationIfGiven(section["remaining"]),
            LookAheadFrom = section["lookahead_from"].IfGiven?.Integer(),
            Simulation = scenario.Simulation,
        };
        return (request, scenario["units"].AsNumber);
    }

    protected override Answer Answer((ServiceRequest Service, double? Units) request, Context context)
    {
        var findings = ServiceAnalysis.Of(context.Estimate, request.Service, context.Cancellation);
        var assumptions = Assumptions.OfService(context, findings is AgeAnalysis).ToList();
        if (findings is AgeAnalysis byAge)
        {
            var document = new AgeDocument(context, byAge, request.Units).Write() with { Assumptions = assumptions };
            return new Answer(ServiceJson.Of(byAge), document, findings.Diagnostics)
            {
                Uses = Uses.ReplaceCost | (byAge.MeanInterval is null ? Uses.None : Uses.Confidence),
                Summary = ServiceWords.Summary(
                    byAge.Decision, ("Optimal", byAge.Rule.Mean.Value), ("Always repair", byAge.AlwaysRepair?.Mean.Value),
                    ("Always replace", byAge.AlwaysReplace?.Mean.Value)),
            };
        }

        var byCondition = (ConditionAnalysis)findings;
        var (rules, chart) = (byCondition.Rules, new ConditionDocument(context, byCondition, request.Units).Write());
        var costs = ServiceWords.Summary(
            findings.Decision, ("Optimal", rules.Optimal.Mean.Value), ("Look-ahead", rules.LookAhead.Mean.Value),
            ("Best static", byCondition.BestStatic.Mean.Value));
        return new Answer(ServiceJson.Of(byCondition), chart with { Assumptions = assumptions }, findings.Diagnostics)
        {
            Uses = Uses.ReplaceCost,
            Summary = [.. costs, (new("Repair up to"), rules.BestStatic)],
        };
    }
}
