namespace Aftercare.Data;

/// <summary>What a row's status says of its age.</summary>
public enum Outcome
{
    /// <summary>The unit failed at that age.</summary>
    Failed,

    /// <summary>It was still working.</summary>
    Censored,

    /// <summary>It had failed at some time before.</summary>
    Left,

    /// <summary>It failed between the row's two ages.</summary>
    Interval,
}

/// <summary>The meaning of one value in a status column.</summary>
/// <param name="Value">The value, in any case. Empty text stands for an empty cell.</param>
/// <param name="Outcome">What it means.</param>
public sealed record StatusCode(string Value, Outcome Outcome);
