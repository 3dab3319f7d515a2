using Aftercare.Commands.Service.ByAge;
using Aftercare.Commands.Service.ByCondition;

namespace Aftercare.Commands.Service;

/// <summary>Repair or replace: by inspected condition for a phase-type lifetime, and otherwise by age.</summary>
internal sealed class ServiceCommand : Command
{
    public override string Name => "service";

    public override string Question => "It failed under warranty: repair or replace?";

    public override IReadOnlyList<string> Examples =>
    [
        "aftercare service repair-desk.yaml --report desk.html",
        "aftercare service repair-desk.yaml --condition 3 --remaining \"9 months\"",
        "aftercare service repair-by-age.yaml --age 20 --remaining 14",
    ];

    public override IReadOnlyList<CommandOption> Options => [.. ServiceSection.Options, .. WarrantySection.Options];

    public override IReadOnlyList<Field> Sections => ServiceSection.Fields;

    // A by-condition warranty with usage can be priced, but has no one decision chart.
    public override bool AppliesTo(Study study) =>
        study["service"].Exists
            || (study.WarrantyIfGiven is { UsageLimit: null } warranty && warranty.Has(Remedy.ByCondition) && !study["usage"].Exists);

    public override Answer Run(Study study)
    {
        var request = ServiceSection.Read(study);
        if (request.ByAge)
        {
            var byAge = AgeFindings.Of(study, request);
            return new Answer(ServiceJson.Of(byAge), new AgeDocument(study, byAge).Write())
            {
                Summary = ServiceWords.Summary(
                    byAge.Decision, ("Optimal", byAge.Rule.Mean.Value), ("Always repair", byAge.AlwaysRepair?.Mean.Value),
                        ("Always replace", byAge.AlwaysReplace?.Mean.Value)),
            };
        }

        var findings = ConditionFindings.Of(study, request);
        var rules = findings.Rules;
        return new Answer(ServiceJson.Of(findings), new ConditionDocument(study, findings).Write())
        {
            Summary =
            [
                .. ServiceWords.Summary(
                    findings.Decision, ("Optimal", rules.Optimal.Mean.Value), ("Look-ahead", rules.LookAhead.Mean.Value),
                        ("Best static", findings.BestStatic.Mean.Value)),
                (new("Repair up to"), rules.BestStatic),
            ],
        };
    }
}
