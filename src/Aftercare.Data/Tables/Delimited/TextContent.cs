using System.Buffers.Binary;
using System.IO.Compression;

namespace Aftercare.Data.Tables.Delimited;

/// <summary>A text file's content as UTF-8, unpacked if it is gzip.</summary>
internal sealed class TextContent : IDisposable
{
    private readonly string name;
    private readonly Stream stored, text;
    private readonly bool isTranscoded;
    private long delivered;

    // Without this, a gzip stream that is cut short just ends.
    static TextContent() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>Opens the file past its byte-order mark. With no encoding, the bytes come as they are.</summary>
    public TextContent(DataFile file, Encoding? encoding = null, int mark = 0)
    {
        name = file.Name;
        stored = file.Open();
        IsPacked = stored.ReadByte() == 0x1F && stored.ReadByte() == 0x8B;
        stored.Position = 0;
        text = IsPacked ? new GZipStream(stored, CompressionMode.Decompress) : stored;
        Fill(stackalloc byte[mark]);
        if (encoding is not (null or UTF8Encoding))
        {
            (text, isTranscoded) = (Encoding.CreateTranscodingStream(text, encoding, Encoding.UTF8), true);
        }
    }

    public bool IsPacked { get; }

    public double ShareRead => (double)stored.Position / Math.Max(1, stored.Length);

    /// <summary>Fills the buffer, unless the file ends first.</summary>
    public int Fill(Span<byte> buffer)
    {
        try
        {
            int read = text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            delivered += read;
            if (IsPacked && delivered > Limits.Unpacked(stored.Length))
            {
                throw new InvalidInputException(
                    null, $"it unpacks to over {Limits.PackingRatio} times its size, which is the limit; unpack it first.", name);
            }

            return IsPacked && !isTranscoded && read < buffer.Length && StatedLength() > delivered
                ? throw new InvalidDataException()
                : read;
        }
        catch (InvalidDataException)
        {
            throw new InvalidInputException(null, "this gzip file is damaged or cut short; copy or pack it again.", name);
        }
    }

    public void Dispose() => text.Dispose();

    /// <summary>A gzip file ends with the unpacked length of its last part. In one that is cut short, those bytes are arbitrary.</summary>
    private long StatedLength()
    {
        Span<byte> trailer = stackalloc byte[4];
        stored.Position = Math.Max(0, stored.Length - trailer.Length);
        return stored.ReadAtLeast(trailer, trailer.Length, throwOnEndOfStream: false) == trailer.Length
            ? BinaryPrimitives.ReadUInt32LittleEndian(trailer)
            : long.MaxValue;
    }
}
