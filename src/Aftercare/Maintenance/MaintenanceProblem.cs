using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Maintenance;

/// <summary>How an owner deals with failures, and what the interval of a plan means.</summary>
public enum MaintenancePolicy
{
    /// <summary>Failures get a minimal repair. The item is replaced one interval after the warranty ends.</summary>
    PeriodicReplacement,

    /// <summary>Failures get a minimal repair. Each interval ends in preventive maintenance, but the last, which ends in replacement.</summary>
    PeriodicPm,

    /// <summary>The item is replaced when it fails, or when its age reaches the interval.</summary>
    AgeReplacement,

    /// <summary>The item is replaced when it fails, and also at every multiple of the interval, whatever its age.</summary>
    BlockReplacement,
}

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

    internal bool RepairsFailures => Policy is MaintenancePolicy.PeriodicReplacement or MaintenancePolicy.PeriodicPm;
}

/// <summary>A service in Canfield's model: the hazard does not drop, but then grows as it did at a younger age.</summary>
/// <param name="Cost">The cost of one service.</param>
/// <param name="Restores">How much younger, as a share of the interval.</param>
public sealed record PreventiveMaintenance(double Cost, double Restores = 1)
{
    /// <summary>The cost of one service.</summary>
    public double Cost { get; init => field = Guard.NotNegative(value, "cost"); } = Guard.NotNegative(Cost, "cost");

    /// <summary>How much younger, as a share of the interval.</summary>
    public double Restores { get; init => field = Guard.Share(value, "restores"); } = Guard.Share(Restores, "restores");

    /// <summary>The most periods that a plan may have before replacement; null for any number.</summary>
    public int? MostPeriods
    {
        get;
        init => field = value is { } most ? (int)Guard.Require(most >= 1, most, "most_periods", "a whole number from 1") : null;
    }
}

/// <summary>How long each event stops the equipment, in any one unit. Downtime is counted, but does not move the clock.</summary>
public sealed record Downtimes
{
    /// <summary>For a claim under warranty.</summary>
    public double Warranty { get; init => field = Guard.NotNegative(value, "warranty"); }

    /// <summary>For a minimal repair. Where a failed item is replaced instead, it is added to <see cref="Replace"/>.</summary>
    public double Repair { get; init => field = Guard.NotNegative(value, "repair"); }

    /// <summary>For a service.</summary>
    public double Pm { get; init => field = Guard.NotNegative(value, "pm"); }

    /// <summary>For a replacement by the owner.</summary>
    public double Replace { get; init => field = Guard.NotNegative(value, "replace"); }

    internal bool Any => Warranty + Repair + Pm + Replace > 0;
}

/// <summary>What is known of one unit when its non-renewing warranty ends.</summary>
public sealed record UnitAtExpiry
{
    /// <summary>A unit whose present item has this age, after so many replacements under warranty.</summary>
    public UnitAtExpiry(double age, int replacements)
    {
        Age = Guard.NotNegative(age, nameof(age));
        Replacements = (int)Guard.NotNegative(replacements, nameof(replacements));
    }

    /// <summary>The age of the item in service at expiry.</summary>
    public double Age { get; }

    /// <summary>How many times it was replaced under warranty.</summary>
    public int Replacements { get; }
}

/// <summary>With threshold k, k - 1 spares are held, and a cycle with k or more repairs ends in a dearer replacement.</summary>
public sealed record Spares
{
    /// <summary>The highest threshold.</summary>
    public const int HighestThreshold = 1_000_000;

    /// <summary>A stock of spares.</summary>
    /// <param name="threshold">k, from 1; null to choose the best, which needs a holding cost.</param>
    /// <param name="replaceCost">The cost of the replacement once the threshold has been reached.</param>
    /// <param name="holdingCost">The cost of holding one spare for one unit of time.</param>
    public Spares(int? threshold, double replaceCost, double holdingCost = 0)
    {
        Threshold = threshold is { } k ? (int)Guard.Require(
            k is >= 1 and <= HighestThreshold, k, nameof(threshold), $"a whole number from 1 to {HighestThreshold:N0}") : null;
        ReplaceCost = Guard.NotNegative(replaceCost, "replace_cost");
        HoldingCost = Guard.NotNegative(holdingCost, "holding_cost");
    }

    /// <summary>k; null to choose the best.</summary>
    public int? Threshold { get; }

    /// <summary>The cost of the replacement once the threshold has been reached.</summary>
    public double ReplaceCost { get; }

    /// <summary>The cost of holding one spare for one unit of time.</summary>
    public double HoldingCost { get; }
}
