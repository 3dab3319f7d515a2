using System.Xml.Linq;
using Aftercare.Reports.Charts;
using Aftercare.Reports.Model;
using CsCheck;

namespace Aftercare.ToolTests.Rendering;

public class ChartTests
{
    private static readonly Gen<double> Awkward = Gen.OneOf(
        Gen.Double[-10, 10],
        Gen.Double[0, 1],
        Gen.Int[-320, 308].Select(power => Math.Pow(10, power)),
        Gen.OneOf<double>(0, 1, 1 + 1e-15, 1 - 1e-16, -1e300, double.MaxValue, double.MinValue, double.Epsilon, double.NaN,
            double.PositiveInfinity));

    [Fact]
    public void Any_numbers_give_well_formed_charts_with_finite_coordinates() => Gen.Select(
            Awkward.Select(Awkward).Array[0, 4], Gen.Enum<AxisScale>(), Gen.Enum<AxisScale>(), Awkward.Nullable(), Awkward.Nullable())
        .Sample(
            (points, across, up, least, most) =>
            {
                Chart[] charts =
                [
                    new XyChart(
                        new Axis("x", across) { Maximum = most },
                        new Axis("y", up) { Minimum = least, Style = NumberStyle.Count },
                        [
                            new Line("line", points) { Stepped = true },
                            new Dots("dots", points) { Labels = ["a"], Colour = (Colour)11 },
                            new Band("band", [.. points.Select(point => (point.Item1, point.Item2, point.Item1))]),
                            new Histogram("bars", [.. points.Select(point => (point.Item1, point.Item2, point.Item2))]),
                        ])
                    {
                        Guides = [new("guide", least ?? 0), new("guide", most ?? 0, Horizontal: true)],
                    },
                    new BarChart(
                        new Axis("x", across) { Minimum = least, Maximum = most },
                        [new("row", [.. points.Select(point => new Bar(point.Item1, point.Item2, Colour.Red))])]),
                    new HeatMap(
                        "x",
                        "y",
                        "z",
                        ["a", "b"],
                        ["c"],
                        new[,]
                        {
                            { least ?? 0, most ?? 0 },
                        })
                    {
                        Centre = points.Length > 0 ? 1 : null,
                    },
                ];
                Assert.All(charts.SelectMany(chart => Drawn(chart).DescendantsAndSelf().Attributes()), attribute =>
                    Assert.DoesNotMatch(@"NaN|Infinity|\dE\+", attribute.Value));
            },
            seed: "0000000000001",
            iter: 300,
            threads: 1);

    [Fact]
    public void A_Weibull_is_a_straight_line_on_Weibull_paper()
    {
        (double, double)[] points = [.. ((double[])[1, 10, 100]).Select(age => (age, 1 - Math.Exp(-Math.Pow(age / 80, 1.5))))];
        Axis across = new("Age", AxisScale.Logarithmic), up = new("Failed", AxisScale.WeibullProbability);
        var chart = Drawn(new XyChart(across, up, [new Dots(null, points)]));
        foreach (string coordinate in (string[])["cx", "cy"])
        {
            double[] pixels = [.. chart.Descendants().Attributes(coordinate).Select(attribute => (double)attribute)];
            Assert.True(Math.Abs(pixels[2] - pixels[0]) > 200);
            Close.Absolute((pixels[0] + pixels[2]) / 2, pixels[1], 0.11);
        }
    }

    [Theory]
    [InlineData(0, 0.3, "0.1")]
    [InlineData(1000.001, 1000.004, "1,000.002")]
    [InlineData(0, 3e-9, "1e-9")]
    [InlineData(0, 3e7, "10M")]
    [InlineData(5, 5, "5")]
    public void Ticks_are_round_and_distinct(double low, double high, string expected)
    {
        string[] labels = [.. new Scale(new Axis("x"), [low, high], 0, 600, 0).Ticks.Select(tick => tick.Label)];
        Assert.Contains(expected, labels);
        Assert.Equal(labels.Distinct(), labels);
    }

    [Fact]
    public void A_dot_lies_at_the_tick_of_its_value()
    {
        var chart = Drawn(new XyChart(new Axis("x"), new Axis("y"), [new Dots(null, [(200, 0.25), (1000, 0.75)])]));
        double tick = (double)chart.Elements().Single(element => element.Value == "200").Attribute("x")!;
        Assert.Equal(tick, (double)chart.Descendants().Attributes("cx").First());
    }

    [Fact]
    public void A_chart_with_no_points_says_so()
    {
        var chart = Drawn(new XyChart(new Axis("x", AxisScale.Logarithmic), new Axis("y"), [new Dots(null, [(0, 1)])]));
        Assert.Contains("nothing to draw", chart.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void A_line_of_very_many_points_stays_small()
    {
        var line = new Line(null, [.. Enumerable.Range(0, 100_000).Select(step => ((double)step, Math.Sqrt(step)))]);
        Assert.InRange(Svg.Draw(new XyChart(new Axis("x"), new Axis("y"), [line]), "").ToString().Length, 5_000, 30_000);
    }

    private static XElement Drawn(Chart chart) => XElement.Parse(Svg.Draw(chart, "Chart").ToString());
}
