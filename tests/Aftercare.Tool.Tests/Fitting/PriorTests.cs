using Aftercare.ToolTests.Business;

namespace Aftercare.ToolTests.Fitting;

public class PriorTests
{
    /// <summary>The standard normal's 97.5% point over its 99.5% point.</summary>
    private const double Narrowing = 1.959964 / 2.575829;

    private const string Offer = "warranty: {stages: [{until: 8000, remedy: repair}]}\ncosts: {repair: 100}\n";

    [Fact]
    public void The_posterior_agrees_with_a_fine_grid_in_R()
    {
        using var files = new Workspace().WithExample("fans").With("s.yaml", Offer + "data: fans.csv");
        var fit = files.Answer("fit", "fans.csv", "--prior", "shape=1:2").At("fits.0")!;
        var price = files.Answer("price", "s.yaml", "--prior", "shape=1:2");

        Close.Relative(1.297724, fit.Number("lifetime.shape"), 1e-3);
        Close.Relative(1.032777, fit.Number("intervals.shape.lower"), 1e-3);
        Close.Relative(3644.92, fit.Number("b10_life"), 1e-3);
        Close.Relative(5915.93, fit.Number("intervals.b10_life.upper"), 2e-3);
        Close.Relative(15.5707, price.Number("mean_interval.lower"), 3e-3);
        Close.Relative(49.8257, price.Number("mean_interval.upper"), 3e-3);
    }

    [Fact]
    public void With_no_data_a_price_has_the_interval_of_the_prior()
    {
        var price = Workspace.AnswerScenario("price", Offer + "lifetime: {shape: 2, prior: {b10_life: [4000, 16000]}}");

        double median = -100 * Math.Log(0.9);
        Close.Relative(median, price.Number("mean"), 1e-3);
        Close.Relative(median * Math.Pow(4, Narrowing), price.Number("mean_interval.upper"), 2e-3);
    }

    [Theory]
    [InlineData("shape=0.8:1.6", false)]
    [InlineData("shape=2.5:4", true)]
    [InlineData("b10_life=100:300", true)]
    public void A_conflict_is_a_warning(string prior, bool conflicts)
    {
        using var files = new Workspace().WithExample("fans");

        Assert.Equal(conflicts, files.Answer("fit", "fans.csv", "--prior", prior).Codes().Contains("prior-conflicts"));
    }

    [Fact]
    public void No_failures_need_a_range_for_the_life()
    {
        using var files = new Workspace().WithExample("few-failures");

        files.Run("fit", "no-failures.csv", "--prior", "shape=1:3").Ends(3, "b10_life=LOW:HIGH");
    }

    [Fact]
    public void A_saved_fit_keeps_its_uncertainty_and_serves_as_a_prior()
    {
        using var files = new Workspace().WithExample("fans").With("s.yaml", Offer);
        var fit = files.Answer("fit", "fans.csv", "--family", "exponential");
        files.With("fit.json", fit.ToJsonString()).With("saved.yaml", Offer + $"lifetime: {fit.At("fits.0.lifetime")!.ToJsonString()}");

        // An exponential's log rate has the standard error 1 / sqrt(failures).
        double cost = 100 * 8000 * 12 / 344440.0, error = 1 / Math.Sqrt(12), widened = double.Hypot(error, Math.Log(3) / 2.575829);
        Close.Relative(cost * Math.Exp(1.959964 * error), files.Answer("price", "saved.yaml").Number("mean_interval.upper"), 1e-3);
        Close.Relative(
            cost * Math.Exp(1.959964 * widened),
            files.Answer("price", "s.yaml", "--prior", "from=fit.json", "--prior", "widen=3").Number("mean_interval.upper"), 2e-3);
    }
}
