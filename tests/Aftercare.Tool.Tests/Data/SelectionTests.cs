using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

/// <summary>Filters on rows, and units that leave service.</summary>
public class SelectionTests
{
    private const string Sales = "serial,sold,model|1,2024-01-01,Pump|2,2024-01-01,pump|3,2024-01-11,\"Fan, large\"|4,2024-01-11,";
    private const string Claims = "serial,failed,part|1,2024-01-06,Seal|1,2024-01-09,Motor|3,2024-01-13,Motor";

    private static readonly ReadOptions January = new() { AsOf = new(2024, 1, 31) };

    [Theory]
    [InlineData("5 30+", "model=PUMP")]
    [InlineData("2 20+", "model!=pump")]
    [InlineData("2 20+", "model=\"Fan, large\",")]
    [InlineData("2 8 20+ 30+", "part=Motor")]
    [InlineData("8 30+", "model=Pump", "part!=Seal")]
    public void A_column_of_the_sales_picks_units_and_one_of_the_claims_picks_claims(string rows, params string[] filters) =>
        Assert.Equal(rows, Read(Sales, Claims, Where(filters)).Life.Rows());

    [Theory]
    [InlineData("serial,sold,failed,part|1,2024-01-01,2024-01-06,Seal|1,2024-01-01,2024-01-09,Motor|2,2024-01-01,,", "8 30+")]
    [InlineData("serial,sold,failed,part|1,2024-01-01,2024-01-06,Seal|3,2024-01-01,2024-01-09,Motor|2,2024-01-01,,", "8 30+x2")]
    public void A_column_that_only_failures_fill_keeps_the_survivors(string table, string rows) =>
        Assert.Equal(rows, Read(table, Where("part=Motor")).Life.Rows());

    [Fact]
    public void In_a_life_table_the_failures_that_are_not_kept_survive_until_then() => Assert.Equal(
        "5+ 8 30+", Read("days,status,part|5,F,Seal|8,F,Motor|30,S,", Where("part=Motor") with { AsOf = null }).Life.Rows());

    [Theory]
    [InlineData("model=Pmp", "the values are")]
    [InlineData("colour=red", "no column")]
    [InlineData("model", "COLUMN=A,B")]
    public void A_filter_that_cannot_be_meant_is_refused(string filter, string words)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Read(Sales, Claims, Where(filter)));

        Assert.Equal("data.where", refusal.Key);
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_value_to_leave_out_that_no_row_has_is_warned_of() => Read(Sales, Claims, Where("model!=Pmp")).Warnings.Says("Pmp");

    [Theory]
    [InlineData("retired")]
    [InlineData("removed")]
    [InlineData("Scrap date")]
    [InlineData("out of service")]
    public void A_unit_that_left_service_is_censored_there(string header)
    {
        string sales = $"serial,sold,{header}|1,2024-01-01,2024-01-21|2,2024-01-01,2024-01-11|3,2024-01-01,|4,2024-01-01,2024-03-01";

        var data = Read(sales, "serial,failed|1,2024-01-06", January);

        Assert.Equal("5 10+ 30+x2", data.Life.Rows());
        Assert.Equal(2, data.Experience.Cohorts.Sum(cohort => cohort.NeverClaimed));
        Assert.True(data.Experience.Cohorts[0].Histories.Single().HasLeft);
    }

    [Fact]
    public void An_end_that_is_no_date_or_precedes_the_sale_is_doubted()
    {
        const string Table = "sold,failed,retired|2024-01-01,2024-01-06,|2024-01-01,,2024-01-11|2024-01-01,,2024-01-12|2024-01-01,,soon|"
            + "2024-01-01,,2023-05-05";

        var data = Read(Table, January);

        Assert.Equal("5 10+ 11+ 30+x2", data.Life.Rows());
        data.Warnings.Says("In 2 rows, the end of service");
    }

    private static ReadOptions Where(params string[] filters) => January with { Where = [.. filters.Select(RowFilter.Parse)] };
}
