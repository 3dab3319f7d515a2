namespace Aftercare;

/// <summary>The input is refused. The message says where, what was found, and what would work.</summary>
public sealed class InvalidInputException : ArgumentException
{
    private readonly string reason;

    /// <summary>Refuses the value at <paramref name="key"/>.</summary>
    /// <param name="key">The parameter or dotted scenario key at fault; null when the fault has no single key.</param>
    /// <param name="reason">What was found, and what would work. It may mention a <see cref="Setting"/>.</param>
    /// <param name="place">The file and line, where there is one.</param>
    public InvalidInputException(string? key, string reason, string? place = null)
    {
        Key = key;
        Place = place;
        this.reason = reason;
    }

    /// <summary>The parameter or dotted scenario key at fault, such as <c>warranty.stages.1.until</c>.</summary>
    public string? Key { get; }

    /// <summary>The file and line, where there is one.</summary>
    public string? Place { get; }

    /// <summary>What was found, and what would work.</summary>
    public string Reason => DescribeReason(setting => setting.InLibrary);

    /// <inheritdoc/>
    public override string Message => Describe(setting => setting.InLibrary);

    /// <summary>The place, the key and the reason, with settings named as you choose.</summary>
    public string Describe(Func<Setting, string> name) =>
        string.Join(": ", new[] { Place, Key, DescribeReason(name) }.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>The reason alone, with settings named as you choose.</summary>
    public string DescribeReason(Func<Setting, string> name) => Setting.Reword(reason, name);

    /// <summary>The same refusal, put down to another key and place.</summary>
    public InvalidInputException At(string? key, string? place) => new(key, reason, place);
}
