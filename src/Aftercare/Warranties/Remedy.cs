namespace Aftercare.Warranties;

/// <summary>What is done about a failure.</summary>
public enum Remedy
{
    /// <summary>A new item takes its place.</summary>
    Replace,

    /// <summary>A repair. By default it is minimal: the item goes on at the age it had.</summary>
    Repair,

    /// <summary>Repair or replacement, by the phase that a phase-type item failed in.</summary>
    ByCondition,
}
