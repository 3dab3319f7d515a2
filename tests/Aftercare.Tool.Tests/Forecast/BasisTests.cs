using System.Text;
using System.Text.Json.Nodes;
using Aftercare.ToolTests.Pipeline;

namespace Aftercare.ToolTests.Forecast;

/// <summary>The choice of basis, the cover that a warranty implies, and the checks that every forecast gets.</summary>
public class BasisTests
{
    private static readonly string[] Files = ["sales.csv", "claims.csv", "--time-unit", "month"];

    [Theory]
    [InlineData("claim-rate", "dated")]
    [InlineData("lifetime", "family is named", "--family", "weibull")]
    [InlineData("lifetime", "modes", "--modes")]
    [InlineData("lifetime", "renews", "--set", "warranty.stages.0.renews=true")]
    [InlineData("lifetime", "200 years", "--period", "1e6")]
    [InlineData("lifetime", "asked", "--basis", "lifetime")]
    [InlineData("claim-rate", "asked", "--basis", "claim-rate", "--family", "weibull")]
    public void The_answer_says_which_basis_it_used_and_why(string basis, string reason, params string[] options)
    {
        using var workspace = Inputs.Fleet();
        var json = workspace.Answer(["forecast", .. Files, "--term", "36", "--backtest", "none", .. options]);

        Assert.Equal(basis, json.Text("basis"));
        Assert.Contains(reason, json.Text("basis_reason"), StringComparison.Ordinal);
    }

    [Fact]
    public void Claim_rates_are_refused_where_they_have_no_model()
    {
        using var workspace = new Workspace().With("d.csv", "hours,status\n4,F\n6,F\n9,S\n");
        workspace.Run("forecast", "d.csv", "--basis", "claim-rate").Ends(2, "does not date");
    }

    [Fact]
    public void Each_basis_gives_the_reserve_of_the_other_and_the_same_keys()
    {
        using var workspace = Inputs.Fleet();
        JsonNode On(string basis) => workspace.Answer(["forecast", .. Files, "--term", "36", "--backtest", "6", "--basis", basis]);
        static string Keys(JsonNode json) => string.Join(' ', ((string[])["reserve", "periods.0", "cohorts.0", "backtest", "early_warning"])
            .Select(json.At).Prepend(json).SelectMany(node => node!.AsObject().Select(member => member.Key)));

        var (rates, lifetime) = (On("claim-rate"), On("lifetime"));

        Assert.Equal(lifetime.Number("reserve.mean"), rates.Number("other_basis.reserve"));
        Assert.Equal(rates.Number("reserve.mean"), lifetime.Number("other_basis.reserve"));
        Assert.Equal(Keys(lifetime), Keys(rates));
        Assert.Equal(rates.ToJsonString(), On("claim-rate").ToJsonString());
    }

    [Fact]
    public void The_run_off_adds_up()
    {
        using var workspace = Inputs.Fleet();
        var json = workspace.Answer(["forecast", .. Files, "--term", "36", "--periods", "7", "--backtest", "none"]);
        double Sum(string list, string key) => json[list]!.AsArray().Sum(item => item!.Number(key));
        double unreported = json.Number("run_off.unreported");

        Assert.True(unreported > 0);
        Close.Relative(json.Number("reserve.mean"), unreported + Sum("periods", "cost") + json.Number("run_off.closing"), 1e-9);
        Close.Relative(json.Number("reserve.mean"), unreported + Sum("cohorts", "reserve"), 1e-9);
    }

    [Fact]
    public void A_warranty_and_the_cover_of_the_claims_imply_each_other()
    {
        using var workspace = Chart(month => 10, cover: 12);
        JsonNode With(params string[] options) => workspace.Answer(["forecast", "d.csv", "--cost", "1", "--backtest", "none", .. options]);
        double both = With("--term", "12", "--covered-for", "12").Number("reserve.mean");

        var (byTerm, byCover) = (With("--term", "12"), With("--covered-for", "12"));

        Assert.Equal((both, both), (byTerm.Number("reserve.mean"), byCover.Number("reserve.mean")));
        Assert.Contains("cover-from-warranty", Codes(byTerm, "note"));
        Assert.Contains("warranty-from-cover", Codes(byCover, "note"));
        Assert.DoesNotContain("cover-from-warranty", Codes(With("--term", "12", "--covered-for", "none"), "note"));
        Assert.DoesNotContain("cover-from-warranty", Codes(With("--term", "6"), "note"));
        Assert.Null(workspace.Answer("forecast", "d.csv", "--covered-for", "12", "--set", "costs.discount_rate=0.1").At("reserve.mean"));
        Assert.Equal("forecast periods", With("--covered-for", "12", "--past-cover").Text("reserve.covers"));
    }

    [Fact]
    public void A_missed_backtest_is_a_doubt_and_leads_the_answer()
    {
        using var steady = Chart(month => 10, cover: 30);
        using var surging = Chart(month => month < 26 ? 10 : 25, cover: 30);

        Assert.Contains("3 of 3 backtests held", steady.Run("forecast", "d.csv", "--strict").Output, StringComparison.Ordinal);
        Assert.Contains("backtest-missed", Codes(surging.Answer("forecast", "d.csv"), "doubt"));
        surging.Run("forecast", "d.csv", "--strict").Ends(3, "A backtest missed");
    }

    [Fact]
    public void A_mixture_that_leaps_past_the_data_is_doubted_and_never_suggested()
    {
        // Early failures fade out, and then a few come together at the oldest age.
        var early = Enumerable.Range(1, 150).Select(rank => $"{400 * Math.Pow(rank / 150.0, 2):F3},F,1");
        var late = Enumerable.Range(0, 30).Select(rank => $"{440 + (rank * 0.6):F1},F,1");
        using var workspace = new Workspace().With("d.csv", string.Join('\n', ["days,status,count", .. early, .. late, "460,S,9000"]));

        var ranked = Codes(workspace.Answer("fit", "d.csv"), "warning");

        Assert.Contains("fit-misses-data", ranked);
        Assert.DoesNotContain("better-model", ranked);
        Assert.Contains("mixture-leaps", Codes(workspace.Answer("fit", "d.csv", "--family", "weibull-mixture"), "doubt"));
    }

    private static string[] Codes(JsonNode json, string severity) =>
        [.. json["diagnostics"]!.AsArray().Where(found => found!.Text("severity") == severity).Select(found => found!.Text("code"))];

    /// <summary>Thirty months of 5,000 units. Each covered cohort returns so many units in each month of the calendar.</summary>
    private static Workspace Chart(Func<int, int> returns, int cover)
    {
        static string Label(int month) => $"{new DateOnly(2022, 1, 1).AddMonths(month):yyyy-MM}";
        var months = Enumerable.Range(1, 30).ToList();
        var text = new StringBuilder($"month,shipped,{string.Join(',', months.Select(Label))}\n");
        for (int sold = 0; sold < 30; sold++)
        {
            var cells =
                months.Select(month => month <= sold ? "" : month - sold > cover ? "0" : $"{returns(month) + ((month + sold) % 3) - 1}");
            text.Append(null, $"{Label(sold)},5000,{string.Join(',', cells)}\n");
        }

        return new Workspace().With("d.csv", text.ToString());
    }
}
