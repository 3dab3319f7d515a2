using System.Text.Json.Nodes;

namespace Aftercare.ToolTests.Releases;

public class ResultComparisonTests
{
    [Theory]
    [InlineData("{'mean':1}", "{'mean':1.00000005,'new':2}")]
    [InlineData("{'error':1e-12,'errors':{'sd':0}}", "{'error':3e-12,'errors':{'sd':1e-15}}")]
    [InlineData("{'warnings':['a'],'reason':'b'}", "{'warnings':['c','d'],'reason':'e'}")]
    [InlineData("{'steps':{'$length':3,'$items':{'2':7}}}", "{'steps':[5,6,7]}")]
    [InlineData("{'fixed':[{'mean':1,'sd':null}]}", "{'fixed':[{'mean':2,'sd':3}]}")]
    public void A_harmless_change_passes(string recorded, string current) => Assert.Empty(Differences(recorded, current));

    [Theory]
    [InlineData("{'mean':1,'sd':2}", "{'mean':1.0000002,'sd':3}", "mean: recorded 1, now 1.0000002", "sd: recorded 2, now 3")]
    [InlineData("{'standard_error':1}", "{'standard_error':2}", "standard_error: recorded 1, now 2")]
    [InlineData("{'model':'a'}", "{'model':'b'}", "model: recorded \"a\", now \"b\"")]
    [InlineData("{'is_bound':true}", "{'is_bound':false}", "is_bound: recorded true, now false")]
    [InlineData("{'error':1,'usage':null}", "{'error':null}", "error: recorded 1, now null", "usage: recorded null, now missing")]
    [InlineData("{'warnings':[]}", "{'warnings':[{}]}", "warnings: recorded a list of strings, now [{}]")]
    [InlineData("{'a':{'$length':3,'$items':{'1':7}}}", "{'a':[5,6]}", "a: recorded 3 items, now 2 items", "a.1: recorded 7, now 6")]
    [InlineData("{'fixed':[{'mean':1}]}", "{'fixed':[{}]}", "fixed.0.mean: recorded 1, now missing")]
    [InlineData("{'fixed_too':[1]}", "{'fixed_too':[2]}", "fixed_too.0: recorded 1, now 2")]
    public void A_break_is_listed_with_both_values(string recorded, string current, params string[] expected) =>
        Assert.Equal(expected, Differences(recorded, current));

    private static IReadOnlyList<string> Differences(string recorded, string current) =>
        ResultComparison.Differences(Parse(recorded), Parse(current), new Correction("", "", "fixed.*", ""));

    private static JsonNode Parse(string text) => JsonNode.Parse(text.Replace('\'', '"'))!;
}
