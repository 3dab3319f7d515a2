namespace Aftercare;

/// <summary>The input is refused. The message says where, what was found, and what would work.</summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Refuses the value at <paramref name="key"/>.</summary>
    /// <param name="key">The parameter or dotted scenario key at fault; null when the fault has no single key.</param>
    /// <param name="reason">What was found, and what would work.</param>
    /// <param name="place">The file and line, where there is one.</param>
    internal InvalidInputException(string? key, string reason, string? place = null)
        : base(string.Join(": ", new[] { place, key, reason }.Where(part => !string.IsNullOrEmpty(part))))
    {
        Key = key;
        Reason = reason;
        Place = place;
    }

    /// <summary>The parameter or dotted scenario key at fault, such as <c>warranty.stages.1.until</c>.</summary>
    public string? Key { get; }

    /// <summary>What was found, and what would work.</summary>
    public string Reason { get; }

    /// <summary>The file and line, where there is one.</summary>
    internal string? Place { get; }
}
