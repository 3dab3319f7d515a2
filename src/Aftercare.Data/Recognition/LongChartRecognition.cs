using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>
/// Finds the columns of a Nevada chart in long form: the shipment's period and units, and the returns' period or age and their number.
/// </summary>
internal static class LongChartRecognition
{
    public static bool Recognise(InputTable table, Layout? layout)
    {
        int returns = Returns(table);
        int shipments = returns == InputTable.Absent ? InputTable.Absent : Shipments(table, returns, isStated: layout is not null);
        if (shipments == InputTable.Absent || table.Has(ColumnRole.Status) || HasSerials(table))
        {
            return false;
        }

        bool Offers(ColumnRole role, Func<int, bool> suits) => table.Has(role)
            || Candidates(table, role).Exists(other => other.Column != returns && other.Column != shipments && suits(other.Column));
        bool isDated = !table.Has(ColumnRole.Time) && Offers(ColumnRole.Failed, column => HoldsDates(table, column));
        if (!Offers(ColumnRole.Sold, column => HoldsDates(table, column))
            || !(isDated || Offers(ColumnRole.Time, column => HoldsNumbers(table, column) && !HoldsDates(table, column))))
        {
            return false;
        }

        (table.ReturnsColumn, table[ColumnRole.Count]) = (returns, shipments);
        Assign(table, ColumnRole.Sold, isDated ? ColumnRole.Failed : ColumnRole.Time);
        if (!table.Has(ColumnRole.Id))
        {
            table[ColumnRole.Id] = table.FreeColumns.FirstOrDefault(column => IsLot(table, column), InputTable.Absent);
        }

        return true;
    }

    /// <summary>The only column of returns; each period's own if their running totals stand beside them.</summary>
    private static int Returns(InputTable table)
    {
        static bool IsTelling(string word) => word != "of" && !CellText.IsCumulative(word);
        bool CountsReturns(int column) =>
            Synonyms.Returns.Has(string.Concat(CellText.Split(table.Header(column)).Where(IsTelling)))
            && HoldsNumbers(table, column) && !HoldsDates(table, column)
            && !(Synonyms.Matches(table.Headings[column], ColumnRole.Status) && HoldsStatus(table, column));
        var byKind = table.FreeColumns.Where(CountsReturns).ToLookup(column => CellText.SaysCumulative(table.Header(column)));
        return byKind[!byKind.Contains(false)].ToArray() is [var only] ? only : InputTable.Absent;
    }

    /// <summary>A plain "quantity" may be the units of its own row alone, so it is the shipment's only in a stated chart.</summary>
    private static int Shipments(InputTable table, int returns, bool isStated)
    {
        bool SaysShipped(int column) => Synonyms.MayBeShipments(table.Headings[column]);
        var columns = table.Has(ColumnRole.Count)
            ? [table[ColumnRole.Count]]
            : Candidates(table, ColumnRole.Count).Select(candidate => candidate.Column);
        return columns.Where(column => column != returns && (isStated || SaysShipped(column))).ToArray() is [var only]
            ? only
            : InputTable.Absent;
    }

    private static bool IsLot(InputTable table, int column) => Synonyms.Lots.Has(table.Headings[column].Key);

    /// <summary>A column called just "id" is taken to number the rows.</summary>
    private static bool HasSerials(InputTable table) => !table.Has(ColumnRole.Id)
        && Candidates(table, ColumnRole.Id).Exists(other => !IsLot(table, other.Column) && table.Headings[other.Column].Key != "id");
}
