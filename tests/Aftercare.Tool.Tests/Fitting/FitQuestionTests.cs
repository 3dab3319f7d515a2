namespace Aftercare.ToolTests.Fitting;

public class FitQuestionTests
{
    /// <summary>A has 2 failures in 1,000 hours, and B has 1 in 2,000.</summary>
    private const string Units = "serial,plant,hours,status\na1,A,100,F\na2,A,300,F\na3,A,600,S\nb1,B,500,F\n=b2,B,1500,S\n";

    [Fact]
    public void B_lives_and_shares_are_given_for_each_group()
    {
        using var files = new Workspace().With("d.csv", Units);
        var answer = files.Answer("fit", "d.csv", "--family", "exponential", "--by", "plant", "--b-life", "1,50", "--failed-by", "1 week");

        Close.Relative(1000 * Math.Log(2), answer.Number("fits.0.b_lives.1.age"), 1e-6);
        Close.Relative(1 - Math.Exp(-168 / 500.0), answer.Number("groups.0.failed_by.0.share"), 1e-6);
        Close.Relative(-2000 * Math.Log(0.99), answer.Number("groups.1.b_lives.0.age"), 1e-6);
    }

    [Fact]
    public void Working_units_are_ranked_with_their_serials()
    {
        using var files = new Workspace().With("d.csv", Units);
        var first = files.Answer(
            "fit", "d.csv", "--fix", "shape=2", "--fix", "scale=1000", "--family", "weibull", "--next", "100", "--rank-units", "out.csv")
            .At("working_units.likeliest.0")!;

        Assert.Equal("=b2", first.Text("attributes.serial"));
        Close.Relative(1 - Math.Exp((1.5 * 1.5) - (1.6 * 1.6)), first.Number("chance"), 1e-9);
        Close.Relative((1000 * Math.Sqrt((1.5 * 1.5) + Math.Log(2))) - 1500, first.Number("median_left"), 1e-9);
        Assert.Equal(["'=b2", "a3"], files.Read("out.csv").Trim().Split('\n').Skip(1).Select(line => line.Split(',')[0]));
    }

    [Theory]
    [InlineData("--covariate")]
    [InlineData("--by")]
    public void Each_unit_is_ranked_by_the_lifetime_of_its_own_kind(string option)
    {
        using var files = new Workspace().With("d.csv", Units);
        var ranking = files.Answer("fit", "d.csv", "--family", "exponential", option, "plant", "--next", "100").At("working_units")!;

        Close.Relative(2 - Math.Exp(-100 / 500.0) - Math.Exp(-100 / 2000.0), ranking.Number("expected_failures"), 1e-5);
    }

    [Fact]
    public void Rank_regression_has_the_line_through_the_median_ranks()
    {
        using var files = new Workspace().With("d.csv", "hours,status\n10,F\n40,F\n");
        var lifetime = files.Answer("fit", "d.csv", "--estimator", "rank-regression").At("fits.0.lifetime")!;

        // The medians of the two ranks of 2 are 1 - sqrt(1/2) and sqrt(1/2).
        double rise = Math.Log(Math.Log(1 - Math.Sqrt(0.5)) / Math.Log(Math.Sqrt(0.5)));
        Close.Relative(rise / Math.Log(4), lifetime.Number("shape"), 1e-8);
    }

    [Fact]
    public void The_time_between_repairs_has_the_interval_of_a_Poisson_count()
    {
        using var files =
            new Workspace().With("d.csv", "unit,hours,event\na,10,repair\na,50,repair\na,70,repair\na,90,repair\na,100,end\n");
        var between = files.Answer("fit", "d.csv", "--family", "exponential").At("time_between_repairs")!;

        double expected = 100 / between.Number("interval.lower");
        Close.Relative(25, between.Number("estimate"), 1e-6);
        Close.Relative(3.841459, 2 * ((4 * Math.Log(4 / expected)) - 4 + expected), 1e-5);
    }
}
