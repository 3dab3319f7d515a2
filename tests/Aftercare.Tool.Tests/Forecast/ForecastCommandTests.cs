namespace Aftercare.ToolTests.Forecast;

public class ForecastCommandTests
{
    private const string Chart = "Month,Shipped,2024-11,2024-12,2025-01\n2024-10,1000,4,9,12\n2024-11,2000,,10,21\n2024-12,500,,,2\n";
    private const string Known = "data: d.csv\nlifetime: {family: exponential, mean: 100}\n";
    private const string Covered = Known + "warranty: {stages: [{until: 4, remedy: replace}]}\n";

    [Fact]
    public void A_chart_whose_returns_start_late_has_no_backtest_of_first_claims()
    {
        using var workspace = new Workspace().With(
            "d.csv", "month,shipped,2024-05,2024-06,2024-07\n2024-01,900,8,9,12\n2024-02,800,5,8,9\n2024-03,700,3,5,7\n");
        workspace.Run("forecast", "d.csv", "--backtest", "1", "--basis", "lifetime").Ends(2, "claims start after its first sales");
    }

    [Fact]
    public void A_Nevada_chart_is_forecast_by_calendar_month_until_its_cover_runs_out()
    {
        var json = Run(Covered + "costs: {replace: 50}", "--format", "json").Json();
        Assert.Equal(["2025-02-28", "2025-03-31", "2025-04-30"], json["periods"]!.AsArray().Select(period => period!.Text("date")));
        Assert.All(((double[])[35, 25, 5]).Index(), each => Close.Relative(each.Item, json.Number($"periods.{each.Index}.claims"), 1e-6));
        Close.Relative(65 * 50, json.Number("reserve.mean"), 1e-6);
        Close.Relative(30 * 50, json.Number("periods.0.reserve_at_end"), 1e-6);
        Close.Relative(2000 * 0.02 * 50, json.Number("cohorts.1.reserve"), 1e-6);
        Close.Relative(2, json.Number("accrual_per_unit"), 1e-6);

        // R: qpois(c(0.025, 0.975, 0.95), 65).
        Assert.Equal((50, 81), (json.Number("periods.2.lower"), json.Number("periods.2.upper")));
        Close.Relative(79 * 50, json.Number("reserve.at_confidence"), 1e-6);
    }

    [Fact]
    public void Future_sales_add_claims_but_not_reserve()
    {
        var json = Run(Covered + "costs: {replace: 50}", "--future-sales", "100", "--periods", "2", "--format", "json").Json();
        Close.Relative(27, json.Number("periods.1.claims"), 1e-6);
        Close.Relative(65 * 50, json.Number("reserve.mean"), 1e-6);
    }

    [Fact]
    public void With_no_costs_it_counts_claims_and_says_how_to_add_money()
    {
        var json = Run(Covered, "--format", "json").Json();
        Assert.Null(json.At("reserve.mean"));
        Assert.Null(json.At("periods.0.cost"));
        Close.Relative(65, json.Number("reserve.claims"), 1e-6);
        Assert.Contains("--cost", Run(Covered).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void With_no_warranty_the_reserve_covers_first_failures_in_the_forecast()
    {
        var json = Run(Known + "costs: {repair: 7, claim: 1}\nforecast: {periods: 2}", "--format", "json").Json();
        Close.Relative(8 * 3442 * (1 - Math.Exp(-0.02)), json.Number("reserve.mean"), 1e-7);
        Assert.Equal("forecast periods", json.Text("reserve.covers"));
    }

    [Theory]
    [InlineData("2024-12-31")]
    [InlineData("2024-12")]
    [InlineData("1 month")]
    public void A_backtest_refits_on_the_earlier_data(string cut)
    {
        var json = Run("data: d.csv\nlifetime: {family: exponential}", "--backtest", cut, "--format", "json").Json();
        Assert.Equal(
            (23, 35, "2024-12-31"),
            (json.Number("backtest.failures_seen"), json.Number("backtest.periods.0.actual"), json.Text("backtest.cut")));

        // 23 failures in 3,996 months at risk, and 3,477 survivors with those shipped in the month of the cut.
        Close.Relative(3477 * 23 / 3996.0, json.Number("backtest.periods.0.claims"), 1e-6);
        Assert.False(json.At("backtest.within_interval")!.GetValue<bool>());
    }

    [Theory]
    [InlineData("forecast: {periods: 0}", "forecast.periods")]
    [InlineData("forecast: {period: -1}", "forecast.period")]
    [InlineData("forecast: {confidence: 95}", "forecast.confidence")]
    [InlineData("forecast: {periods: 1, future_sales: [1, 2]}", "forecast.future_sales")]
    [InlineData("forecast: {future_sales: [1, -2]}", "forecast.future_sales.1")]
    [InlineData("forecast: {backtest: 2020-01-01}", "forecast.backtest")]
    [InlineData("forecast: {backtest: soon}", "a date such as")]
    [InlineData("warranty: {stages: [{until: 4, remedy: by-condition}]}", "by-condition")]
    [InlineData("warranty: {stages: [{until: 4, remedy: repair}]}\ncosts: {replace: 5}", "costs.repair")]
    public void Bad_input_is_refused_by_name(string section, string word) => Run(Known + section).Ends(2, word);

    [Fact]
    public void It_needs_units_in_the_field()
    {
        Workspace.RunScenario("forecast", "lifetime: {family: exponential, mean: 1}").Ends(2, "data");
        using var workspace = new Workspace().With("all.csv", "hours\n3\n5\n9\n14\n");
        workspace.Run("forecast", "all.csv").Ends(2, "none is in the field");
        Assert.False(workspace.Answer("analyze", "all.csv").AsObject().ContainsKey("forecast"));
    }

    [Fact]
    public void A_life_table_keeps_its_failed_units_in_the_field_and_has_no_backtest()
    {
        using var workspace = new Workspace().With("d.csv", "months,status,count\n2,failed,10\n6,running,90\n")
            .With("s.yaml", Known + "warranty: {stages: [{until: 10, remedy: replace}]}");
        Close.Relative(100 * 0.04, workspace.Answer("forecast", "s.yaml").Number("reserve.claims"), 1e-6);
        workspace.Run("forecast", "s.yaml", "--backtest", "2").Ends(2, "Nevada chart");
    }

    [Fact]
    public void Families_that_disagree_are_shown_together()
    {
        using var workspace = new Workspace().WithExample("fans");
        var run = workspace.Run("forecast", "fans.csv", "--term", "60000", "--cost", "100", "--format", "json");
        Assert.True(run.Json().At("model_risk.disagree")!.GetValue<bool>());
        Assert.Equal(run.Json().Number("reserve.mean"), run.Json().Number("model_risk.families.0.reserve"), 6);
        run.Ends(0, "disagree on the reserve");
    }

    [Theory]
    [InlineData("warranty: {stages: [{until: 60, remedy: replace, renews: true}]}\ncosts: {replace: 1}")]
    [InlineData("warranty: {stages: [{until: 60, remedy: repair}]}\ncosts: {repair: 10 + j}")]
    public void A_rival_family_that_fails_without_end_does_not_stop_the_forecast(string terms)
    {
        using var workspace = new Workspace().With("d.csv", "months,status,count\n0.3,F,4\n1.6,F,3\n2.8,F,5\n3,S,900\n")
            .With("s.yaml", $"data: d.csv\nforecast: {{periods: 2}}\n{terms}");
        var json = workspace.Answer("forecast", "s.yaml");
        Assert.True(json.Number("reserve.at_confidence") > 10 * json.Number("reserve.mean"));
    }

    [Fact]
    public void The_example_shows_its_bad_month_and_its_unreported_claims()
    {
        using var workspace = new Workspace().WithExample("heat-pumps");
        var json = workspace.Answer("forecast", "heat-pumps.yaml", "--simulate", "200000", "--report", "report.html");
        Assert.Equal(["2024-03"], json.At("early_warning.flags")!.AsArray().Select(flag => flag!.Text("cohort")).Distinct());
        Close.Absolute(
            json.Number("simulation.reserve.mean"), json.Number("reserve.mean"), 3.5 * json.Number("simulation.reserve.standard_error"));

        // The delays were drawn from a lognormal with a median of 14 days and a sigma of 0.8.
        Close.Relative(14 * Math.Exp(0.32) / 30.4375, json.Number("report_delay.mean"), 0.06);
        Close.Relative(json.Number("report_delay.mean") * json.Number("periods.0.claims"), json.Number("reserve.unreported.claims"), 0.05);
        Assert.All(["Claims per month", "Run-off", "Claims by cohort and age", "What happened"], title =>
            Assert.Contains(title, workspace.Read("report.html"), StringComparison.Ordinal));
        Assert.Null(
            workspace.Answer("forecast", "heat-pumps.yaml", "--late-reports", "ignore", "--family", "weibull").At("reserve.unreported"));
    }

    private static ToolRun Run(string scenario, params string[] options)
    {
        using var workspace = new Workspace().With("d.csv", Chart).With("s.yaml", scenario);
        return workspace.Run(["forecast", "s.yaml", .. options]);
    }

    [Fact]
    public void Next_to_no_claims_under_a_usage_limit_is_an_answer()
    {
        using var workspace = new Workspace().With("field.csv", "months,status,count\n30,S,500\n24,S,500\n").With("limit.yaml", """
            data: field.csv
            lifetime: {family: weibull, shape: 2, scale: 90}
            warranty: {stages: [{until: 36, remedy: replace}], usage_limit: 6000}
            usage: {rate: {family: lognormal, mu: 7, sigma: 0.3}}
            """);

        // Only owners under 250 a month are still covered: 4.2e-7 of them (z = -4.93), of whom under a tenth will fail.
        Assert.InRange(workspace.Answer("forecast", "limit.yaml").Number("reserve.claims"), 0, 1000 * 4.2e-7 / 10);
    }
}
