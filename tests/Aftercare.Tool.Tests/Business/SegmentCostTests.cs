namespace Aftercare.ToolTests.Business;

/// <summary>
/// Two models sell 100 units a month for 18 months. In each month of cover, one unit claims for a seal and one for a motor.
/// </summary>
public class SegmentCostTests
{
    private static readonly string[] Forecast =
        ["forecast", "sales.csv", "claims.csv", "--as-of", "2025-06", "--time-unit", "month", "--backtest", "none"];

    [Theory]
    [InlineData(20)]
    [InlineData(0)]
    public void A_flat_rate_is_the_cost_of_every_claim_to_come(int seal)
    {
        using var files = Files((_, part) => part == "Seal" ? $"{seal}" : "300");
        var answer = files.Answer([.. Forecast, "--term", "12", "--by", "part"]);

        Close.Absolute(seal, CostOfClaim(answer.Segment("Seal")), 0.01);
        Close.Absolute(300, CostOfClaim(answer.Segment("Motor")), 0.01);
    }

    [Fact]
    public void A_product_with_no_costs_takes_the_mean_of_the_others()
    {
        using var files = Files((model, part) => model == "B" ? "" : part == "Seal" ? "90" : "110");
        var answer = files.Answer([.. Forecast, "--term", "12", "--by", "model"]);

        Close.Relative(100, CostOfClaim(answer.Segment("B")), 0.05);
        Assert.Contains("segments-without-costs", answer.Codes());
    }

    [Fact]
    public void Claims_may_have_been_collected_for_less_than_the_terms_of_the_sales()
    {
        using var files = Files((_, _) => "50", ",warranty months", ",24");
        var stated = files.Answer([.. Forecast, "--term", "12", "--covered-for", "12"]);

        Assert.Contains("claims-stop-at-age", files.Answer([.. Forecast, "--term", "12"]).Codes("doubt"));
        Close.Relative(2 * 2 * Enumerable.Range(0, 18).Sum(age => 23.5 - age) * 50, stated.Number("reserve.mean"), 0.2);
    }

    private static double CostOfClaim(System.Text.Json.Nodes.JsonNode segment) =>
        segment.Number("reserve.mean") / segment.Number("reserve.claims");

    private static Workspace Files(Func<string, string, string> cost, string termHeader = "", string term = "")
    {
        static string Month(int index) => $"{new DateOnly(2024, 1, 1).AddMonths(index):yyyy-MM}";
        var batches = "AB".SelectMany(model => Enumerable.Range(0, 18).Select(month => (Model: $"{model}", Month: month))).ToList();
        var claims =
            from batch in batches
            from age in Enumerable.Range(0, Math.Min(12, 18 - batch.Month))
            from part in (string[])["Seal", "Motor"]
            select $"{batch.Model},{Month(batch.Month)},{Month(batch.Month + age)},{part},{cost(batch.Model, part)}";
        var sales = batches.Select(batch => $"{batch.Model},{Month(batch.Month)},100{term}");
        return new Workspace().With("sales.csv", string.Join('\n', sales.Prepend($"model,sold,count{termHeader}")))
            .With("claims.csv", string.Join('\n', claims.Prepend("model,sold,failed,part,cost")));
    }
}
