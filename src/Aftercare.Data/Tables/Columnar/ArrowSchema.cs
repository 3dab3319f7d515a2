using System.Buffers.Binary;

namespace Aftercare.Data.Tables.Columnar;

/// <summary>What an Arrow type adds to the integers that Parquet stores for it.</summary>
/// <param name="PerDay">How many of the integers make a day.</param>
/// <param name="IsDuration">Whether they are a length of time, and not an instant.</param>
/// <param name="Zone">An instant's time zone.</param>
internal sealed record ArrowTime(long PerDay, bool IsDuration = false, string? Zone = null);

/// <summary>
/// The schema that Arrow's writers (pandas, Polars, R) leave in a Parquet file. Only it tells a duration or a Date64 from a plain
/// integer, and names a time zone. It is a FlatBuffer; the slots and type numbers are those of Arrow's Message.fbs and Schema.fbs.
/// </summary>
internal sealed class ArrowSchema
{
    public const string Key = "ARROW:schema";

    private const int MessageHeader = 2, SchemaFields = 1, FieldName = 0, FieldKind = 2, FieldType = 3, FieldChildren = 5;
    private const int Date = 8, Timestamp = 10, Duration = 18, MostDepth = 32;

    private static readonly long[] UnitsPerDay = [86_400, 86_400_000, 86_400_000_000, 86_400_000_000_000];

    private readonly byte[] bytes;
    private readonly Dictionary<string, ArrowTime> times = [];
    private int fieldsSeen;

    private ArrowSchema(byte[] bytes) => this.bytes = bytes;

    /// <summary>The columns of times, by their paths with points between the names. Null if the schema is damaged.</summary>
    public static Dictionary<string, ArrowTime>? Times(string base64)
    {
        try
        {
            var schema = new ArrowSchema(Convert.FromBase64String(base64));
            int message = schema.Follow(schema.Int(0) == -1 ? 8 : 4);
            schema.ReadFields(schema.Slot(schema.Follow(schema.Slot(message, MessageHeader)), SchemaFields), "", 0);
            return schema.times;
        }
        catch (Exception error) when (error is FormatException or ArgumentException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    private void ReadFields(int slot, string prefix, int depth)
    {
        int vector = Follow(slot);
        for (int index = 0; slot > 0 && index < Int(vector); index++)
        {
            if (depth > MostDepth || ++fieldsSeen > 4 * Limits.Columns)
            {
                throw new FormatException();
            }

            int field = Follow(vector + 4 + (4 * index));
            string path = prefix + Text(Slot(field, FieldName));
            int kind = Slot(field, FieldKind) is > 0 and var at ? bytes[at] : 0;
            if (kind is Date or Timestamp or Duration)
            {
                times[path] = ReadTime(kind, Follow(Slot(field, FieldType)));
            }

            ReadFields(Slot(field, FieldChildren), path + ".", depth + 1);
        }
    }

    private ArrowTime ReadTime(int kind, int type)
    {
        int unit = Slot(type, 0) is > 0 and var at ? Short(at) : kind == Timestamp ? 0 : 1;
        return kind switch
        {
            Date => new ArrowTime(unit == 0 ? 1 : UnitsPerDay[1]),
            Duration => new ArrowTime(UnitsPerDay[unit], IsDuration: true),
            _ => new ArrowTime(UnitsPerDay[unit], Zone: Text(Slot(type, 1))),
        };
    }

    /// <summary>Where a table keeps a field; 0 when the field has its default.</summary>
    private int Slot(int table, int number)
    {
        int layout = table - Int(table);
        int entry = 4 + (2 * number);
        return entry < Short(layout) && Short(layout + entry) is > 0 and var offset ? table + offset : 0;
    }

    private string? Text(int slot) => slot == 0 ? null : Encoding.UTF8.GetString(bytes, Follow(slot) + 4, Int(Follow(slot)));

    private int Follow(int at) => at + Int(at);

    private int Int(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private int Short(int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));
}
