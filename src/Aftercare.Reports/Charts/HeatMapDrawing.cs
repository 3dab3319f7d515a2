using Aftercare.Phrasing;

namespace Aftercare.Reports.Charts;

/// <summary>Draws a grid of shaded cells, with their values where these fit.</summary>
internal sealed class HeatMapDrawing(HeatMap map, Svg svg, double least, double most)
{
    private const double Top = 34, WidestRowName = 150, WidestColumnName = 100, WidestKeyTitle = 250;
    private const int MostTooltips = 2500, KeySteps = 24;
    private const string Pale = "#f3f6fa", Blue = "#1b5699", Red = "#be342c";

    /// <summary>Returns the height drawn; null when no cell has a value.</summary>
    public static double? Draw(HeatMap map, Svg svg)
    {
        double[] values = [.. map.Values.Cast<double>().Where(double.IsFinite)];
        return values.Length == 0 || map.Rows.Count == 0 || map.Columns.Count == 0
            ? null
            : new HeatMapDrawing(map, svg, values.Min(), values.Max()).Draw();
    }

    private double Draw()
    {
        double left = 30 + map.Rows.Max(name => Svg.Measure(name, WidestRowName));
        double width = Math.Min(110, (Svg.Right - left) / map.Columns.Count);
        double height = Math.Min(Math.Max(30, 120.0 / map.Rows.Count), 420.0 / map.Rows.Count);
        double bottom = Top + (height * map.Rows.Count), gap = Math.Min(width, height) >= 8 ? 1 : 0;
        Markup Box(int row, int column) => Svg.Box(left + (column * width), Top + (row * height), width - gap, height - gap);

        var cells = Enumerable.Range(0, Math.Min(map.Rows.Count, map.Values.GetLength(0)))
            .SelectMany(row => Enumerable.Range(0, Math.Min(map.Columns.Count, map.Values.GetLength(1)))
                .Select(column => (Row: row, Column: column, Value: map.Values[row, column])))
            .Where(cell => double.IsFinite(cell.Value)).ToList();
        bool valuesFit = height >= 16 && cells.TrueForAll(cell => Svg.Measure(Numbers.General(cell.Value, 3)) + 4 <= width);
        foreach (var (row, column, value) in cells)
        {
            string words = $"{map.Rows[row]}, {map.Columns[column]}: {Numbers.General(value)}";
            svg.Add($"<rect {Box(row, column)} fill='{Shade(value)}'>{(cells.Count <= MostTooltips ? Svg.Tooltip(words) : null)}</rect>");
            if (valuesFit)
            {
                string ink = Math.Abs(Strength(value)) > 0.6 ? Svg.Paper : Svg.Ink;
                svg.Text(Numbers.General(value, 3), left + ((column + 0.5) * width), Top + ((row + 0.5) * height), "middle", ink);
            }
        }

        foreach (var (row, column) in map.Flagged)
        {
            svg.Add($"<rect {Box(row, column)} fill='none' stroke='{Svg.Ink}' stroke-width='2'/>");
        }

        Labels(left, bottom, width, height);
        Key(left);
        return bottom + 46;
    }

    private void Labels(double left, double bottom, double width, double height)
    {
        for (int row = 0; row < map.Rows.Count; row += (int)Math.Ceiling(14 / height))
        {
            svg.Text(map.Rows[row], left - 7, Top + ((row + 0.5) * height), "end", width: WidestRowName);
        }

        double widest = map.Columns.Max(name => Svg.Measure(name, WidestColumnName));
        for (int column = 0; column < map.Columns.Count; column += (int)Math.Ceiling((widest + 8) / width))
        {
            double x = Math.Min(left + ((column + 0.5) * width), Svg.Width - (widest / 2));
            svg.Text(map.Columns[column], x, bottom + 12, "middle", width: WidestColumnName);
        }

        svg.UprightTitle(map.YTitle, Top - 20, bottom + 20);
        double gridWidth = width * map.Columns.Count;
        svg.Text(map.XTitle, left + (gridWidth / 2), bottom + 34, "middle", Svg.Ink, Math.Max(gridWidth, 2 * left));
    }

    private void Key(double left)
    {
        string low = Numbers.General(least, 3);
        double start = left + Svg.Measure(map.ValueTitle, WidestKeyTitle) + Svg.Measure(low) + 22;
        svg.Text(map.ValueTitle, left, 11, "start", Svg.Ink, WidestKeyTitle);
        svg.Text(low, start - 6, 11, "end");
        for (int step = 0; step < KeySteps; step++)
        {
            double share = step / (KeySteps - 1.0);
            svg.Add($"<rect {Svg.Box(start + (5 * step), 5, 5.5, 12)} fill='{Shade((least * (1 - share)) + (most * share))}'/>");
        }

        svg.Text(Numbers.General(most, 3), start + (5 * KeySteps) + 6, 11, "start");
    }

    /// <summary>
    /// From -1 (deep blue) through 0 (pale) to 1 (deep red). A plain scale runs from pale to blue. Halving keeps differences finite.
    /// </summary>
    private double Strength(double value)
    {
        double origin = (map.Centre ?? least) / 2;
        double reach = Math.Max(map.Reach / 2, Math.Max(Math.Abs((most / 2) - origin), Math.Abs((least / 2) - origin)));
        return reach > 0 ? Math.Clamp(((value / 2) - origin) / reach, -1, 1) * (map.Centre is null ? -1 : 1) : 0;
    }

    private string Shade(double value)
    {
        double strength = Strength(value);
        return Svg.Blend(Pale, strength > 0 ? Red : Blue, Math.Abs(strength));
    }
}
