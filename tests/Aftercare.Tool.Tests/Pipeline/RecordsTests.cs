using Aftercare.Analyses;
using Aftercare.Data;
using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Records;
using Aftercare.Warranties;

namespace Aftercare.ToolTests.Pipeline;

public sealed class RecordsTests : IDisposable
{
    private static readonly ReadOptions Options = new() { Attributes = ["model", "part"], Modes = true, AsOf = Inputs.AsOf };

    private readonly Workspace fleet = Inputs.Fleet();

    [Fact]
    public void A_claim_keeps_its_dates_cost_mode_and_attributes()
    {
        string[] cells = fleet.Read("claims.csv").Split('\n')[1].Split(',');
        var claims = Read(Options).Batches.SelectMany(batch => batch.Claims).ToList();

        Assert.Equal(fleet.Read("claims.csv").Count(letter => letter == '\n') - 1, claims.Count);
        Assert.Contains(
            string.Join(',', cells[1..]),
            claims.Select(claim => $"{claim.Failed:O},{claim.Reported:O},{claim.Mode},{claim.Attributes["part"]},{claim.Cost}"));
    }

    [Theory]
    [InlineData("2024-02-29")]
    [InlineData("2025-03-17")]
    public void Records_cut_at_a_date_are_those_read_as_of_it(string date)
    {
        var cut = DateOnly.ParseExact(date, "O");
        var (read, rewound) = (Experience.Of(Read(Options with { AsOf = cut })), Experience.Of(Read(Options).AsOf(cut)));

        Assert.Equal(read.Life.Observations, rewound.Life.Observations);
        Assert.Equal((read.AsOf, read.Delay!.Mean, read.MeanClaimCost), (rewound.AsOf, rewound.Delay!.Mean, rewound.MeanClaimCost));
    }

    [Fact]
    public void An_attribute_of_the_sales_picks_units_and_one_of_the_claims_picks_claims()
    {
        var records = Read(Options);
        var boards = Experience.Of(records.Where("PART", part => part == "board")).Life;

        Assert.Equal(1000, records.Where("model", model => model == "A").Units);
        Assert.Equal((3000, fleet.Read("claims.csv").Split("board").Length - 1), (boards.Units, boards.Failures));
        Assert.Contains("no attribute", Assert.Throws<InvalidInputException>(() => records.Where("plant", _ => true)).Message);
    }

    [Fact]
    public void Late_reports_shorten_the_time_at_risk_by_the_mean_delay()
    {
        // Half the reports take 10 days, so half the silent units are known to have worked only until 10 days ago.
        var end = new DateOnly(2025, 1, 1);
        ClaimRecord[] claims =
            [.. Enumerable.Range(0, 20)
                .Select(claim => new ClaimRecord(end.AddDays(-50)) { Reported = end.AddDays(-50 + (claim % 2 * 10)) })];
        var records = new SalesRecords(Grain.Day, [new Batch(end.AddDays(-100), 1020, end) { Claims = claims }]);

        Assert.Equal(
            [Observation.Failed(50, 20), Observation.Survived(90, 500), Observation.Survived(100, 500)],
            Experience.Of(records).Life.Observations);
    }

    [Theory]
    [InlineData(20, int.MaxValue, "--modes")]
    [InlineData(20, int.MaxValue, "--late-reports=ignore")]
    [InlineData(300, 3, "--late-reports=adjust")]
    public void A_backtest_is_the_same_forecast_made_earlier(double meanDelay, int reported, string option)
    {
        using var data = Inputs.Fleet(meanDelay, reported);
        string[] common = ["forecast", "sales.csv", "claims.csv", "--family", "weibull", "--period", "30", "--periods", "6", option];

        var backtest = data.Answer([.. common, "--as-of", "2025-06-30", "--backtest", "2024-06-05"]).At("backtest")!;
        var earlier = data.Answer([.. common, "--as-of", "2024-06-05"]);

        // The first periods are long enough ago for all their claims to be reported.
        Assert.Equal(earlier.Text("lifetime"), backtest.Text("lifetime"));
        Close.Relative(earlier.Number("periods.2.cumulative_claims"), backtest.Number("periods.2.cumulative_claims"), 1e-6);
    }

    [Fact]
    public void A_program_gets_the_same_forecast_and_diagnostics_as_the_tool()
    {
        var records = DataReader.Read([fleet.PathOf("sales.csv"), fleet.PathOf("claims.csv")], new() { TimeUnit = TimeUnit.Month }).Records;
        var forecast = ForecastAnalysis.Of(LifetimeEstimate.Of(records), new ForecastRequest(new Terms(Warranty.FreeReplacement(48))));
        var tool = fleet.Answer("forecast", "sales.csv", "claims.csv", "--time-unit", "month", "--term", "48");

        Assert.Equal(tool.Number("reserve.at_confidence"), forecast.ReserveLevel);
        Assert.Equal(
            tool.At("diagnostics")!.AsArray().Select(found => found!.Text("code")), forecast.Diagnostics.Select(found => found.Code));
        Assert.Contains("ReadOptions.AsOf sets another", forecast.Diagnostics.Single(found => found.Code == "as-of-assumed").Message);
    }

    public void Dispose() => fleet.Dispose();

    private SalesRecords Read(ReadOptions options) =>
        (SalesRecords)DataReader.Read([fleet.PathOf("sales.csv"), fleet.PathOf("claims.csv")], options).Records;
}
