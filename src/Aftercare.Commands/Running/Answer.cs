namespace Aftercare.Commands.Running;

/// <summary>
/// A command's result, for programs and for people. Its sentences still hold marks for settings: see <see cref="Vocabulary"/>.
/// </summary>
public sealed record Answer(JsonObject Json, Document Document, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>Tables for the options that write one to a file, by option.</summary>
    public IReadOnlyDictionary<string, Func<Table>> Tables { get; init; } = new Dictionary<string, Func<Table>>();

    /// <summary>The text of the records that options save, by option.</summary>
    public IReadOnlyDictionary<string, string> Records { get; init; } = new Dictionary<string, string>();

    /// <summary>The figures that stand for this answer in a sweep's table. The first is the one charted.</summary>
    internal IReadOnlyList<(Column Column, Cell Value)> Summary { get; init; } = [];

    internal Uses Uses { get; init; }

    /// <summary>The answer with its diagnostics and its time unit written into the JSON and the document.</summary>
    public Answer Completed(TimeUnit? unit)
    {
        string[] Sentences(Func<Severity, bool> test) => [.. Diagnostics.Where(each => test(each.Severity)).Select(Unworded.Of)];
        string[] warnings = Sentences(severity => severity > Severity.Note);
        var doubt = Sentences(severity => severity == Severity.Doubt).Take(1);
        Json["time_unit"] = unit?.Name;
        Json["warnings"] = Wording.Json.List(warnings);
        Json["diagnostics"] = Wording.Json.List(Diagnostics, Wording.Json.Of);
        return this with
        {
            Document = Document with
            {
                Lead = [.. doubt.Select(sentence => $"Do not rely on these figures before checking this. {sentence}"), .. Document.Lead],
                Reading = Sentences(severity => severity == Severity.Note),
                Warnings = warnings,
            },
        };
    }
}

/// <summary>What an answer depends on, of the things that several commands read but not all of them use.</summary>
[Flags]
internal enum Uses
{
    None = 0,
    Data = 1,
    Groups = 2,
    Confidence = 4,
    ReplaceCost = 8,
    Segments = 16,
    Repairs = 32,
}
