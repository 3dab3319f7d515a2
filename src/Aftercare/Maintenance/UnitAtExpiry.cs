namespace Aftercare.Maintenance;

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
