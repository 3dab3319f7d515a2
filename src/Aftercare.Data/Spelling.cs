namespace Aftercare.Data;

/// <summary>Finds the word that someone probably meant.</summary>
internal static class Spelling
{
    public static string Nearest(string typed, IEnumerable<string> known) =>
        known.MinBy(word => Distance(typed[..Math.Min(typed.Length, 60)].ToLowerInvariant(), word.ToLowerInvariant())) ?? "";

    /// <summary>Users' text in quotation marks, cut to a length that suits a message.</summary>
    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..57] + "..." : text).ReplaceLineEndings(" ")}\"";

    /// <summary>Levenshtein's distance, with a word that contains the other counted as close.</summary>
    private static double Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        bool nested = Math.Min(a.Length, b.Length) > 2 && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));
        return nested ? Math.Min(row[^1], 1.5 + (row[^1] / 100.0)) : row[^1];
    }
}
