namespace Aftercare.Commands.Wording;

/// <summary>Sentences with their settings left as marks, for a <see cref="Vocabulary"/> to name later.</summary>
internal static class Unworded
{
    private static readonly Vocabulary Marks = new(setting => setting.ToString());

    public static string Of(Diagnostic diagnostic) => diagnostic.Describe(Marks.Name);

    /// <summary>A refusal loses its place, which may be an option of the command line.</summary>
    public static string Of(Exception failure) =>
        Marks.Word(failure is InvalidInputException refusal ? refusal.At(refusal.Key, null) : failure);
}
