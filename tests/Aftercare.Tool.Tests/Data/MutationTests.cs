using System.Text;
using Aftercare.Data;
using Aftercare.Records;

namespace Aftercare.ToolTests.Data;

/// <summary>Valid input is damaged at random. The outcome is an answer or a refusal: never another exception, and never a hang.</summary>
public class MutationTests
{
    /// <summary>Set AFTERCARE_MUTATIONS to a factor for a longer search.</summary>
    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("AFTERCARE_MUTATIONS"), out int factor)
        ? factor
        : 1;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1", "2", "0.5", "1e308", "1e-320", "1e99", "99999999999", "NaN", "inf", "1,234", "\"", ",", ";", "\t", "\n", "\r",
        "\0", "-", "Total", "é", "２", "٣", "😀",
        "2024-02", "1901-01-01", "2199-12-31", "31/12/99", "Q1 2024", "Jan", "45000", "2024", "left", "interval", "end", "time", "count",
        "sold", "failed", "entry", "id", "lot",
        "null", "[]", "{}", "[1, 2]", "*a", "true", "3 years",
    ];

    private static readonly string[][] Tables =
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

    [Fact]
    public Task Tables_are_read_or_refused() => Search(3000, random =>
    {
        string[] texts = [.. Tables[random.Next(Tables.Length)]];
        int changed = random.Next(texts.Length);
        texts[changed] = Mutate(texts[changed], ",;\n", random);
        return (string.Join("\n--\n", texts), () => Read([.. texts.Select(Encoding.UTF8.GetBytes)], Options[random.Next(Options.Length)]));
    });

    [Fact]
    public Task Workbooks_are_read_or_refused() => Search(300, random =>
    {
        var parts = Binary.Workbook(false,
            ("Data", [["sold", "failed", "cost"], [new DateOnly(2024, 1, 1), new DateOnly(2024, 2, 1), 5], [new DateOnly(2024, 1, 9)]]));
        string part = parts.Keys.ElementAt(random.Next(parts.Count));
        parts[part] = Mutate(parts[part], "'<>", random, times: 1);
        return (parts[part], () => Read([Binary.Zip(parts)], new()));
    });

    [Fact]
    public Task Damaged_bytes_are_read_or_refused()
    {
        byte[] text = Encoding.UTF8.GetBytes(Tables[0][0]);
        byte[][] files =
        [
            text, Binary.Gzip(text), [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Tables[3][0])],
            Binary.Zip(Binary.Workbook(false, ("Data", [["time"], [4], [5]]))),
            Binary.Parquet<FormatTests.Unit>(
                [new("A", new(2024, 1, 1), null, null), new("B", new(2024, 1, 1), new(2024, 1, 15), 1),
                    new("C", new(2024, 1, 3), null, null)]),
        ];
        return Search(500, random =>
        {
            byte[] file = [.. files[random.Next(files.Length)]];
            for (int change = random.Next(3); change >= 0; change--)
            {
                file[random.Next(file.Length)] = (byte)random.Next(256);
            }

            file = random.Next(8) == 0 ? file[..random.Next(file.Length)] : file;
            return (Convert.ToBase64String(file), () => Read([file], new()));
        });
    }

    [Fact]
    public Task Scenarios_are_answered_or_refused() => Search(150, random =>
    {
        string scenario = Mutate(
            """
            version: 1
            time_unit: month
            data: {files: [d.csv], as_of: 2024-04-30, covered_for: 2 years, ages: interval, columns: {count: shipped}, skip_bad_rows: false}
            lifetime: {family: exponential}
            warranty:
              stages: [{until: 6, remedy: replace, renews: true}, {until: 24, remedy: repair, share: 0.5}]
            costs: {replace: 100, repair: 20, claim: 5}
            """,
            " ,[]{}\n",
            random,
            times: 1);
        return (scenario, () =>
        {
            using var workspace = new Workspace().With("d.csv", Tables[3][0]).With("s.yaml", scenario);
            var run = workspace.Run("price", "s.yaml", "--format", "json");
            Assert.True(run.Status is 0 or 2 or 3, run.Errors);
            return run.Status == 0;
        }
        );
    });

    [Fact]
    public Task Formulas_are_read_or_refused() => Search(2000, random =>
    {
        string[] formulas = ["20 + 0.5 * t + 3 * j", "( 10 + t ) ^ 2 / 4", "min( 50 , 5 * exp( t / 9 ) )"];
        string formula = Mutate(formulas[random.Next(formulas.Length)], " ", random, times: 1);
        bool IsRead()
        {
            var error = Record.Exception(() => Aftercare.Warranties.RepairCost.Parse(formula));
            Assert.True(error is null or InvalidInputException, $"{error}");
            return error is null;
        }

        return (formula, IsRead);
    });

    private static bool Read(byte[][] files, ReadOptions options)
    {
        try
        {
            var data = Files.Read([.. files.Select((file, index) => DataFile.InMemory($"{index}", file))], options);
            Assert.All(data.Life.Observations, row => Assert.True(double.IsFinite(row.Start) && double.IsInteger(row.Count)));
            Assert.True(data.Experience.Cohorts.Count == 0 || data.Experience.Cohorts.Sum(cohort => cohort.Units) == data.Life.Units,
                "The cohorts and the life table differ in their units.");
            Assert.Equal(data.Reading.SkippedCount, data.Reading.ReadSkippedRows().Count);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    /// <summary>Replaces, repeats or swaps the pieces between the given marks, or puts a token anywhere.</summary>
    private static string Mutate(string text, string marks, Random random, int? times = null)
    {
        for (int change = times ?? random.Next(1, 4); change > 0; change--)
        {
            int at = random.Next(text.Length + 1), start = text.AsSpan(0, at).LastIndexOfAny(marks) + 1,
                end = text.AsSpan(at).IndexOfAny(marks) is >= 0 and var next ? at + next : text.Length;
            string token = Tokens[random.Next(Tokens.Length)];
            string[] lines = text.Split('\n');
            text = random.Next(8) switch
            {
                0 => text.Insert(at, token),
                1 => text.Remove(at, Math.Min(text.Length - at, random.Next(12))),
                2 => string.Join('\n', lines.Append(lines[random.Next(lines.Length)])),
                3 => text[..start] + random.GetItems(text.Split(marks.ToCharArray()), 1)[0] + text[end..],
                _ => text[..start] + token + text[end..],
            };
        }

        return text;
    }

    private static async Task Search(int trials, Func<Random, (string Input, Func<bool> IsAnswered)> make)
    {
        int answered = 0;
        for (int seed = 0; seed < Effort * trials; seed++)
        {
            var (input, isAnswered) = make(new Random(seed));
            var error = await Record.ExceptionAsync(async () => answered += await Task.Run(isAnswered).WaitAsync(Patience) ? 1 : 0);
            Assert.True(error is null, $"Seed {seed}:\n{input}\n{error}");
        }

        // A search in which all is refused, or nothing, would prove little.
        Assert.InRange(answered, Effort * trials / 20, Effort * trials * 19 / 20);
    }
}
