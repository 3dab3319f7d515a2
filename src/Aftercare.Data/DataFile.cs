namespace Aftercare.Data;

/// <summary>A file to read, wherever it lives: on disk, on standard input, in a scenario or in an upload.</summary>
/// <param name="Name">The name to use in messages.</param>
/// <param name="Open">Opens the content from its start, as a seekable stream. It may be called more than once.</param>
public sealed record DataFile(string Name, Func<Stream> Open)
{
    /// <summary>The file at a path. It can be read while another program holds it open.</summary>
    public static DataFile OnDisk(string path) =>
        new(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));

    /// <summary>A file that is already in memory.</summary>
    public static DataFile InMemory(string name, byte[] content) => new(name, () => new MemoryStream(content, writable: false));

    /// <summary>The whole of a small text file, in whichever encoding it has, with line feeds for its line ends.</summary>
    public string ReadAllText(int limit) => TextDecoding.Decode(ReadAllBytes(limit), Name);

    /// <summary>The content, unless it has more bytes than the limit.</summary>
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
