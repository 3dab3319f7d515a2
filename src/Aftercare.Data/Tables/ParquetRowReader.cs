using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;

namespace Aftercare.Data.Tables;

/// <summary>
/// Reads a Parquet file one row group at a time, and only the columns that are needed. Row 1 is the names of its columns.
/// </summary>
internal sealed class ParquetRowReader : RowReader
{
    private static readonly DateOnly UnixEpoch = new(1970, 1, 1);

    private readonly Dictionary<SchemaElement, Action<long>> converters = [];
    private readonly Stream stream;
    private readonly Func<int, bool> isNeeded;
    private readonly char[] letters = new char[80];
    private ParquetReader? reader;
    private DataField[] fields = [];
    private Action<int>?[] columns = [];
    private int group, row, rowsInGroup;

    public ParquetRowReader(DataFile file, Func<int, bool> isNeeded)
        : base(file.Name) => (stream, this.isNeeded) = (file.Open(), isNeeded);

    public override double ShareRead => (Line - 1.0) / Math.Max(1, reader?.Metadata?.NumRows ?? 1);

    public override bool Next()
    {
        StartRow();
        try
        {
            if (reader is null)
            {
                ReadNames();
                return true;
            }

            while (row == rowsInGroup)
            {
                if (group == reader.RowGroupCount)
                {
                    return false;
                }

                ReadGroup(reader.OpenRowGroupReader(group++));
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
        catch (Exception error) when (error is not (InvalidInputException or OperationCanceledException))
        {
            // The library meets a damaged file with exceptions of every kind.
            throw Refuse("this Parquet file is damaged, cut short, encrypted or in an encoding that is not read; write it again, "
                + "or give it as CSV.");
        }

        row++;
        Line++;
        return true;
    }

    public override void Dispose() => stream.Dispose();

    private void ReadNames()
    {
        reader = ParquetReader.CreateAsync(stream, leaveStreamOpen: true).GetAwaiter().GetResult();
        TakeOverIntegers(reader.Metadata!.Schema);
        fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => field.MaxRepetitionLevel == 0)];
        Array.ForEach(fields, field => AppendCell(field.Name));
        Line = 1;
        double unpacked = reader.Metadata!.RowGroups.Sum(stored => Math.Max(stored.TotalByteSize, (double)stored.NumRows));
        if (unpacked > Limits.Unpacked(stream.Length))
        {
            throw Refuse($"it unpacks to over {Limits.PackingRatio} times its size, which is the limit; write it without compression.");
        }
    }

    /// <summary>
    /// The library cannot decode delta-packed dates, times or decimals, so they are read as the integers that store them.
    /// </summary>
    private void TakeOverIntegers(List<SchemaElement> schema)
    {
        foreach (var element in schema.Where(element => element.Type is Parquet.Meta.Type.INT32 or Parquet.Meta.Type.INT64))
        {
            long perDay = (element.ConvertedType, element.LogicalType) switch
            {
                (ConvertedType.DATE, _) or (_, { DATE: not null }) => 1,
                (ConvertedType.TIMESTAMP_MILLIS, _) or (_, { TIMESTAMP.Unit.MILLIS: not null }) => 86_400_000,
                (ConvertedType.TIMESTAMP_MICROS, _) or (_, { TIMESTAMP.Unit.MICROS: not null }) => 86_400_000_000,
                (_, { TIMESTAMP: not null }) => 86_400_000_000_000,
                _ => 0,
            };
            int? scale = element.LogicalType?.DECIMAL?.Scale ?? (element.ConvertedType == ConvertedType.DECIMAL ? element.Scale : null);
            if (perDay > 0 || scale is not null)
            {
                (element.ConvertedType, element.LogicalType) = (null, null);
                converters[element] = scale is { } digits
                    ? stored => Append(stored / Math.Pow(10, digits), "G", isNumber: true)
                    : stored => Append(UnixEpoch.AddDays((int)((stored / perDay) - (stored % perDay < 0 ? 1 : 0))), "O", isNumber: false);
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
            (columns, row, rowsInGroup) = ([], 0, (int)rows.RowCount);
            columns = [.. fields.Select((field, column) => isNeeded(column) && rowsInGroup > 0
                ? Column(rows.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult(), field)
                : null)];
        }
    }

    private Action<int>? Column(RawColumnData data, DataField field) => data switch
    {
        RawColumnData<int> stored when converters.TryGetValue(field.SchemaElement!, out var convert) =>
            Cells(stored, field, value => convert(value)),
        RawColumnData<long> stored when converters.TryGetValue(field.SchemaElement!, out var convert) => Cells(stored, field, convert),
        RawColumnData<ReadOnlyMemory<char>> texts => Cells(texts, field, text => AppendCell(text.Span)),
        RawColumnData<ReadOnlyMemory<byte>> bytes => Cells(bytes, field, text => AppendCell(TextDecoding.FromUtf8(text.Span))),
        RawColumnData<bool> flags => Cells(flags, field, flag => AppendCell(flag ? "true" : "false")),
        RawColumnData<DateTime> times => Cells(times, field, time => Append(DateOnly.FromDateTime(time), "O", isNumber: false)),
        RawColumnData<Guid> ids => Cells(ids, field, id => Append(id, "D", isNumber: false)),
        RawColumnData<double> numbers => Numbers(numbers, field),
        RawColumnData<float> numbers => Numbers(numbers, field),
        RawColumnData<decimal> numbers => Numbers(numbers, field),
        RawColumnData<long> numbers => Numbers(numbers, field),
        RawColumnData<ulong> numbers => Numbers(numbers, field),
        RawColumnData<int> numbers => Numbers(numbers, field),
        RawColumnData<uint> numbers => Numbers(numbers, field),
        RawColumnData<short> numbers => Numbers(numbers, field),
        RawColumnData<ushort> numbers => Numbers(numbers, field),
        RawColumnData<sbyte> numbers => Numbers(numbers, field),
        RawColumnData<byte> numbers => Numbers(numbers, field),
        _ => _ => AppendCell("(a value of a type that is not read)"),
    };

    private Action<int> Numbers<T>(RawColumnData<T> data, DataField field)
        where T : struct, ISpanFormattable => Cells(data, field, number => Append(number, "G", isNumber: true));

    /// <summary>Nulls are not stored among the values; the definition levels say which rows have one.</summary>
    private Action<int> Cells<T>(RawColumnData<T> data, DataField field, Action<T> append)
        where T : struct
    {
        int next = 0, defined = field.MaxDefinitionLevel;
        return index =>
        {
            if (defined == 0 || data.DefinitionLevels[index] == defined)
            {
                append(data.Values[next++]);
            }
            else
            {
                AddCell(0, 0);
            }
        };
    }

    private void Append<T>(T value, string format, bool isNumber)
        where T : ISpanFormattable
    {
        value.TryFormat(letters, out int length, format, CultureInfo.InvariantCulture);
        AppendCell(letters.AsSpan(0, length), isNumber);
    }
}
