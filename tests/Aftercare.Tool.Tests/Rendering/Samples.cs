using Aftercare.Reports.Model;

namespace Aftercare.ToolTests.Rendering;

/// <summary>A document with every kind of block and chart, and the given words wherever users' text can go.</summary>
internal static class Samples
{
    public static Table Table(string words) => new(
        words,
        [
            new(words), new("Cost per unit", NumberStyle.Money), new("Share failed", NumberStyle.Percent),
            new("Log-likelihood", NumberStyle.Fixed),
        ],
        [[words, 1234.5678901234567, 0.125, -135.152], ["Lognormal", 0.1 + 0.2, double.NaN, -134.5]])
    { HighlightedRow = 1, Note = words };

    public static Document Holding(params Block[] blocks) => new("Title", [], [new Section("Section", blocks)]);

    private static Chart[] Charts(string words)
    {
        double[] ages = [.. Enumerable.Range(1, 100).Select(step => step * 120.0)];
        double[] months = [.. Enumerable.Range(1, 30)];
        static double Failed(double age) => 1 - Math.Exp(-Math.Pow(age / 26000, 1.06));
        return
        [
            new XyChart(new Axis(words, AxisScale.Logarithmic), new Axis(words, AxisScale.WeibullProbability),
            [
                new Dots(words, [.. ages.Where((_, index) => index % 9 == 3).Select(age => (age, Failed(age * 1.1)))])
                {
                    Colour = Colour.Black,
                    Labels = [words],
                },
                new Line("Weibull", [.. ages.Select(age => (age, Failed(age)))]),
                new Band("95% band", [.. ages.Select(age => (age, Failed(age / 2), Failed(age * 2)))]),
            ]) { Guides = [new(words, 8000), new("B10", 0.1, Horizontal: true)] },
            new XyChart(new Axis("Month") { Labels = [.. months.Select(month => (month, $"{words} {month}"))] }, new Axis("Cost"),
            [
                new Histogram("Claims", [.. months.Select(month => (month - 0.5, month + 0.5, 1e4 * month * (32.0 - month)))]),
                new Line("Plan", [(1, 1e6), (12, 2e6), (30, 2e6)]) { Stepped = true, Dashed = true, Colour = Colour.Orange },
            ]),
            new BarChart(new Axis(words),
            [
                new(words, [new(8, 12, Colour.Blue, words) { Label = words }, new(12, 19, Colour.Orange, "Higher") { Label = "+20%" }]),
                new("Cost of a replacement, with the carriage and the labour to fit it", [new(11, 12, Colour.Blue, words)]),
            ]) { Guide = new(words, 12) },
            new HeatMap(words, words, words, ["1", "2", words], [words, "2024-02"],
                new[,] { { 0.5, 1, 2.5 }, { 1.2, 0.9, double.NaN } }) { Centre = 1, Flagged = [(0, 2)] },
        ];
    }

    public static Document Document(string words) => new(
        words,
        ["The warranty costs 28.41 per unit sold, and very likely between 16.20 and 44.90.", words],
        [new(words, [new Paragraph(words), Table(words), .. Charts(words).Select(chart => new Figure("Chart", words, () => chart))])])
    {
        KeyFigures = [new("Cost per unit", "28.41", "95% interval 16.20 to 44.90"), new(words, words, words), new("Claims", "0.284")],
        Reading = [words],
        Assumptions = [words],
        Warnings = [words],
    };
}
