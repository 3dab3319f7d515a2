namespace Aftercare.Warranties;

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
    internal double At(double fraction) => AtStart + (fraction * (AtEnd - AtStart));
}
