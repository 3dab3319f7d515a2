namespace Aftercare.Reports.Spreadsheets;

/// <summary>Excel wants sheet names that are short, distinct in any case, free of some signs, and not "History".</summary>
internal sealed class SheetNames
{
    private const int Longest = 31;
    private static readonly char[] Separators = [' ', '\\', '/', '?', '*', '[', ']', ':'];

    private readonly HashSet<string> taken = new(["History"], StringComparer.OrdinalIgnoreCase);

    /// <summary>The unused name that is nearest to the title.</summary>
    public string Take(string title)
    {
        string[] words = PlainText.Clean(title).Replace('\'', '’').Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        string whole = words.Length == 0 ? "Table" : string.Join(' ', words);
        for (int copy = 1; ; copy++)
        {
            string suffix = copy == 1 ? "" : $" {copy}";
            string name = Shortened(whole, Longest - suffix.Length) + suffix;
            if (taken.Add(name))
            {
                return name;
            }
        }
    }

    /// <summary>Cuts after a word, unless the first is too long by itself, and marks the cut.</summary>
    private static string Shortened(string text, int room)
    {
        if (text.Length <= room)
        {
            return text;
        }

        int space = text.LastIndexOf(' ', room - 1);
        int end = space > 0 ? space : char.IsHighSurrogate(text[room - 2]) ? room - 2 : room - 1;
        return text[..end].TrimEnd(',', ' ') + "…";
    }
}
