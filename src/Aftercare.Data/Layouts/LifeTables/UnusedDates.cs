using Aftercare.Data.Recognition;

namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>The dates of sale and failure in a table that is read by its ages. The two readings may not agree.</summary>
internal sealed class UnusedDates(InputTable table, int sold, int failed, Reading reading)
{
    private long dated, undated;

    /// <summary>Null where the table lacks either date, or the user has chosen the reading.</summary>
    public static UnusedDates? Of(InputTable table, Reading reading)
    {
        int Find(ColumnRole role) => RoleAssignment.Candidates(table, role).Select(candidate => candidate.Column)
            .FirstOrDefault(column => RoleAssignment.HoldsDates(table, column)
                || (table.Headings[column].SaysDate && table.Values(column).Length == 0), InputTable.Absent);
        if (reading.Options.Layout is not null || !table.Has(ColumnRole.Time) || table.Chosen.Contains(table[ColumnRole.Time]))
        {
            return null;
        }

        int sold = Find(ColumnRole.Sold), failed = Find(ColumnRole.Failed);
        return sold == InputTable.Absent || failed == InputTable.Absent ? null : new UnusedDates(table, sold, failed, reading);
    }

    public void Count(RowCursor cursor)
    {
        var cell = cursor.Row[sold];
        (cell.IsEmpty || (cell.Length <= 6 && CellText.IsMissing(cursor.Row.Text(sold))) ? ref undated : ref dated)++;
    }

    public void Warn()
    {
        long gaps = undated > 0.05 * dated && dated > 0 ? undated : 0;
        reading.Add(new DatesUnused(table.Name, table.Header(table[ColumnRole.Time]), table.Header(sold), table.Header(failed), gaps));
    }
}
