using System.Text.Json.Nodes;

namespace Aftercare.Reports.Charts;

/// <summary>A chart's points as rows, with the headers first.</summary>
internal static class ChartRows
{
    public static string ToJson(Chart chart)
    {
        static JsonNode? Of(Cell cell) => cell.Number is { } number ? number : cell.Text;
        return new JsonArray([.. RowsOf(chart).Select(row => new JsonArray([.. row.Select(Of)]))]).ToJsonString();
    }

    private static IEnumerable<Cell[]> RowsOf(Chart chart) => chart switch
    {
        XyChart xy => xy.Series.SelectMany(series => RowsOf(series, xy.X)).Prepend(["Series", xy.X.Title, xy.Y.Title, "Up to"]),
        BarChart bars => bars.Rows.SelectMany(row => row.Bars.Select(bar => (Cell[])[row.Name, bar.Label ?? bar.Legend, bar.From, bar.To]))
            .Prepend(["Row", "Bar", bars.X.Title, "Up to"]),
        HeatMap map => map.Rows.Select((name, row) => (Cell[])[name, .. map.Columns.Select((_, column) => (Cell)map.Values[row, column])])
            .Prepend([$"{map.ValueTitle}, by {map.YTitle} and {map.XTitle}", .. map.Columns]),
        _ => throw new ArgumentOutOfRangeException(nameof(chart)),
    };

    /// <summary>
    /// A band or a bar runs from its third cell up to its fourth. A position that has a name, such as a date, is given by it.
    /// </summary>
    private static IEnumerable<Cell[]> RowsOf(Series series, Axis axis)
    {
        Cell At(double x) => axis.Labels.FirstOrDefault(label => label.At == x).Label is { } name ? name : x;
        return series switch
        {
            Line line => line.Points.Select(point => (Cell[])[line.Name, At(point.X), point.Y]),
            Dots dots => dots.Points.Select(point => (Cell[])[dots.Name, At(point.X), point.Y]),
            Band band => band.Points.Select(point => (Cell[])[band.Name, At(point.X), point.Lower, point.Upper]),
            Histogram bars => bars.Bars.Select(bar => (Cell[])[bars.Name, At(0.5 * (bar.From + bar.To)), 0, bar.Height]),
            _ => throw new ArgumentOutOfRangeException(nameof(series)),
        };
    }
}
