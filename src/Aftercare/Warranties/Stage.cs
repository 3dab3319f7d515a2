namespace Aftercare.Warranties;

/// <summary>What is done about a failure.</summary>
public enum Remedy
{
    /// <summary>A new item takes its place.</summary>
    Replace,

    /// <summary>A minimal repair: the item goes on at the age it had.</summary>
    Repair,

    /// <summary>Repair or replacement, by the phase that a phase-type item failed in.</summary>
    ByCondition,
}

/// <summary>The maker's part of a remedy's cost. It is linear in the clock across a stage; the owner pays the rest.</summary>
public sealed record Share
{
    /// <summary>A share that runs from one value at the stage's start to another at its end.</summary>
    public Share(double atStart, double atEnd)
    {
        AtStart = Guard.Share(atStart, "share");
        AtEnd = Guard.Share(atEnd, "share");
    }

    /// <summary>Free to the owner.</summary>
    public static Share Full { get; } = new(1, 1);

    /// <summary>Falling from all to nothing.</summary>
    public static Share ProRata { get; } = new(1, 0);

    /// <summary>The share at the stage's start.</summary>
    public double AtStart { get; }

    /// <summary>The share at the stage's end.</summary>
    public double AtEnd { get; }

    /// <summary>The share when this fraction of the stage has passed.</summary>
    public double At(double fraction) => AtStart + (fraction * (AtEnd - AtStart));
}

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
}
