namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>A period or age of returns, as written and as understood.</summary>
internal sealed record ChartColumn(string Text, PeriodLabel Label);

/// <summary>A shipment. Its returns are in the order of the chart's columns, with NaN for a blank.</summary>
internal sealed record ChartRow(InputTable Table, long Line, string Text, PeriodLabel? Label, double Shipped, double[] Returns, int Group)
{
    /// <summary>Its cells in the columns that have no role.</summary>
    public string[] Tags { get; init; } = [];
}

/// <summary>A Nevada chart's grid, whichever form its file has.</summary>
internal sealed record ChartCells(ChartColumn[] Columns, List<ChartRow> Rows)
{
    public static void CheckSize(InputTable table, int rows, int columns)
    {
        if ((long)rows * columns > Limits.ChartCells)
        {
            throw table.Refuse($"the chart is over the limit of {Limits.ChartCells:N0} cells; use longer periods.");
        }
    }
}
