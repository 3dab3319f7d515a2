using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class ClaimCostTests
{
    private const string Sales = "serial,sold|A,2024-01-01|B,2024-01-01|C,2024-01-21";

    private static readonly ReadOptions January = AsOf("2024-01-31");

    [Theory]
    [InlineData("Parts Cost,Labour Cost", "10,30", "60,")]
    [InlineData("Cost (parts),Cost (labor)", "10,30", "20,40")]
    [InlineData("PARTS_AMT,LABOR_AMT,SUBLET_AMT,Labor Hours,Part No", "10,25,5,2,7001", "20,40,0,3,7002")]
    [InlineData("Teilekosten,Lohnkosten", "10,30", "20,40")]
    [InlineData("Parts,Labour", "$10,$30", "$20,$40")]
    [InlineData("Parts (EUR),Labour (EUR),Total cost", "50,-10,", "20,40,")]
    public void Components_are_added_where_there_is_no_total(string headers, string first, string second)
    {
        var data = TwoClaims(headers, first, second);
        Assert.Equal(50, data.MeanClaimCost);
        Assert.Empty(data.Warnings);
        data.Notes.Says("\" + \"");
    }

    [Theory]
    [InlineData("Cost (parts),Cost (labour),Cost")]
    [InlineData("Parts cost,Labour cost,Total")]
    [InlineData("Parts,Labour,Total amount")]
    public void A_total_is_not_added_to_its_components(string headers) =>
        Assert.Equal(55, TwoClaims(headers, "10,30,45", "20,40,65").MeanClaimCost);

    [Theory]
    [InlineData("hours,status,parts cost,labour cost|4,F,10,30|9,S,,")]
    [InlineData("engine,days,event,parts cost,labour cost|A,4,repair,10,30|A,9,end,,")]
    [InlineData("sold,failed,parts cost,labour cost|2024-01-01,2024-01-15,10,30|2024-01-01,,,")]
    public void Every_layout_adds_components(string text) => Assert.Equal(40, Read(text).MeanClaimCost);

    [Theory]
    [InlineData("Parts", "Labour")]
    [InlineData("Cost (parts)", "Labour")]
    [InlineData("Parts amount", "Parts paid")]
    public void Columns_that_may_not_be_components_are_added_only_on_request(string one, string other)
    {
        var data = TwoClaims($"{one},{other}", "10,30", "20,40");
        Assert.Null(data.MeanClaimCost);
        data.Warnings.Says("--column cost=HEADER once for each");
        var options = January with { Columns = [(ColumnRole.Cost, one), (ColumnRole.Cost, other)] };
        Assert.Equal(50, TwoClaims($"{one},{other}", "10,30", "20,40", options).MeanClaimCost);
    }

    [Fact]
    public void A_cost_that_is_left_out_of_the_sum_is_named() =>
        TwoClaims("Parts cost,Labour cost,Rental cost", "10,30,5", "20,40,5").CostDoubts.Says("leaves out \"Rental cost\"");

    [Theory]
    [InlineData("Parts (EUR),Labour (USD)", "10,30")]
    [InlineData("Parts,Labour", "10 EUR,30 USD")]
    public void Currencies_are_not_added(string headers, string cells) => Refused(() => TwoClaims(headers, cells, cells), "EUR and USD");

    [Theory]
    [InlineData("A,2024-01-20,-40")]
    [InlineData("A,2024-01-15,$(40.00)")]
    [InlineData("a,2024-01-20,40-")]
    [InlineData("A,2024-01-15,-100|A,2024-01-15,60")]
    public void A_credit_note_lowers_its_claim_and_is_no_failure(string credit)
    {
        var data = Read(Sales, $"serial,failed,cost|{credit}|A,2024-01-15,100|B,2024-01-16,80", January);
        Assert.Equal(("10+ 14 15", 70), (data.Life.Rows(), data.MeanClaimCost));
        Assert.All(data.Experience.Cohorts[0].Histories, history => Assert.Single(history.Claims));
        Assert.Empty(data.Warnings);
        data.Notes.Says("credit note");
    }

    [Fact]
    public void A_credit_note_may_stand_in_a_table_of_both()
    {
        var data = Read("serial,sold,failed,cost|A,2024-01-01,2024-01-15,100|A,2024-01-01,2024-01-20,-40|B,2024-01-01,,", January);
        Assert.Equal(("14 30+", 60), (data.Life.Rows(), data.MeanClaimCost));
    }

    [Fact]
    public void A_credit_note_may_cover_several_claims_and_one_credited_in_full_is_named()
    {
        var data = Read(Sales, "serial,failed,cost|A,2024-01-10,100|A,2024-01-15,30|A,2024-01-20,-50", January);
        Assert.Equal(40, data.MeanClaimCost);
        data.Warnings.Says("still counts as a failure, at a cost of 0 (1 credit note: claims.csv, line 4)");
    }

    [Fact]
    public void A_credit_note_after_the_as_of_date_is_left_out()
    {
        var data = Read(Sales, "serial,failed,cost|A,2024-01-15,100|A,2024-02-01,-40", January);
        Assert.Equal(100, data.MeanClaimCost);
        data.Notes.Says("later than the as-of date: 1 credit note");
    }

    [Theory]
    [InlineData("serial,failed,cost|A,2024-01-15,100|B,2024-01-20,-40")]
    [InlineData("serial,failed,cost|A,2024-01-15,30|A,2024-01-20,-40")]
    [InlineData("serial,failed,cost|A,2024-01-15,100|A,2024-01-10,-40")]
    [InlineData("sold,failed,cost|2024-01-01,2024-01-15,100|2024-01-01,2024-01-20,-40")]
    public void A_credit_note_with_no_claim_to_lower_is_refused(string claims) =>
        Refused(() => Read(Sales, claims, January), "claims.csv, line 3", "-40", "credit note needs");

    private static DataSet TwoClaims(string headers, string first, string second, ReadOptions? options = null) =>
        Read(Sales, $"serial,failed,{headers}|A,2024-01-15,{first}|B,2024-01-16,{second}", options ?? January);
}
