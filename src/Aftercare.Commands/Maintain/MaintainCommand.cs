using Aftercare.Maintenance;
using Aftercare.Simulation;
using static Aftercare.Commands.Wording.Lists;

namespace Aftercare.Commands.Maintain;

/// <summary><c>aftercare maintain</c>.</summary>
internal sealed class MaintainCommand : Command
{
    private static readonly double[] DeviationFactors = [0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 2];

    public override string Name => "maintain";

    public override string Question => "The warranty is over: when to service it, when to replace it?";

    public override IReadOnlyList<string> Examples =>
    [
        "aftercare maintain compressor.yaml --report plan.html",
        "aftercare maintain compressor.yaml --sweep maintenance.cost_weight=0:1:0.25",
        "aftercare maintain compressor.yaml --simulate 100000",
    ];

    public override IReadOnlyList<CommandOption> Options => MaintenanceSection.Options;

    public override IReadOnlyList<Field> Sections => [MaintenanceSection.Field];

    public override bool AppliesTo(Study study) => study["maintenance"].Exists;

    public override Answer Run(Study study)
    {
        var problem = MaintenanceSection.Read(study);
        var findings = study.Root.Build(() => Solve(study, problem));
        MaintainCaveats.Add(study, findings);
        var (best, hasServices) = (findings.Best, problem.Policy == MaintenancePolicy.PeriodicPm);
        return new Answer(MaintainJson.Of(findings), new MaintainDocument(study, findings).Write())
        {
            Summary =
            [
                (new Column($"Cost per {study.PerTime}"), best.CostRate),
                .. When(problem.Downtime.Any, (new Column($"Downtime per {study.PerTime}"), (Cell)best.DowntimeRate)),
                (new Column(study.InTimeUnit("Interval")), PlanWords.IntervalCell(best.Plan)),
                .. When(hasServices, (new Column("Periods", NumberStyle.Count), PlanWords.PeriodsCell(best.Plan))),
                .. When(problem.Spares is not null, (new Column("Threshold", NumberStyle.Count), (Cell)(double?)best.Plan.Threshold)),
            ],
        };
    }

    private static MaintainFindings Solve(Study study, MaintenanceProblem problem)
    {
        var advice = MaintenancePlanner.Advise(problem, study.Cancellation);
        var plan = advice.Best.Plan;
        return new MaintainFindings(problem, advice)
        {
            Current = MaintenanceSection.ReadCurrent(study) is { } current
                ? study["maintenance"]["current"].Build(() => MaintenancePlanner.Evaluate(problem, [current], study.Cancellation)[0])
                : null,
            Deviations = plan.Interval is 0 or double.PositiveInfinity ? []
                : [.. DeviationFactors.Select(factor =>
                    (factor, factor == 1 ? advice.Best : advice.Model.Rates(plan with { Interval = factor * plan.Interval })))],
            Comparison = ComparedPolicy.All(study, problem, advice),
            Uncertainty = PlanUncertainty.Of(study, problem, advice),
            Simulated = Simulate(study, problem, plan),
        };
    }

    private static SimulatedRates? Simulate(Study study, MaintenanceProblem problem, MaintenancePlan plan)
    {
        try
        {
            return study.Simulation is { } simulation ? MaintenanceSimulator.Simulate(problem, plan, simulation, study.Cancellation) : null;
        }
        catch (NoAnswerException reason)
        {
            study.Warn($"The simulation was not run. {reason.Message}");
            return null;
        }
    }
}
