namespace Aftercare;

/// <summary>The input is valid but has no answer: no finite estimate exists, or the stated accuracy was not reached.</summary>
public sealed class NoAnswerException : Exception
{
    private readonly string reason;

    /// <summary>Gives no answer.</summary>
    /// <param name="reason">Why there is none, and what to do about it. It may mention a <see cref="Setting"/>.</param>
    public NoAnswerException(string reason) => this.reason = reason;

    /// <inheritdoc/>
    public override string Message => Describe(setting => setting.InLibrary);

    /// <summary>The message, with settings named as you choose.</summary>
    public string Describe(Func<Setting, string> name) => Setting.Reword(reason, name);

    /// <summary>The reason, to quote in another message.</summary>
    internal string Unworded => reason;

    /// <summary>For a figure that the main answer can do without: its value, or the fallback where it has none.</summary>
    internal static T OrElse<T>(Func<T> compute, T fallback)
    {
        try
        {
            return compute();
        }
        catch (NoAnswerException)
        {
            return fallback;
        }
    }
}
