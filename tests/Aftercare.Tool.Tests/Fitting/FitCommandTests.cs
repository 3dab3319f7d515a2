using System.Globalization;
using Aftercare.Lifetimes;

namespace Aftercare.ToolTests.Fitting;

/// <summary>Expected fits are from R's survreg, or closed forms.</summary>
public sealed class FitCommandTests
{
    private const string OneFailure = "hours,status\n4,S\n6,S\n7,S\n9,F\n", NoFailures = "hours,status,count\n500,S,40\n";

    /// <summary>With a known shape and no censoring, a gamma's scale is the mean life over the shape.</summary>
    [Fact]
    public void An_erlang_is_fitted_as_a_gamma_of_that_shape()
    {
        using var workspace = new Workspace().With("d.csv", "time\n2\n7\n9\n");
        Close.Relative(2, workspace.Answer("fit", "d.csv", "--family", "erlang", "--phases", "3").Number("fits.0.lifetime.scale"), 1e-8);
    }

    [Fact]
    public void RanksFamiliesWithIntervalsByName()
    {
        using var workspace = new Workspace().WithExample("inspections");
        var answer = workspace.Answer("fit", "inspections.yaml");
        Assert.Equal(("life-table", 167, 94), (answer.Text("data.layout"), answer.Number("data.units"), answer.Number("data.failures")));
        Assert.Equal(("weibull", "day", "turnbull"),
            (answer.Text("fits.0.model"), answer.Text("fits.0.lifetime.time_unit"), answer.Text("nonparametric.method")));
        Close.Relative(2182.00414, answer.Number("fits.0.lifetime.scale"), 1e-6);
        Assert.Equal(["shape", "scale", "b10_life", "mean_life"], answer.At("fits.0.intervals")!.AsObject().Select(entry => entry.Key));
    }

    [Fact]
    public void AFittedLifetimeCanBeGivenBackInAnotherUnit()
    {
        using var workspace = new Workspace().WithExample("inspections");
        var fitted = workspace.Answer("fit", "inspections.yaml").At("fits.0")!;
        workspace.With("given.yaml", $"time_unit: day\ndata: inspections.csv\nlifetime: {{family: weibull, shape: 1.4847675444, scale: "
            + $"{2182.00414 / 7}, time_unit: week}}");
        workspace.With("same.yaml", $"time_unit: day\ndata: inspections.csv\nlifetime: {fitted.At("lifetime")!.ToJsonString()}");
        Close.Absolute(-309.63118088, workspace.Answer("fit", "given.yaml").Number("fits.0.log_likelihood"), 1e-6);
        Close.Absolute(-309.63118088, workspace.Answer("fit", "same.yaml").Number("fits.0.log_likelihood"), 1e-6);
    }

    [Fact]
    public void AFixedShapeAloneMeansWeibull() => Close.Relative(
        Math.Sqrt(182), Fit(OneFailure, "--fix", "shape=2", "--format", "json").Json().Number("fits.0.lifetime.scale"), 1e-7);

    [Theory]
    [InlineData("scale", 48, "--family", "weibull", "--fix", "scale=2 days")]
    [InlineData("scale", 48, "--fix", "scale=2", "--set", "lifetime.time_unit=day")]
    [InlineData("mu", 3.1780538303479458, "--fix", "mu=0", "--set", "lifetime.time_unit=day")]
    public void FixedValuesConvertToTheDatasUnit(string parameter, double expected, params string[] options) => Close.Relative(
        expected,
        Fit("hours\n10\n30\n45\n70\n", [.. options, "--format", "json"]).Json().Number($"fits.0.lifetime.{parameter}"),
        1e-12);

    [Theory]
    [InlineData(OneFailure, 3, "--fix shape", "--family", "weibull")]
    [InlineData(OneFailure, 3, "too few")]
    [InlineData(NoFailures, 3, "lower bound")]
    [InlineData("hours\n0\n0\n", 3, "above 0", "--family", "exponential", "--fix", "mean=3")]
    [InlineData("hours,entry\n50,49\n60,55\n75,60\n", 0, "before the age of 49 hours")]
    [InlineData(OneFailure, 2, "lifetime.shape", "--family", "lognormal", "--fix", "shape=2")]
    [InlineData(OneFailure, 2, "above 0", "--fix", "shape=-1")]
    [InlineData(OneFailure, 2, "had failed by age 9", "--fix", "threshold=9")]
    [InlineData(OneFailure, 2, "weibull-mixture", "--family", "mixture")]
    [InlineData(OneFailure, 2, "erlang", "--family", "erlang")]
    [InlineData(OneFailure, 2, "lifetime.phases", "--family", "weibull", "--phases", "2")]
    public void SaysWhatToDoInstead(string data, int status, string says, params string[] options) => Fit(data, options).Ends(status, says);

    [Fact]
    public void NoFailuresGiveABoundAndPricesFromItAreUpperBounds()
    {
        var answer = Fit(NoFailures, "--fix", "shape=2", "--format", "json").Json();
        Assert.Equal("true", answer.Text("fits.0.is_bound"));
        Close.Relative(500 * Math.Sqrt(40 / Math.Log(20)), answer.Number("fits.0.intervals.scale.lower"), 1e-9);
        Assert.Null(answer.At("fits.0.intervals.scale.upper"));
        using var workspace = new Workspace().With("d.csv", NoFailures);
        workspace.Run("analyze", "d.csv", "--fix", "shape=2", "--term", "400", "--cost", "10").Ends(0, "upper bounds");
    }

    [Fact]
    public void FailuresAtAgeZeroAreExplainedOrFitted()
    {
        const string Data = "hours\n0\n2\n3\n5\n8\n";
        Fit(Data).Ends(0, "age 0", "before 2 hours", "dead_on_arrival=fit");
        Close.Relative(
            0.2,
            Fit(Data, "--set", "lifetime.dead_on_arrival=fit", "--format", "json").Json().Number("fits.0.lifetime.dead_on_arrival"),
            1e-6);
    }

    [Fact]
    public void SuggestsARicherModelOnlyWhenTheDataShowsOne()
    {
        Fit(Table(new Weibull(0.8, 10), 40) + "900,S,2000\n").Ends(0, "--family weibull-defective");
        Fit(Table(new Weibull(1.5, 10, 100), 80)).Ends(0, "--family weibull-threshold");
        Fit(Table(new Mixture([0.4, 0.6], [new Weibull(2, 5), new Weibull(6, 100)]), 200)).Ends(0, "--family weibull-mixture");
        Fit(Table(new Weibull(3, 10), 200), "--family", "exponential").Ends(0, "misses the pattern");
        Assert.Empty(Fit(Table(new Weibull(2, 10), 200)).Errors);
    }

    [Fact]
    public void TestsWhetherGroupsDiffer()
    {
        using var workspace = new Workspace().WithExample("suppliers");
        var answer = workspace.Answer("fit", "suppliers.csv", "--by", "supplier", "--family", "weibull");
        Close.Absolute(12.684179859, answer.Number("group_test.statistic"), 1e-5);
        Close.Relative(Math.Exp(-6.3420899295) * 7.3420899295, answer.Number("group_test.p_value"), 1e-5);
        Close.Relative(74, answer.At("groups")!.AsArray().Sum(group => group!.Number("expected_failures")), 1e-6);
    }

    [Fact]
    public void SmallGroupsShareAShape()
    {
        const string Data =
            "time,status,count,lot\n3,F,1,a\n8,F,1,a\n11,F,1,a\n14,F,1,a\n20,S,10,a\n"
                + "2,F,1,b\n5,F,1,b\n6,F,1,b\n20,S,2,b\n9,F,1,c\n20,S,25,c\n";
        var answer = Fit(Data, "--by", "lot", "--family", "weibull", "--format", "json").Json();
        Assert.Equal(("scale", 2, "true"),
            (answer.Text("group_test.compares"), answer.Number("group_test.degrees_of_freedom"), answer.Text("groups.2.borrows_shape")));
        Close.Absolute(11.228486448, answer.Number("group_test.statistic"), 1e-5);
        Close.Relative(1.0034983254, answer.Number("groups.2.lifetime.shape"), 1e-5);
        Assert.Equal("true", Fit(Data + "20,S,30,d\n", "--by", "lot", "--format", "json").Json().Text("groups.3.is_bound"));
    }

    [Fact]
    public void FitsModesAsCompetingRisks()
    {
        using var workspace = new Workspace().WithExample("suppliers");
        var answer = workspace.Answer("fit", "suppliers.yaml");
        var seal = answer.At("modes")!.AsArray().Single(mode => mode!.Text("name") == "seal")!;
        Assert.Equal("competing", answer.Text("fits.0.lifetime.family"));
        Close.Absolute(-502.92287339 - 275.30333204, answer.Number("fits.0.log_likelihood"), 1e-5);
        Close.Relative(3.2905250463, seal.Number("lifetime.shape"), 1e-6);
    }

    [Theory]
    [InlineData("suppliers", "Probability plot by group", "suppliers.csv", "--by", "supplier")]
    [InlineData("suppliers", "Probability plot by mode", "suppliers.yaml")]
    [InlineData("inspections", "Turnbull", "inspections.yaml")]
    [InlineData("few-failures", "No unit has failed", "no-failures.csv", "--fix", "shape=2")]
    public void WritesAReportWithItsCharts(string example, string shows, params string[] arguments)
    {
        using var workspace = new Workspace().WithExample(example);
        workspace.Run(["fit", .. arguments, "--report", "fit.html"]).Ends(0);
        string report = workspace.Read("fit.html");
        Assert.Contains(shows, report, StringComparison.Ordinal);
        Assert.InRange(report.Split("<svg").Length - 1, 2, 10);
        Assert.DoesNotContain("NaN", report, StringComparison.Ordinal);
    }

    private static ToolRun Fit(string data, params string[] options)
    {
        using var workspace = new Workspace().With("d.csv", data);
        return workspace.Run(["fit", "d.csv", .. options]);
    }

    private static string Table(Lifetime lifetime, int failures) => "time,status,count\n"
        + string.Concat(Enumerable.Range(0, failures)
        .Select(i => lifetime.Quantile((i + 0.5) / failures).ToString("F6", CultureInfo.InvariantCulture) + ",F,1\n"));

    [Fact]
    public void Any_family_can_be_named_with_a_defective_share()
    {
        // The survivors are so old that every unit that can fail has: the share is 5 in 100, and mu the mean log age.
        using var workspace = new Workspace().With("life.csv", "time,status,count\n1,F,1\n2,F,1\n4,F,1\n8,F,1\n16,F,1\n1e6,S,95\n");
        var answer = workspace.Answer("fit", "life.csv", "--family", "lognormal-defective");
        Close.Relative(0.05, answer.Number("fits.0.lifetime.defective"), 1e-6);
        Close.Relative(Math.Log(4), answer.Number("fits.0.lifetime.mu"), 1e-6);
    }

    [Fact]
    public void An_export_by_groups_reads_back_with_the_same_option()
    {
        using var workspace = new Workspace().WithExample("suppliers");
        var original = workspace.Answer("fit", "suppliers.csv", "--by", "supplier", "--export", "life.csv");
        var again = workspace.Answer("fit", "life.csv", "--by", "supplier");
        Close.Relative(original.Number("group_test.statistic"), again.Number("group_test.statistic"), 1e-6);
    }

    [Fact]
    public void A_name_that_looks_like_a_character_code_survives_a_workbook()
    {
        using var workspace = new Workspace().With("life.csv", "time,lot\n3,a_x0041_\n8,a_x0041_\n9,a_x0041_\n2,b\n5,b\n6,b\n");
        workspace.Answer("fit", "life.csv", "--by", "lot", "--export", "life.xlsx");
        Assert.Equal("a_x0041_", workspace.Answer("fit", "life.xlsx", "--by", "lot").Text("groups.0.name"));
    }
}
