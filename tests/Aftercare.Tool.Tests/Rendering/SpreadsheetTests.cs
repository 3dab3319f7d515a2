using System.IO.Compression;
using System.Xml.Linq;
using Aftercare.Reports;

namespace Aftercare.ToolTests.Rendering;

public class SpreadsheetTests
{
    [Fact]
    public void Csv_keeps_every_digit_and_quotes_what_needs_it() => Assert.Equal(
        ["\"a, \"\"b\"\"\",Cost per unit,Share failed,Log-likelihood", "\"a, \"\"b\"\"\",1234.5678901234567,0.125,-135.152",
            "Lognormal,0.30000000000000004,,-134.5"],
        CsvLines(Samples.Table("a, \"b\"")));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-A1", "'-A1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=A1", "' =A1")]
    public void Csv_text_never_starts_a_formula(string text, string written) =>
        Assert.All(CsvLines(Samples.Table(text))[..2], line => Assert.StartsWith(written + ",", line, StringComparison.Ordinal));

    [Fact]
    public void A_workbook_has_a_summary_and_a_sheet_per_table_at_full_precision()
    {
        const string Title = "=Costs: by lot/plant [2024], and then some more words";
        using var workbook = Workbook(Samples.Document("words") with
        {
            Sections = [new Section("Section", [Samples.Table(Title), new Deferred(() => Samples.Table(Title)), Samples.Table("summary")])],
        });

        Assert.Equal(["Summary", "=Costs by lot plant 2024 , and", "=Costs by lot plant 2024 , 2", "summary 2"], SheetNames(workbook));
        string[][] rows =
            [.. Elements(workbook, "xl/worksheets/sheet3.xml", "row").Select(row => row.Elements().Select(cell => cell.Value).ToArray())];
        Assert.Equal([Title, "1234.5678901234567", "0.125", "-135.152"], rows[1]);
        Assert.Equal(["Lognormal", "0.30000000000000004", "-134.5"], rows[2]);
    }

    [Fact]
    public void A_workbook_holds_no_formula_whatever_the_text()
    {
        using var workbook = Workbook(Samples.Document("=1+1</t></is><f>A1</f>\0\ud800"));
        var elements = workbook.Entries.SelectMany(entry => XDocument.Load(entry.Open()).Descendants()).ToList();
        Assert.Contains(elements, element => element.Value.StartsWith("=1+1</t>", StringComparison.Ordinal));
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "f");
    }

    [Fact]
    public void An_exported_table_is_the_first_sheet()
    {
        using var workbook = Workbook(new Document("Life table", [], [new Section("Life table", [Samples.Table("Life table")])]));
        Assert.Equal(["Life table"], SheetNames(workbook));
    }

    private static string[] CsvLines(Table table)
    {
        using var output = new StringWriter();
        CsvRenderer.Write(table, output);
        return output.ToString().TrimEnd().Split(Environment.NewLine);
    }

    private static ZipArchive Workbook(Document document)
    {
        var stream = new MemoryStream();
        WorkbookRenderer.Write(document, stream);
        return new ZipArchive(stream);
    }

    private static IEnumerable<XElement> Elements(ZipArchive workbook, string part, string name) =>
        XDocument.Load(workbook.GetEntry(part)!.Open()).Descendants().Where(element => element.Name.LocalName == name);

    private static string[] SheetNames(ZipArchive workbook) =>
        [.. Elements(workbook, "xl/workbook.xml", "sheet").Attributes("name").Select(name => name.Value)];
}
