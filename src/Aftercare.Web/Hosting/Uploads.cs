using System.Security.Cryptography;
using Aftercare.Phrasing;

namespace Aftercare.Web.Hosting;

/// <summary>
/// Uploaded files, in memory: the only files that a request can name. A file's handle holds a hash of its content,
/// so a handle always means the same data and results computed from it can be cached.
/// </summary>
internal sealed class Uploads(ServerLimits limits)
{
    private const string Prefix = "upload:";
    private const int MostFiles = 256, LongestName = 255;

    /// <summary>In the order of their last use, the oldest first.</summary>
    private readonly OrderedDictionary<string, byte[]> files = [];

    public static bool IsHandle(string name) => name.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Keeps the file, and returns the handle by which a scenario names it.</summary>
    public string Add(string? name, byte[] content)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > LongestName)
        {
            throw new InvalidInputException("name", $"give the file's name, of at most {LongestName} characters, as in ?name=returns.csv.");
        }

        string handle = $"{Prefix}{Convert.ToHexStringLower(SHA256.HashData(content), 0, 16)}/{name}";
        lock (files)
        {
            files.Remove(handle);
            files.Add(handle, content);
            while (files.Count > MostFiles || (files.Count > 1 && files.Values.Sum(file => file.LongLength) > limits.StoredBytes))
            {
                files.RemoveAt(0);
            }
        }

        return handle;
    }

    public DataFile Find(string handle)
    {
        if (!IsHandle(handle))
        {
            throw new InvalidInputException("data", $"found the path {Spelling.Quote(handle)}, but the server reads no local files; "
                + "upload the file, or give it in place as {name, text}.");
        }

        string name = handle[(handle.IndexOf('/', StringComparison.Ordinal) + 1)..];
        lock (files)
        {
            if (!files.Remove(handle, out byte[]? content))
            {
                throw Problem.UploadGone($"The server no longer holds {Spelling.Quote(name)}; upload it again.");
            }

            files.Add(handle, content);
            return DataFile.InMemory(name, content);
        }
    }
}
