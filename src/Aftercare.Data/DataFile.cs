namespace Aftercare.Data;

/// <summary>A file to read, wherever it lives: on disk, on standard input, in a scenario or in an upload.</summary>
/// <param name="Name">The name to use in messages.</param>
/// <param name="Open">Opens the content from its start, as a seekable stream. It may be called more than once.</param>
internal sealed record DataFile(string Name, Func<Stream> Open)
{
    public static DataFile InMemory(string name, byte[] content) => new(name, () => new MemoryStream(content, writable: false));

    public byte[] ReadAllBytes(int limit)
    {
        using var stream = Open();
        if (stream.Length > limit)
        {
            throw new InvalidInputException(null, $"the file has {stream.Length:N0} bytes; the limit is {limit:N0}.", Name);
        }

        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
