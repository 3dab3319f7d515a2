using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Maintenance;

/// <summary>An owner's equipment, costs and aims. It describes; <see cref="MaintenancePlanner"/> evaluates.</summary>
/// <param name="Lifetime">The life of a new item.</param>
/// <param name="Costs">What a replacement and a minimal repair cost, undiscounted.</param>
/// <param name="Policy">The kind of plan to look for.</param>
public sealed record MaintenanceProblem(Lifetime Lifetime, Costs Costs, MaintenancePolicy Policy = MaintenancePolicy.PeriodicReplacement)
{
    /// <summary>The warranty that comes with each new item, if any.</summary>
    public Warranty? Warranty { get; init; }

    /// <summary>What preventive maintenance costs and does. <see cref="MaintenancePolicy.PeriodicPm"/> needs it.</summary>
    public PreventiveMaintenance? Pm { get; init; }

    /// <summary>What a failure under warranty costs the owner, beyond any share of the remedy.</summary>
    public double FailureCostInWarranty { get; init => field = Guard.NotNegative(value, "failure_cost.in_warranty"); }

    /// <summary>What a failure after the warranty costs, beyond the repair or the replacement.</summary>
    public double FailureCostAfter { get; init => field = Guard.NotNegative(value, "failure_cost.after"); }

    /// <summary>What a repair does, under warranty and after it; by default, it is minimal.</summary>
    public RepairEffect Repairs { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = RepairEffect.Minimal;

    /// <summary>The share of the time that the equipment must work. The best plan is then the cheapest that reaches it.</summary>
    public double? LeastAvailability
    {
        get;
        init => field = value is { } share
            ? Guard.Require(share is > 0 and < 1, share, "availability", "a share between 0 and 1, such as 0.95")
            : null;
    }

    /// <summary>How long each event stops the equipment.</summary>
    public Downtimes Downtime { get; init; } = new();

    /// <summary>1, the default, weighs cost alone; 0 weighs downtime alone.</summary>
    public double CostWeight { get; init => field = Guard.Share(value, "cost_weight"); } = 1;

    /// <summary>One real unit at the end of a non-renewing warranty. Without it, the plan is for the average unit.</summary>
    public UnitAtExpiry? AtExpiry { get; init; }

    /// <summary>A stock of spares, whose running out makes the replacement dearer.</summary>
    public Spares? Spares { get; init; }

    /// <summary>Uses two formulas as the literature prints them, to reproduce its tables. Simulation confirms the default.</summary>
    public bool UsesPublishedFormulas { get; init; }

    /// <summary>Whether a failure gets a repair, and not a replacement.</summary>
    public bool RepairsFailures => Policy is MaintenancePolicy.PeriodicReplacement or MaintenancePolicy.PeriodicPm;
}
