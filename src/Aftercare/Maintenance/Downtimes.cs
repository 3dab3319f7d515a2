namespace Aftercare.Maintenance;

/// <summary>How long each event stops the equipment. By default, downtime is counted but does not move the clock.</summary>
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

    /// <summary>Whether stops take time, so that they lengthen the cycle. They must then be in the lifetime's unit.</summary>
    public bool ExtendsCycle { get; init; }

    /// <summary>Whether any event stops the equipment.</summary>
    public bool Any => Warranty + Repair + Pm + Replace > 0;
}
