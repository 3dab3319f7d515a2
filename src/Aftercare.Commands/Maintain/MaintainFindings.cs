using Aftercare.Maintenance;
using Aftercare.Simulation;

namespace Aftercare.Commands.Maintain;

/// <summary>The best plan after the warranty, and all that is reported with it.</summary>
internal sealed record MaintainFindings(MaintenanceProblem Problem, MaintenanceAdvice Advice)
{
    public RatedPlan Best => Advice.Best;

    /// <summary>The plan followed today, if the scenario gives one.</summary>
    public RatedPlan? Current { get; init; }

    /// <summary>The best plan with its interval stretched or shrunk, by the factor.</summary>
    public IReadOnlyList<(double Factor, RatedPlan Rated)> Deviations { get; init; } = [];

    public IReadOnlyList<ComparedPolicy> Comparison { get; init; } = [];

    public PlanUncertainty? Uncertainty { get; init; }

    public SimulatedRates? Simulated { get; init; }
}
