using Aftercare.Data.Layouts.LifeTables;

namespace Aftercare.Data.Layouts;

/// <summary>The units of the tables that give ages: life tables and repair histories.</summary>
internal static class AgeUnits
{
    private static readonly ProblemKind OtherUnit = new("a unit that is unknown or does not convert", "give every age in one kind of unit");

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

    /// <summary>For a table with a column of units, the factor from each row's unit to the table's.</summary>
    public static Func<RowCursor, double>? ScaleOfRows(InputTable table)
    {
        int column = table[ColumnRole.AgeUnit];
        var common = Of(table);
        double Scale(RowCursor cursor)
        {
            double? factor = common is null ? null : Units.Named(CellText.Key(cursor.Row.Text(column)))?.In(common);
            if (factor is null)
            {
                cursor.Reject(OtherUnit, column);
            }

            return factor ?? double.NaN;
        }

        return column == InputTable.Absent ? null : Scale;
    }

    private static TimeUnit? Of(InputTable table) => DatedAges.ApplyTo(table)
        ? TimeUnit.Day
        : Of(table, ColumnRole.Time) ?? Of(table, ColumnRole.End) ?? Of(table, ColumnRole.Start) ?? Of(table, ColumnRole.Exposure)
            ?? Shortest(table);

    private static TimeUnit? Shortest(InputTable table) => !table.Has(ColumnRole.AgeUnit) ? null : table.Values(table[ColumnRole.AgeUnit])
        .Select(value => Units.Named(CellText.Key(value))).OfType<TimeUnit>().OrderBy(unit => unit.Name, StringComparer.Ordinal)
        .MinBy(unit => unit.Days);

    /// <summary>The unit in a column's header, else the one typed beside its numbers.</summary>
    public static TimeUnit? OfColumn(InputTable table, int column) =>
        table.Headings[column].Unit ?? table.Values(column).Select(value => Units.Named(WrittenNumber.Parse(value).Label))
            .FirstOrDefault(unit => unit is not null);

    private static TimeUnit? Of(InputTable table, ColumnRole role) => table.Has(role) ? OfColumn(table, table[role]) : null;
}
