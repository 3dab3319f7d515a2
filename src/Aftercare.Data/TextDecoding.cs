using System.Buffers;
using System.Text.Unicode;

namespace Aftercare.Data;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoding
{
    private const int Western = 1252, Cyrillic = 1251, Korean = 949, Japanese = 932;

    /// <summary>
    /// The whole of a small file, with line feeds for its line ends, and plain spaces for the no-break ones that pasting brings.
    /// </summary>
    public static string Decode(byte[] content, string name)
    {
        var (encoding, mark) = Detect(content);
        string text = encoding is UTF8Encoding ? FromUtf8(content.AsSpan(mark)) : encoding.GetString(content.AsSpan(mark));
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new InvalidInputException(null, "this is not a text file; save it as plain text (UTF-8).", name)
            : text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Replace('\u00A0', ' ');
    }

    /// <summary>The encoding that the start of a file shows, and the length of its byte-order mark.</summary>
    public static (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ when IsUtf16(start, zeroAt: 1) => (Encoding.Unicode, 0),
        _ when IsUtf16(start, zeroAt: 0) => (Encoding.BigEndianUnicode, 0),
        _ => (IsMostlyUtf8(start) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(GuessCodePage(start))!, 0),
    };

    /// <summary>UTF-8, in which a stray byte is taken as the Western Windows letter that it most often is.</summary>
    public static string FromUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var western = CodePagesEncodingProvider.Instance.GetEncoding(Western)!;
        var text = new StringBuilder();
        while (!bytes.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out var letter, out int length) == OperationStatus.Done;
            text.Append(valid ? letter.ToString() : western.GetString(bytes[..length]));
            bytes = bytes[length..];
        }

        return text.ToString();
    }

    /// <summary>Digits and separators in UTF-16 have a zero in every other byte.</summary>
    private static bool IsUtf16(ReadOnlySpan<byte> start, int zeroAt)
    {
        int pairs = Math.Min(start.Length, 2000) / 2, matching = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            matching += start[(2 * pair) + zeroAt] == 0 && start[(2 * pair) + 1 - zeroAt] != 0 ? 1 : 0;
        }

        return 2 * matching > pairs;
    }

    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int valid = 0, invalid = 0;
        for (int at; (at = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F)) >= 0;)
        {
            var status = Rune.DecodeFromUtf8(bytes[at..], out _, out int length);
            valid += status == OperationStatus.Done ? 1 : 0;
            invalid += status == OperationStatus.InvalidData ? 1 : 0;
            bytes = bytes[(at + length)..];
        }

        return valid >= 2 * invalid;
    }

    /// <summary>Western text has its accented letters singly, among plain ones; the other scripts come in runs of high bytes.</summary>
    private static int GuessCodePage(ReadOnlySpan<byte> bytes)
    {
        int high = 0, inRuns = 0, cyrillic = 0, kana = 0, hangul = 0;
        for (int at = 0; at < bytes.Length; at++)
        {
            if (bytes[at] >= 0x80)
            {
                byte lead = bytes[at], trail = at + 1 < bytes.Length ? bytes[at + 1] : (byte)0;
                high++;
                inRuns += trail >= 0x80 ? 1 : 0;
                cyrillic += lead >= 0xC0 ? 1 : 0;
                kana += lead is >= 0x81 and <= 0x9F && trail >= 0x40 ? 1 : 0;
                hangul += lead is (>= 0xB0 and <= 0xC8) or (>= 0xA1 and <= 0xA3) && trail >= 0xA1 ? 1 : 0;
                at += trail >= 0x80 ? 1 : 0;
            }
        }

        return hangul >= 0.9 * high ? Korean
            : kana >= 0.7 * high && inRuns >= 0.25 * high ? Japanese
            : cyrillic >= 0.9 * high && inRuns >= 0.6 * high ? Cyrillic
            : Western;
    }
}
