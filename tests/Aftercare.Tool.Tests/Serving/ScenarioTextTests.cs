using System.Text;
using Aftercare.Commands.Scenarios;
using Aftercare.Commands.Wording;
using Aftercare.Data;
using Aftercare.Web.ScenarioTransfer;
using CsCheck;

namespace Aftercare.ToolTests.Serving;

public class ScenarioTextTests
{
    private static readonly Gen<string> Texts = Gen.OneOf<string>(
        "a", "007", "1.50", "12", "-0", "1e3", "0.1", "123456789012345678", "true", "null", "~", " ", "\n", "\r\n", "\t", "\u0085",
        "\u2028", "\uFEFF", "\0", "한", "😀",
        ": ", " #", "- ", "'", "\"", "\\", "[", "}", ",", "&", "*", "!", "|", "%", "?", "---")
        .Array[0, 4].Select(parts => string.Concat(parts));

    [Fact]
    public void Any_text_survives_the_way_to_the_page_and_back_to_a_file() => Texts.Select(Texts).Sample(
        (key, text) =>
        {
            var value = new TextValue(text, null);
            var inner = new MapValue([new(key, value)], null);
            var list = new ListValue([value, inner, new TextValue(null, null)], null);
            var scenario = new MapValue([new("map", inner), new("list", list)], null);
            var fromPage = ScenarioParser.Parse(Json.Write(ScenarioJson.Of(scenario)!), "page");
            Assert.Equal(scenario.Fingerprint(), ScenarioParser.Parse(ScenarioText.ToYaml(fromPage), "file").Fingerprint());
        },
        seed: "0000000000001",
        iter: 2000,
        threads: 1);

    [Theory]
    [InlineData("utf-8", "text")]
    [InlineData("utf-16", "base64")]
    public void Data_in_place_gives_the_numbers_of_the_file(string encoding, string form)
    {
        byte[] preamble = form == "text" ? [] : Encoding.Unicode.GetPreamble();
        var file = DataFile.InMemory("times.csv", [.. preamble, .. Encoding.GetEncoding(encoding).GetBytes("time\r\n10\r\n20\r\n60\r\n")]);
        string saved = ScenarioText.ToYaml(
            ScenarioFiles.InPlace(ScenarioParser.Parse("{data: times.csv, lifetime: {family: exponential}}", "page"), _ => file));
        Assert.Contains($"{form}:", saved, StringComparison.Ordinal);
        using var workspace = new Workspace().With(file.Name, file.ReadAllBytes(100));
        Assert.Equal(workspace.Answer("fit", file.Name, "--family", "exponential").Text("fits"),
            Workspace.AnswerScenario("fit", saved).Text("fits"));
    }
}
