namespace Aftercare.Data;

/// <summary>A file to read, wherever it lives: on disk, on standard input, in a scenario or in an upload.</summary>
/// <param name="Name">The name to use in messages.</param>
/// <param name="Open">Opens the content from its start, as a seekable stream. It may be called more than once.</param>
public sealed record DataFile(string Name, Func<Stream> Open)
{
    /// <summary>For a folder, the files in it, each named by its path. Empty for a file.</summary>
    public IReadOnlyList<DataFile> Parts { get; private init; } = [];

    /// <summary>The file, or the folder of Parquet or CSV parts, at a path. It can be read while another program holds it open.</summary>
    public static DataFile OnDisk(string path) => Directory.Exists(path)
        ? Folder(path, path)
        : new(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));

    /// <summary>The files in a folder and below it, except the markers and work files whose names start with _ or a point.</summary>
    /// <param name="name">The name to use in messages.</param>
    /// <param name="path">Where the folder is.</param>
    public static DataFile Folder(string name, string path)
    {
        InvalidInputException Refuse(string reason) => new(null, reason, name);
        if (Directory.Exists(Path.Combine(path, "_delta_log")) || Directory.Exists(Path.Combine(path, ".hoodie"))
            || (Directory.Exists(Path.Combine(path, "metadata")) && Directory.Exists(Path.Combine(path, "data"))))
        {
            throw Refuse("this is a Delta, Hudi or Iceberg table, whose files may still hold deleted rows; export it as plain Parquet.");
        }

        var search = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false, MaxRecursionDepth = 16 };
        string[] found = [.. Directory.EnumerateFiles(path, "*", search).Take(Limits.FolderFiles + 1)];
        if (found.Length > Limits.FolderFiles)
        {
            throw Refuse($"this folder is over the limit of {Limits.FolderFiles:N0} files; name the folder that holds the table.");
        }

        static bool IsMarker(string step) => step[0] is '_' or '.' && !step.Contains('=', StringComparison.Ordinal);
        var parts = found.Select(file => Path.GetRelativePath(path, file))
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Any(IsMarker))
            .Order(StringComparer.Ordinal)
            .Select(file => OnDisk(Path.Combine(path, file)) with { Name = Path.Combine(name, file) });
        return new(name, () => throw Refuse("this is a folder; name a file in it.")) { Parts = [.. parts] };
    }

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
