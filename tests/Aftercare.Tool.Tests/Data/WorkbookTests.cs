using System.Text;
using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class WorkbookTests
{
    private static readonly DateOnly NewYear = new(2024, 1, 1), Later = new(2024, 1, 15);

    [Fact]
    public void Plain_numbers_count_from_1904_where_the_dates_do()
    {
        // 2024-01-01 is day 45292 from 1899, and the two systems are 1,462 days apart.
        byte[] workbook = Binary.Zip(Binary.Workbook(true, ("A", [["sold", "failed"], [43830, 43844], [43830]])));
        Assert.Equal("14 30+", Read(workbook, AsOf("2024-01-31")).Life.Rows());
    }

    [Fact]
    public void A_merged_cell_holds_for_its_rows_but_a_cost_is_taken_once()
    {
        object?[][] rows = [["plant", "time", "cost"], ["Oslo", 5, 90], [null, 6], ["Graz", 7, 30]];
        var data = Read(Merged(rows, "A2:A3", "C2:C3"), new ReadOptions { Attributes = ["plant"] });
        Assert.Equal(["Graz", "Oslo"], data.Experience.Groups.Select(group => group.Name).Order());
        Assert.Equal(60, data.MeanClaimCost);
    }

    [Fact]
    public void A_year_merged_over_months_belongs_to_each()
    {
        object?[][] rows = [["month", "shipped", 2024, null, 2025], [null, null, "Nov", "Dec", "Jan"], ["2024-10", 100, 1, 2, 3]];
        string expected = Read("month,shipped,2024-11,2024-12,2025-01|2024-10,100,1,2,3").Life.Rows();
        Assert.Equal(expected, Read(Merged(rows, "A1:A2", "B1:B2", "C1:D1")).Life.Rows());
    }

    [Fact]
    public void Formulas_with_no_value_are_named()
    {
        byte[] workbook = Edited([["time", "cost"], [5, 91], [7, 91], [8, 91]], ("<v>91</v>", "<v/>"));
        Read(workbook).Doubts.Says("formulas with no saved value");
    }

    [Fact]
    public void Formulas_saved_as_zero_are_doubted_where_the_workbook_was_never_calculated()
    {
        var uncalculated = ("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");
        object?[][] rows = [["time", "status"], [5, 1], [7, 0]];
        Read(Edited(rows, uncalculated)).Doubts.Says("\"status\" in d [A] has formulas that were saved as 0");
        Assert.Empty(Read(Edited(rows)).Doubts);
        Assert.Empty(Read(Edited([["time", "status", "check"], [5, "F", 0], [7, "S", 0]], uncalculated)).Doubts);
    }

    [Fact]
    public void Costs_in_two_currency_formats_are_doubted_and_not_used()
    {
        object?[][] rows = [["sold", "failed", "cost"], ["2024-01-01", "2024-01-06", (90.0, 2)], ["2024-01-01", "2024-01-08", (30.0, 3)]];
        byte[] With(string other) => Edited(rows, (@"[$-409]mmm\-yy;@", "[$€-407] 0.00"), ("'000'", $"'{other}'"));
        var mixed = Read(With("[$£-809]0"));
        mixed.Doubts.Says("two currencies, € and £");
        Assert.Null(mixed.MeanClaimCost);
        Assert.Equal(60, Read(With("0 [$EUR]")).MeanClaimCost);
    }

    [Fact]
    public void The_strict_format_writes_elapsed_time_in_words() =>
        Assert.Equal("36.5", Read(Edited([["time"], [(1.5, 4)]], ("s='4'><v>1.5", "s='4' t='d'><v>PT36H30M"))).Life.Rows());

    [Fact]
    public void A_sheet_that_may_hold_data_is_not_dropped_in_silence()
    {
        (string, object?[][]) first = ("Old", [["serial", "sold", "failed"], ["A", NewYear, Later], ["B", NewYear]]);
        byte[] workbook = Binary.Zip(Binary.Workbook(false, first, ("New", [["serial", "alpha", "beta"], ["C", NewYear, Later]])));
        Read(workbook).Doubts.Says("\"New\"");
        Assert.DoesNotContain(Read(workbook, new ReadOptions { Sheets = ["Old"] }).Doubts, doubt => doubt.Contains("\"New\""));
    }

    [Fact]
    public void Sales_beside_claims_are_two_tables_and_other_neighbours_are_doubted()
    {
        object?[][] pair =
            [["serial", "sold", null, "serial", "failed"], ["A", new DateOnly(2024, 1, 21), null, "B", Later], ["B", NewYear]];
        Assert.Equal("10+ 14", Read(Edited(pair), AsOf("2024-01-31")).Life.Rows());
        Read(Edited([["serial", "time", null, "serial", "colour"], ["A", 5, null, "B", "red"]])).Doubts.Says("two tables");
    }

    [Fact]
    public void An_xls_workbook_is_read()
    {
        static byte[] Record(int id, params byte[] body) => [(byte)id, (byte)(id >> 8), (byte)body.Length, 0, .. body];
        static byte[] Begin(byte kind) => Record(0x809, [0, 6, kind, 0, .. new byte[12]]);
        static byte[] Label(byte row, byte column, string text) =>
            Record(0x204, [row, 0, column, 0, 0, 0, (byte)text.Length, 0, 0, .. Encoding.ASCII.GetBytes(text)]);
        static byte[] Date(byte row, byte column, double day) => Record(0x203, [row, 0, column, 0, 1, 0, .. BitConverter.GetBytes(day)]);
        static byte[] Style(byte format) => Record(0xE0, [0, 0, format, 0, .. new byte[16]]);
        static byte[] Globals(int sheetAt) =>
            [.. Begin(5), .. Style(0), .. Style(14), .. Record(0x85, (byte)sheetAt, 0, 0, 0, 0, 0, 1, 0, (byte)'A'), .. Record(0x0A)];
        byte[] workbook =
        [
            .. Globals(Globals(0).Length), .. Begin(0x10), .. Label(0, 0, "sold"), .. Label(0, 1, "failed"),
            .. Date(1, 0, 45292), .. Date(1, 1, 45306), .. Date(2, 0, 45292), .. Record(0x0A),
        ];
        Assert.Equal("14 30+", Read(workbook, AsOf("2024-01-31")).Life.Rows());
        Refused(() => Read("<table><tr><td>time</td></tr></table>"), "HTML");
    }

    private static byte[] Merged(object?[][] rows, params string[] ranges)
    {
        string merges = string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"));
        return Edited(rows, ("</sheetData>", $"</sheetData><mergeCells>{merges}</mergeCells>"));
    }

    private static byte[] Edited(object?[][] rows, params (string Old, string New)[] edits) =>
        Binary.Zip(Binary.Workbook(false, ("A", rows)).ToDictionary(
            part => part.Key,
            part => edits.Aggregate(part.Value, (text, edit) => text.Replace(edit.Old, edit.New, StringComparison.Ordinal))));
}
