using System.IO.Compression;
using System.Numerics;
using K4os.Compression.LZ4;
using Parquet.Meta;

namespace Aftercare.Data.Tables.Columnar;

/// <summary>Decodes a chunk of booleans. The library misreads those that are run-length encoded, as version 2 pages have them.</summary>
internal static class BooleanPages
{
    public static bool AreIn(ColumnMetaData chunk) =>
        chunk.Type == Parquet.Meta.Type.BOOLEAN && chunk.Encodings.Contains(Parquet.Meta.Encoding.RLE)
        && chunk.Codec is not (CompressionCodec.LZ4 or CompressionCodec.LZO) && chunk.DictionaryPageOffset is null or 0;

    /// <summary>A value for each row. A row has one if its definition level is <paramref name="defined"/>.</summary>
    public static bool?[] Read(Stream stream, ColumnMetaData chunk, int rows, int defined)
    {
        bool?[] flags = new bool?[rows];
        using var input = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = chunk.DataPageOffset;
        for (int row = 0; row < rows;)
        {
            var page = new PageHeader(input);
            if (!page.IsData || page.PackedSize > stream.Length || page.UnpackedSize > Limits.Unpacked(page.PackedSize))
            {
                throw new InvalidDataException();
            }

            byte[] stored = input.ReadBytes(page.PackedSize);
            byte[] values = Unpack(stored[page.LevelsSize..], page.IsPacked ? chunk.Codec : default, page.UnpackedSize - page.LevelsSize);
            ReadPage(page, [.. stored.AsSpan(0, page.LevelsSize), .. values], defined, flags.AsSpan(row, page.Rows));
            row += page.Rows;
        }

        return flags;
    }

    private static void ReadPage(PageHeader page, byte[] content, int defined, Span<bool?> flags)
    {
        using var input = new BinaryReader(new MemoryStream(content));
        byte[] Next(int length) => input.ReadBytes(Math.Min(length, content.Length));
        var levels = defined == 0
            ? Enumerable.Repeat(0, flags.Length)
            : Runs(Next(page.IsVersion2 ? page.LevelsSize : input.ReadInt32()), BitOperations.Log2((uint)defined) + 1);
        var values = page.Encoding switch
        {
            Parquet.Meta.Encoding.PLAIN => Packed(Next(content.Length), 1),
            Parquet.Meta.Encoding.RLE => Runs(input.BaseStream.Position == content.Length ? [] : Next(input.ReadInt32()), 1),
            _ => throw new InvalidDataException(),
        };
        using IEnumerator<int> level = levels.GetEnumerator(), value = values.GetEnumerator();
        static int Take(IEnumerator<int> numbers) => numbers.MoveNext() ? numbers.Current : throw new InvalidDataException();
        foreach (ref bool? flag in flags)
        {
            flag = Take(level) == defined ? Take(value) == 1 : null;
        }
    }

    /// <summary>Parquet's hybrid of repeated values and groups of eight packed ones.</summary>
    private static IEnumerable<int> Runs(byte[] bytes, int width)
    {
        using var input = new BinaryReader(new MemoryStream(bytes));
        while (input.BaseStream.Position < bytes.Length)
        {
            int header = input.Read7BitEncodedInt();
            var run = header % 2 == 0
                ? Enumerable.Repeat((int)input.ReadByte(), header >>> 1)
                : Packed(input.ReadBytes((int)Math.Min(bytes.Length, (long)width * (header >>> 1))), width);
            foreach (int value in run)
            {
                yield return value;
            }
        }
    }

    private static IEnumerable<int> Packed(byte[] bytes, int width)
    {
        for (long bit = 0; bit + width <= 8L * bytes.Length; bit += width)
        {
            long at = bit / 8;
            int pair = bytes[at] | (at + 1 < bytes.Length ? bytes[at + 1] << 8 : 0);
            yield return (pair >> (int)(bit % 8)) & ((1 << width) - 1);
        }
    }

    private static byte[] Unpack(byte[] packed, CompressionCodec codec, int size)
    {
        if (codec == CompressionCodec.UNCOMPRESSED || packed.Length == 0)
        {
            return packed;
        }

        byte[] content = new byte[size];
        if (codec is CompressionCodec.SNAPPY or CompressionCodec.LZ4_RAW)
        {
            int length = codec == CompressionCodec.SNAPPY ? Snappier.Snappy.Decompress(packed, content) : LZ4Codec.Decode(packed, content);
            return length == size ? content : throw new InvalidDataException();
        }

        using Stream unpacking = codec switch
        {
            CompressionCodec.GZIP => new GZipStream(new MemoryStream(packed), CompressionMode.Decompress),
            CompressionCodec.BROTLI => new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress),
            _ => new ZstdSharp.DecompressionStream(new MemoryStream(packed)),
        };
        unpacking.ReadExactly(content);
        return content;
    }
}
