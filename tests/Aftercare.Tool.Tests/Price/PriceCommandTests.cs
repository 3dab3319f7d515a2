namespace Aftercare.ToolTests.Price;

/// <summary>The scenario's mean cost is 20 (36 / 30)^2 = 28.8, with a Poisson count of repairs.</summary>
public class PriceCommandTests
{
    private const string Repairs = """
        time_unit: month
        lifetime: {family: weibull, shape: 2, scale: 30}
        warranty: {stages: [{until: 3 years, remedy: repair}]}
        costs: {replace: 100, repair: 20}
        units: 10000

        """;

    [Fact]
    public void A_price_has_every_promised_key()
    {
        var price = Workspace.AnswerScenario(
            "price", Repairs + "alternatives: {short: {stages: [{until: 15, remedy: repair}]}}", "--simulate", "20000");
        Close.Absolute(28.8, price.Number("mean"), price.Number("error"));
        Close.Relative(24, price.Number("sd"), 1e-9);
        Assert.Equal(
            (36, 0, 80, "month"),
            (price.Number("length"), price.Number("owner_cost"), price.Number("quantiles.p95"), price.Text("time_unit")));
        Assert.Equal(293_600, price.Number("portfolio.quantiles.p99"));
        Close.Relative(1 - Math.Exp(-1.44), price.Number("chance_of_claim"), 1e-12);
        Close.Relative(5, price.Number("alternatives.short.mean"), 1e-9);
        Close.Absolute(28.8, price.Number("simulation.mean"), 4 * price.Number("simulation.standard_error"));
        Close.Relative(28.8 - (28.8 / 1.21), price.Number("sensitivity.longer_life_saves"), 1e-9);
        Assert.Null(price.At("mean_interval"));
    }

    /// <summary>Exponential life of mean 100, renewing pro-rata over 36, cost 100: printed as 6.94, and exactly 22.96.</summary>
    [Fact]
    public void The_published_formula_comes_with_the_exact_figure()
    {
        const string scenario = """
            lifetime: {family: exponential, mean: 100}
            warranty: {stages: [{until: 36, remedy: replace, renews: true, share: pro-rata}]}
            costs: {replace: 100}
            formula: published
            """;
        var run = Workspace.RunScenario("price", scenario, "--format", "json");
        Close.Relative(6.94245795, run.Json().Number("mean"), 1e-8);
        run.Ends(0, "6.94", "22.96");
        Workspace.RunScenario("price", Repairs + "formula: published").Ends(0, "no published formula");
    }

    [Fact]
    public void The_main_job_fits_prices_and_reports()
    {
        using var workspace = new Workspace().WithExample("fans");
        var answer = workspace.Answer(
            "analyze", "fans.csv", "--term", "8000", "--cost", "100", "--family", "exponential", "--report", "report.html");

        // 12 failures in 344,440 hours; the interval is where the Poisson deviance 2 (12 ln(12 / m) - 12 + m) is 3.841.
        Close.Relative(100 * 8000 * 12 / 344_440.0, answer.Number("price.mean"), 1e-7);
        Assert.All((string[])["lower", "upper"], end =>
        {
            double expected = answer.Number($"price.mean_interval.{end}") * 344_440 / 8e5;
            Close.Absolute(3.8414588, 2 * ((12 * Math.Log(12 / expected)) - 12 + expected), 1e-3);
        });
        Assert.Equal(70, answer.Number("fit.data.units"));
        Assert.Contains("Cost against warranty length", workspace.Read("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_term_far_past_the_data_is_warned_of()
    {
        using var workspace = new Workspace().WithExample("fans");
        workspace.Run("price", "fans.csv", "--term", "5 years", "--cost", "100").Ends(0, "43,830 hours reaches far past the data");
        Assert.DoesNotContain(
            "far past", workspace.Run("price", "fans.csv", "--term", "8000", "--cost", "100").Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Analyze_leaves_out_a_part_with_no_model_but_refuses_a_mistake_in_it()
    {
        const string scenario = Repairs + "maintenance: {policy: periodic-replacement}\n";
        var run = Workspace.RunScenario(
            "analyze", scenario + "usage: {rate: {family: lognormal, mu: 0, sigma: 0.3}, nominal: 1, acceleration: 1}", "--format", "json");
        run.Ends(0, "\"maintain\" is left out", "usage.acceleration");
        Close.Relative(28.8 * Math.Exp(0.18), run.Json().Number("price.mean"), 1e-6);
        Workspace.RunScenario("analyze", scenario, "--set", "maintenance.cost_weight=3").Ends(2, "maintenance.cost_weight");
    }

    [Fact]
    public void An_option_can_be_swept_by_its_name() =>
        Close.Relative(20, Workspace.AnswerScenario("price", Repairs, "--sweep", "term=15,30").Number("runs.1.result.mean"), 1e-9);

    [Fact]
    public void Design_matches_an_alternative_by_name()
    {
        var design = Workspace.AnswerScenario(
            "design", Repairs + "alternatives: {half: {stages: [{until: 30, remedy: repair, share: 0.25}]}}\ndesign: {match: half}");
        Close.Relative(15, design.Number("term"), 1e-8);
        Close.Relative(5, design.Number("target.mean"), 1e-9);
    }

    [Theory]
    [InlineData("design", "design={budget: 1, match: {stages: [{until: 5, remedy: replace}]}}", "both")]
    [InlineData("design", "design.budget=-4", "design.budget")]
    [InlineData("price", "units=2e9", "1,000,000,000")]
    [InlineData("price", "warranty.usage_limit=5000", "usage")]
    [InlineData("price", "warranty.stages.0.renews=true", "warranty.stages.0.renews")]
    [InlineData("price", "warranty.stages.0.share=1.5", "warranty.stages.0.share")]
    [InlineData("price", "warranty.stages.0.remedy=by-condition", "phase-type")]
    [InlineData("price", "costs.repair=[1, 2]", "costs.repair")]
    [InlineData("price", "costs.repair=null", "costs.repair")]
    [InlineData("price", "costs.discount_rate=8", "0.08")]
    public void What_has_no_model_is_refused_by_name(string command, string setting, string named) =>
        Workspace.RunScenario(command, Repairs, "--set", setting).Ends(2, named);
}
