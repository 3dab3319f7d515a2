using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Aftercare.Reports.Model;
using Aftercare.Reports.Spreadsheets;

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
            Sections = [new("Section", [Samples.Table(Title), new Deferred(() => Samples.Table(Title)), Samples.Table("summary")])],
        });

        Assert.Equal(["Summary", "=Costs by lot plant 2024 , and…", "=Costs by lot plant 2024… 2", "summary 2"], NamesOfSheets(workbook));
        string summary = string.Join(' ', Rows(workbook, 1).SelectMany(row => row).Select(cell => cell.Value));
        Assert.Contains($"\"=Costs by lot plant 2024… 2\" holds the table \"{Title}\"", summary, StringComparison.Ordinal);
        string[][] rows = [.. Rows(workbook, 3).Select(row => row.Select(cell => cell.Value).ToArray())];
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

    [Theory]
    [InlineData("Other numbers of periods, each at its best interval", "Other numbers of periods, each…")]
    [InlineData("Other numbers of all periods, each at its best", "Other numbers of all periods…")]
    [InlineData("The owner's cost", "The owner’s cost")]
    [InlineData("maintenance.failure_cost.in_warranty", "maintenance.failure_cost.in_wa…")]
    [InlineData("History", "History 2")]
    [InlineData("?", "Table")]
    public void A_sheet_is_named_in_whole_words_and_a_cut_is_marked(string title, string name) =>
        Assert.Equal(name, new SheetNames().Take(title));

    [Theory]
    [InlineData("215,101", "Figure", "215101", "#,##0")]
    [InlineData("-27.80", "Figure", "-27.8", "#,##0.00")]
    [InlineData("24.3%", "Figure", "0.243", "#,##0.0%")]
    [InlineData("3,024 hours", "Figure (hours)", "3024", "#,##0")]
    [InlineData("6e21 time units", "Figure (time units)", "6E+21", null)]
    public void A_key_figure_is_a_number_that_looks_as_it_does_in_the_report(string written, string label, string number, string? format)
    {
        using var workbook = Workbook(new Document("Title", [], []) { KeyFigures = [new("Figure", written)] });
        var row = Rows(workbook, 1).Single(row => row.Length == 2);
        Assert.Equal((label, number, format), (row[0].Value, row[1].Value, NumberFormat(workbook, row[1])));
        Assert.Null(row[1].Attribute("t"));
    }

    [Theory]
    [InlineData("never")]
    [InlineData("at most 3%")]
    [InlineData("3 to 5 months")]
    [InlineData("007")]
    [InlineData("2024")]
    public void A_key_figure_that_is_no_number_stays_text(string written)
    {
        using var workbook = Workbook(new Document("Title", [], []) { KeyFigures = [new("Figure", written)] });
        var cell = Rows(workbook, 1).Single(row => row.Length == 2)[1];
        Assert.Equal((written, "inlineStr"), (cell.Value, (string?)cell.Attribute("t")));
    }

    [Fact]
    public void A_column_of_money_or_shares_has_one_format()
    {
        Column[] columns = [new("Cost", NumberStyle.Money), new("Share", NumberStyle.Percent)];
        using var workbook = Workbook(Samples.Holding(new Table("Costs", columns, [[12.5, 0.5], [3e-7, 0.0004], [0, 0]])));
        Assert.All(Rows(workbook, 1)[1..], row => Assert.Equal(["#,##0.00", "0.00%"], row.Select(cell => NumberFormat(workbook, cell))));
    }

    [Fact]
    public void Text_that_looks_like_a_character_code_is_read_back_as_it_was()
    {
        const string Lot = "lot_x0041_x0042_";
        using var workbook = Workbook(Samples.Holding(Samples.Table(Lot)));
        Assert.Equal(Lot, XmlConvert.DecodeName(Rows(workbook, 1)[1][0].Value));
    }

    [Fact]
    public void An_exported_table_is_the_first_sheet()
    {
        using var workbook = Workbook(Samples.Holding(Samples.Table("Life table")));
        Assert.Equal(["Life table"], NamesOfSheets(workbook));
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

    private static XElement[][] Rows(ZipArchive workbook, int sheet) =>
        [.. Elements(workbook, $"xl/worksheets/sheet{sheet}.xml", "row").Select(row => row.Elements().ToArray())];

    private static string? NumberFormat(ZipArchive workbook, XElement cell)
    {
        var style = Elements(workbook, "xl/styles.xml", "cellXfs").Elements().ElementAt((int)cell.Attribute("s")!);
        return Elements(workbook, "xl/styles.xml", "numFmt")
            .SingleOrDefault(format => (int)format.Attribute("numFmtId")! == (int)style.Attribute("numFmtId")!)
            ?.Attribute("formatCode")!.Value;
    }

    private static string[] NamesOfSheets(ZipArchive workbook) =>
        [.. Elements(workbook, "xl/workbook.xml", "sheet").Attributes("name").Select(name => name.Value)];
}
