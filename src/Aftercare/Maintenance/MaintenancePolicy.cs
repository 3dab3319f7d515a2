namespace Aftercare.Maintenance;

/// <summary>How an owner deals with failures, and what the interval of a plan means.</summary>
public enum MaintenancePolicy
{
    /// <summary>Failures get a minimal repair. The item is replaced one interval after the warranty ends.</summary>
    PeriodicReplacement,

    /// <summary>
    /// Failures get a minimal repair. Each interval ends in preventive maintenance, but the last, which ends in replacement.
    /// </summary>
    PeriodicPm,

    /// <summary>The item is replaced when it fails, or when its age reaches the interval.</summary>
    AgeReplacement,

    /// <summary>The item is replaced when it fails, and also at every multiple of the interval, whatever its age.</summary>
    BlockReplacement,
}
