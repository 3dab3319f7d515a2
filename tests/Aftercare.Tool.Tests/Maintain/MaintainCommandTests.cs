namespace Aftercare.ToolTests.Maintain;

public class MaintainCommandTests
{
    // C = 100 / x + x: the best interval is 10, at a rate of 20.
    private const string Plain = """
        time_unit: month
        lifetime: {family: weibull, shape: 2, scale: 1}
        costs: {replace: 100, repair: 1}
        maintenance: {policy: periodic-replacement}
        """;

    private const string FreeRepair = "warranty={stages: [{until: 2, remedy: repair}]}",
        FreeReplacement = "warranty={stages: [{until: 2, remedy: replace}]}";

    private static string[] Setting(params string[] values) => [.. values.SelectMany(value => new[] { "--set", value })];

    /// <summary>Past 30 the rate is (100 + 2x + 2.5 (x - 30)^2) / x, which is least at the square root of 940.</summary>
    [Fact]
    public void A_corner_in_the_repair_cost_is_not_stepped_over()
    {
        var plan = Workspace.AnswerScenario("maintain", """
            lifetime: {family: exponential, mean: 10}
            costs: {replace: 100, repair: "20 + 50*max(0, t - 30)"}
            maintenance: {policy: periodic-replacement}
            """);
        Close.Relative(Math.Sqrt(940), plan.Number("interval"), 1e-5);
        Close.Relative((5 * Math.Sqrt(940)) - 148, plan.Number("cost_rate"), 1e-8);
    }

    [Fact]
    public void The_plan_is_one_sentence_with_the_price_of_deviating()
    {
        var run = Workspace.RunScenario("maintain", Plain, Setting("maintenance.current.interval=20"));
        Assert.Contains("replace at the age of 10 months.", run.Output, StringComparison.Ordinal);
        Assert.Contains("The current plan costs 25% more.", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_answer_compares_policies_and_is_confirmed_by_simulation()
    {
        var answer = Workspace.AnswerScenario("maintain", Plain, "--simulate", "5000");
        Close.Absolute(20, answer.Number("cost_rate"), answer.Number("error"));
        Close.Absolute(20, answer.Number("simulation.mean"), 4 * answer.Number("simulation.standard_error"));
        Assert.Equal((1, 1), (answer.Number("periods"), answer.Number("value")));
        Assert.Equal(
            ["periodic-replacement", "age-replacement", "block-replacement", "repair-at-failure", "replace-at-failure"],
            answer["comparison"]!.AsArray().Select(row => row!.Text("policy")));
        Assert.Null(answer.At("comparison.3.cost_rate"));
        Close.Relative(200 / Math.Sqrt(Math.PI), answer.Number("comparison.4.cost_rate"), 1e-12);
    }

    [Theory]
    [InlineData("Never replace", "lifetime.shape=1")]
    [InlineData("Never replace", "lifetime={family: lognormal, mu: 0, sigma: 0.3}", "costs.replace=1")]
    [InlineData(
        "Never replace", "lifetime.defective=0.5", "maintenance={pm: {cost: 1}, downtime: {repair: 1, replace: 2}, cost_weight: 0.5}")]
    [InlineData("Never replace early", "lifetime.shape=0.5", "maintenance={policy: block-replacement, failure_cost: {after: 50}}")]
    [InlineData("Replace as soon as the warranty ends", FreeRepair, "costs.replace=1")]
    [InlineData("Service every 3 months, and never replace", "lifetime.threshold=3", "maintenance={pm: {cost: 1}}")]
    [InlineData("Do not service", "maintenance={pm: {cost: 1}, downtime: {repair: 2 hours, replace: 1 day}}")]
    public void Answers_at_the_limits_are_put_in_words_and_drawn(string words, params string[] values)
    {
        using var workspace = new Workspace().With("s.yaml", Plain);
        var run = workspace.Run(["maintain", "s.yaml", "--report", "r.html", "--simulate", "100", .. Setting(values)]);
        run.Ends(0);
        Assert.Contains(words, run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", run.Output + workspace.Read("r.html"), StringComparison.Ordinal);
        Assert.Equal(words.Contains("ever replace", StringComparison.Ordinal),
            workspace.Answer(["maintain", "s.yaml", .. Setting(values)]).At("interval") is null);
    }

    [Theory]
    [InlineData(2, "maintenance.pm", "maintenance.policy=periodic-pm")]
    [InlineData(2, "maintenance.pm.restores", "maintenance.pm={cost: 1, restores: 2}")]
    [InlineData(2, "maintenance.policy", "maintenance.policy=age-replacement", FreeRepair)]
    [InlineData(2, "maintenance.spares", "maintenance={policy: block-replacement, spares: {threshold: 2, replace_cost: 200}}")]
    [InlineData(2, "maintenance.spares.holding_cost", "maintenance.spares={threshold: best, replace_cost: 200}")]
    [InlineData(2, "maintenance.failure_cost.after", "maintenance.failure_cost.after=-1")]
    [InlineData(2, "maintenance.downtime.pm", "maintenance.downtime.pm=-1")]
    [InlineData(2, "maintenance.cost_weight", "maintenance.cost_weight=0.5")]
    [InlineData(2, "maintenance.at_expiry", "maintenance.at_expiry={age: 1, replacements: 1}")]
    [InlineData(2, "maintenance.at_expiry.age", "maintenance.at_expiry={age: 3, replacements: 1}", FreeReplacement)]
    [InlineData(2, "maintenance.at_expiry.age", "maintenance.at_expiry={age: 1, replacements: 1}", FreeRepair)]
    [InlineData(2, "renews", "maintenance.at_expiry={age: 1, replacements: 1}", FreeReplacement, "warranty.stages.0.renews=true")]
    [InlineData(2, "maintenance.current.periods", "maintenance.current={interval: 1, periods: 3}")]
    [InlineData(2, "warranty.usage_limit", FreeRepair, "warranty.usage_limit=100")]
    [InlineData(2, "usage.acceleration", "usage.acceleration=1")]
    [InlineData(2, "by-condition", "warranty={stages: [{until: 2, remedy: by-condition}]}")]
    [InlineData(2, "costs.repair", "costs.repair=[1, 2]")]
    [InlineData(2, "costs.repair: at position 4", "costs.repair=1 +* t")]
    [InlineData(2, "negative mean", "costs.repair=10 - t")]
    [InlineData(3, "no value function", "maintenance={downtime: {replace: 1}, cost_weight: 0.5}")]
    [InlineData(3, "Replacing is free", "costs.replace=0")]
    [InlineData(0, "costs.discount_rate has no effect", "costs.discount_rate=0.05")]
    [InlineData(0, "formula: published", "formula=published")]
    [InlineData(0, "are understated", "lifetime.defective=0.5")]
    [InlineData(0, "failure_cost.in_warranty", "maintenance.failure_cost.in_warranty=5")]
    [InlineData(0, "downtime.pm has no effect", "maintenance.downtime.pm=1")]
    public void No_option_is_ignored(int status, string named, params string[] values) =>
        Workspace.RunScenario("maintain", Plain, Setting(values)).Ends(status, named);

    [Fact]
    public void With_no_warranty_the_owner_pays_for_items_dead_on_arrival()
    {
        // A fifth are dead, so each working item takes 1.25 purchases, and C = 125 / x + x.
        var answer = Workspace.AnswerScenario("maintain", Plain, Setting("lifetime.dead_on_arrival=0.2"));
        Close.Relative(2 * Math.Sqrt(125), answer.Number("cost_rate"), 1e-12);
    }
}
