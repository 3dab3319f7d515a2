using static Aftercare.ToolTests.Business.TwoProducts;

namespace Aftercare.ToolTests.Business;

public class SoldTermsTests
{
    private const string Pump = """
        time_unit: day
        data: {files: [sales.csv, claims.csv], as_of: 2025-06-30, where: model=Pump}
        lifetime: {family: exponential, mean: 2000}
        warranty: {stages: [{until: 1000, remedy: repair}]}
        sold_under: {stages: [{until: 365, remedy: repair}]}
        costs: {repair: 100}
        forecast: {backtest: none}
        """;

    [Fact]
    public void An_offer_is_priced_and_the_terms_sold_are_reserved()
    {
        using var files = Files().With("s.yaml", Pump + "\nmaintenance: {policy: periodic-replacement}");
        var answer = files.Answer("analyze", "s.yaml");

        Close.Relative(50, answer.Number("price.mean"), 1e-6);
        Close.Relative(Pumps(), answer.Number("forecast.reserve.mean"), 1e-4);
        Close.Relative(Pumps(), files.Answer("close", "s.yaml").Number("closing"), 1e-4);
        Assert.Contains("answer-left-out", answer.Codes());
    }

    [Fact]
    public void A_replacement_that_is_priced_like_a_claim_is_a_doubt()
    {
        using var files = Files().With("s.yaml", Pump);

        Assert.Contains("replacement-cost-assumed", files.Answer("service", "s.yaml").Codes("doubt"));
    }
}
