namespace Aftercare.Data.Recognition;

/// <summary>Refuses options that the tables cannot serve, so that none is ignored.</summary>
internal static class OptionChecks
{
    public static void Check(Reading reading)
    {
        var options = reading.Options;
        var layout = reading.Tables[0].Kind.Layout;
        reading.RefuseIf(options.Modes && layout == Layout.NevadaChart, Settings.Modes.Key, "which does not say how units failed");
        reading.RefuseIf(options.FailedStatus.Count > 0 && layout == Layout.NevadaChart, Settings.FailedStatus.Key, "which has no status");
        reading.RefuseIf(options.ClaimsFrom is not null && layout != Layout.SalesAndClaims, Settings.ClaimsFrom.Key, "not dated sales and claims");
        foreach (var (role, _) in options.Columns)
        {
            reading.RefuseIf(role is not null && !Uses(layout, role.Value, reading.Tables[0]), Settings.Column.Key,
                $"which has no use for the role {role?.Name()}");
        }

        foreach (var table in reading.Tables)
        {
            if (table.Has(ColumnRole.Time) && (table.Has(ColumnRole.Start) || table.Has(ColumnRole.End)))
            {
                throw table.Refuse($"{Settings.Column} names both a time and the bounds of an interval; give time alone, or start and end.");
            }

            if (options.Modes && table.Kind != TableKind.Sales && !table.Has(ColumnRole.Mode))
            {
                throw table.Refuse($"{Settings.Modes} needs a column of failure modes, but the columns are {table.ListHeaders()}; "
                    + $"name it with {Settings.Column.To("mode=HEADER")}.");
            }

            if (options.By is not null && table.GroupColumn == InputTable.Absent && table.Kind != TableKind.Claims)
            {
                throw table.Refuse($"{Settings.By} needs the column {Spelling.Quote(options.By)} for every unit, failed or not, "
                    + $"but the columns here are {table.ListHeaders()}.");
            }
        }
    }

    private static bool Uses(Layout layout, ColumnRole role, InputTable table) => layout switch
    {
        Layout.NevadaChart => role is ColumnRole.Sold or ColumnRole.Count
            || (table.IsLongChart && role is ColumnRole.Failed or ColumnRole.Time or ColumnRole.Id),
        Layout.SalesAndClaims =>
            role is not (ColumnRole.Time or ColumnRole.Start or ColumnRole.End or ColumnRole.Entry or ColumnRole.Survivors),
        Layout.RepairHistories =>
            role is ColumnRole.Id or ColumnRole.Time or ColumnRole.Status or ColumnRole.Count or ColumnRole.Cost or ColumnRole.Mode,
        _ => !role.IsDate()
            || (!table.Has(ColumnRole.Time) && !table.Has(ColumnRole.Start) && role is ColumnRole.Sold or ColumnRole.Failed),
    };
}
