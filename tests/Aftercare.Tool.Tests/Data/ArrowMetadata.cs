using System.Text;

namespace Aftercare.ToolTests.Data;

/// <summary>Writes the Arrow schema of one column, as a FlatBuffer laid out by Arrow's Message.fbs and Schema.fbs.</summary>
internal sealed class ArrowMetadata
{
    public const int Date = 8, Timestamp = 10, Duration = 18, Milliseconds = 1;

    private readonly List<int> words = [-1, 0, 0];

    public static Dictionary<string, string> Of(string column, int kind, string zone = "")
    {
        var buffer = new ArrowMetadata();
        int message = buffer.Table(2, 4, 1, 0);
        int schema = buffer.Table(message + 2, 0, 0);
        buffer.Link(schema + 1);
        buffer.words.AddRange([1, 0]);
        int field = buffer.Table(buffer.words.Count - 1, 0, 1, kind, 0);
        buffer.Text(field, column);
        int type = buffer.Table(field + 3, Milliseconds, 0);
        buffer.Text(type + 1, zone);
        return new() { ["ARROW:schema"] = Convert.ToBase64String([.. buffer.words.SelectMany(BitConverter.GetBytes)]) };
    }

    private void Link(int from) => words[from] = 4 * (words.Count - from);

    /// <summary>Adds a table of up to four slots, to which that word points. Returns the word of its first slot.</summary>
    private int Table(int from, params int[] slots)
    {
        words.AddRange([(4 + (2 * slots.Length)) | ((4 + (4 * slots.Length)) << 16), 4 | (8 << 16), 12 | (16 << 16)]);
        Link(from);
        words.AddRange([12, .. slots]);
        return words.Count - slots.Length;
    }

    private void Text(int from, string text)
    {
        Link(from);
        words.Add(text.Length);
        words.AddRange(Encoding.ASCII.GetBytes(text + "\0\0\0\0").Chunk(4).Where(word => word.Length == 4)
            .Select(word => BitConverter.ToInt32(word)));
    }
}
