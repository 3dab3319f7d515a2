namespace Aftercare.Data.Tables.Columnar;

/// <summary>A Parquet file, and the columns that folders such as model=P100 give to each of its rows.</summary>
internal sealed record ParquetPart(DataFile File, KeyValuePair<string, string>[] Columns);

/// <summary>The tables in a Parquet file, or in a folder of them as Spark, Hive and DuckDB write it.</summary>
internal static class ParquetTables
{
    public static TableSource OfFile(DataFile file, ReadOptions options) => Source(file.Name, [file], options);

    /// <summary>Files with the same columns make one table.</summary>
    public static List<TableSource> OfFolder(DataFile folder, ReadOptions options)
    {
        var files = folder.Parts.ToLookup(IsParquet);

        string Header(DataFile file) =>
            string.Join('\n', OfFile(file, options).Sample(options.Cancellation, 1).SelectMany(row => row.Cells));
        var alike = files[true].GroupBy(Header).ToList();
        var sources = alike.ConvertAll(same => Source(alike.Count == 1 ? folder.Name : same.First().Name, [.. same], options));
        if (files[false].Any())
        {
            sources[0].Use.Report(new FilesLeftOut(folder.Name, [.. files[false].Select(file => file.Name)]));
        }

        return sources;
    }

    /// <summary>A part that is empty or cut short counts by its name, so that it is refused and not passed over.</summary>
    public static bool IsParquet(DataFile file)
    {
        using var stream = file.Open();
        Span<byte> start = stackalloc byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.SequenceEqual("PAR1"u8) || file.Name.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase);
    }

    private static TableSource Source(string name, DataFile[] files, ReadOptions options)
    {
        var use = new ColumnUse();
        var parts = Array.ConvertAll(files, file => new ParquetPart(file, FolderColumns.Of(file, options)));
        FolderColumns.Describe(name, files[0], options, use);
        return new TableSource(name, isNeeded => new ParquetRowReader(name, parts, use, isNeeded)) { Use = use };
    }
}
