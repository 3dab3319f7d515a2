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
        string reads = $"{table.Name} is read by its ages, {table.QuotedHeader(table[ColumnRole.Time])}, "
            + $"and not by its dates, {table.QuotedHeader(sold)} and {table.QuotedHeader(failed)}. ";
        string remedy = $"{Settings.Layout.To("sales-and-claims")} reads the dates; {Settings.Layout.To("life-table")} confirms the ages.";
        if (undated > 0.05 * dated && dated > 0)
        {
            reading.Doubt($"{reads}{table.QuotedHeader(sold)} is empty in {Phrases.Count(undated, "row")}, "
                + $"whose ages may count from another day. {remedy}");
        }
        else
        {
            reading.Warn(reads + remedy);
        }
    }
}
