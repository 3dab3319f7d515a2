using Aftercare.ToolTests.Business;

namespace Aftercare.ToolTests.Fitting;

/// <summary>Made-up histories. Expected values are from SciPy, by a fine grid over what a repair restores.</summary>
public class KijimaFitTests
{
    private static readonly double[][] Repairs =
        [[9, 15, 22, 26, 31, 34, 39], [11, 16, 24, 29, 32, 37], [7, 14, 19, 25, 28, 33, 36, 38], [12, 20, 23, 30, 35]];

    [Theory]
    [InlineData("last", 0.837190, 0.788064, 0.892739, -50.513329)]
    [InlineData("all", 0.477698, 0.371903, 0.639452, -53.437303)]
    public void The_fit_and_its_interval_agree_with_SciPy(string memory, double restores, double lower, double upper, double logLikelihood)
    {
        using var files = Files();
        var fit = files.Answer("fit", "h.csv", "--restores", "fit", "--memory", memory).At("imperfect_repair")!;

        Close.Absolute(restores, fit.Number("restores"), 1e-4);
        Close.Absolute(lower, fit.Number("interval.lower"), 1e-4);
        Close.Absolute(upper, fit.Number("interval.upper"), 1e-4);
        Close.Absolute(logLikelihood, fit.Number("log_likelihood"), 1e-5);
    }

    [Fact]
    public void A_price_takes_the_fitted_repair_and_warns_without_it()
    {
        using var files = Files().With("s.yaml", "warranty: {stages: [{until: 40, remedy: repair}]}\ncosts: {repair: 1}");
        var price = files.Answer("price", "s.yaml", "h.csv", "--restores", "fit", "--memory", "last");
        var fit = files.Answer("fit", "h.csv", "--restores", "fit", "--memory", "last").At("imperfect_repair")!;
        var given =
            files.Answer("price", "s.yaml", "--set", $"lifetime={fit["lifetime"]!.ToJsonString()}", "--restores", fit.Text("restores"));

        Assert.InRange(26 / 4.0, price.Number("mean_interval.lower"), price.Number("mean_interval.upper"));
        Close.Relative(given.Number("mean"), price.Number("mean"), 1e-6);
        Assert.Contains("repairs-restore", files.Answer("price", "s.yaml", "h.csv").Codes());
    }

    [Fact]
    public void With_a_constant_rate_the_data_cannot_tell()
    {
        using var files = Files();

        Assert.Contains("restores-unknown", files.Answer("fit", "h.csv", "--restores", "fit", "--family", "exponential").Codes());
    }

    private static Workspace Files() => new Workspace().With("h.csv", "unit,days,event\n" + string.Concat(
        Repairs.Select((ages, unit) => string.Concat(ages.Select(age => $"u{unit},{age},repair\n")) + $"u{unit},40,end\n")));
}
