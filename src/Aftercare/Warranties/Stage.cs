using Aftercare.Lifetimes;

namespace Aftercare.Warranties;

/// <summary>A span of the warranty clock, from the end of the stage before, in which failures get one remedy.</summary>
/// <param name="Until">The clock at which the stage ends.</param>
/// <param name="Remedy">What is done about a failure in it.</param>
public sealed record Stage(double Until, Remedy Remedy)
{
    /// <summary>The maker's part of the cost; all of it by default.</summary>
    public Share Share { get; init; } = Share.Full;

    /// <summary>Whether a replacement sets the clock back to 0.</summary>
    public bool Renews { get; init; }

    /// <summary>In a by-condition stage, the worst condition (from 1) that is still repaired; null for the optimal rule.</summary>
    public int? RepairUpTo { get; init; }

    /// <summary>Whether every failure gets a new item.</summary>
    internal bool InstallsNew => Remedy == Remedy.Replace;

    /// <summary>Whether every failure gets a repair. A by-condition stage neither always repairs nor always replaces.</summary>
    internal bool KeepsItem => Remedy == Remedy.Repair;

    /// <summary>What the remedy does to the item, given what repairs do.</summary>
    internal RepairEffect EffectUnder(RepairEffect repairs) => Remedy switch
    {
        Remedy.Replace => RepairEffect.Renewal,
        Remedy.Repair => repairs,
        _ => throw new InvalidOperationException("A by-condition stage has no one effect."),
    };
}
