namespace Aftercare.Trials;

/// <summary>A damaged input, and the attempt to read it. That refuses by returning false, or with an InvalidInputException.</summary>
internal sealed record Mutant(string Input, Func<bool> IsAnswered)
{
    /// <summary>An answer that breaks a rule is a fault.</summary>
    public static void Check(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
