using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class HeaderScaleTests
{
    [Theory]
    [InlineData("Life (x100 h),status,qty,cost", "Life (x100 h)")]
    [InlineData("hours/1000,status,qty", "hours/1000")]
    [InlineData("Age [Mrev],status,qty,cost", "Age [Mrev]")]
    [InlineData("Age (000s),status,qty,cost", "Age (000s)")]
    [InlineData("Cycles (10^6),status,qty,cost", "Cycles (10^6)")]
    [InlineData("hours,status,Qty (pallets),cost", "Qty (pallets)")]
    [InlineData("hours,status,qty,cost (M$)", "cost (M$)")]
    public void A_scale_that_is_not_applied_is_named(string headers, string doubted)
    {
        var data = Under(headers);
        data.Doubts.Concat(data.CostDoubts).Says(doubted);
    }

    [Theory]
    [InlineData("hours,status,Qty (dozens),cost (k$)", 60, 4000)]
    [InlineData("hours,status,units (lakh),cost", 500_000, 4)]
    [InlineData("Life (1000 hours),status,Qty (pcs),cost (2024 USD)", 5, 4)]
    [InlineData("Time (to failure),status (F/S),Qty (P100),cost (excl. VAT)", 5, 4)]
    [InlineData("Age (approx.),status,Qty (net),cost [EUR]", 5, 4)]
    [InlineData("Age (months),status,qty,cost (see note 1)", 5, 4)]
    public void Known_scales_and_remarks_raise_no_doubt(string headers, double units, double cost)
    {
        var data = Under(headers);
        Assert.Equal((units, cost), (data.Life.Units, data.MeanClaimCost));
        Assert.Empty(data.Doubts.Concat(data.CostDoubts));
    }

    [Fact]
    public void Naming_the_unit_settles_the_doubt() =>
        Assert.Empty(Under("Age [Mrev],status,qty", new() { TimeUnit = TimeUnit.Parse("Mrev") }).Doubts);

    private static DataSet Under(string headers, ReadOptions? options = null) =>
        Read(headers + (headers.Split(',').Length == 4 ? "|5,F,2,4|7,S,3," : "|5,F,2|7,S,3"), options);
}
