namespace Aftercare.Data.Recognition;

/// <summary>Refuses tables that were not recognised beyond doubt, or that do not make one layout together.</summary>
internal static class TableChecks
{
    public static void Check(List<InputTable> tables, ReadOptions options)
    {
        CheckChoices(tables, options);
        foreach (var table in tables)
        {
            CheckRecognised(table, options);
            CheckRivals(table);
            CheckShipmentsAreNotFailures(table);
            CheckLotSizeIsNotCount(table);
        }

        if (tables.Find(table => table.Kind.Layout != tables[0].Kind.Layout) is { } other)
        {
            throw other.Refuse($"this is {other.Kind.Description}, but {tables[0].Name} is {tables[0].Kind.Description}; "
                + $"give files of one layout, or name it with {Settings.Layout}.");
        }
    }

    private static void CheckChoices(List<InputTable> tables, ReadOptions options)
    {
        foreach (var (option, header) in options.Columns.Select(column => (Settings.Column.Key, column.Header))
            .Concat(options.Attributes.Select(header => (options.SettingOf(header).Key, header))))
        {
            if (tables.TrueForAll(table => RoleAssignment.Find(table, header) == InputTable.Absent))
            {
                throw new InvalidInputException(option, $"there is no column {Spelling.Quote(header)}; "
                    + string.Join("; ", tables.Take(4).Select(table => $"{table.Name} has {table.ListHeaders()}")) + ".");
            }
        }
    }

    private static void CheckRecognised(InputTable table, ReadOptions options)
    {
        if (table.Sample.Count == 0 && table.Kind != TableKind.Claims)
        {
            throw table.Refuse(table.Headings.Count == 0
                ? "the file is empty; give a table with a header and rows."
                : "there are no rows under the header; give at least one.");
        }

        if (table.Kind == TableKind.Unknown)
        {
            var (sold, failed) = (Settings.Column.To("sold=HEADER"), Settings.Column.To("failed=HEADER"));
            var (time, count) = (Settings.Column.To("time=HEADER"), Settings.Column.To("count=HEADER"));
            throw table.Refuse($"found the columns {table.ListHeaders()}, but " + options.Layout switch
            {
                Layout.NevadaChart => "a Nevada chart needs a shipment period, the units shipped and columns headed by periods; "
                    + $"name the first two with {sold} and {count}. In long form it needs a column headed "
                    + $"\"returns\", and their period ({failed}) or age ({time}).",
                Layout.SalesAndClaims => $"no date of sale or failure; name them with {sold} and {failed}.",
                null when table.Sample[0].Cells.Count(cell => WrittenDate.Parse(cell).IsDate) > 2 =>
                    "no ages or dates under a known header. A Nevada chart needs each shipment's period and its units. "
                    + $"Otherwise name the columns with {time}, or {sold} and {failed}.",
                _ => $"no ages, dates or shipment periods. Name the ages with {time}, or the dates with {sold} and {failed}.",
            });
        }
    }

    /// <summary>A long Nevada chart whose returns were not found would pass for a table in which every shipped unit failed.</summary>
    private static void CheckShipmentsAreNotFailures(InputTable table)
    {
        int count = table[ColumnRole.Count];
        bool countsFailures = table.Kind is TableKind.Claims or TableKind.LifeTable && table.Has(ColumnRole.Count)
            && !table.Has(ColumnRole.Status) && (!table.Has(ColumnRole.Id) || table.HasLots);
        if (countsFailures && Synonyms.MayBeShipments(table.Headings[count])
            && table.FreeColumns.Where(column => Synonyms.Returns.Has(table.Headings[column].Bare)).ToArray() is [var returns, ..])
        {
            throw table.Refuse($"all units under {table.QuotedHeader(count)} would count as failed, beside {table.QuotedHeader(returns)}. "
                + $"A Nevada chart in long form also needs each shipment's period; name it with {Settings.Column.To("sold=HEADER")}.");
        }

        if (countsFailures && !table.Chosen.Contains(count) && Synonyms.Shipments.Has(table.Headings[count].Bare)
            && table.Sample.FirstOrDefault(row => row[count] != "1"
                && (!table.Has(ColumnRole.Failed) || !CellText.IsMissing(row[table[ColumnRole.Failed]]))) is { } failed)
        {
            throw new InvalidInputException(
                null,
                $"all {Spelling.Quote(failed[count])} units under {table.QuotedHeader(count)} would count as failed. If they did, give "
                    + $"{Settings.Column.To("count=HEADER")}; if this is a Nevada chart in long form, "
                    + "give the number of returns under \"returns\".",
                table.Place(failed.Line));
        }
    }

    /// <summary>In a table of single units, the size of each one's lot would multiply the fleet.</summary>
    private static void CheckLotSizeIsNotCount(InputTable table)
    {
        int count = table[ColumnRole.Count];
        if (table.Kind == TableKind.LifeTable
            && table.Has(ColumnRole.Status)
            && table.Has(ColumnRole.Count)
            && !table.Chosen.Contains(count)
            && Synonyms.Shipments.Has(table.Headings[count].Bare)
            && table.Sample.FirstOrDefault(row => row[count] != "1") is { } several)
        {
            throw new InvalidInputException(
                null,
                $"this row would stand for {Spelling.Quote(several[count])} units, by {table.QuotedHeader(count)}. If it does, give "
                    + $"{Settings.Column.To("count=HEADER")}; if that is only the size of its lot, {Settings.Column.To("ignore=HEADER")}.",
                table.Place(several.Line));
        }
    }

    /// <summary>Where two columns have an equal claim to a role that the fit rests on, the user chooses.</summary>
    private static void CheckRivals(InputTable table)
    {
        foreach (var (role, rival) in table.Rivals)
        {
            if (role is ColumnRole.Id or ColumnRole.Usage or ColumnRole.Cost or ColumnRole.Reported or ColumnRole.Produced
                || !table.Has(role) || table.RoleOf(rival) is not null)
            {
                continue;
            }

            string first = table.Header(table[role]), second = table.Header(rival);
            if (role == ColumnRole.Count && table.Kind == TableKind.Claims && table.Has(ColumnRole.Sold))
            {
                throw table.Refuse($"both {Spelling.Quote(first)} and {Spelling.Quote(second)} count units. If they are the shipments and "
                    + "the returns of a Nevada chart in long form, head them \"shipped\" and \"returns\". If one says how many units each "
                    + $"row stands for, choose it with {Settings.Column.To("count=HEADER")}.");
            }

            throw table.Refuse(CellText.Key(first) == CellText.Key(second)
                ? $"two columns are headed {Spelling.Quote(first)}; "
                    + $"choose one by its number, as in {Settings.Column} {role.Name()}={rival + 1}."
                : $"both {Spelling.Quote(first)} and {Spelling.Quote(second)} could be the {role.Name()} column; "
                    + $"choose with {Settings.Column} {role.Name()}=HEADER.");
        }
    }
}
