using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace Aftercare.Data.Tables.Columnar;

/// <summary>
/// Reads Parquet files with the same columns as one table: a row group at a time, and only the columns that are needed. Row 1 is their
/// names. The columns that the files' paths give come last.
/// </summary>
internal sealed class ParquetRowReader(string name, IReadOnlyList<ParquetPart> parts, ColumnUse use, Func<int, bool> isNeeded)
    : RowReader(name)
{
    private readonly string table = name;
    private readonly List<IDisposable> buffers = [];
    private Stream? stream;
    private ParquetReader? reader;
    private ParquetCells[] fields = [];
    private Action<int>?[] columns = [];
    private int part = -1, group, row, rowsInGroup;
    private long rowsInPart;

    public override double ShareRead => (part + (rowsInPart / Math.Max(1.0, reader?.Metadata?.NumRows ?? 1))) / parts.Count;

    public override bool Next()
    {
        StartRow();
        try
        {
            if (reader is null)
            {
                OpenNextPart();
                Array.ForEach(fields, field => AppendCell(field.Header));
                Array.ForEach(PathColumns(), column => AppendCell(column.Key));
                Line = 1;
                return true;
            }

            if (row == rowsInGroup && !ReadNextGroup())
            {
                return false;
            }

            foreach (var append in columns)
            {
                if (append is null)
                {
                    AddCell(0, 0);
                }
                else
                {
                    append(row);
                }
            }
        }
        catch (OutOfMemoryException)
        {
            Release();
            throw Refuse("there is not enough memory for a row group of this Parquet file; write smaller row groups, or give it as CSV.");
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged("this Parquet file");
        }

        row++;
        rowsInPart++;
        Line++;
        return true;
    }

    public override void Dispose()
    {
        Release();
        stream?.Dispose();
    }

    /// <summary>The library meets a damaged file with exceptions of every kind.</summary>
    private static bool IsDamage(Exception error) =>
        error is not (InvalidInputException or OperationCanceledException or OutOfMemoryException or UnauthorizedAccessException);

    /// <summary>The columns with one value to a row, those inside structs too.</summary>
    private static IEnumerable<DataField> Leaves(Field field) => field switch
    {
        DataField { MaxRepetitionLevel: 0 } leaf => [leaf],
        StructField members => members.Fields.SelectMany(Leaves),
        _ => [],
    };

    private static string PathOf(Field field) => string.Join('.', field.Path.ToList());

    private InvalidInputException Damaged(string what) => new(
        null,
        $"{what} is damaged, cut short, encrypted or in an encoding that is not read; write it again, or give it as CSV.",
        parts[part].File.Name);

    /// <summary>A column that the file has itself is not taken from its path.</summary>
    private KeyValuePair<string, string>[] PathColumns() =>
        [.. parts[part].Columns.Where(column => !fields.Any(own => own.Header.Equals(column.Key, StringComparison.OrdinalIgnoreCase)))];

    private void OpenNextPart()
    {
        stream?.Dispose();
        (part, group, rowsInPart) = (part + 1, 0, 0);
        stream = parts[part].File.Open();
        reader = ParquetReader.CreateAsync(stream, leaveStreamOpen: true).GetAwaiter().GetResult();
        double unpacked = reader.Metadata!.RowGroups.Sum(stored => Math.Max(stored.TotalByteSize, (double)stored.NumRows));
        if (unpacked > Limits.Unpacked(stream.Length))
        {
            throw Refuse($"it unpacks to over {Limits.PackingRatio} times its size, which is the limit; write it without compression.");
        }

        var types = reader.Metadata.Schema.ToDictionary(element => element, StoredType.TakeFrom);
        var times = reader.CustomMetadata.TryGetValue(ArrowSchema.Key, out string? arrow) ? ArrowSchema.Times(arrow) : null;
        DataField[] leaves = [.. reader.Schema.Fields.SelectMany(Leaves)];
        var namesakes = leaves.ToLookup(leaf => leaf.Name, StringComparer.OrdinalIgnoreCase);
        fields = Array.ConvertAll(leaves, leaf => new ParquetCells(
            leaf,
            namesakes[leaf.Name].Count() == 1 ? leaf.Name : PathOf(leaf),
            types[leaf.SchemaElement!].With(times?.GetValueOrDefault(PathOf(leaf))),
            AppendCell));
        foreach (var list in reader.Schema.Fields.Where(field => !Leaves(field).Any()))
        {
            use.Report(new ColumnNotRead(table, list.Name, MayMatter: UnreadCells.CouldHaveRole(new Heading(list.Name))));
        }
    }

    private bool ReadNextGroup()
    {
        ReviewDates();
        while (row == rowsInGroup)
        {
            if (group < reader!.RowGroupCount)
            {
                ReadGroup(reader.OpenRowGroupReader(group++));
            }
            else if (part + 1 < parts.Count)
            {
                OpenNextPart();
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private void ReviewDates()
    {
        foreach (var field in fields.Where((_, column) => use.IsUsed(column)))
        {
            if (field.Dates.UnknownZone is { } zone)
            {
                use.Report(new TimeZoneUnknown(table, field.Header, zone));
            }
            else if (field.Dates.LookLikeMidnights)
            {
                use.Report(new LocalMidnights(table, field.Header));
            }
        }
    }

    private void ReadGroup(ParquetRowGroupReader rows)
    {
        using (rows)
        {
            if (rows.RowCount is < 0 or > Limits.ParquetGroupRows)
            {
                throw Refuse(
                    $"a row group has {rows.RowCount:N0} rows, over the limit of {Limits.ParquetGroupRows:N0}; write smaller row groups.");
            }

            // The last group's values are let go first, so that two groups are never in memory together.
            Release();
            (row, rowsInGroup) = (0, (int)rows.RowCount);
            columns =
            [
                .. fields.Select((_, column) => isNeeded(column) && rowsInGroup > 0 ? Column(rows, column) : null),
                .. PathColumns().Select(column => (Action<int>)(_ => AppendCell(column.Value))),
            ];
        }
    }

    /// <summary>A column that cannot be decoded stops the reading only if it is used.</summary>
    private Action<int> Column(ParquetRowGroupReader rows, int column)
    {
        Action<int>? cells;
        try
        {
            cells = Decode(rows, fields[column]);
        }
        catch (Exception error) when (IsDamage(error))
        {
            cells = null;
        }

        return cells ?? (use.IsUsed(column)
            ? throw Damaged($"the column {Spelling.Quote(fields[column].Header)}")
            : _ => AppendCell(UnreadCells.Undecoded));
    }

    private Action<int>? Decode(ParquetRowGroupReader rows, ParquetCells cells)
    {
        if (rows.GetMetadata(cells.Field)?.MetaData is ColumnMetaData chunk && BooleanPages.AreIn(chunk))
        {
            bool?[] flags = BooleanPages.Read(stream!, chunk, rowsInGroup, cells.Field.MaxDefinitionLevel);
            return index => cells.WriteFlag(flags[index]);
        }

        var data = rows.ReadRawColumnDataBaseAsync(cells.Field).AsTask().GetAwaiter().GetResult();
        buffers.Add(data);
        return cells.Of(data);
    }

    private void Release()
    {
        columns = [];
        buffers.ForEach(buffer => buffer.Dispose());
        buffers.Clear();
    }
}
