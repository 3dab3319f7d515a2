using Aftercare.Phrasing;

namespace Aftercare;

/// <summary>
/// Something that the user can set, as a message mentions it. Each program has its own name for it: the command line an option, a
/// page a field, and this library a property. <see cref="Diagnostic.Describe"/> puts in the name that you choose.
/// </summary>
/// <param name="Key">Its key in a scenario, such as <c>data.as_of</c>.</param>
/// <param name="Value">The value that the message suggests, if any. One in capitals, such as <c>HEADER</c>, is a placeholder.</param>
public sealed record Setting(string Key, string? Value = null)
{
    private const char Open = '⟦', Close = '⟧';

    /// <summary>The property that sets it in this library, with the suggested value.</summary>
    public string InLibrary => Settings.PropertyOf(Key) + (Value is null ? "" : $": {Value}");

    /// <summary>The text with a name in place of each setting that was written into it with <see cref="ToString"/>.</summary>
    public static string Reword(string text, Func<Setting, string> name)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        StringBuilder? worded = null;
        int done = 0;
        for (int open; (open = text.IndexOf(Open, done)) >= 0 && text.IndexOf(Close, open) is >= 0 and var close; done = close + 1)
        {
            string[] parts = text[(open + 1)..close].Split('=', 2);
            worded ??= new StringBuilder();
            worded.Append(text, done, open - done).Append(name(new Setting(parts[0], parts.ElementAtOrDefault(1))));
        }

        return worded?.Append(text, done, text.Length - done).ToString() ?? text;
    }

    /// <summary>The same setting, with a value to suggest.</summary>
    public Setting To(string value) => this with { Value = value };

    /// <summary>The mark that stands for it in a sentence, until <see cref="Reword"/> names it.</summary>
    public override string ToString() => Value is null ? $"{Open}{Key}{Close}" : $"{Open}{Key}={Value}{Close}";
}
