using System.Text.RegularExpressions;

namespace Aftercare.Trials;

/// <summary>Damages valid text at random.</summary>
internal static partial class Mutator
{
    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1", "2", "0.5", "1e308", "1e-320", "1e99", "99999999999", "NaN", "inf", "1,234", "\"", ",", ";", "\t", "\n", "\r",
        "\0", "-", "Total", "é", "２", "٣", "😀",
        "2024-02", "1901-01-01", "2199-12-31", "31/12/99", "Q1 2024", "Jan", "45000", "2024", "left", "interval", "end", "time", "count",
        "sold", "failed", "entry", "id", "lot",
        "null", "[]", "{}", "[1, 2]", "*a", "true", "3 years",
    ];

    /// <summary>Puts a token in place of one number, so that the text keeps its syntax more often and is read further.</summary>
    public static string ReplaceNumber(string text, Random random)
    {
        var numbers = Number().Matches(text);
        if (numbers.Count == 0)
        {
            return text;
        }

        var number = numbers[random.Next(numbers.Count)];
        return text[..number.Index] + Tokens[random.Next(Tokens.Length)] + text[(number.Index + number.Length)..];
    }

    /// <summary>Replaces, repeats or swaps the pieces between the given marks, or puts a token anywhere.</summary>
    public static string Mutate(string text, string marks, Random random, int? times = null)
    {
        for (int change = times ?? random.Next(1, 4); change > 0; change--)
        {
            int at = random.Next(text.Length + 1), start = text.AsSpan(0, at).LastIndexOfAny(marks) + 1,
                end = text.AsSpan(at).IndexOfAny(marks) is >= 0 and var next ? at + next : text.Length;
            string token = Tokens[random.Next(Tokens.Length)];
            string[] lines = text.Split('\n');
            text = random.Next(8) switch
            {
                0 => text.Insert(at, token),
                1 => text.Remove(at, Math.Min(text.Length - at, random.Next(12))),
                2 => string.Join('\n', lines.Append(lines[random.Next(lines.Length)])),
                3 => text[..start] + random.GetItems(text.Split(marks.ToCharArray()), 1)[0] + text[end..],
                _ => text[..start] + token + text[end..],
            };
        }

        return text;
    }

    [GeneratedRegex(@"[0-9][0-9.]*")]
    private static partial Regex Number();
}
