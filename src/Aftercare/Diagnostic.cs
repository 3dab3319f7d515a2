using System.Reflection;
using System.Text.Json;

namespace Aftercare;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum Severity
{
    /// <summary>It says how the input was understood.</summary>
    Note,

    /// <summary>It limits how far the answer can be trusted.</summary>
    Warning,

    /// <summary>The answer may be badly wrong.</summary>
    Doubt,
}

/// <summary>Something to know about a result. Each kind is a record of its values, with a sentence that words them.</summary>
public abstract record Diagnostic
{
    /// <summary>A diagnostic whose sentence may mention a <see cref="Setting"/>.</summary>
    protected Diagnostic(Severity severity, string sentence)
    {
        Severity = severity;
        Sentence = sentence;
    }

    /// <summary>Names the kind, such as <c>claims-stop</c>. It stays the same from release to release, while the wording may not.</summary>
    public string Code => JsonNamingPolicy.KebabCaseLower.ConvertName(GetType().Name);

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; init; }

    /// <summary>The numbers and names that it is about, by their names in snake case.</summary>
    public IReadOnlyDictionary<string, object?> Values => GetType()
        .GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
        .ToDictionary(property => JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name), property => property.GetValue(this));

    /// <summary>In words, with settings named as this library's properties.</summary>
    public string Message => Describe(setting => setting.InLibrary);

    private string Sentence { get; init; }

    /// <summary>In words, with settings named as you choose.</summary>
    public string Describe(Func<Setting, string> name) => Setting.Reword(Sentence, name);

    /// <summary>The same diagnostic, with words before it that say where it came up.</summary>
    public Diagnostic WithPrefix(string prefix) => this with { Sentence = prefix + Sentence };

    /// <summary>The diagnostics in order, each once, at the highest severity that it was given.</summary>
    public static IReadOnlyList<Diagnostic> Merge(params IEnumerable<Diagnostic> diagnostics)
    {
        List<Diagnostic> merged = [];
        foreach (var diagnostic in Guard.Copy(diagnostics))
        {
            int known = merged.FindIndex(other => other.Sentence == diagnostic.Sentence);
            if (known < 0)
            {
                merged.Add(diagnostic);
            }
            else if (diagnostic.Severity > merged[known].Severity)
            {
                merged[known] = diagnostic;
            }
        }

        return merged;
    }

    /// <summary>The severity and the message.</summary>
    public sealed override string ToString() => $"{Severity}: {Message}";

    /// <summary>Merges the results of checks, each of which is null where it found nothing.</summary>
    internal static IReadOnlyList<Diagnostic> Found(params IEnumerable<Diagnostic?> checks) => Merge(checks.OfType<Diagnostic>());
}

/// <summary>A setting was given, but the result would be the same without it.</summary>
/// <param name="Setting">The setting.</param>
/// <param name="Reason">Why, as a clause.</param>
public sealed record NoEffect(Setting Setting, string Reason) : Diagnostic(Severity.Warning, $"{Setting} has no effect: {Reason}.");
