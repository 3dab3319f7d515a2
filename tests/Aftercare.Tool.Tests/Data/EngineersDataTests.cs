using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

/// <summary>Life data and repair histories as engineers write them.</summary>
public class EngineersDataTests
{
    [Theory]
    [InlineData("hours|5|8+|>9|9", "5 8+ 9 9+")]
    [InlineData("hours|<5|8", "0-5 8")]
    [InlineData("Failure time (h),Suspension time (h)|5,8|9,", "5 8+ 9")]
    [InlineData("Failures,Suspensions|5,8|,9|7,", "5 7 8+ 9+")]
    [InlineData("Hours,At risk,Failures|9,6,2|5,10,1", "5 5+x3 9x2 9+x4")]
    [InlineData("time,n.risk,n.event|5,10,1|9,6,2", "5 5+x3 9x2 9+x4")]
    [InlineData("hours,inspected,failed|5,10,2|9,6,3", "0-5x2 0-9x3 5+x8 9+x3")]
    [InlineData("hours,Failures,Still in service|5,2,3", "5x2 5+x3")]
    [InlineData("Age,Unit,Status|2,days,F|5,hours,S", "5+ 48")]
    [InlineData("hours,mode|5,bearing|8,Suspended|9,seal", "5 8+ 9")]
    [InlineData("left,right,qty|0,5,2|5,-1,7", "0-5x2 5+x7")]
    [InlineData("age,failure,truncation,truncation.age|5,1,1,2|8,0,0,0", "5@2 8+")]
    public void Each_way_of_writing_gives_its_life_table(string table, string rows) =>
        Assert.Equal(rows.Split(' ').Order(), Read(table).Life.Rows().Split(' ').Order());

    [Fact]
    public void Units_at_risk_with_no_count_of_failures_are_doubted()
    {
        var options = new ReadOptions { Columns = [(ColumnRole.AtRisk, "left")] };
        Assert.Contains("each row is taken as one failure", Assert.Single(Read("hours,left,failures|5,10,|9,6,", options).Doubts));
    }

    [Fact]
    public void A_status_is_found_however_the_rows_are_sorted()
    {
        string table = "hours,category" + string.Concat(Enumerable.Range(1, 3000).Select(row => $"|{row},{(row <= 2000 ? "F" : "C")}"));

        Assert.Equal((3000, 2000), Read(table).Life is var life ? (life.Units, life.Failures) : default);
    }

    [Fact]
    public void Histories_are_found_however_the_rows_are_sorted()
    {
        string Rows(int age, int status) => string.Concat(Enumerable.Range(1, 400).Select(unit => $"|M{unit},{age + (unit % 7)},{status}"));

        var data = Read("id,days,status" + Rows(10, 1) + Rows(20, 1) + Rows(30, 1) + Rows(50, 0));

        Assert.Equal(400, data.Experience.RepairHistories.Count(unit => unit.Repairs.Count == 3));
    }

    [Theory]
    [InlineData("lower,upper,event|5,5,2|5,9,3|9,9,0|7,7,1", "0-5 5-9 7 9+", "--status", "0=censored,2=left,3=interval")]
    [InlineData("hours,status|5,0|9,1|7,0", "5 7 9+", "--status", "1=censored")]
    [InlineData("hours,event|5,crack|9,|7,leak", "5 7 9+", "--failed-status", "crack,leak")]
    [InlineData("hours,event|5,F|9,|7,F", "5 7 9+", "--status", "=censored")]
    public void A_status_may_have_any_coding(string table, string rows, string option, string value)
    {
        using var workspace = new Workspace().With("d.csv", table.Replace('|', '\n'));

        workspace.Answer("inspect", "d.csv", option, value, "--export", "out.csv");

        Assert.Equal(rows, Read(workspace.Read("out.csv").Trim().ReplaceLineEndings("|")).Life.Rows());
    }

    [Fact]
    public void Suspensions_may_have_a_file_of_their_own()
    {
        using var workspace = new Workspace().With("failures.csv", "5\n7\n").With("suspensions.csv", "8\n9\n9\n");

        var totals = workspace.Answer("inspect", "failures.csv", "suspensions.csv")["totals"]!;

        Assert.Equal((5, 2), (totals.Number("units"), totals.Number("claims")));
    }

    [Fact]
    public void A_total_time_in_service_gives_a_constant_rate_and_no_other()
    {
        using var workspace = new Workspace().With("d.csv", "model,drive_days,failed\nA,9000,3\nB,5000,0\nC,6000,5\n");

        Close.Relative(20_000 / 8.0, workspace.Answer("fit", "d.csv").Number("fits.0.lifetime.mean"), 1e-7);
        workspace.Run("fit", "d.csv", "--family", "weibull").Ends(2, "say nothing of the ages");
    }

    [Theory]
    [InlineData("survivors", 20)]
    [InlineData("at_risk", 9)]
    [InlineData("ignore", 5)]
    public void Unused_numbers_beside_nothing_but_failures_are_doubted_and_each_advice_works(string role, int units)
    {
        using var workspace = new Workspace().With("d.csv", "hours,failures,Zq\n300,2,9\n700,3,6\n");

        workspace.Run("inspect", "d.csv", "--strict").Ends(3, $"--column \"{role}=Zq\"");
        Assert.Equal(units, workspace.Answer("inspect", "d.csv", "--strict", "--column", $"{role}=Zq").Number("totals.units"));
    }

    [Theory]
    [InlineData("hours,note|5,x|7,|9,x", true)]
    [InlineData("hours,no,name,site|5,1,a,K|7,2,b,K|9,3,c,K", false)]
    [InlineData("hours,status,ambient|5,F,20|7,S,23|9,F,21", false)]
    public void Only_a_column_that_could_change_the_answer_is_doubted(string table, bool isDoubted) =>
        Assert.Equal(isDoubted, Read(table).Experience.Diagnostics.Any(found => found.Severity == Severity.Doubt));

    [Theory]
    [InlineData("id,entry,days,status|A,10,15,1|A,10,18,1|A,10,30,0|B,0,4,1|B,0,20,0")]
    [InlineData("id,days,event|A,10,Start|A,15,Fail|A,18,Fail|A,30,End|B,0,Start|B,4,Fail|B,20,End")]
    [InlineData("id,time between failures,event|A,10,start|B,4,repair|A,5,repair|A,3,repair|A,12,end|B,16,end")]
    [InlineData(",kiosk,days,event|1,A,10,Start|2,A,15,Repair|3,A,18,Repair|4,A,30,End|5,B,4,Repair|6,B,20,End")]
    public void A_history_may_start_late(string table)
    {
        var histories = Read(table).Experience.RepairHistories;

        Assert.Equal(
            ["10: 15 18 :30", "0: 4 :20"],
            histories.Select(
                unit => $"{unit.ObservedFrom}: {string.Join(' ', unit.Repairs.Select(repair => repair.Age))} :{unit.ObservedUntil}"));

        // One unit is watched at the age of 4, and two at 15 and 18. The scores are 0, then 1/4 and -1/4 at each later repair.
        var steps = Aftercare.Fitting.RepairAnalysis.MeanCumulative(histories);
        Assert.Equal([1, 1.5, 2], steps.Select(step => step.Mean));
        Close.Relative(Math.Sqrt(0.5), steps[^1].StandardError, 1e-12);
    }

    [Fact]
    public void One_skipped_row_of_many_units_is_a_doubt()
    {
        var data = Read("hours,status,count|100,F,3|200,F,7|300,?,79", new ReadOptions { SkipsBadRows = true });

        Assert.Equal(79.0, data.Experience.Diagnostics.Single(found => found.Severity == Severity.Doubt).Values["units"]);
    }

    [Fact]
    public void Inspect_gives_totals_and_a_data_section_that_reads_the_same()
    {
        using var workspace = new Workspace().With("s.csv", "Serial No,Sale date,colour\n1,2024-01-01,red\n2,2024-01-05,blue\n")
            .With("c.csv", "Serial No,Failure date,Amount\n1,2024-02-01,10.5\n1,2024-03-01,20\n");

        var json = workspace.Answer("inspect", "s.csv", "c.csv", "--as-of", "2024-06-30");
        var again = workspace.With("again.yaml", json.Text("data_section")).Answer("inspect", "again.yaml");

        Assert.Equal((2, 2, 30.5), (json.Number("totals.units"), json.Number("totals.claims"), json.Number("totals.cost")));
        Assert.Equal(("2024-01-05", "blue"), (json.Text("totals.last_sale"), json.Text("columns.2.samples.1")));
        Assert.Equal(json.Text("totals"), again.Text("totals"));
        Assert.Equal(("its header says so", "you named it"), (json.Text("columns.1.reason"), again.Text("columns.1.reason")));
    }
}
