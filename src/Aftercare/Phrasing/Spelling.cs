namespace Aftercare.Phrasing;

/// <summary>Finds the word that someone probably meant.</summary>
internal static class Spelling
{
    public static string Nearest(string typed, IEnumerable<string> known) =>
        known.MinBy(word => Distance(typed[..Math.Min(typed.Length, 60)].ToLowerInvariant(), word.ToLowerInvariant())) ?? "";

    /// <summary>Users' text in quotation marks, cut to a length that suits a message.</summary>
    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..57] + "..." : text).ReplaceLineEndings(" ")}\"";

    /// <summary>Levenshtein's distance, with a word that contains the other counted as close.</summary>
    private static double Distance(string typed, string known)
    {
        int[] row = [.. Enumerable.Range(0, known.Length + 1)];
        foreach (char letter in typed)
        {
            int diagonal = row[0]++;
            for (int at = 1; at <= known.Length; at++)
            {
                int replacing = diagonal + (letter == known[at - 1] ? 0 : 1);
                (diagonal, row[at]) = (row[at], Math.Min(replacing, Math.Min(row[at], row[at - 1]) + 1));
            }
        }

        bool isNested = Math.Min(typed.Length, known.Length) > 2
            && (typed.Contains(known, StringComparison.Ordinal) || known.Contains(typed, StringComparison.Ordinal));
        return isNested ? Math.Min(row[^1], 1.5 + (row[^1] / 100.0)) : row[^1];
    }
}
