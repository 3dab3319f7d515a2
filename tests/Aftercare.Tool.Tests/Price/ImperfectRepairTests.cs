using System.Text.Json.Nodes;

namespace Aftercare.ToolTests.Price;

public class ImperfectRepairTests
{
    private const string Item = "lifetime: {family: weibull, shape: 3, scale: 1}\ncosts: {repair: 10, replace: 60}\n";
    private const string FreeRepair = "warranty: {stages: [{until: 3, remedy: repair}]}\n";
    private const string Plan = "maintenance: {policy: periodic-replacement}\n";

    /// <summary>By NumPy: the forward equation on 2,000 and 4,000 cells, extrapolated.</summary>
    [Fact]
    public void Kijima_I_agrees_with_its_forward_equation()
    {
        var plan = Answer("maintain", Plan, "--restores", "0.9");

        Close.Relative(34.59272028, Answer("price", FreeRepair, "--restores", "0.9").Number("mean"), 1e-6);
        Close.Relative(25.53689708, plan.Number("cost_rate"), 1e-6);
        Close.Relative(6.384, plan.Number("interval"), 5e-4);
        Close.Relative(Math.Cbrt(3), plan.Number("assuming_minimal_repair.interval"), 1e-5);
    }

    [Theory]
    [InlineData("last")]
    [InlineData("all")]
    public void The_two_ends_are_minimal_repair_and_renewal(string memory)
    {
        JsonNode Restoring(string share) => Answer("price", FreeRepair, "--restores", share, "--memory", memory);
        var (nearlyNone, all) = (Restoring("1e-9"), Restoring("1"));
        var replaced = Answer("price", "", "--term", "3", "--cost", "10");

        Close.Relative(270, Restoring("0").Number("mean"), 1e-9);
        Close.Relative(270, nearlyNone.Number("mean"), 1e-5);
        Close.Relative(10 * Math.Sqrt(27), nearlyNone.Number("sd"), 1e-3);
        Close.Relative(replaced.Number("mean"), all.Number("mean"), 1e-6);
        Close.Relative(replaced.Number("sd"), all.Number("sd"), 1e-4);
    }

    [Theory]
    [InlineData("last", "10")]
    [InlineData("all", "10")]
    [InlineData("all", "5 + 3*t + j")]
    public void Mixed_stages_agree_with_the_simulator(string memory, string repair)
    {
        var price = Answer(
            "price",
            "time_unit: year\nwarranty: {stages: [{until: 0.6, remedy: replace, renews: true}, {until: 2, remedy: repair, share: [1, "
            + "0.5]}, "
                + "{until: 3, remedy: replace}]}\n",
            "--restores", "0.6", "--memory", memory, "--set", $"costs.repair={repair}", "--set", "costs.discount_rate=0.1", "--simulate",
            "100000");

        Close.Absolute(
            price.Number("simulation.mean"), price.Number("mean"), (4 * price.Number("simulation.standard_error")) + price.Number("error"));
        Close.Relative(price.Number("simulation.sd"), price.Number("sd"), 0.015);
        Close.Relative(price.Number("simulation.length.mean"), price.Number("length"), 0.002);
    }

    [Theory]
    [InlineData("last")]
    [InlineData("all")]
    public void A_plan_after_a_warranty_agrees_with_the_simulator(string memory)
    {
        var plan = Answer(
            "maintain", Plan + "warranty: {stages: [{until: 0.5, remedy: replace}, {until: 1, remedy: repair, share: 0.5}]}\n",
            "--restores", "0.05", "--memory", memory, "--simulate", "100000");

        Close.Absolute(plan.Number("simulation.mean"), plan.Number("cost_rate"), 4 * plan.Number("simulation.standard_error"));
    }

    [Theory]
    [InlineData("price", FreeRepair, "mean")]
    [InlineData("maintain", Plan, "cost_rate")]
    public void A_better_repair_at_the_most_to_pay_costs_the_same(string command, string section, string figure)
    {
        var today = Answer(command, section, "--restores", "0.4");
        var better = today.At("better_repairs.1")!;

        var paid = Answer(command, section, "--restores", better.Text("restores"), "--set", $"costs.repair={better.Text("most_to_pay")}");
        Close.Relative(today.Number(figure), paid.Number(figure), 2e-3);
        Assert.True(better.Number("most_to_pay") > 10);
    }

    [Theory]
    [InlineData("service", FreeRepair, "a rule for repairing or replacing")]
    [InlineData("maintain", "maintenance: {pm: {cost: 1}}", "periodic-pm")]
    [InlineData(
        "maintain", Plan + "warranty: {stages: [{until: 1, remedy: repair}, {until: 2, remedy: replace}]}", "repairs before it replaces")]
    public void A_combination_with_no_model_is_refused_by_name(string command, string section, string name) =>
        Workspace.RunScenario(command, Item + section, "--restores", "0.5").Ends(2, name);

    private static JsonNode Answer(string command, string section, params string[] options) =>
        Workspace.AnswerScenario(command, Item + section, options);
}
