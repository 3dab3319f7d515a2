namespace Aftercare.Data.Tables.Delimited;

/// <summary>Reads a folder of CSV parts, as Spark and DuckDB write it, as one table. Its lines are numbered on from part to part.</summary>
internal sealed class TextParts(string name, IReadOnlyList<TextParts.Part> parts) : RowReader(name)
{
    private RowReader? rows;
    private int index = -1;
    private long linesBefore;

    public override double ShareRead => Math.Min(1, (Math.Max(0, index) + (rows?.ShareRead ?? 0)) / parts.Count);

    /// <summary>Parts with the same columns make one table. Spark leaves an empty file where a task had no rows.</summary>
    public static List<TableSource> OfFolder(DataFile folder, ReadOptions options, Func<DataFile, TableSource> open)
    {
        var files = folder.Parts.ToLookup(IsPart);
        List<Part> parts = [];
        foreach (var file in files[true])
        {
            var source = open(file);
            if (source.Sample(options.Cancellation, 1) is [var header])
            {
                parts.Add(header.Cells.Take(2).Any(WrittenNumber.Is)
                    ? throw new InvalidInputException(null, "this part has no header; write the folder with one in each part.", file.Name)
                    : new Part(file, source, header, FolderColumns.Of(file, options)));
            }
        }

        if (parts.Count == 0)
        {
            throw new InvalidInputException(
                null, "this is a folder with no Parquet files, and no rows in CSV files named part-*; name a file in it.", folder.Name);
        }

        var alike = parts.GroupBy(part => string.Join('\n', part.Columns.Select(column => column.Key).Concat(part.Header.Cells))).ToList();
        var sources = alike.ConvertAll(same => Source(alike.Count == 1 ? folder.Name : same.First().File.Name, [.. same], options));
        if (files[false].Any())
        {
            sources[0].Use.Report(new FilesLeftOut(folder.Name, [.. files[false].Select(file => file.Name)]));
        }

        return sources;
    }

    public override bool Next()
    {
        while (index < parts.Count)
        {
            if (rows is null || !rows.Next())
            {
                NextPart();
            }
            else if (rows.Texts() is var cells && cells.Any(cell => cell.Length > 0)
                && (index == 0 || rows.Line > parts[index].Header.Line))
            {
                bool isHeader = rows.Line == parts[index].Header.Line;
                StartRow();
                Line = linesBefore + rows.Line;
                foreach (string cell in parts[index].Columns.Select(column => isHeader ? column.Key : column.Value).Concat(cells))
                {
                    AppendCell(cell);
                }

                return true;
            }
        }

        return false;
    }

    public override void Dispose() => rows?.Dispose();

    private static bool IsPart(DataFile file) => Path.GetFileName(file.Name) is var own
        && (own.StartsWith("part-", StringComparison.Ordinal) || own is ['d', 'a', 't', 'a', '_', >= '0' and <= '9', ..]);

    private static TableSource Source(string name, Part[] parts, ReadOptions options)
    {
        var source = new TableSource(name, _ => new TextParts(name, parts))
        {
            Separator = parts[0].Source.Separator,
            IsInStatedEncoding = parts.Any(part => part.Source.IsInStatedEncoding),
        };
        parts.SelectMany(part => part.Source.Notes).ToList().ForEach(source.Use.Report);
        FolderColumns.Describe(name, parts[0].File, options, source.Use);
        return source;
    }

    private void NextPart()
    {
        rows?.Dispose();
        linesBefore = Line;
        rows = ++index < parts.Count ? parts[index].Source.Open(_ => true) : null;
    }

    internal sealed record Part(DataFile File, TableSource Source, SampleRow Header, KeyValuePair<string, string>[] Columns);
}
