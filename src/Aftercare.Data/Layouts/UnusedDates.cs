using Aftercare.Data.Cells;
using Aftercare.Data.Columns;

namespace Aftercare.Data.Layouts;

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
        return reading.Options.Layout is null && table.Has(ColumnRole.Time) && !table.Chosen.Contains(table[ColumnRole.Time])
            && (Find(ColumnRole.Sold), Find(ColumnRole.Failed)) is (not InputTable.Absent and var sold, not InputTable.Absent and var failed)
            ? new UnusedDates(table, sold, failed, reading)
            : null;
    }

    public void Count(RowCursor cursor)
    {
        var cell = cursor.Row[sold];
        (cell.IsEmpty || (cell.Length <= 6 && Words.IsMissing(cursor.Row.Text(sold))) ? ref undated : ref dated)++;
    }

    public void Warn()
    {
        string Name(int column) => Spelling.Quote(table.Header(column));
        string reads = $"{table.Name} is read by its ages, {Name(table[ColumnRole.Time])}, and not by its dates, {Name(sold)} and {Name(failed)}. ";
        const string Remedy = "--layout sales-and-claims reads the dates; --layout life-table confirms the ages.";
        if (undated > 0.05 * dated && dated > 0)
        {
            reading.Doubt($"{reads}{Name(sold)} is empty in {Phrases.Count(undated, "row")}, whose ages may count from another day. {Remedy}");
        }
        else
        {
            reading.Warn(reads + Remedy);
        }
    }
}
