using Aftercare.ToolTests.Business;

namespace Aftercare.ToolTests.Maintain;

/// <summary>With shape 2 and scale 100, a cycle that runs for x costs 500 + 120 n and stops for 15 + 1 n, where n = (x / 100)^2.</summary>
public class AvailabilityTests
{
    private const string Machine = """
        lifetime: {family: weibull, shape: 2, scale: 100}
        costs: {replace: 500, repair: 120}
        maintenance: {downtime: {repair: 1, replace: 15, extends_cycle: true}}
        """;

    [Fact]
    public void Stops_lengthen_the_cycle()
    {
        var plan = Workspace.AnswerScenario("maintain", Machine, "--simulate", "20000");

        // The slope of (500 + 0.012 x^2) / (15 + x + 0.0001 x^2) is 0 where 0.012 x^2 + 0.26 x = 500.
        double best = (Math.Sqrt((0.26 * 0.26) + 24) - 0.26) / 0.024, length = 15 + best + (1e-4 * best * best);
        Close.Relative(best, plan.Number("interval"), 1e-5);
        Close.Relative(best / length, plan.Number("availability"), 1e-6);
        Close.Absolute(
            (500 + (0.012 * best * best)) / length, plan.Number("simulation.mean"), 4 * plan.Number("simulation.standard_error"));
    }

    [Fact]
    public void The_cheapest_plan_with_a_required_availability_just_reaches_it()
    {
        var plan = Workspace.AnswerScenario("maintain", Machine, "--set", "maintenance.availability=0.92");

        // The shorter root of x = 0.92 (15 + x + 0.0001 x^2).
        double ratio = 0.08 / 0.92;
        Close.Relative((ratio - Math.Sqrt((ratio * ratio) - 0.006)) / 2e-4, plan.Number("interval"), 1e-4);
        Assert.InRange(plan.Number("availability"), 0.92, 0.92001);
    }

    [Fact]
    public void An_availability_out_of_reach_is_told_the_best() =>
        Workspace.RunScenario("maintain", Machine, "--set", "maintenance.availability=0.95").Ends(3, "the best is 92.811%");

    [Fact]
    public void A_plan_that_is_cheap_by_standing_still_is_a_doubt() => Assert.Contains(
        "mostly-stopped", Workspace.AnswerScenario("maintain", Machine, "--set", "maintenance.downtime.repair=200").Codes("doubt"));
}
