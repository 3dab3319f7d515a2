using System.Text.Json.Nodes;
using Aftercare.ToolTests.Business;

namespace Aftercare.ToolTests.Fitting;

/// <summary>Nelson and Hahn's motor insulation. Expected values are from R: survreg, and optim for profiles and late entry.</summary>
public class CovariateTests
{
    private const string Motors = "motor-insulation.csv";
    private const double B10 = 22796.95046;

    private static readonly string[] AtUse = ["--covariate", "arrhenius(celsius)", "--at", "celsius=130"];

    [Theory]
    [InlineData("weibull", -146.2542961, -13.35300324, 0.8379390704, B10)]
    [InlineData("lognormal", -148.5373062, -13.85750351, 0.8552581468, 21937.65865)]
    [InlineData("loglogistic", -147.0394698, -13.26546955, 0.8305215992, 22399.71397)]
    [InlineData("exponential", -155.3333974, -16.34652859, 0.9765017175, 13511.96927)]
    public void Each_family_agrees_with_survreg(string family, double logLikelihood, double intercept, double energy, double b10)
    {
        var fit = Fit(Rows(row => row), "--family", family).At("fits.0")!;

        Close.Absolute(logLikelihood, fit.Number("log_likelihood"), 1e-6);
        Close.Relative(intercept, fit.Number("intercept"), 1e-5);
        Close.Relative(energy, fit.Number("coefficients.0.estimate"), 1e-5);
        Close.Relative(b10, fit.Number("b10_life"), 1e-5);
    }

    [Fact]
    public void Intervals_are_those_of_the_profile_likelihood()
    {
        var answer = Fit(Rows(row => row), "--family", "weibull");

        Close.Relative(0.7189684814, answer.Number("fits.0.coefficients.0.interval.lower"), 1e-5);
        Close.Relative(0.9754560571, answer.Number("fits.0.coefficients.0.interval.upper"), 1e-5);
        Close.Relative(13317.176, answer.Number("fits.0.intervals.b10_life.lower"), 1e-4);
        Close.Relative(37636.579, answer.Number("fits.0.intervals.b10_life.upper"), 1e-4);
        Close.Relative(
            Math.Exp(0.8379390704 * 11604.518 * ((1 / 403.15) - (1 / 493.15))), answer.Number("covariates.conditions.3.acceleration"),
            1e-4);
        Assert.Contains("use-outside-data", answer.Codes());
    }

    [Fact]
    public void The_saved_fit_and_a_large_table_have_the_errors_of_survreg()
    {
        const int Copies = 400;
        string[] lines = Rows(row => row).Split('\n', 2);
        var large = Fit(string.Join('\n', Enumerable.Repeat(lines[1], Copies).Prepend(lines[0])), "--family", "weibull").At("fits.0")!;

        double width = large.Number("coefficients.0.interval.upper") - large.Number("coefficients.0.interval.lower");
        Close.Relative(2 * 1.959964 * 0.059997844 / Math.Sqrt(Copies), width, 2e-3);
        Close.Relative(0.210084063 / Math.Sqrt(Copies), large.Number("lifetime.uncertainty.shape_error"), 1e-3);
    }

    [Theory]
    [InlineData("weibull", -30.7308477, 0.776149423)]
    [InlineData("lognormal", -31.94002083, 0.8066163339)]
    [InlineData("loglogistic", -31.60288099, 0.7840228636)]
    public void Inspections_agree_with_survreg(string family, double logLikelihood, double energy)
    {
        static string[] Inspected(string[] row) => (int.Parse(row[0]) / 1000 * 1000, row[1]) is (var start, "failed")
            ? [$"{start}", $"{start + 1000}", row[2]]
            : [row[0], "", row[2]];
        var fit = Fit("start,end,celsius\n" + Rows(Inspected).Split('\n', 2)[1], "--family", family).At("fits.0")!;

        Close.Absolute(logLikelihood, fit.Number("log_likelihood"), 1e-6);
        Close.Relative(energy, fit.Number("coefficients.0.estimate"), 1e-5);
    }

    [Fact]
    public void Late_entry_agrees_with_optim()
    {
        string rows = Rows(row => [.. row, int.Parse(row[2]) < 180 ? "1500" : "0"]).Replace("celsius", "celsius,entry");

        Close.Absolute(-146.034186, Fit(rows, "--family", "weibull").Number("fits.0.log_likelihood"), 1e-6);
    }

    [Fact]
    public void The_order_of_rows_and_a_decimal_comma_change_nothing()
    {
        string[] lines = Rows(row => [row[0], row[1], row[2] + "#0"]).Replace(',', ';').Replace('#', ',').Split('\n');

        Close.Relative(
            B10, Fit(string.Join('\n', lines.Skip(1).Reverse().Prepend(lines[0])), "--family", "weibull").Number("fits.0.b10_life"), 1e-5);
    }

    [Fact]
    public void A_category_of_sales_has_the_ratio_of_its_failure_rates()
    {
        using var files = TwoProducts.Files();
        var answer = files.Answer(
            "fit", "sales.csv", "claims.csv", "--as-of", "2025-06-30", "--family", "exponential", "--covariate", "model", "--at",
            "model=pump");

        double pumps = ((98 * 300) + (198 * 100) + (300 * 10) + 28 + 128 + 11 + 81) / 4.0;
        double fans = ((998 * 300) + (499 * 100) + (400 * 10) + 112 + 244 + 72) / 3.0;
        Close.Relative(pumps, answer.Number("fits.0.mean_life"), 1e-5);
        Close.Relative(Math.Log(pumps / fans), answer.Number("fits.0.coefficients.0.estimate"), 1e-5);
        Assert.Equal("Pump", answer.Text("fits.0.coefficients.0.level"));
    }

    [Fact]
    public void A_top_stress_with_another_cause_is_named_and_the_advice_mends_it()
    {
        string rows = Rows(row => row) + string.Concat(Enumerable.Range(1, 10).Select(unit => $"\n{2 + (0.3 * unit)},failed,240"));
        var doubt = Fit(rows, "--family", "weibull")["diagnostics"]!.AsArray().Single(found => found!.Text("code") == "line-misses-data")!;

        Assert.Contains("--where celsius!=240", doubt.Text("message"), StringComparison.Ordinal);
        Close.Relative(B10, Fit(rows, "--family", "weibull", "--where", "celsius!=240").Number("fits.0.b10_life"), 1e-5);
    }

    [Theory]
    [InlineData(2, "follows exactly from celsius", "--covariate", "celsius", "--covariate", "fahrenheit")]
    [InlineData(2, "\"volts\" is 12 for every unit", "--covariate", "volts")]
    [InlineData(2, "is in no covariate", "--covariate", "celsius", "--at", "volts=3")]
    [InlineData(2, "no model with a gamma", "--covariate", "celsius", "--family", "gamma")]
    [InlineData(2, "no model together with --prior", "--covariate", "celsius", "--prior", "shape=1:3")]
    [InlineData(2, "there are no covariates", "--at", "celsius=3")]
    [InlineData(3, "No unit with celsius = 150 has failed", "--covariate", "category(celsius)", "--at", "celsius=150")]
    [InlineData(3, "no finite estimate", "--covariate", "celsius", "--where", "celsius=150,170")]
    public void What_cannot_be_estimated_is_explained(int status, string words, params string[] options)
    {
        string rows = Rows(row => [.. row, $"{(1.8 * int.Parse(row[2])) + 32}", "12"]).Replace("celsius", "celsius,fahrenheit,volts");
        using var files = new Workspace().With(Motors, rows);

        files.Run(["fit", Motors, .. options]).Ends(status, words);
    }

    [Fact]
    public void A_price_with_no_use_condition_is_a_doubt_and_an_ignored_stress_a_warning()
    {
        using var files = new Workspace().WithExample("motor-insulation");
        string[] price = ["price", Motors, "--term", "2000", "--cost", "100"];

        Assert.Contains("use-condition-assumed", files.Answer([.. price, "--covariate", "celsius"]).Codes("doubt"));
        Assert.Contains("stress-ignored", files.Answer(price).Codes());
    }

    [Fact]
    public void A_mix_of_conditions_costs_the_mean_of_their_prices()
    {
        using var files = new Workspace().WithExample("motor-insulation");
        var mix = files.Answer(
            "price", "motor-insulation.yaml", "--set", "warranty.stages.0.remedy=repair", "--set", "costs.repair=100",
            "--set", "lifetime.at=[{celsius: 130, share: 0.75}, {celsius: 160, share: 0.25}]");

        // Under minimal repair the claims are the cumulative hazard. Four years of 12 hours a day are 17,532 hours.
        static double Repairs(double celsius) =>
            Math.Pow(17532 / Math.Exp(-13.35300324 + (0.8379390704 * 11604.518 / (celsius + 273.15))), 3.072722511);
        Close.Relative(100 * ((0.75 * Repairs(130)) + (0.25 * Repairs(160))), mix.Number("mean"), 1e-4);
        Assert.True(mix.Number("mean_interval.lower") < 0.8 * mix.Number("mean"));
    }

    private static string Rows(Func<string[], string[]> change)
    {
        string[] lines = File.ReadAllLines(Path.Combine(Workspace.Repository, "examples", "motor-insulation", Motors));
        return string.Join('\n', lines.Skip(1).Select(line => string.Join(',', change(line.Split(',')))).Prepend(lines[0]));
    }

    private static JsonNode Fit(string rows, params string[] options)
    {
        using var files = new Workspace().With(Motors, rows);
        return files.Answer(["fit", Motors, .. AtUse, .. options]);
    }
}
