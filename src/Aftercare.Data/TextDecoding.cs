namespace Aftercare.Data;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoding
{
    public static string Decode(byte[] content, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        using var reader = new StreamReader(new MemoryStream(content));
        return reader.ReadToEnd();
    }
}
