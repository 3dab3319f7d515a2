using Aftercare.Data.Tables.Columnar;
using Aftercare.Data.Tables.Delimited;
using Aftercare.Data.Tables.Workbooks;

namespace Aftercare.Data.Tables;

/// <summary>Tells a file's format from its first bytes, whatever its name.</summary>
internal static class FileFormats
{
    private const int SniffedBytes = 1 << 18, SniffedRows = 60;

    /// <summary>The tables in a file.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">For the encoding.</param>
    /// <param name="headerScore">How much of a header these rows hold. It decides between separators.</param>
    public static IReadOnlyList<TableSource> Open(DataFile file, ReadOptions options, Func<IReadOnlyList<SampleRow>, int> headerScore)
    {
        if (file.Parts.Count > 0)
        {
            return file.Parts.Any(ParquetTables.IsParquet)
                ? ParquetTables.OfFolder(file, options)
                : TextParts.OfFolder(file, options, part => Open(part, options, headerScore)[0]);
        }

        byte[] buffer = new byte[SniffedBytes];
        using var content = new TextContent(file);
        ReadOnlySpan<byte> start = buffer.AsSpan(0, content.Fill(buffer));
        InvalidInputException Refuse(string reason) => new(null, reason, file.Name);
        if (content.IsPacked && (start.StartsWith("PK\x03\x04"u8) || start.StartsWith("PAR1"u8)))
        {
            throw Refuse("this is a workbook or a Parquet file inside gzip; unpack it first.");
        }

        if (start.StartsWith("PK\x03\x04"u8))
        {
            return Workbook.Sheets(file, options);
        }

        if (start.StartsWith("PAR1"u8))
        {
            return [ParquetTables.OfFile(file, options)];
        }

        if (start is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0x08, 0x08 or 0x10, 0, 0, 0x05 or 0x06, ..])
        {
            return XlsWorkbook.Sheets(file, start, options);
        }

        var (encoding, mark) = TextDecoding.Detect(start);
        encoding = mark == 0 ? options.Encoding ?? encoding : encoding;
        string text = encoding.GetString(start[mark..Math.Min(start.Length, 1 << 14)]);
        if (text.TrimStart() is ['<', ..] && text.Contains("<table", StringComparison.OrdinalIgnoreCase))
        {
            throw Refuse("this is a table in HTML or XML, whatever its name; open it in a spreadsheet, and save it as .xlsx or CSV.");
        }

        if (IsBinary(text) || text.StartsWith("%PDF", StringComparison.Ordinal) || text.TrimStart() is ['<', '?' or '!' or 'h' or 'H', ..])
        {
            throw Refuse("this is not a table in a format that can be read; give CSV, TSV, xlsx, xls or Parquet.");
        }

        bool needsStatedEncoding = mark == 0 && options.Encoding is not null && !IsAscii(file);
        bool isGuessed = options.Encoding is null && encoding is not (UTF8Encoding or UnicodeEncoding or UTF32Encoding);
        TableSource With(char separator) =>
            new(file.Name, _ => new DelimitedReader(file.Name, new TextContent(file, encoding, mark), (byte)separator))
            {
                Separator = separator,
                IsInStatedEncoding = needsStatedEncoding,
            };
        var source = text.TrimStart('"') is ['s', 'e', 'p', '=', > '\0' and < '\x7F' and var declared, ..]
            ? With(declared)
            : Choose(text, With, headerScore, options.Cancellation);
        if (isGuessed)
        {
            source.Use.Report(new EncodingGuessed(file.Name, encoding.CodePage));
        }

        return [source];
    }

    /// <summary>Some databases write one NUL for an empty cell. A binary file has runs of them, or other control characters too.</summary>
    private static bool IsAscii(DataFile file)
    {
        using var stream = file.Open();
        byte[] block = new byte[1 << 16];
        int read;
        do
        {
            read = stream.Read(block);
        }
        while (read > 0 && !block.AsSpan(0, read).ContainsAnyExceptInRange((byte)1, (byte)0x7F));

        return read == 0;
    }

    private static bool IsBinary(ReadOnlySpan<char> text) =>
        text.Contains('\0') && (text.Contains("\0\0", StringComparison.Ordinal) || text.ContainsAnyInRange('\x01', '\b'));

    /// <summary>The separator that brings out the best header, and then the one that divides the most rows.</summary>
    private static TableSource Choose(
        string text, Func<char, TableSource> with, Func<IReadOnlyList<SampleRow>, int> headerScore, CancellationToken cancellation)
    {
        char[] present = [.. "\t;|,".Where(text.Contains)];
        var (best, bestScore) = (with((char)DelimitedReader.NoSeparator), 0);
        InvalidInputException? fault = null;
        foreach (char separator in present)
        {
            try
            {
                var sample = with(separator).Sample(cancellation, SniffedRows);
                int divided = sample.Count(row => row.Cells.Length > 1);
                int score = divided == 0 || (separator == ',' && IsOneColumn(sample)) ? 0 : (SniffedRows * headerScore(sample)) + divided;
                (best, bestScore) = score > bestScore ? (with(separator), score) : (best, bestScore);
            }
            catch (InvalidInputException refusal)
            {
                fault ??= refusal;
            }
        }

        return bestScore == 0 && fault is not null ? throw fault : best;
    }

    /// <summary>A header with no comma, above numbers with one: the commas belong to the numbers.</summary>
    private static bool IsOneColumn(List<SampleRow> sample) =>
        sample[0].Cells.Length == 1 && sample.TrueForAll(
            row => row.Cells.Length == 1 || (row.Cells.Length == 2 && row.Cells.All(cell => cell is [>= '0' and <= '9', ..])));
}
