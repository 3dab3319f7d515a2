using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

/// <summary>Columns and titles that look like something that they are not.</summary>
public class LookalikeTests
{
    private const string Sales = "serial,sold|A,2024-01-10|B,2024-01-20|C,2024-02-05|D,2024-02-06";
    private const string Lots = "lot,ship month,quantity|L1,2024-01,900|L2,2024-02,900";

    [Theory]
    [InlineData("lot,ship month,shipped,MIS,returns|a,2024-01,90,9,5|b,2024-02,80,8,4|c,2024-03,70,7,3", "returns to date")]
    [InlineData("serial,days,status,lot size|a,385,censored,500|b,179,failed,500", "only the size of its lot")]
    public void A_table_that_would_be_misread_is_refused(string text, string words) => Refused(() => Read(text), words);

    [Fact]
    public void Shipped_units_are_not_failures_beside_a_column_of_failures() => Refused(
        () => Read("Production month,Volume,MIS,Failures|2024-01,2105,1,16|2024-01,2105,2,6", new ReadOptions
        {
            Columns = [(ColumnRole.Count, "Volume")],
        }),
        "--column sold=HEADER");

    [Theory]
    [InlineData("Accumulator returns")]
    [InlineData("Monthly returns; see next tab for cumulative")]
    public void A_title_that_does_not_say_running_totals_leaves_the_returns(string title) =>
        Assert.Equal(29, Read(title + "|month,shipped,1,2,3|2024-11,100,1,3,6|2024-12,200,4,9|2025-01,1300,6").Life.Failures);

    [Theory]
    [InlineData("Parts cost,Labour cost,Paid", "100,50,1", "200,50,0")]
    [InlineData("Parts cost,Labour cost,Cost center", "100,50,4101", "200,50,4100")]
    [InlineData("Parts cost,Labour rate ($),Labour cost", "100,80,50", "200,80,50")]
    [InlineData("Parts cost,Total cost,Currency", "100,150,EUR", "200,250,eur")]
    public void A_flag_a_code_or_a_rate_is_no_part_of_the_cost(string headers, string first, string second)
    {
        var data = Claims(headers, first, second);
        Assert.Equal(200, data.MeanClaimCost);
        Assert.Empty(data.CostDoubts);
    }

    [Theory]
    [InlineData("Repair cost,Parts cost", "70,120", "80,180", "leaves out \"Parts cost\"")]
    [InlineData("Repair cost,Shipping cost", "120,20", "180,20", "leaves out \"Shipping cost\"")]
    [InlineData("Amount,Currency", "190,USD", "1644,SEK", "one currency")]
    public void A_cost_that_is_probably_wrong_is_doubted(string headers, string first, string second, string words) =>
        Claims(headers, first, second).CostDoubts.Says(words);

    [Theory]
    [InlineData(200, true)]
    [InlineData(100, false)]
    public void A_cost_that_grows_with_the_quantity_is_doubted(int costOfTwo, bool doubted)
    {
        var rows = Enumerable.Range(3, 8).Select(month => $"L1,2024-{month:00},1,100|L2,2024-{month:00},2,{costOfTwo}");
        var data = Read(Lots, "lot,return month,quantity,total cost|" + string.Join('|', rows));
        Assert.Equal(doubted, data.CostDoubts.Any(doubt => doubt.Contains("total for the row", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("10", true)]
    [InlineData("-10", false)]
    public void A_credit_note_that_would_count_as_a_claim_is_pointed_out(string amount, bool warned)
    {
        var data = Read(Sales, $"serial,failure date,Amount,Document type|A,2024-03-01,100,Claim|A,2024-03-20,{amount},Credit note");
        Assert.Equal(warned, data.Warnings.Any(warning => warning.Contains("\"Credit note\"", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_date_of_an_export_is_not_a_date_of_report()
    {
        var rows = Enumerable.Range(2, 10).Select(month => $"L1,2024-{month:00}-15,2024-12-31");
        Refused(() => Read(Lots, "lot,failure date,report date|" + string.Join('|', rows)), "--as-of 2024-12-31");
    }

    private static DataSet Claims(string headers, string first, string second) =>
        Read(Sales, $"serial,failure date,{headers}|A,2024-03-01,{first}|B,2024-04-01,{second}");
}
