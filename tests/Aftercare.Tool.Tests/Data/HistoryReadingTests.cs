using Aftercare.Data;
using Aftercare.Fitting;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class HistoryReadingTests
{
    private const string Spans = "id,start,stop,event|A,0,5,1|A,5,10,0|A,20,24,1|A,24,30,0|B,0,12,1|B,12,20,1|B,20,28,0|"
        + "C,5,15,1|C,15,22,1|C,22,26,0";

    private static readonly ReadOptions AsHistories = new() { Layout = Layout.RepairHistories };

    [Theory]
    [InlineData(Spans)]
    [InlineData("id,tstart,tstop,status|C,22,26,0|A,24,30,0|B,20,28,0|A,20,24,1|C,15,22,1|B,12,20,1|A,5,10,0|C,5,15,1|A,0,5,1|B,0,12,1")]
    [InlineData("id,entry,age,status|A,0,5,1|A,0,10,0|A,20,24,1|A,20,30,0|B,0,12,1|B,0,20,1|B,0,28,0|C,5,15,1|C,5,22,1|C,5,26,0")]
    [InlineData("id,age,event|A,5,repair|A,10,end|A,20,start|A,24,repair|A,30,end|B,12,repair|B,20,repair|B,28,end|"
        + "C,5,start|C,15,repair|C,22,repair|C,26,end")]
    public void Only_watched_time_counts(string table)
    {
        var data = Read(table);
        Assert.Equal("0 [5 24] 30 but 10-20; 0 [12 20] 28; 5 [15 22] 26", Histories(data));
        Assert.Empty(data.Warnings);

        // R: survfit(Surv(start, stop, event) ~ 1, id = id, robust = TRUE) gives n.risk, cumhaz and std.chaz.
        var steps = RepairAnalysis.MeanCumulative(data.Experience.RepairHistories);
        Assert.Equal([2, 2, 2, 2, 3, 3], steps.Select(step => step.Watched));
        Close.Relative(8.0 / 3, steps[^1].Mean, 1e-12);
        double[] errors = [0.353553390593, 0.353553390593, 0.353553390593, 0.353553390593, 0.180020574956, 0.446177177895];
        Assert.All(errors.Zip(steps), pair => Close.Relative(pair.First, pair.Second.StandardError, 1e-10));

        // The units were watched for 20, 28 and 21.
        var life = RepairAnalysis.AsLifeData(data.Experience.RepairHistories);
        Assert.Equal((6, 69), (life.Failures, life.Observations.Sum(span => span.Count * (span.Start - span.Entry))));
    }

    [Fact]
    public void The_trend_test_spreads_repairs_over_the_windows()
    {
        // Uniform on (0, 10) and (20, 30), an age has the mean 15 and the variance 100 + 100 / 12.
        var unit = new RepairHistory([new(5), new(24)], 30) { Gaps = [new(10, 20)] };
        Close.Relative(-1 / Math.Sqrt(2 * (100 + (100.0 / 12))), RepairAnalysis.Trend([unit])!.Value.Statistic, 1e-12);
        Assert.Throws<InvalidInputException>(() => RepairAnalysis.Trend([unit with { Gaps = [new(4, 20)] }]));
    }

    [Fact]
    public void A_cover_that_ends_in_a_gap_ends_the_watch_before_it() =>
        Assert.Equal("0 [5] 10; 0 [12] 15; 5 [15] 15", Histories(Read(Spans, new ReadOptions { CoveredFor = new(15) })));

    [Fact]
    public void Spans_that_cannot_be_one_units_stay_a_life_table_or_are_doubted()
    {
        const string Overlapping = "id,start,stop,event|A,0,5,1|A,3,9,0";
        Assert.Equal(Layout.LifeTable, Read(Overlapping).Reading.Layout);
        Read(Overlapping, AsHistories).Doubts.Says("starts before an earlier one stops");
        Assert.Equal("0 [5] 9", Histories(Read("id,start,end,event|A,0,5,1|A,5,9,0", AsHistories)));
        Refused(() => Read("id,age,event|A,10,end|A,15,repair|A,20,start|A,30,end"), "after the end", "line 3");
    }

    [Theory]
    [InlineData("id,installed,repair date,end date|A,2024-01-01,2024-01-06,2024-01-31|A,2024-01-01,2024-01-25,|B,2024-01-11,,2024-01-31")]
    [InlineData("id,in service,date,event|A,2024-01-01,2024-01-06,repair|A,,2024-01-25,repair|A,,2024-01-31,end|"
        + "B,2024-01-11,2024-01-31,end")]
    [InlineData("id,date,event|A,2024-01-01,installed|A,2024-01-06,repair|A,2024-01-25,repair|A,2024-01-31,end|"
        + "B,2024-01-11,start|B,2024-01-31,end")]
    public void Dates_give_ages_in_days(string table)
    {
        var data = Read(table, AsHistories);
        Assert.Equal(("0 [5 24] 30; 0 [] 20", TimeUnit.Day), (Histories(data), data.TimeUnit));
        Assert.Empty(data.Warnings);
        Assert.Equal("0 [5] 19; 0 [] 9", Histories(Read(table, AsOf("2024-01-20") with { Layout = Layout.RepairHistories })));
        Assert.Equal(table.Contains("event", StringComparison.Ordinal), Read(table).Reading.Layout == Layout.RepairHistories);
    }

    [Fact]
    public void Units_and_their_repairs_may_be_two_files()
    {
        const string Units = "serial,installed|A,2024-01-01|B,2024-01-11", Repairs = "serial,repair date|A,2024-01-06|A,2024-01-25";
        Assert.Equal("0 [5 24] 30; 0 [] 20", Histories(Read(Units, Repairs, AsOf("2024-01-31") with { Layout = Layout.RepairHistories })));
        Read(Units, Repairs, AsHistories).Warnings.Says("latest date in the data, 2024-01-25");
        Refused(() => Read(Units, Repairs + "|C,2024-01-07", AsHistories), "no date of entering service");
        Refused(() => Read(Units, Repairs + "|B,2024-01-07", AsHistories), "before its unit entered service");
    }

    [Fact]
    public void An_unused_date_that_may_start_the_watch_is_doubted() =>
        Read("id,installed,watched from,repair date|A,2024-01-01,2024-02-01,2024-03-01", AsHistories).Doubts.Says("watched from");

    [Fact]
    public void Times_between_repairs_run_on_from_file_to_file() =>
        Assert.Equal("0 [5 8] 12", Histories(Read("id,tbf,event|A,5,repair", "id,tbf,event|A,3,repair|A,4,end", AsHistories)));

    private static string Histories(DataSet data) => string.Join("; ", data.Experience.RepairHistories.Select(unit =>
        $"{unit.ObservedFrom} [{string.Join(' ', unit.Repairs.Select(repair => repair.Age))}] {unit.ObservedUntil}"
        + string.Concat(unit.Gaps.Select(gap => $" but {gap.From}-{gap.Until}"))));
}
