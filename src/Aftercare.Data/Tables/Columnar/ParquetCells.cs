using System.Buffers.Binary;
using System.Numerics;
using Parquet.Data;
using Parquet.Schema;

namespace Aftercare.Data.Tables.Columnar;

internal delegate void CellSink(ReadOnlySpan<char> text, bool isNumber);

/// <summary>Writes the values of one Parquet column as cells.</summary>
internal sealed class ParquetCells(DataField field, string header, StoredType type, CellSink sink)
{
    private readonly char[] letters = new char[80];
    private readonly TimeUnit? unit = type.Meaning is Meaning.Duration or Meaning.Interval ? new Heading(header).Unit : null;

    public DataField Field => @field;

    public string Header => header;

    /// <summary>The old 96-bit instants have no annotation, and are in UTC.</summary>
    public LocalDates Dates { get; } = new(type.Zone, type.IsUtc || field.SchemaElement?.Type == Parquet.Meta.Type.INT96);

    /// <summary>What writes the cell of each row, to be called for the rows in order. Null for a type that is not read.</summary>
    public Action<int>? Of(RawColumnData data) => data switch
    {
        RawColumnData<int> stored when type.Meaning != Meaning.Plain => Cells(stored, value => WriteInteger(value)),
        RawColumnData<long> stored when type.Meaning != Meaning.Plain => Cells(stored, WriteInteger),
        RawColumnData<ReadOnlyMemory<char>> texts => Cells(texts, text => sink(text.Span, false)),
        RawColumnData<ReadOnlyMemory<byte>> bytes => Cells(bytes, value => WriteBytes(value.Span)),
        RawColumnData<bool> flags => Cells(flags, flag => WriteFlag(flag)),
        RawColumnData<DateTime> times => Cells(times, time => Write(Dates.Of(time), "O", isNumber: false)),
        RawColumnData<double> numbers => Numbers(numbers),
        RawColumnData<float> numbers => Numbers(numbers),
        RawColumnData<long> numbers => Numbers(numbers),
        RawColumnData<ulong> numbers => Numbers(numbers),
        RawColumnData<int> numbers => Numbers(numbers),
        RawColumnData<uint> numbers => Numbers(numbers),
        RawColumnData<short> numbers => Numbers(numbers),
        RawColumnData<ushort> numbers => Numbers(numbers),
        RawColumnData<sbyte> numbers => Numbers(numbers),
        RawColumnData<byte> numbers => Numbers(numbers),
        _ => null,
    };

    public void WriteFlag(bool? flag) => sink(flag is null ? "" : flag.Value ? "true" : "false", false);

    private Action<int> Numbers<T>(RawColumnData<T> data)
        where T : struct, ISpanFormattable => Cells(data, number => Write(number, "G", isNumber: true));

    /// <summary>Nulls are not stored among the values; the definition levels say which rows have one.</summary>
    private Action<int> Cells<T>(RawColumnData<T> data, Action<T> write)
        where T : struct
    {
        int next = 0, defined = field.MaxDefinitionLevel;
        return index =>
        {
            if (defined == 0 || data.DefinitionLevels[index] == defined)
            {
                write(data.Values[next++]);
            }
            else
            {
                sink("", false);
            }
        };
    }

    private void WriteInteger(long stored)
    {
        switch (type.Meaning)
        {
            case Meaning.Instant:
                Write(Dates.Of(stored, type.PerDay), "O", isNumber: false);
                break;
            case Meaning.Duration:
                WriteHours(stored / (type.PerDay / 24.0));
                break;
            case Meaning.TimeOfDay:
                Write(TimeSpan.FromSeconds(stored % type.PerDay / (type.PerDay / 86_400)), "c", isNumber: false);
                break;
            case Meaning.Decimal when stored is > -1_000_000_000_000_000 and < 1_000_000_000_000_000 && type.Scale <= 22:
                Write(stored / Math.Pow(10, type.Scale), "G", isNumber: true);
                break;
            default:
                WriteDecimal(stored);
                break;
        }
    }

    private void WriteBytes(ReadOnlySpan<byte> stored)
    {
        switch (type.Meaning)
        {
            case Meaning.Decimal when stored.Length <= 64:
                WriteDecimal(new BigInteger(stored, isBigEndian: true));
                break;
            case Meaning.Interval:
                double months = BinaryPrimitives.ReadInt32LittleEndian(stored);
                double days = BinaryPrimitives.ReadInt32LittleEndian(stored[4..]);
                double milliseconds = BinaryPrimitives.ReadUInt32LittleEndian(stored[8..]);
                WriteHours((months * TimeUnit.Month.In(TimeUnit.Hour)!.Value) + (24 * days) + (milliseconds / 3_600_000));
                break;
            case Meaning.HalfFloat:
                Write(BinaryPrimitives.ReadHalfLittleEndian(stored), "G", isNumber: true);
                break;
            case Meaning.Uuid:
                Write(new Guid(stored, bigEndian: true), "D", isNumber: false);
                break;
            default:
                sink(TextDecoding.FromUtf8(stored), false);
                break;
        }
    }

    /// <summary>Every digit is kept, since a long decimal is often a serial number.</summary>
    private void WriteDecimal(BigInteger unscaled)
    {
        string digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(type.Scale + 1, '0');
        string number = digits.Insert(digits.Length - type.Scale, ".").TrimEnd('0').TrimEnd('.');
        sink(unscaled.Sign < 0 ? "-" + number : number, true);
    }

    /// <summary>In the unit that the header names, else in hours.</summary>
    private void WriteHours(double hours)
    {
        if (unit is not null && TimeUnit.Hour.In(unit) is { } factor)
        {
            Write(hours * factor, "G15", isNumber: true);
        }
        else
        {
            sink($"{hours:E15} hours", false);
        }
    }

    private void Write<T>(T value, string format, bool isNumber)
        where T : ISpanFormattable
    {
        value.TryFormat(letters, out int length, format, CultureInfo.InvariantCulture);
        sink(letters.AsSpan(0, length), isNumber);
    }
}
