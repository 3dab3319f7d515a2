using System.Text;
using Aftercare.Commands.Running;
using Aftercare.Commands.Scenarios;
using Aftercare.Commands.Sections;

namespace Aftercare.ToolTests.Data;

public class DataSectionTests
{
    private const string Life = "hours,status\n4,F\n6,F\n9,S\n";

    [Fact]
    public void A_file_may_be_named_piped_or_given_in_place()
    {
        string encoded = Convert.ToBase64String(Binary.Gzip(Encoding.UTF8.GetBytes(Life))),
            escaped = Life.Replace("\n", "\\n", StringComparison.Ordinal);
        using var workspace = new Workspace().With("d.csv", Life);
        string[] forms = ["d.csv", "[d.csv]", "{files: d.csv}", $"{{name: a, text: \"{escaped}\"}}", $"{{name: a, base64: {encoded}}}",
            $"{{files: [{{text: \"{escaped}\"}}]}}"];
        string[] options = ["--family", "exponential", "--column", "time=hours", "--format", "json"];
        Assert.All(
            forms.Select(form => workspace.With("s.yaml", $"data: {form}").Run(["fit", "s.yaml", .. options]))
                .Append(workspace.RunWithInput(Encoding.UTF8.GetBytes(Life), ["fit", "-", .. options])),
            run => Close.Relative((-2 * Math.Log(19 / 2.0)) - 2, run.Json().Number("fits.0.log_likelihood"), 1e-10));
    }

    [Theory]
    [InlineData("--column", "tme=hours", "nearest is time")]
    [InlineData("--column", "time=age", "\"hours\", \"status\"")]
    [InlineData("--as-of", "03/04/2024", "year-month-day")]
    [InlineData("--as-of", "2024-03-04", "life table")]
    [InlineData("--covered-for", "-1", "above 0")]
    [InlineData("--covered-for", "3 km", "hours")]
    [InlineData("--column", "reported=status", "no use for the role reported")]
    [InlineData("--ages", "interval", "start and end")]
    [InlineData("--by", "plant", "no column")]
    [InlineData("--sheet", "Data", "no file has such a sheet")]
    [InlineData("--encoding", "klingon", "cp1252")]
    [InlineData("--layout", "nevada", "shipment period")]
    public void An_option_that_cannot_apply_is_refused(string option, string value, string words)
    {
        using var workspace = new Workspace().With("d.csv", Life);
        workspace.Run("fit", "d.csv", option, value).Ends(2, words);
    }

    [Theory]
    [InlineData("interval", "life.csv")]
    [InlineData("exact", "life.xlsx")]
    public void The_exported_table_gives_the_same_fit(string ages, string file)
    {
        using var workspace = new Workspace().WithExample("nevada");
        var direct = workspace.Answer("fit", "pumps.csv", "--family", "weibull", "--ages", ages, "--export", file);
        var again = workspace.Answer("fit", file, "--family", "weibull");
        Assert.Equal(direct.At("fits")!.ToJsonString(), again.At("fits")!.ToJsonString());
        Assert.Equal("month", again.Text("time_unit"));
    }

    [Fact]
    public void Skipped_rows_go_to_a_file_as_text_and_are_in_the_warnings()
    {
        using var workspace = new Workspace().With("d.csv", Life + "=1+1,F\n");
        var answer = workspace.Answer("fit", "d.csv", "--family", "exponential", "--skip-bad-rows", "bad.csv");
        Assert.Contains("Skipped 1 bad row", answer.Text("warnings"), StringComparison.Ordinal);
        Assert.Matches(@"d\.csv,5,.*'=1\+1""?,F", workspace.Read("bad.csv"));
    }

    [Fact]
    public void A_table_that_is_refused_can_still_be_previewed()
    {
        var scenario = ScenarioParser.Parse("data: {name: d.csv, text: \"Title\\na,b\\n1,2\"}", "s.yaml");
        var host = new Host(_ => throw new FileNotFoundException());
        Assert.Throws<InvalidInputException>(() => Scenario.Open(scenario, host));
        var preview = Assert.Single(DataRequest.Read(ScenarioNode.Root(scenario))!.Preview(host));
        Assert.Equal(["a", "b"], preview.Columns.Select(column => column.Header));
        Assert.Equal(["1", "2"], Assert.Single(preview.Rows));
    }
}
