namespace Aftercare;

/// <summary>The input is valid but has no answer: no finite estimate exists, or the stated accuracy was not reached.</summary>
public sealed class NoAnswerException : Exception
{
    /// <param name="message">Why there is no answer, and what to do about it.</param>
    internal NoAnswerException(string message)
        : base(message)
    {
    }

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
