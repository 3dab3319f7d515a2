using System.Text.Json;
using System.Text.RegularExpressions;
using Aftercare.Commands.Running;
using Aftercare.Data;

namespace Aftercare.ToolTests.Pipeline;

public partial class DiagnosticTests
{
    private const string RisingReturns =
        "month,shipped,1,2,3,4,5\n2024-01,900,3,7,11,15,19\n2024-02,900,4,8,12,16,\n2024-03,900,5,9,13,,\n2024-04,900,6,10,,,\n";

    [Fact]
    public void A_doubt_has_its_code_severity_and_values_in_JSON_and_is_still_a_warning()
    {
        using var workspace = new Workspace().With("d.csv", RisingReturns);
        var json = workspace.Answer("fit", "d.csv");
        var doubt = json.At("diagnostics")!.AsArray().Single(found => found!.Text("severity") == "doubt")!;

        Assert.Equal(("returns-may-be-cumulative", "d.csv"), (doubt.Text("code"), doubt.Text("values.table")));
        Assert.Contains("--layout nevada", doubt.Text("message"));
        Assert.Contains(doubt.Text("message"), json.At("warnings")!.AsArray().Select(warning => warning!.ToString()));
    }

    [Theory]
    [InlineData("--confidence=0.9")]
    [InlineData("--sweep=confidence=0.8,0.9")]
    public void A_strict_run_stops_at_a_doubt_and_writes_nothing(string option)
    {
        using var workspace = new Workspace().With("d.csv", RisingReturns);
        var run = workspace.Run("fit", "d.csv", "--strict", "--report", "r.html", option);

        run.Ends(3, "never fall");
        Assert.Empty(run.Output);
        Assert.False(File.Exists(workspace.PathOf("r.html")));
        workspace.Run("fit", "d.csv", "--strict", "--layout", "nevada", option).Ends(0);
    }

    [Fact]
    public void A_doubt_about_costs_is_one_only_where_the_answer_rests_on_them()
    {
        string rows = string.Concat(Enumerable.Range(1, 12).Select(age => $"{age},F,{(age == 5 ? 99999 : 40 + age)}\n"));
        using var workspace = new Workspace().With("d.csv", $"months,status,cost\n{rows}30,S,\n");

        workspace.Run("price", "d.csv", "--term", "12", "--strict").Ends(3, "largest is 99,999");
        workspace.Run("price", "d.csv", "--term", "12", "--cost", "50", "--strict").Ends(0, "largest is 99,999");
    }

    [Theory]
    [MemberData(nameof(Manual.ManualTests.Examples), MemberType = typeof(Manual.ManualTests))]
    public void No_report_names_an_option_and_no_output_holds_a_mark(string example)
    {
        using var workspace = new Workspace().WithExample(example);
        var run = workspace.Run("analyze", $"{example}.yaml", "--report", "r.html");
        string words = StylesAndTags().Replace(workspace.Read("r.html"), " ");

        Assert.DoesNotMatch(Option(), words);
        Assert.DoesNotContain('⟦', words + run.Output + run.Errors);
    }

    [Fact]
    public void No_sentence_of_the_libraries_names_an_option() => Assert.Empty(
        from project in (string[])["Aftercare", "Aftercare.Data"]
        from file in Directory.EnumerateFiles(Path.Combine(Workspace.Repository, "src", project), "*.cs", SearchOption.AllDirectories)
        from line in File.ReadLines(file)
        where line.Contains('"', StringComparison.Ordinal) && Option().IsMatch(line)
        select line);

    [Fact]
    public void The_manual_lists_every_code_and_no_other()
    {
        var codes = new[] { typeof(Diagnostic), typeof(DataReader), typeof(Runner) }.SelectMany(type => type.Assembly.GetTypes())
            .Where(type => type.IsSubclassOf(typeof(Diagnostic))).Select(type => JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name));
        string page = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "diagnostics.md"));
        var listed = Code().Matches(page[page.IndexOf("## Codes", StringComparison.Ordinal)..]).Select(code => code.Groups[1].Value);

        Assert.Equal(codes.Order(), listed.Order());
    }

    [GeneratedRegex(@"(?<![\w\]-])--[a-z]{2,}(?![\w.\[])")]
    private static partial Regex Option();

    [GeneratedRegex("<style>.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex StylesAndTags();

    [GeneratedRegex("`([a-z-]+)`")]
    private static partial Regex Code();
}
