using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class LifeTableTests
{
    [Theory]
    [InlineData("time,status,count|2.5,F,1|7,S,3|1200,F,1")]
    [InlineData("time,status|7,0|2.5,1|7,0.0|1200,1.0|7,0")]
    [InlineData("Age,Censored,Qty|2.5,0,1|7,1,3|1200,0,1")]
    [InlineData("age,failed,n|2.5,yes,1|7,No,3|1200,TRUE,1")]
    [InlineData("t,status (1 = censored),n|2.5,0,1|7,1,3|1200,0,1")]
    [InlineData(" TIME TO FAILURE ; Event ; Quantity |2,5;Failure;1|7;running;3|1.200;fail;1")]
    [InlineData("Lebensdauer;Zustand;Anzahl|1.200;ausgefallen;1|7;intakt;3|2,5;ausgefallen;1")]
    [InlineData("time\tstatus\tcount|1 200\tF\t1|7\tC\t3|2,5\tF\t1")]
    [InlineData("\"time\", \"status\", \"count\",|\"1,200\", \"F\", 1,|7e0, S, 3,|2.5, F, 1,|,,,")]
    [InlineData("Fan study, spring|Time: 10:30|Units,5||time,status,count|2.5,F,1||7,S,3|1200,F,1|Total,,5|Source: the service desk")]
    [InlineData("sep=;|time;status;count|2.5;F;1|7;S;3|time;status;count|1200;F;1")]
    [InlineData("part,time,status,count|12\" fan,2.5,F,1|\"a|\"\"b\"\", c\",7,S,3|14\" fan,1200,F,1")]
    [InlineData("hours,failed,suspended|2.5,1,|7,0,3|1200,1,0")]
    [InlineData("lower,upper,count|2.5,2.5,1|7,,2|7,Inf,1|1200,1200,1")]
    [InlineData("Number in State,State F or S,State End Time|1,F,2.5|3,S,7|1,F,1200")]
    [InlineData("wear,what became of it,count|2.5,failed,1|7,censored,3|1200,failed,1")]
    [InlineData("hours,status,count|2.5 h,F,1|７,Ｓ,3|1200 hours,F.,1")]
    public void Every_spelling_gives_the_same_table(string text) => Assert.Equal("2.5 7+x3 1200", Read(text).Life.Rows());

    [Theory]
    [InlineData("lower,upper,event|1,1,Left|1,2,Interval|3,3,Right|,4,left|,5,right", "0-1 0-4 1-2 3+ 5+")]
    [InlineData("start,end|0,1|,2|3,", "0-1 0-2 3+")]
    [InlineData("time,status,entry|5,1,2|6,0,3|7,left,1", "1-7@1 5@2 6+@3")]
    [InlineData("start,stop,event|2,5,1|3,6,0", "5@2 6+@3")]
    [InlineData("Last Inspected,State F or S,State End Time|2,F,5|3,S,6", "2-5 6+")]
    [InlineData("start (days),end (hours)|1,36|2,", "24-36 48+")]
    [InlineData("3|1.5|2", "1.5 2 3")]
    [InlineData("hours|12,5|3,25", "3.25 12.5")]
    [InlineData("time,failures|1,4|2,0|3,7", "1x4 3x7")]
    [InlineData("time,status,count|1,F,2.000|2,S,1.000", "1x2 2+")]
    [InlineData("time;status;count|1;F;2|2;S;1.250", "1x2 2+x1250")]
    [InlineData("supplier,time,status|Total,1,F|Acme,2,S|Total,3,", "1 2+")]
    [InlineData("hours,unit|1,A|2,B|3,Total", "1 2")]
    [InlineData("hours,serial,status|1,A,F|2,Total,S", "1 2+")]
    [InlineData("n,time,weight|1,3,70|2,4,71|3,5,70|4,6,72|5,7,70", "3 4 5 6 7")]
    [InlineData("time,status,failures|1,F,1|2,S,0", "1 2+")]
    [InlineData("month,status|1,F|2,S", "1 2+")]
    [InlineData("serial,sold,failed,days,status|A,2024-01-01,2024-01-09,8,1|B,2024-01-01,,30,0", "8 30+")]
    public void Each_kind_of_row_is_read(string text, string rows) => Assert.Equal(rows, Read(text).Life.Rows());

    [Theory]
    [InlineData("hours|4", "hour")]
    [InlineData("Time to failure (km)|4", "km")]
    [InlineData("MonthsInService|4", "month")]
    [InlineData("time,status|days,-|4,F", "day")]
    [InlineData("time (1000 hours)|4", "1000 hours")]
    [InlineData("time|4", null)]
    public void The_header_gives_the_unit(string text, string? unit) => Assert.Equal(unit, Read(text).TimeUnit?.Name);

    [Theory]
    [InlineData("time,status|4,1|6,2", "--failed-status")]
    [InlineData("time,cens|4,1|6,0", "--failed-status")]
    [InlineData("time,status|4,F|6,lost", "line 3", "lost")]
    [InlineData("time,status|4,F|6,", "line 3", "empty")]
    [InlineData("time;status|450;F|1.150;S", "--decimal-mark", "1.150")]
    [InlineData("time;status|4,5;F|1.25;S", "decimal mark", "1.25")]
    [InlineData("time,status|4,F|1,234,F", "line 3")]
    [InlineData("time,count|4,1|1,234,5", "more cells")]
    [InlineData("hours,status|4,F|5 km,F", "5 km")]
    [InlineData("time,status|4,F|inf,F|#DIV/0!,F|about 3,F|NaN,F|(5),F", "5 rows", "3 rows with text")]
    [InlineData("time,count|4,1|5,2.5", "whole number")]
    [InlineData("hours,days,status|4,1,F", "--column time=")]
    [InlineData("start,end,status|2,5,1|3,6,0", "--column entry=")]
    [InlineData("month,shipped,returns|1,100,2|2,120,3", "--column count=")]
    [InlineData("hours,status,entry (km)|9,F,2", "\"entry (km)\" is in km", "one unit")]
    [InlineData("start,end|5,2", "an end before its start")]
    [InlineData("time,status,entry|5,F,6", "entry after")]
    [InlineData("time,status|4,\"F|5,S|6,\"F\"", "line 2", "quotation mark")]
    [InlineData("colour,size|red,big", "\"colour\", \"size\"", "--column")]
    [InlineData("time,status", "no rows")]
    [InlineData("", "empty")]
    public void What_is_wrong_or_unclear_is_refused(string text, params string[] words) => Refused(() => Read(text), words);

    [Fact]
    public void Options_settle_what_is_unclear()
    {
        Assert.Equal("4+ 6", Read("time,status|4,1|6,2", new ReadOptions { FailedStatus = ["2"] }).Life.Rows());
        Assert.Equal("1150", Read("time;status|1.150;F", new ReadOptions { DecimalMark = DecimalMark.Comma }).Life.Rows());
        Assert.Equal("1", Read("hours,days,status|4,1,F", new ReadOptions { Columns = [(ColumnRole.Time, "DAYS")] }).Life.Rows());
        Assert.Equal("4 5", Read("time,count|4,9|5,9", new ReadOptions { Columns = [(null, "count")] }).Life.Rows());
        Assert.Equal("4 5+", Read("4,1|5,0", new ReadOptions { Columns = [(ColumnRole.Time, "1"), (ColumnRole.Status, "2")] }).Life.Rows());
    }

    [Fact]
    public void A_likely_decimal_mark_is_taken_with_a_warning()
    {
        var data = Read("time\tstatus\tcost|1.250\tF\t$1,200|12.125\tF\t$800");
        Assert.Equal(("1.25 12.125", 1000), (data.Life.Rows(), data.MeanClaimCost));
        data.Warnings.Says("is read as 1200");
    }

    [Fact]
    public void The_decimal_mark_may_be_proved_far_down_the_file() =>
        Assert.Equal("2.5 1150x3000", Read($"time;status{string.Concat(Enumerable.Repeat("|1.150;F", 3000))}|2,5;F").Life.Rows());

    [Fact]
    public void A_column_that_looks_like_a_status_is_not_ignored_in_silence() =>
        Read("time,flag|4,1|5,0").Warnings.Says("--column status=");

    [Fact]
    public void Nor_is_one_that_looks_like_a_count() => Read("time,status,qty affected|4,1,7|5,0,90").Warnings.Says("--column count=");

    [Fact]
    public void Ages_are_converted_or_refused()
    {
        Assert.Equal("2", Read("hours|48", new ReadOptions { TimeUnit = TimeUnit.Day }).Life.Rows());
        Assert.Equal("24 48", Read([Text("hours|48"), Text("days|1")], new()).Life.Rows());
        Refused(() => Read("km|48", new ReadOptions { TimeUnit = TimeUnit.Day }), "km", "days");
    }

    [Fact]
    public void Groups_and_modes_split_the_table()
    {
        var options = new ReadOptions { Attributes = ["Plant"], Modes = true };
        var data = Read("time,status,mode,plant|1,F,leak,B|2,F,Wear,a|3,S,,A|4,F,wear,B", options);
        Assert.Equal([("a", "2 3+"), ("B", "1 4")], data.Experience.Groups.Select(group => (group.Name, group.Life.Rows())));
        Assert.Equal([("leak", "1 2+ 3+ 4+"), ("Wear", "1+ 2 3+ 4")], data.Experience.Modes.Select(mode => (mode.Name, mode.Life.Rows())));
    }

    [Fact]
    public void The_cover_censors_survivors_and_later_failures() =>
        Assert.Equal("3 10+x2", Read("time,status|3,F|12,F|20,S", new ReadOptions { CoveredFor = new(10) }).Life.Rows());

    [Theory]
    [InlineData("engine,days,event,cost|A,9,end,|B,3,replacement,10|B,3,repair,30|B,8,end,|C,5,repair,|C,7,end,")]
    [InlineData("system,time,status,cost|C,5,1,|B,3,1,10|B,3,1,30|C,7,0,|B,8,0,|A,9,0,")]
    public void Repair_histories_keep_every_repair(string text)
    {
        var data = Read(text);
        Assert.Equal((Layout.RepairHistories, "3 5 9+", 20), (data.Reading.Layout, data.Life.Rows(), data.MeanClaimCost));
        Assert.Equal([" to 9", "3 3 to 8", "5 to 7"], data.Experience.RepairHistories.Select(unit =>
            $"{string.Join(' ', unit.Repairs.Select(repair => repair.Age))} to {unit.ObservedUntil}"));
    }

    [Fact]
    public void Faulty_histories_are_refused_or_warned_of()
    {
        Refused(() => Read("id,time,status|A,5,end|A,7,repair"), "after the end", "line 3");
        Read("id,time,status|A,5,end|B,7,repair").Warnings.Says("no end of observation for 1 unit");
        Read("id,time,status|A,5,F|A,7,F|B,3,S").Warnings.Says("--layout repair-histories");
    }
}
