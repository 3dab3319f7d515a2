using static Aftercare.Commands.Wording.Lists;

namespace Aftercare.Commands.Maintain;

/// <summary><c>aftercare maintain</c>.</summary>
internal sealed class MaintainCommand : Command<MaintenanceRequest>
{
    public override string Name => "maintain";

    public override string Question => "The warranty is over: when to service it, when to replace it?";

    public override IReadOnlyList<string> Examples =>
    [
        "aftercare maintain compressor.yaml --report plan.html",
        "aftercare maintain compressor.yaml --sweep maintenance.cost_weight=0:1:0.25",
        "aftercare maintain compressor.yaml --simulate 100000",
    ];

    public override IReadOnlyList<CommandOption> Options => MaintenanceSection.Options;

    internal override IReadOnlyList<Field> Sections => [MaintenanceSection.Field];

    internal override bool AppliesTo(Scenario scenario) => scenario["maintenance"].Exists;

    protected override MaintenanceRequest Read(Scenario scenario) => MaintenanceSection.Read(scenario);

    protected override Answer Answer(MaintenanceRequest request, Context context)
    {
        var progress = context.Host.ProgressOf("Solving for other plausible lifetimes");
        var findings = MaintenanceAnalysis.Of(context.Estimate, request, progress, context.Cancellation);
        var problem = findings.Problem;
        var assumptions = Assumptions.OfPlan(context, problem);
        var document = new MaintainDocument(context, findings, request.Simulation).Write() with { Assumptions = [.. assumptions] };
        var (best, hasServices) = (findings.Best, problem.Policy == MaintenancePolicy.PeriodicPm);
        return new Answer(MaintainJson.Of(findings), document, findings.Diagnostics)
        {
            Uses = Uses.ReplaceCost | (problem.Costs.Repair.Amount != 0 || problem.RepairsFailures ? Uses.Repairs : Uses.None)
                | (findings.Uncertainty is null ? Uses.None : Uses.Confidence),
            Summary =
            [
                (new Column($"Cost per {context.PerTime}"), best.CostRate),
                .. When(problem.Downtime.Any, (new Column($"Downtime per {context.PerTime}"), (Cell)best.DowntimeRate)),
                (new Column(context.InTimeUnit("Interval")), PlanWords.IntervalCell(best.Plan)),
                .. When(hasServices, (new Column("Periods", NumberStyle.Count), PlanWords.PeriodsCell(best.Plan))),
                .. When(problem.Spares is not null, (new Column("Threshold", NumberStyle.Count), (Cell)(double?)best.Plan.Threshold)),
            ],
        };
    }
}
