using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>Finds the columns of a Nevada chart: the label, the shipments and the periods.</summary>
internal static class ChartRecognition
{
    public static bool Recognise(InputTable table)
    {
        List<(int Column, PeriodLabel Label)> periods = [];
        foreach (int column in table.FreeColumns)
        {
            if (PeriodLabel.Parse(table.Headings[column].Text) is { } label)
            {
                periods.Add((column, label));
            }
        }

        table.Periods = periods;
        if (periods.Count > 0 && !table.Has(ColumnRole.Time) && (periods.Count > 1 || Candidates(table, ColumnRole.Status).Count == 0)
            && LabelAndShipments(table) is (var labels, not InputTable.Absent and var shipments)
            && (labels != InputTable.Absent || (periods.Count > 2 && periods[0].Label is { Number: 1, IsMonthName: false })))
        {
            (table[ColumnRole.Sold], table[ColumnRole.Count]) = (labels, shipments);
            return true;
        }

        table.Periods = [];
        return false;
    }

    /// <summary>Each is found by its header; failing that, among the other columns by what it holds.</summary>
    private static (int Label, int Shipments) LabelAndShipments(InputTable table)
    {
        int[] others = [.. table.FreeColumns.Where(column =>
            table.Values(column).Length > 0 && !table.IsAttribute(column) && !CellText.IsTotal(table.Header(column)))];
        int Pick(ColumnRole role, int[] unnamed, int taken, Func<int, bool> suits) => table.Has(role)
            ? table[role]
            : table.FreeColumns.Where(column => Synonyms.Matches(table.Headings[column], role))
                .OrderBy(column => Synonyms.Rank(table.Headings[column], role))
                .Concat(unnamed)
                .FirstOrDefault(column => column != taken && suits(column), InputTable.Absent);
        bool HoldsPeriods(int column) => table.Mostly(column, value => PeriodLabel.Parse(value) is not null);

        int named = Candidates(table, ColumnRole.Count) is [var best, ..] ? best.Column : table[ColumnRole.Count];
        int label = Pick(ColumnRole.Sold, others, named, HoldsPeriods);
        int[] mayBeShipments = others.Length <= 2 && table.Periods.Count > 1 ? others : [];
        int shipments = Pick(ColumnRole.Count, mayBeShipments, label, column => HoldsNumbers(table, column));
        return (label == InputTable.Absent ? Pick(ColumnRole.Sold, others, shipments, _ => true) : label, shipments);
    }
}
