namespace Aftercare.ToolTests.Price;

/// <summary>Inputs whose equations would take many seconds are simulated, or refused with the reason.</summary>
public class SlowCornerTests
{
    private const string TwoRandomTerms = """
        lifetime: {family: exponential, mean: 12}
        warranty: {stages: [{until: 24, remedy: repair}]}
        costs: {replace: 100, repair: "max(uniform(0, 1) * (t + j), uniform(0, 1) * (t + j))"}
        """;

    [Fact]
    public void Two_random_terms_in_one_function_are_simulated_for_a_price_and_refused_for_a_plan()
    {
        var price = Workspace.AnswerScenario("price", TwoRandomTerms);

        // The greater of two uniforms has the mean 2/3, and t + j has the mean 1 + 13 t / 12.
        Close.Absolute(2.0 / 3 * (24 + (13.0 / 12 * 288)) / 12, price.Number("mean"), price.Number("error"));
        Assert.InRange(price.Number("error") / price.Number("mean"), 1e-4, 1e-2);
        Workspace.RunScenario("maintain", TwoRandomTerms).Ends(2, "two random terms");
    }

    [Fact]
    public void Very_regular_lives_are_simulated()
    {
        var price =
            Workspace.AnswerScenario("price", "lifetime: {family: gamma, shape: 10000, scale: 0.0001}", "--term", "500", "--cost", "1");

        // 500 lives add up to a gamma about the term, so the 500th failure falls within it half of the time.
        Close.Absolute(499.5, price.Number("mean"), price.Number("error"));
        Assert.StartsWith("simulation", price.Text("method"), StringComparison.Ordinal);
    }
}
