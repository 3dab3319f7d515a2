namespace Aftercare.Reports.Text;

/// <summary>Cleans, measures and wraps text that may come from users' files.</summary>
internal static class PlainText
{
    /// <summary>Puts a space for each character that would steer a terminal, reorder the text around it, or be illegal in XML.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var clean = new StringBuilder(text.Length);
        foreach (var letter in text.EnumerateRunes())
        {
            bool steers = Rune.IsControl(letter)
                || letter.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            clean.Append(steers ? " " : letter.ToString());
        }

        return clean.ToString();
    }

    /// <summary>The terminal columns that the text takes.</summary>
    public static int Width(string text)
    {
        int width = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            width += Width(letter);
        }

        return width;
    }

    /// <summary>East Asian letters and emoji take two columns, and combining marks none.</summary>
    public static int Width(Rune letter) => letter.Value switch
    {
        < 0x300 => 1,
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF)
            or (>= 0xFF00 and <= 0xFF60) or (>= 0xFFE0 and <= 0xFFE6) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) => 2,
        _ => Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0 : 1,
    };

    public static string Pad(string text, int width, bool alignRight)
    {
        string padding = new(' ', Math.Max(0, width - Width(text)));
        return alignRight ? padding + text : text + padding;
    }

    /// <summary>Breaks at spaces, and inside a word only where it alone is too wide. There is always at least one line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        var line = new StringBuilder();
        int used = 0;
        void Break()
        {
            lines.Add(line.ToString());
            line.Clear();
            used = 0;
        }

        foreach (string word in Clean(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (used > 0 && used + 1 + Width(word) > width)
            {
                Break();
            }

            foreach (var letter in (used > 0 ? " " + word : word).EnumerateRunes())
            {
                if (used > 0 && used + Width(letter) > width)
                {
                    Break();
                }

                line.Append(letter.ToString());
                used += Width(letter);
            }
        }

        Break();
        return lines;
    }
}
