using Aftercare.Data.Tables;
using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>Finds the cost of a claim: one column that holds all of it, or else its components, such as parts and labour.</summary>
internal static class CostRecognition
{
    private const string Fillers = " of for de total grand claim warranty ";
    private const string Parts = " parts spares spareparts teile ersatzteile pieces piezas 부품 ";
    private const string Labour = " labour labor lohn arbeit arbeits mainoeuvre maindoeuvre manoobra 공임 인건 ";

    /// <summary>Words that make a number something other than an amount, as in "cost center" and "labour rate".</summary>
    private const string NotAmounts = " center centre code type rate ";

    private static readonly string[] MoneyWords =
        ["costs", "cost", "amount", "amt", "paid", "charges", "charge", "fees", "fee", "kosten", "betrag", "cout", "coste", "costo", "비"];

    /// <summary>The components up to this index (parts, labour, material) make up the repair itself.</summary>
    private const int LastOfRepair = 2;

    private static readonly string[] Components =
    [
        Parts + "part ", Labour, " material materials ", " travel mileage callout fahrt reise 출장 ", " freight shipping transport fracht ",
        " sublet subcontract ", " handling admin ", " diagnosis diagnostic diagnostics ", " towing ", " misc miscellaneous other ",
    ];

    public static void Recognise(InputTable table)
    {
        if (table.Has(ColumnRole.Cost))
        {
            return;
        }

        var columns = table.FreeColumns
            .Where(column => !table.IsAttribute(column) && (HoldsNumbers(table, column) || table.Values(column).Length == 0))
            .Where(column => !CellText.Split(table.Header(column)).Exists(NotAmounts.Has) && !IsPaidFlag(table, column))
            .Select(column => Describe(table, column)).ToList();
        var components = columns.FindAll(column => column.IsMoney && column.Component >= 0);
        var suspects = columns.FindAll(column => (column.IsMoney || Parts.Has(column.Stem) || Labour.Has(column.Stem))
            && table.Values(column.Index).Length > 0);
        if (components.Count == 0 && suspects.Count(column => column.Component >= 0) < 2)
        {
            Assign(table, ColumnRole.Cost);
            return;
        }

        var sums = columns.Where(column => column.Stem.Length == 0 && CellText.IsTotal(table.Header(column.Index)));
        int total = Candidates(table, ColumnRole.Cost).Select(candidate => candidate.Column).Concat(sums.Select(column => column.Index))
            .Except(components.Select(column => column.Index))
            .OrderBy(column => table.Values(column).Length == 0).FirstOrDefault(InputTable.Absent);

        // An empty total gives way only to filled components, since the first rows may have no claims at all.
        if (total != InputTable.Absent && (table.Values(total).Length > 0 || suspects.Count == 0))
        {
            table[ColumnRole.Cost] = total;
            table.PossibleCosts.AddRange(Includes(table, total, components) ? [] : components.Select(column => column.Index));
            return;
        }

        // Two columns of one component, such as the parts claimed and the parts paid, are not to be added.
        if (components.Count > 1 && components.DistinctBy(column => column.Component).Count() == components.Count)
        {
            table[ColumnRole.Cost] = components[0].Index;
            table.FurtherCosts.AddRange(components.Skip(1).Select(column => column.Index));
        }

        table.PossibleCosts.AddRange(suspects.Select(column => column.Index).Except(table.CostColumns));
    }

    /// <summary>Whether a column can be the sum of these and more. A "repair cost" covers parts and labour, but seldom freight.</summary>
    private static bool Includes(InputTable table, int total, List<NumericColumn> components)
    {
        static double Amount(string cell) => WrittenNumber.Parse(cell) is { IsNumber: true } number ? Math.Abs(number.Provisional) : 0;

        // Of two columns of one component, such as the parts claimed and the parts paid, the total may hold the lesser.
        double Sum(SampleRow row) =>
            components.GroupBy(column => column.Component).Sum(same => same.Min(column => Amount(row[column.Index])));
        var filled = table.Sample.Where(row => Amount(row[total]) > 0).ToList();
        bool isRepairOnly = table.Headings[total].Bare == "repaircost" && components.Exists(column => column.Component > LastOfRepair)
            && !filled.TrueForAll(row => Math.Abs(Sum(row) - Amount(row[total])) <= 0.01 * Amount(row[total]));
        return !isRepairOnly && filled.Count(row => Sum(row) > 1.01 * Amount(row[total])) <= 0.25 * filled.Count;
    }

    /// <summary>A bare "parts" may be their number, and a bare "labour" hours, so it takes a word or a currency to show money.</summary>
    private static NumericColumn Describe(InputTable table, int column)
    {
        var heading = table.Headings[column];
        string stem = "";
        bool isMoney = heading.Currency is not null || table.Values(column).Any(cell => Units.IsCurrency(WrittenNumber.Parse(cell).Label));
        foreach (string word in CellText.Split(heading.Text).Where(word => !Fillers.Has(word) && !Units.IsCurrency(word)))
        {
            string? ending = Array.Find(MoneyWords, money => word.EndsWith(money, StringComparison.Ordinal));
            isMoney |= ending is not null;
            stem += word[..^(ending?.Length ?? 0)];
        }

        return new NumericColumn(column, stem, Array.FindIndex(Components, names => names.Has(stem)), isMoney);
    }

    /// <summary>The stem is the header without its words for money; the component is negative where the stem names none.</summary>
    private sealed record NumericColumn(int Index, string Stem, int Component, bool IsMoney);
}
