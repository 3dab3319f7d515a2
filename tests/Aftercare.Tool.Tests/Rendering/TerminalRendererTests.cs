using Aftercare.Reports.Model;
using Aftercare.Reports.Terminals;

namespace Aftercare.ToolTests.Rendering;

public class TerminalRendererTests
{
    [Fact]
    public void Numbers_align_by_their_decimal_points()
    {
        var table = new Table("Fits", [new("Family"), new("Mean life"), new("Failed", NumberStyle.Percent)],
            [["weibull", 25716.3, 0.5], ["한글", 8.5, double.NaN]])
        {
            HighlightedRow = 0,
        };
        Assert.Equal(
            """
            Title

            Lead.

            Fits
              Family   Mean life  Failed
              ──────────────────────────
            › weibull   25,716       50%
              한글           8.5

            """,
            Written(new Document("Title", ["Lead."], [new Section("Section", [table])]), 80));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(61)]
    [InlineData(120)]
    public void No_line_is_wider_than_the_screen_and_no_number_is_lost(int width)
    {
        double[] values = [.. Enumerable.Range(1, 12).Select(column => 1_000_000.0 + column)];
        var wide = new Table("Wide", [new("Name"), .. values.Select(_ => new Column("A rather long header"))],
            [[new string('x', 90), .. values.Select(value => (Cell)value)]]);
        var document = Samples.Document(string.Join(' ', Enumerable.Repeat("many words", 30)));
        string text = Written(document with { Sections = [.. document.Sections, new Section("More", [wide])] }, width);

        Assert.All(text.Split('\n'), line => Assert.True(line.Length <= width, line));
        Assert.All(values, value => Assert.Contains($"{value:N0}", text, StringComparison.Ordinal));
    }

    [Fact]
    public void Control_characters_never_reach_the_screen() =>
        Assert.DoesNotContain(Written(Samples.Document("a\e[2Jb\rc\u009bd\a\u202ee"), 80), letter =>
            letter is not '\n' and (< ' ' or '\u009b' or '\u202e'));

    [Fact]
    public void What_is_for_reports_is_neither_shown_nor_computed()
    {
        Block[] blocks =
        [
            new Figure("Hidden", "Hidden", () => throw new InvalidOperationException()),
            new Deferred(() => throw new InvalidOperationException()),
            new Paragraph("Hidden") { ReportOnly = true },
        ];
        var document = new Document("Title", ["Lead."], [new("Hidden", blocks)]) { Warnings = ["Hidden"], Assumptions = ["Hidden"] };
        Assert.Equal("Title\n\nLead.\n", Written(document, 80));
    }

    private static string Written(Document document, int width)
    {
        using var output = new StringWriter { NewLine = "\n" };
        TerminalRenderer.Write(document, output, width, colour: false);
        return output.ToString();
    }
}
