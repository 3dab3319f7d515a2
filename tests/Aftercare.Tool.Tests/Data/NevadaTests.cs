using Aftercare.Data;
using Aftercare.Records;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class NevadaTests
{
    private const string Plain = "month,shipped,2024-12,2025-01,2025-02|2024-11,100,1,2,3|2024-12,200,,4,5|2025-01,1300,,,6";
    private const string PlainRows = "0-1x11 1-2x7 1+x1294 2-3x3 2+x191 3+x94", Long = "Ship Month,Shipped,Return Month,Returns|";

    private const string Rising = "month,shipped,1,2,3,4,5,6|2023-12,900,1,2,4,5,7,8|2024-01,900,1,3,6,8,9|2024-02,900,2,3,5,7|"
        + "2024-03,900,1,4,5|2024-04,900,2,5|2024-05,900,1";

    [Theory]
    [InlineData(Plain, "month")]
    [InlineData("Returns||,,Dec-24,Jan-25,Feb-25,Total|Nov-24,100,1,2,3,6|Dec-24,200,-,4,5,9|Jan-25,\"1,300\",-,-,6,6|,1600,1,6,14,21",
        "month")]
    [InlineData("Month;Shipped;Returns;;|"
        + ";;01.12.2024;01.01.2025;01.02.2025|01.11.2024;100;1;2;3|01.12.2024;200;0;4;5|01.01.2025;1.300;0;0;6", "month")]
    [InlineData("Lot,Qty,12/1/2024,1/1/2025,2/1/2025|11/1/2024,100,1,2,3|12/1/2024,200,,4,5|1/1/2025,1300,,,6", "month")]
    [InlineData("month,shipped,2024-12-31,2025-01-31,2025-02-28|2024-11-30,100,1,2,3|2024-12-31,200,,4,5|2025-01-31,1300,,,6", "month")]
    [InlineData("2025-02,2025-01,2024-12,shipped,month|6,,,1300,2025-01|5,4,,200,2024-12|3,2,1,100,2024-11", "month")]
    [InlineData("month,shipped,2024-12,2025-01,2025-02,2025-03|2024-11,100,1,2,3,|2024-12,200,,4,5,|2025-01,1300,,,6,|2025-02,,,,,|"
        + "2025-03,0,,,,", "month")]
    [InlineData("Row Labels,Sum of Qty,202412,202501,202502|202411,100,1,2,3|202412,200,,4,5|2024 Total,300,1,6,8|202501,1300,,,6",
        "month")]
    [InlineData("출하월,출하량,2024년 12월,2025년 1월,2025년 2월|2024년 11월,100,1,2,3|2024년 12월,200,,4,5|2025년 1월,1300,,,6|합계,1600,1,6,14", "month")]
    [InlineData("Month,Sold,Dec,Jan,Feb|Nov,100,1,2,3|Dec,200,,4,5|Jan,1300,,,6", "month")]
    [InlineData("month,shipped,1,2,3,4|2024-11,100,1,2,3|2024-12,200,4,5|2025-01,1300,6", "month")]
    [InlineData("month,shipped,1,2,3|2024-11,100,1,2,3|2024-12,200,4,5,0|2025-01,1300,6,0,0", "month")]
    [InlineData("lot,units,1 MIS,2 MIS,3 MIS|A,100,1,2,3|B,200,4,5,|C,1300,6,,", "month")]
    [InlineData("units,lot,1 MIS,2 MIS,3 MIS|100,A,1,2,3|200,B,4,5,|1300,C,6,,|1600,Total,11,7,3", "month")]
    [InlineData("2025-02,2025-01,2024-12,shipped,month|3,2,1,100,2024-11|5,4,,200,2024-12|6,,,1300,2025-01|14,6,1,1600,Total", "month")]
    [InlineData("Ship month,Shipped,Month 2,Month 3,Month 4|1,100,1,2,3|2,200,,4,5|3,1300,,,6", "month")]
    [InlineData("Ship,Month1,Month2,Month3|100,1,2,3|200,*,4,5|1300,*,*,6", "month")]
    [InlineData("period,shipped,1,2,3|1,100,1,2,3|2,200,4,5,|3,1300,6,,", null)]
    [InlineData("quarter,shipped,Q4 2024,Q1 2025,Q2 2025|Q3 2024,100,1,2,3|Q4 2024,200,,4,5|Q1 2025,1300,,,6", "quarter")]
    [InlineData("week,shipped,2024-W52,2025-W01,2025-W02|2024-W51,100,1,2,3|2024-W52,200,,4,5|2025-W01,1300,,,6", "week")]
    [InlineData("date,shipped,2024-03-08,2024-03-15,2024-03-22|2024-03-01,100,1,2,3|2024-03-08,200,,4,5|2024-03-15,1300,,,6", "week")]
    [InlineData("date,shipped,2024-02-29,2024-03-01,2024-03-02|2024-02-28,100,1,2,3|2024-02-29,200,,4,5|2024-03-01,1300,,,6", "day")]
    [InlineData("year,shipped,2022,2023,2024|2021,100,1,2,3|2022,200,,4,5|2023,1300,,,6", "year")]
    public void Every_form_gives_the_same_table(string text, string? unit)
    {
        var data = Read(text);
        Assert.Equal((Layout.NevadaChart, unit), (data.Reading.Layout, data.TimeUnit?.Name));
        Assert.Equal(PlainRows, data.Life.Rows());
    }

    [Fact]
    public void Exact_ages_are_used_on_request_and_either_convention_is_named()
    {
        var data = Read(Plain, new ReadOptions { Ages = AgeConvention.Exact });
        Assert.Equal("1x11 1+x1294 2x7 2+x191 3x3 3+x94", data.Life.Rows());
        data.Notes.Says("Ages are exact");
        Read(Plain).Notes.Says("Ages are intervals");
    }

    [Fact]
    public void Cohorts_come_oldest_first_in_the_unit_asked_for()
    {
        var data = Read(Plain, new ReadOptions { TimeUnit = TimeUnit.Quarter });
        Assert.Equal([("2024-11", 100, 6), ("2024-12", 200, 9), ("2025-01", 1300, 6)], data.Experience.Cohorts.Select(cohort =>
            (cohort.Label, (int)cohort.Units, (int)cohort.Histories.Sum(history => history.Units))));
        Close.Relative(1, data.Experience.Cohorts[0].Age, 1e-15);
        Close.Relative(1.0 / 3, data.Experience.Period!.Value, 1e-15);
        Assert.Equal(new DateOnly(2025, 2, 28), data.Experience.AsOf);
    }

    [Theory]
    [InlineData("2025-01-31")]
    [InlineData("2025-02-27")]
    public void Only_whole_periods_up_to_the_as_of_date_count(string asOf) =>
        Assert.Equal("0-1x5 0+x1300 1-2x2 1+x196 2+x97", Read(Plain, AsOf(asOf)).Life.Rows());

    [Fact]
    public void An_as_of_date_past_the_chart_adds_no_survival()
    {
        var data = Read(Plain, AsOf("2026-01-31"));
        Assert.Equal(Read(Plain).Life.Rows(), data.Life.Rows());
        data.Warnings.Says("before the as-of date");
    }

    [Fact]
    public void Returns_in_the_shipment_period_fall_in_the_first()
    {
        var data = Read("month,shipped,2024-01,2024-02|2024-01,100,1,2|2024-02,50,,3");
        Assert.Equal("0-0.5x3 0-1x3 0.5+x47 1+x97", data.Life.Rows());
        data.Notes.Says("4 returns came in the month of the shipment");
    }

    [Fact]
    public void Units_count_only_as_far_as_the_cover_or_the_columns_reach()
    {
        const string Expected = "0-1x11 1-2x7 1+x1294 2+x288";
        Assert.Equal(Expected, Read(Plain, new ReadOptions { CoveredFor = new(2) }).Life.Rows());
        Assert.Equal(Expected, Read("month,shipped,1,2|2024-11,100,1,2|2024-12,200,4,5|2025-01,1300,6,").Life.Rows());
    }

    [Fact]
    public void Shipments_before_the_first_column_enter_late()
    {
        var data = Read("month,shipped,2024-04,2024-05|2024-01,100,1,2|2024-03,50,3,");
        Assert.Equal("0-1x3 2-3@2 2+x47 3-4x2@2 4+x97@2", data.Life.Rows());
        data.Warnings.Says("start later");
    }

    [Theory]
    [InlineData(Long + "2024-11,100,2024-12,1|2024-11,100,2025-01,2|2024-11,100,2025-02,3|2024-12,200,2025-01,4|2024-12,200,2025-02,5|"
        + "2025-01,1300,2025-02,6")]
    [InlineData(Long + "Jan 2025,1300,Feb 2025,6|2024-11,100,2025-02,3|2024-12,200,2025-01,4|2024-11,,2025-01,2|Dec 2024,0,2025-02,5|"
        + "2024-11,,2024-12,1|Total,1600,,21")]
    [InlineData(Long + "2024-11,100,,|2024-12,200,,|2025-01,1300,,|2024-11,,2024-12,1|2024-11,,2025-01,2|2024-11,,2025-02,3|"
        + "2024-12,,2025-01,4|2024-12,,2025-02,5|2025-01,,2025-02,6")]
    [InlineData("sale date,units sold,MIS,claims|2024-11-01,100,1,1|2024-11-01,100,2,2|2024-11-01,100,3,3|2024-12-01,200,1,4|"
        + "2024-12-01,200,2,5|2025-01-01,1300,1,6")]
    [InlineData("lot,month,shipped,age,returns|A,2024-11,100,1,1|A,2024-11,100,2,2|A,2024-11,100,3,3|B,2024-12,100,1,4|C,2024-12,100,2,5|"
        + "D,2025-01,1000,1,6|E,2025-01,300,,")]
    [InlineData("month,shipped,age,cumulative returns|2024-11,100,1,1|2024-11,100,2,3|2024-11,100,3,6|2024-12,200,1,4|2024-12,200,2,9|"
        + "2025-01,1300,1,6")]
    public void The_long_form_gives_the_same_table(string text)
    {
        var data = Read(text);
        Assert.Equal((Layout.NevadaChart, TimeUnit.Month, PlainRows), (data.Reading.Layout, data.TimeUnit, data.Life.Rows()));
        data.Notes.Says("long form");
    }

    [Theory]
    [InlineData(Long + "2024-01,90,2024-02,3|2024-01,87,2024-03,1", "line 3", "87 here and 90")]
    [InlineData(Long + "2024-01,90,2024-02,3|2024-01,90,,", "line 3", "--column id=")]
    [InlineData(Long + "2024-01,90,2024-02,3|2024-01,90,Feb 2024,1", "line 3", "same two periods")]
    [InlineData(Long + "2024-01,90,2024-02,3|,90,2024-03,1|2024-02,80,,2", "2 rows with a missing value")]
    [InlineData("sold,quantity,return date,returns|2024-01,90,2024-02,3|2024-01,90,2024-03,9", "head them \"shipped\"")]
    [InlineData("ship month,shipped,return month,RMAs|2024-01,90,2024-02,3|2024-02,80,,", "line 2", "\"90\"", "would count as failed")]
    [InlineData("month,shipped,MIS,RMAs|2024-01,90,1,3|2024-01,90,2,4", "would count as failed")]
    [InlineData("month,shipped,hours,returns|2024-01,90,100,3|2024-01,90,200,9", "hours", "same period")]
    [InlineData("year,shipped,age,returns|2023,90,1,3|2023,90,2,1|2023,90,9999,9", "9,999 is too great")]
    public void A_long_form_that_could_mean_something_else_is_refused(string text, params string[] words) =>
        Refused(() => Read(text), words);

    [Fact]
    public void A_shipment_missing_from_the_long_form_is_warned_of() =>
        Read(Long + "2024-01,90,2024-02,3|2024-03,90,2024-04,1").Warnings.Says("no shipment in 1 month");

    [Theory]
    [InlineData("Cumulative returns|month,shipped,1,2,3|2024-11,100,1,3,6|2024-12,200,4,9|2025-01,1300,6")]
    [InlineData("Running totals|month,shipped,1,2,3|2024-11,100,1,3,6|2024-12,200,4,9,0|2025-01,1300,6,0,0")]
    [InlineData("Monat;Menge;Retouren kumuliert;;|;;2024-12;2025-01;2025-02|2024-11;100;1;3;6|2024-12;200;0;4;9|2025-01;1300;0;0;6")]
    public void Running_totals_under_a_title_that_says_so_are_subtracted(string text)
    {
        var data = Read(text);
        Assert.Equal(PlainRows, data.Life.Rows());
        data.Notes.Says("read as running totals");
    }

    [Theory]
    [InlineData("Non-cumulative returns|" + Plain)]
    [InlineData("month,shipped,1,2,3,Cumulative|2024-11,100,1,2,3,6|2024-12,200,4,5,,9|2025-01,1300,6,,,6")]
    public void Other_uses_of_the_word_do_not_make_running_totals(string text) => Assert.Equal(PlainRows, Read(text).Life.Rows());

    [Theory]
    [InlineData("Cumulative|" + Rising + "|2023-11,900,1,5,4,6,7,9", "line 9", "from 5 to 4")]
    [InlineData("Cumulative|month,shipped,2024-02,2024-03,2024-07|2024-01,900,1,3,6", "missing periods")]
    [InlineData("Cumulative|month,shipped,2024-04,2024-05|2024-01,900,4,6", "missing periods")]
    [InlineData("month,Cumulative shipped,1,2,3,4,5|2024-01,900,4,2,3,1,2|2024-02,1800,3,1,2,2", "own shipments")]
    public void Running_totals_that_are_unclear_are_refused(string text, params string[] words) => Refused(() => Read(text), words);

    [Fact]
    public void Returns_that_only_rise_are_not_doubted_once_the_layout_confirms_them()
    {
        var data = Read(Rising, new ReadOptions { Layout = Layout.NevadaChart });
        Assert.Equal((27 + 27 + 17 + 10 + 7 + 1, 0), (data.Life.Failures, data.Doubts.Length));
        data.Warnings.Says("running totals");
    }

    [Theory]
    [InlineData("month,shipped,1,2,3|2024-11,100,1,3,6|2024-12,200,4,9|2025-01,1300,6", "never fall")]
    [InlineData("month,shipped,1,2,3,4|2024-01,900,1,1,2,2|2024-02,900,0,1,1|2024-03,900,0,0", "never fall")]
    [InlineData(Rising, "Cumulative returns")]
    [InlineData(Rising + ",0,0,0,0,0", "never fall")]
    [InlineData(Rising + "|2023-11,900,1,5,4,6,7,9", "hardly ever fall")]
    [InlineData("Cumulative rate: 1%|month,shipped,1,2,3|2024-11,100,3,1,2|2024-12,200,4,1", "often fall")]
    public void Signs_of_running_totals_put_the_answer_in_doubt(string text, string words) => Read(text).Doubts.Says(words);

    [Fact]
    public void The_order_of_day_and_month_is_in_the_notes() =>
        Read("month,shipped,2/1/2024,3/1/2024|1/1/2024,10,1,1|2/1/2024,9,,1").Notes.Says("the month first");

    [Theory]
    [InlineData("month,shipped,2024-02,2024-03|2024-01,10,6,7|2024-02,20,,1", "2024-01", "13 returns of 10")]
    [InlineData("month,shipped,2024-02,2024-03|2024-01,10,1,1|2024-03,20,1,", "before their shipment", "line 3")]
    [InlineData("month,shipped,2024-02,2024-03|2024-01,10,1,x|soon,20,,1", "2 rows", "\"x\"", "soon")]
    [InlineData("month,shipped,2024-02,Feb 2024|2024-01,10,1,1", "same period")]
    [InlineData("date,shipped,02/01/2024,03/01/2024|01/01/2024,10,1,1|02/01/2024,9,,1", "--date-order")]
    public void Faults_are_refused(string text, params string[] words) => Refused(() => Read(text), words);

    [Fact]
    public void A_transposed_chart_may_have_a_column_of_remarks()
    {
        var data = Files.Read("month,2024-01,2024-02,Remarks|shipped,100,200,checked|2024-02,3,,|2024-03,2,4,late returns");

        Assert.Equal("0-1x7 1-2x2 1+x196 2+x95", data.Life.Rows());
    }
}
