using Aftercare.Commands.Running;
using Aftercare.Commands.Scenarios;
using Aftercare.Commands.Wording;
using Aftercare.Lifetimes;

namespace Aftercare.ToolTests.Scenarios;

public class ScenarioTests
{
    private const string Plain = """
        lifetime: {family: weibull, shape: 2, scale: 30}
        warranty:
          stages:
            - {until: 36, remedy: repair}
        costs:
          repair: 20

        """;

    [Theory]
    [InlineData("repair: 20", "repiar: 20", "line 6", "costs.repiar", "\"repair\"")]
    [InlineData("repair: 20", "repair: 20\n  repair: 30", "line 7", "repeated", "line 6")]
    [InlineData("shape: 2", "shape: -2", "line 1", "lifetime.shape", "-2")]
    [InlineData("shape: 2", "shape: two", "line 1", "lifetime.shape", "\"two\"")]
    [InlineData("shape: 2", "shape: .nan", "line 1", "lifetime.shape", "number")]
    [InlineData("shape: 2", "shape: 2, mu: 1", "lifetime.mu", "weibull", "shape, scale")]
    [InlineData("weibull", "wiebull", "lifetime.family", "\"wiebull\"", "nearest is weibull")]
    [InlineData("until: 36", "until: 3 years", "line 4", "warranty.stages.0.until", "--time-unit")]
    [InlineData("remedy: repair}", "remedy: repair", "line", "not valid YAML", "brackets")]
    [InlineData("costs:", "version: 2\ncosts:", "line 5", "version", "update")]
    [InlineData("costs:", "maintenance: {polcy: x}\ncosts:", "line 5", "maintenance.polcy", "\"policy\"")]
    [InlineData("repair: 20", "repair: 20\n  discount_rate: 0.05", "line 7", "costs.discount_rate", "time_unit")]
    public void A_mistake_is_refused_with_its_place_and_its_remedy(string from, string to, params string[] words) =>
        Workspace.RunScenario("price", Plain.Replace(from, to, StringComparison.Ordinal)).Ends(2, words);

    [Fact]
    public void Aliases_cannot_blow_a_small_file_up()
    {
        string bomb = "a0: &a0 [1, 1]\n"
            + string.Concat(Enumerable.Range(1, 40).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));
        Workspace.RunScenario("price", bomb).Ends(2, "too large");
    }

    [Fact]
    public void A_lifetime_in_its_own_unit_is_converted_or_refused()
    {
        string[] inYears = ["--set", "lifetime.scale=2.5", "--set", "lifetime.time_unit=years"];
        Close.Relative(28.8, Workspace.AnswerScenario("price", Plain, [.. inYears, "--time-unit", "month"]).Number("mean"), 1e-9);
        Workspace.RunScenario("price", Plain, [.. inYears, "--time-unit", "km"]).Ends(2, "lifetime.time_unit", "km");
    }

    [Fact]
    public void A_written_lifetime_reads_back_the_same()
    {
        Lifetime[] parts =
        [
            new Exponential(3), new Weibull(2, 3, 1), new Gamma(2, 3), new Lognormal(1, 2), new Loglogistic(2, 3), new Gompertz(0.1, 3),
                PhaseType.Erlang(3, 4),
            new Defective(new DeadOnArrival(new Defective(new Weibull(1, 2), 0.5), 0.1), 0.3),
        ];
        Lifetime whole = new DeadOnArrival(new Mixture([0.25, 0.75], [new CompetingRisks(parts), parts[^1]]), 0.01);
        var text = ScenarioParser.Parse(Json.Write(LifetimeWriter.Write(whole, TimeUnit.Week)), "saved.json");
        Close.Relative(whole.CumulativeHazard(2), LifetimeReader.Read(ScenarioNode.Root(text), TimeUnit.Day).CumulativeHazard(14), 1e-12);
    }

    [Fact]
    public void Two_sweeps_make_a_grid()
    {
        var runs = Workspace.AnswerScenario(
            "price", Plain, "--sweep", "warranty.stages.0.until=0.1:0.3:0.1", "--sweep", "costs.repair=9,18");
        Assert.Equal(6, runs["runs"]!.AsArray().Count);
        Assert.Equal((0.3, 18), (runs["runs"]![5]!["set"]!["warranty.stages.0.until"]!.GetValue<double>(),
            runs["runs"]![5]!["set"]!["costs.repair"]!.GetValue<double>()));
        Close.Relative(18e-4, runs.Number("runs.5.result.mean"), 1e-9);
    }

    [Fact]
    public void A_point_with_no_answer_does_not_end_a_sweep()
    {
        var run = Workspace.RunScenario(
            "price", Plain, "--cost", "1", "--set", "warranty.stages.0={until: 1, remedy: replace, renews: true}", "--sweep",
                "warranty.stages.0.until=30,3000", "--format", "json");
        Close.Relative(Math.E - 1, run.Json().Number("runs.0.result.mean"), 1e-9);
        Assert.Null(run.Json().At("runs.1.result"));
        run.Ends(0, "until = 3000", "No answer");
    }

    [Theory]
    [InlineData("--sweep", "costs.repair=1:1e9:1", "2,500")]
    [InlineData("--sweep", "costs.repair", "=")]
    [InlineData("--set", "warranty.stages.3.until=4", "counted from 0")]
    [InlineData("--set", "costs.repair.x=4", "single value")]
    [InlineData("--simulate", "many", "--simulate")]
    public void A_bad_option_is_refused(string option, string value, string word) =>
        Workspace.RunScenario("price", Plain, option, value).Ends(2, word);

    [Fact]
    public void The_shipped_schema_is_the_one_that_scenarios_are_checked_by() => Assert.Equal(
        Json.Write(Catalog.ScenarioSchema()) + "\n",
        File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "scenario.schema.json")));
}
