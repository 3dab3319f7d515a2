using Aftercare.Reports.Model;
using Aftercare.Reports.Text;

namespace Aftercare.ToolTests.Rendering;

public class WrittenColumnTests
{
    [Theory]
    [InlineData(new[] { 12.456, 0.362, 0, 3e-7 }, "12.46 0.36 0.00 <0.01")]
    [InlineData(new[] { 8442.4, 66.2, 0.3, -2e-13, -0.0 }, "8,442 66 <1 >-1 0")]
    [InlineData(new[] { 0.174, 0.5, 0.0004 }, "0.174 0.500 <0.001")]
    [InlineData(new[] { 3e-5, 1e-9 }, "0.000030 <0.000001")]
    [InlineData(new[] { 2e20, 5 }, "2e20 5.00")]
    public void Money_shares_its_decimals_and_a_tiny_sum_is_not_taken_for_zero(double[] values, string expected) =>
        Assert.Equal(expected, Written(NumberStyle.Money, values));

    [Theory]
    [InlineData(new[] { 1.694, 1.0006, 0.0191, 2e-9 }, "1.69 1.00 0.02 <0.01")]
    [InlineData(new[] { 126.2, 99.3 }, "126 99")]
    [InlineData(new[] { 5.0, 0 }, "5 0")]
    public void Counts_have_decimals_only_where_they_are_small_expectations(double[] values, string expected) =>
        Assert.Equal(expected, Written(NumberStyle.Count, values));

    [Fact]
    public void Other_figures_keep_their_own_significant_digits() =>
        Assert.Equal("8,000 0.2787 3e-13", Written(NumberStyle.General, [8000, 0.27871, 3e-13]));

    private static string Written(NumberStyle style, double[] values)
    {
        var table = new Table("Title", [new("Header", style)], [.. values.Select(value => (Cell[])[value])]);
        return string.Join(' ', new WrittenColumn(table, 0).Texts);
    }
}
