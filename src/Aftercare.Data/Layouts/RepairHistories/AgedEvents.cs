namespace Aftercare.Data.Layouts.RepairHistories;

/// <summary>Reads the events of histories that give ages, or the times between repairs.</summary>
internal static class AgedEvents
{
    public static List<HistoryEvent> Read(Reading reading, AttributeSets attributes, Func<InputTable, double> scaleOf)
    {
        List<HistoryEvent> events = [];
        Dictionary<string, double> elapsed = [];
        foreach (var table in reading.Tables)
        {
            NumberColumn times = new(table, ColumnRole.Time, reading), entries = new(table, ColumnRole.Entry, reading);
            var columns = new EventColumns(table, reading, attributes);
            double scale = scaleOf(table), entryScale = scale * AgeUnits.Scale(table, ColumnRole.Entry, reading);
            var heading = table.Headings[table[ColumnRole.Time]];
            bool areBetween = Synonyms.Gaps.Has(heading.Stem);
            reading.AddIf(areBetween, new GapsAdded(heading.Text));
            using var cursor = new RowCursor(table, reading);
            while (cursor.Next())
            {
                double age = times.Required(cursor) * scale;
                double? entry = entries.Optional(cursor) is >= 0 and var given ? given * entryScale : null;
                if (areBetween && !cursor.IsBad)
                {
                    // The first time runs from the start of observation.
                    string id = cursor.Row.Text(table[ColumnRole.Id]);
                    age = elapsed[id] = Math.Max(elapsed.GetValueOrDefault(id), entry ?? 0) + age;
                }

                events.AddRange(columns.Read(cursor, age, entry));
            }

            columns.Describe();
        }

        return events;
    }
}
