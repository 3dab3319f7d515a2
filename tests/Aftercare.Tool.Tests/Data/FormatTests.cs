using System.Text;
using System.Text.Json.Nodes;
using Aftercare.Commands.Sections;
using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class FormatTests
{
    private static readonly (string, object?[][]) Notes = ("Notes", [["Exported on Monday"], ["Ask the service desk"]]);

    [Theory]
    [InlineData("utf-8", false, "Gerät 1", "\n")]
    [InlineData("utf-8", true, "수원 공장", "\r\n")]
    [InlineData("utf-16", true, "Gerät 1", "\r\n")]
    [InlineData("utf-16", false, "Gerät 1", "\r")]
    [InlineData("utf-16be", true, "수원 공장", "\n")]
    [InlineData("cp1252", false, "Größe Müller", "\r")]
    [InlineData("cp949", false, "수원 공장", "\r\n")]
    [InlineData("cp932", false, "東京の工場", "\r\n")]
    [InlineData("cp1251", false, "Завод Уфа", "\r\n")]
    public void Encodings_and_line_ends_are_detected_in_tables_and_scenarios(string name, bool marked, string plant, string lineEnd)
    {
        var encoding = DataRequest.NamedEncoding(name)!;
        byte[] content = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"time,plant{lineEnd}4,{plant}{lineEnd}")];
        Assert.Equal($"time,plant\n4,{plant}\n", TextDecoding.Decode(content, "s.yaml"));
        Assert.All([content, Binary.Gzip(content)], file =>
            Assert.Equal(plant, Read(file, new ReadOptions { Attributes = ["plant"] }).Experience.Groups.Single().Name));
    }

    [Fact]
    public void Rows_are_read_whole_wherever_the_buffer_ends()
    {
        for (int shift = 0; shift < 24; shift++)
        {
            string text =
                $"time,note,status{new string(' ', shift)}\r\n{string.Concat(Enumerable.Repeat("12,\"a\"\"\r\nb\",\"F\"\r\n", 5000))}x,,F";
            Refused(() => Read(text), "1 row ", "line 10002");
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_workbook_may_hold_sales_and_claims_as_two_sheets(bool from1904)
    {
        byte[] workbook = Binary.Zip(
            Binary.Workbook(
                from1904,
                Notes,
                ("Claims",
                    [
                    ["Serial", "Failed", "Cost"],
                    ["007", new DateOnly(2024, 1, 15), 1.234],
                    ]),
                ("Sales",
                    [
                    [],
                    [null, "Serial", "Sold"],
                    [null, (7.0, 3), new DateOnly(2024, 1, 1), null, "checked"],
                    [null, 7, "2024-01-21"],
                    ])));
        var data = Read(workbook, AsOf("2024-01-31"));
        Assert.Equal(("10+ 14", 1.234), (data.Life.Rows(), data.MeanClaimCost));
    }

    [Fact]
    public void Of_two_sheets_with_data_one_is_chosen()
    {
        byte[] workbook = Binary.Zip(Binary.Workbook(false, ("A", [["time"], [(1.5, 4)]]), ("B", [["time"], [5]])));
        Refused(() => Read(workbook), "\"A\", \"B\"", "--sheet");
        Refused(() => Read(workbook, new ReadOptions { Sheets = ["C"] }), "\"A\", \"B\"");
        Assert.Equal("5", Read(workbook, new ReadOptions { Sheets = ["b"] }).Life.Rows());
        var first = Read(workbook, new ReadOptions { Sheets = ["1"] });
        Assert.Equal(("36", TimeUnit.Hour), (first.Life.Rows(), first.TimeUnit));
    }

    [Theory]
    [InlineData("[h]", "36")]
    [InlineData("[mm]:ss", "36")]
    [InlineData("[Magenta]0.0", "1.5")]
    public void Elapsed_time_is_stored_in_days_and_read_in_hours(string format, string rows)
    {
        var parts = Binary.Workbook(false, ("A", [["hours"], [(1.5, 3)]]));
        parts["xl/styles.xml"] = parts["xl/styles.xml"].Replace("'000'", $"'{format}'", StringComparison.Ordinal);
        Assert.Equal(rows, Read(Binary.Zip(parts)).Life.Rows());
    }

    [Fact]
    public void Parquet_columns_with_no_role_are_read_where_a_check_needs_them()
    {
        var (sold, failed) = (new DateOnly(2024, 1, 1), new DateOnly(2024, 1, 15));
        byte[] claims = Binary.Parquet<ClaimLine>([new("A", failed, 5, "nut"), new("A", failed, 5, "bolt")]);
        DataFile[] files = [Text("serial,sold|A,2024-01-01|B,2024-01-01"), DataFile.InMemory("claims", claims)];
        Assert.Empty(Read(files, new()).Warnings);
        Read(Binary.Parquet<AgedUnit>([new(14, 1, sold, failed), new(90, 0, null, null)])).Doubts.Says("is empty in 1 row");
    }

    [Fact]
    public void An_untidy_workbook_gives_the_same_answer_as_the_clean_file()
    {
        object?[][] untidy =
        [
            [null, "Warranty returns, pump P-12"], [null, "Prepared:", new DateOnly(2025, 3, 3)], [],
            [null, " SHIP MONTH", "Units shipped ", "Returns in"],
            [null, null, null, (45627.0, 2), "Jan 2025", (45689.0, 2), "Total"],
            [null, (45597.0, 2), 100, 1, 2, "3", 6], [],
            [null, "Dec-24", 200, "–", 4, 5, 9, null, "see the memo"],
            [null, (45658.0, 2), "1,300", "–", "–", 6, 6],
            [null, "Grand Total", 1600, 1, 6, 14, 21], [], [null, "Source: the returns desk"],
        ];
        using var workspace = new Workspace().With("d.xlsx", Binary.Zip(Binary.Workbook(false, Notes, ("Returns", untidy))))
            .With("d.csv", "month,shipped,2024-12,2025-01,2025-02\n2024-11,100,1,2,3\n2024-12,200,,4,5\n2025-01,1300,,,6\n");
        string Answer(string file)
        {
            var answer = workspace.Answer("analyze", file, "--term", "12", "--cost", "100", "--family", "weibull");
            Assert.True(answer.At("fit")!.AsObject().Remove("data"));

            // The notes say how each file was read, as fit's data does.
            foreach (var part in (JsonNode[])[answer, answer["fit"]!, answer["price"]!, answer["forecast"]!])
            {
                part["diagnostics"]!.AsArray().RemoveAll(found => found!.Text("severity") == "note");
            }

            return answer.ToJsonString().Replace("d.xlsx [Returns]", "d.csv", StringComparison.Ordinal);
        }

        Assert.Equal(Answer("d.csv"), Answer("d.xlsx"));
    }

    [Fact]
    public void Parquet_is_read_across_row_groups_with_its_nulls()
    {
        byte[] file = Binary.Parquet<Unit>(
            [new("A", new(2024, 1, 1), null, null), new("B", new(2024, 1, 1), new(2024, 1, 15, 9, 0, 0), 1.234m),
                new(null, new(2024, 1, 21), null, null)]);
        var data = Read(file, AsOf("2024-01-31"));
        Assert.Equal(("10+ 14 30+", 1.234), (data.Life.Rows(), data.MeanClaimCost));
        Refused(() => Read(file[..^20]), "damaged");
    }

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        Refused(() => Read("time|" + new string('1', 2 * Limits.RowBytes)), "line 2", "limit");
        Refused(() =>
            Read("time,status|1,\"F" + string.Concat(Enumerable.Repeat("|2,F", Limits.RowBytes / 3))), "line 2", "quotation mark");
        Refused(() => Read("time" + new string(',', Limits.Columns) + "|1"), "columns");
        string padding = new(' ', (int)Limits.AlwaysUnpackedBytes);
        Refused(() => Read(Binary.Zip(new() { ["xl/workbook.xml"] = padding + " " })), "unpacks to");
        Refused(() =>
            Read(Binary.Gzip(Encoding.ASCII.GetBytes("time\n" + string.Concat(Enumerable.Repeat(padding[..100_000] + "1\n", 700))))),
            "unpacks to");
    }

    [Fact]
    public void Damaged_and_foreign_files_are_named_as_such()
    {
        byte[] packed = Binary.Gzip(Encoding.ASCII.GetBytes("time\n" + string.Join('\n', Enumerable.Range(1, 5000))));
        Refused(() => Read(packed[..(packed.Length / 2)]), "cut short");
        Refused(() => Read(Binary.Zip(Binary.Workbook(false, Notes))[..200]), "damaged");
        Refused(() => Read(Binary.Zip(new() { ["d.csv"] = "time" })), "zip archive");
        Refused(() => Read([0xD0, 0xCF, 0x11, 0xE0, 0]), ".xls");
        Refused(() => Read("<html><table>"), "CSV");
        Refused(() => Read([0x7F, 0x45, 0x4C, 0x46, 2, 1, 1, 0, 0, 0, 0, 0]), "not a table");
    }

    [Fact]
    public void A_nul_is_a_blank_and_never_part_of_a_number()
    {
        var groups = Read("time,plant,note|5,Oslo\0,\0|7,Oslo,worn", new ReadOptions { Attributes = ["plant"] }).Experience.Groups;
        Assert.Equal("Oslo", groups.Single().Name);
        Refused(() => Read("time,status|5,1|7,\0|9,0"), "is empty");
        Refused(() => Read("time,status|5,1|7\012,1|9,0"), "line 3");
    }

    [Fact]
    public void The_apostrophe_that_guards_an_exported_cell_is_not_part_of_it()
    {
        var groups = Read("time,room|5,'-20C|6,'-20C|7,'s", new ReadOptions { Attributes = ["room"] }).Experience.Groups;
        Assert.Equal(["'s", "-20C"], groups.Select(group => group.Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Reading_reports_progress_and_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        var options = new ReadOptions { Progress = (_, _) => source.Cancel(), Cancellation = source.Token };
        Assert.Throws<OperationCanceledException>(() => Read("time" + string.Concat(Enumerable.Repeat("|1", 50_000)), options));
    }

    internal sealed record Unit(string? Serial, DateOnly Sold, DateTime? Failed, decimal? Cost);

    internal sealed record ClaimLine(string Serial, DateOnly Failed, double Cost, string Part);

    internal sealed record AgedUnit(int Days, int Status, DateOnly? Sold, DateOnly? Failed);
}
