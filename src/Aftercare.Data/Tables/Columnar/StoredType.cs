using Parquet.Meta;

namespace Aftercare.Data.Tables.Columnar;

/// <summary>What a column's integers or bytes stand for.</summary>
internal enum Meaning
{
    Plain,
    Instant,
    Duration,
    TimeOfDay,
    Decimal,
    Interval,
    HalfFloat,
    Uuid,
}

/// <summary>A Parquet column's logical type.</summary>
/// <param name="Meaning">What its values stand for.</param>
/// <param name="PerDay">For times, how many of its integers make a day.</param>
/// <param name="Scale">For decimals, the digits after the point.</param>
/// <param name="IsUtc">For instants, whether they are in UTC and not on a local clock.</param>
/// <param name="Zone">For instants, the time zone in which they were meant.</param>
internal sealed record StoredType(Meaning Meaning, long PerDay = 1, int Scale = 0, bool IsUtc = false, string? Zone = null)
{
    private const long Millis = 86_400_000, Micros = 1000 * Millis, Nanos = 1000 * Micros;

    /// <summary>
    /// Reads a column's annotation and removes it. The library cannot decode delta-packed dates or long decimals, and rejects a whole
    /// file for one such column, so it is left to deliver the integers and bytes that store them.
    /// </summary>
    public static StoredType TakeFrom(SchemaElement element)
    {
        var logical = element.LogicalType;
        bool isUtc = logical?.TIMESTAMP?.IsAdjustedToUTC ?? true;
        StoredType type = (element.ConvertedType, logical) switch
        {
            (ConvertedType.DATE, _) or (_, { DATE: not null }) => new(Meaning.Instant),
            (ConvertedType.TIMESTAMP_MILLIS, _) or (_, { TIMESTAMP.Unit.MILLIS: not null }) => new(Meaning.Instant, Millis, IsUtc: isUtc),
            (ConvertedType.TIMESTAMP_MICROS, _) or (_, { TIMESTAMP.Unit.MICROS: not null }) => new(Meaning.Instant, Micros, IsUtc: isUtc),
            (_, { TIMESTAMP: not null }) => new(Meaning.Instant, Nanos, IsUtc: isUtc),
            (ConvertedType.TIME_MILLIS, _) or (_, { TIME.Unit.MILLIS: not null }) => new(Meaning.TimeOfDay, Millis),
            (ConvertedType.TIME_MICROS, _) or (_, { TIME.Unit.MICROS: not null }) => new(Meaning.TimeOfDay, Micros),
            (_, { TIME: not null }) => new(Meaning.TimeOfDay, Nanos),
            (ConvertedType.DECIMAL, _) or (_, { DECIMAL: not null }) =>
                new(Meaning.Decimal, Scale: Math.Clamp(logical?.DECIMAL?.Scale ?? element.Scale ?? 0, 0, 1000)),
            (ConvertedType.INTERVAL, _) when element.TypeLength == 12 => new(Meaning.Interval),
            (_, { FLOAT16: not null }) when element.TypeLength == 2 => new(Meaning.HalfFloat),
            (_, { UUID: not null }) when element.TypeLength == 16 => new(Meaning.Uuid),
            _ => new(Meaning.Plain),
        };
        if (type.Meaning != Meaning.Plain)
        {
            (element.ConvertedType, element.LogicalType) = (null, null);
        }

        return type;
    }

    /// <summary>Parquet's own unit holds where it states one, since a writer may store a coarser one than Arrow had.</summary>
    public StoredType With(ArrowTime? time) => (time, Meaning) switch
    {
        (not null, Meaning.Plain) =>
            new(time.IsDuration ? Meaning.Duration : Meaning.Instant, time.PerDay, IsUtc: time.Zone is not null, Zone: time.Zone),
        ({ Zone: { } zone }, Meaning.Instant) => this with { Zone = zone },
        _ => this,
    };
}
