using System.Text;
using Aftercare.Data;
using Aftercare.Estimation;
using Aftercare.Records;

namespace Aftercare.Trials;

/// <summary>Damaged tables of every layout, read under random options as far as their ages. Nothing is fitted.</summary>
internal static class MutatedTables
{
    public static readonly string[][] Seeds =
    [
        ["hours,status,count,entry,mode,plant\n4.5,F,1,0,leak,A\n6,S,20,2,,B\n9,left,2,0,wear,A\n"],
        ["lower;upper;event;cost;plant\n1;2,5;Interval;12 €;A\n3;3;Right;;A\n1;1;Left;1.200,5 €;B\n"],
        ["engine,days,event,cost\nA,3,repair,10\nA,9,end,\nB,7,end,\n"],
        ["Title\nmonth,shipped,2024-02,2024-03,2024-04,Total\n2024-01,100,1,2,3,6\n2024-02,200,-,4,5,9\n2024-03,300,,,6,6\n"],
        ["ship month,shipped,return month,returns\n2024-01,100,2024-02,1\n2024-01,100,2024-03,2\n2024-02,200,2024-03,4\n2024-03,50,,\n"],
        ["month,shipped,MIS,cumulative returns,plant\n2024-01,100,1,1,A\n2024-01,100,2,3,A\n2024-02,200,1,4,B\n"],
        ["Cumulative\nmonth,shipped,1,2,3\n2024-01,100,1,2,3\n2024-02,200,4,5,\n2024-03,300,6,,\n"],
        ["serial,sold\nA,2024-01-01\nb,2024-01-05\n",
            "serial,failed,parts cost,labour cost\na,2024-02-01,9,5\nA,2024-02-03,-4,\nB,2024-02-09,1,1\n"],
        ["period,shipped,0,1,2\n1,100,1,2,3\n2,200,4,5,\n3,300,6,,\n"],
        ["month,shipped,1,2,3\n2024-01-01,100,1,2,3\n2024-02-01,200,4,5,\n2024-03-01,300,6,,\n"],
        ["serial,built,sold,plant\nA,2023-12-01,2024-01-01,N\nB,2023-12-05,,S\nC,2024-01-02,2024-01-21,N\n",
            "serial,failed,reported,cost,mileage,mode\nA,15/02/2024,20/02/2024,9.5,800,leak\n"
                + "B,01/03/2024,,4,,wear\nA,17/03/2024,17/03/2024,1,900,leak\n"],
        ["sold,count\n2024-01,50\n2024-02,60\n",
            "sold,failed,reported,count\n2024-01,2024-01,2024-02,6\n2024-01,2024-03,2024-03,2\n2024-02,2024-03,2024-04,9\n"],
        ["installed,end date,status\n2024-01-01,2024-01-15,failed\n2024-01-01,2024-03-31,running\n2024-03-11,2024-03-21,failed\n"],
        ["vin,status,sold,failed,km\nA,1,2024-01-01,2024-02-01,900\nB,0,2024-01-09,,\nA,1,2024-01-01,2024-03-01,1900\n"],
        ["Hours,At risk,Failures,plant\n500,98,3,A\n1000,85,5,A\n1500,60,9,B\n"],
        ["hours,inspected,failed\n100,60,1\n200,55,3\n"],
        ["Age,unit,mode\n5+,hours,leak\n>2,days,Suspended\n<9,hours,wear\n"],
        ["failure time,suspension time,plant\n5,8,A\n9,,B\n"],
        ["plant,exposure,failures\nA,9000,3\nB,500,0\n"],
        ["id,entry,time between failures,event\nA,2,3,start\nA,2,4,repair\nA,2,9,end\nB,0,7,end\n"],
        ["sold,failed,retired,plant\n2024-01-01,2024-02-01,2024-03-01,A\n2024-01-09,,2024-02-09,B\n2024-01-09,,,A\n"],
        ["serial,sold,qty\nA,2024-01-01,1\nB,2024-01-05,1\nC,2024-01-06,1\nC,2024-01-09,-1\n",
            "claim no,serial,failed,cost,debit/credit,replacement serial\n7,A,2024-02-01,9,D,R\n7,A,2024-02-02,5,D,R\n"
                + "8,A,2024-02-09,5,C,\n9,R,2024-03-01,4,D,\n"],
        ["month,2024-01,2024-02,2024-03\nshipped,100,200,300\n2024-02,1,,\n2024-03,2,4,\n2024-04,3,5,6\n"],
    ];

    private static readonly ReadOptions[] Options =
    [
        new(), new(), new() { SkipsBadRows = true }, new() { SkipsBadRows = true, CoveredFor = new(2.5), Ages = AgeConvention.Exact },
        new() { SkipsBadRows = true, AsOf = new(2024, 2, 29), DateOrder = DateOrder.DayFirst },
        new() { Attributes = ["plant"], SkipsBadRows = true }, new() { Modes = true },
        new() { TimeUnit = TimeUnit.Year, DecimalMark = DecimalMark.Comma }, new() { Layout = Layout.RepairHistories },
        new() { Layout = Layout.SalesAndClaims }, new() { ChartByAge = false }, new() { Where = [new("plant", ["A"])] },
        new() { StatusCodes = [new("1", Outcome.Censored), new("", Outcome.Left)] },
    ];

    public static Mutant Make(Random random)
    {
        string[] texts = [.. Seeds[random.Next(Seeds.Length)]];
        int changed = random.Next(texts.Length), options = random.Next(Options.Length);
        texts[changed] = Mutator.Mutate(texts[changed], ",;\n", random);
        string input = $"Options {options}\n{string.Join("\n--\n", texts)}";
        return new(input, () => Read([.. texts.Select(Encoding.UTF8.GetBytes)], Options[options]));
    }

    /// <summary>Reads the files, and checks that the result agrees with itself.</summary>
    public static bool Read(byte[][] files, ReadOptions options)
    {
        var reading = DataReader.Read([.. files.Select((file, index) => DataFile.InMemory($"{index}", file))], options);
        var specification = new Specification { By = options.Attributes is [var by] ? by : null, ByMode = options.Modes };
        var data = Experience.Of(reading.Records, specification);
        Mutant.Check(data.Life.Observations.All(row => double.IsFinite(row.Start) && double.IsInteger(row.Count)),
            "An age is not finite, or a count is not whole.");
        Mutant.Check(data.Cohorts.Count == 0 || data.Cohorts.Sum(cohort => cohort.Units) == data.Life.Units,
            "The cohorts and the life table differ in their units.");
        Mutant.Check(reading.SkippedCount == reading.ReadSkippedRows().Count, "The skipped rows differ from their count.");
        return true;
    }
}
