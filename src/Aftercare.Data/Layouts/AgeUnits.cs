using Aftercare.Data.Layouts.LifeTables;

namespace Aftercare.Data.Layouts;

/// <summary>The units of the tables that give ages: life tables and repair histories.</summary>
internal static class AgeUnits
{
    /// <summary>The unit of the first table that names one. The others are converted to it.</summary>
    public static TimeUnit? Common(Reading reading) => reading.Tables.Select(Of).FirstOrDefault(unit => unit is not null);

    /// <summary>The factor from a table's unit to the common one.</summary>
    public static double Scale(InputTable table, TimeUnit? common) => Of(table) is { } unit && common is not null
        ? unit.In(common) ?? throw table.Refuse(
            $"its ages are in {unit.Plural}, and another file's are in {common.Plural}; give them in one unit.")
        : 1;

    /// <summary>The factor from the unit of another column of ages, such as the entry, to its table's.</summary>
    public static double Scale(InputTable table, ColumnRole role, Reading reading)
    {
        if (Of(table, role) is not { } unit || Of(table) is not { } common || unit.In(common) == 1)
        {
            return 1;
        }

        string header = table.QuotedHeader(table[role]);
        reading.Add(new AgesConverted($"{table.Name}: {header} is", unit, common));
        return unit.In(common)
            ?? throw table.Refuse($"{header} is in {unit.Plural}, and the other ages are in {common.Plural}; give them in one unit.");
    }

    private static TimeUnit? Of(InputTable table) => DatedAges.ApplyTo(table)
        ? TimeUnit.Day
        : Of(table, ColumnRole.Time) ?? Of(table, ColumnRole.End) ?? Of(table, ColumnRole.Start);

    /// <summary>The unit in a column's header, else the one typed beside its numbers.</summary>
    private static TimeUnit? Of(InputTable table, ColumnRole role) => !table.Has(role)
        ? null
        : table.Headings[table[role]].Unit ?? table.Values(table[role]).Select(value => Units.Named(WrittenNumber.Parse(value).Label))
            .FirstOrDefault(unit => unit is not null);
}
