using System.Text.RegularExpressions;

namespace Aftercare.ToolTests.Data;

/// <summary>The options that a reader's message advises are taken from its own words and run. The totals are counted by hand.</summary>
public partial class AdviceTests
{
    private const string Sales = "serial,sold|A,2024-01-01|B,2024-01-05|C,2024-01-20";
    private const string Claims = "serial,failed|A,2024-02-01|B,2024-03-01";

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["beside an unused status"] = new("looks like a status", ["hours,xq|5,1|7,0|9,1"], [new(3, 2, "xq")]),
        ["beside unused numbers"] = new("are not used", ["hours,failures,xq|100,1,50|200,2,40|400,3,20"],
            [new(116, 6), new(50, 6), new(9, 6), new(6, 6)]),
        ["beside unused numbers, with no count"] = new("are not used", ["hours,xq|100,50|200,40|400,20"],
            [new(110, 110), new(50, 3), new(6, 3), new(3, 3)]),
        ["beside unused labels"] = new("is not used", ["hours,fate 2|5,kaput|7,fine|9,kaput|11,fine|12,fine"],
            [new(5, 2, "kaput"), new(5, 5)]),
        ["an unused count"] = new("taken as one unit", ["hours,status,qty of pumps in group|5,F,2|7,S,30|9,F,1"],
            [new(33, 3, "qty of pumps in group")]),
        ["more at risk later"] = new("more units are at risk", ["hours,at risk,failures,site|100,50,1,A|200,40,2,A|150,80,3,B|250,70,4,B"],
            [new(130, 10, "site"), new(240, 10, "at risk")]),
        ["repeated serials"] = new("repeated value", ["serial,hours,status|A,5,1|A,9,0|B,7,0|C,3,0|D,4,1|E,8,0|F,6,0"], [new(6, 2)]),
        ["ages and dates"] = new("is read by its ages",
            ["days,status,sold,failed|31,1,2024-01-01,2024-02-01|27,0,2024-01-05,|12,0,2024-01-20,"], [new(3, 1), new(3, 1)]),
        ["an as-of date for ages"] = new("already counted",
            ["days,status,sold,failed|31,1,2024-01-01,2024-02-01|27,0,2024-01-05,|2,0,2024-02-20,"], [new(2, 1)], "--as-of", "2024-02-10"),
        ["a status of 1 and 2"] = new("coded 1 and 2", ["hours,status|5,1|7,2|9,2"], [new(3, 1), new(3, 2)]),
        ["a status headed cens"] = new("in some programs", ["hours,cens|5,1|7,0|9,0"], [new(3, 1), new(3, 2)]),
        ["an unknown status"] = new("unknown status", ["hours,status|5,kaput|7,censored|9,censored"],
            [new(3, 1, "kaput"), new(2, 0, "bad.csv")]),
        ["no status to decode"] = new("is the status", ["hours,xq|5,a|7,b|9,b"], [new(3, 1, "xq")], "--failed-status", "a"),
        ["no modes"] = new("failure modes", ["hours,status,xq|5,F,a|7,F,b|9,S,"], [new(3, 2, "xq")], "--modes"),
        ["no known header"] = new("no ages, dates", ["xa,xb,xc|31,2024-01-01,2024-02-01|20,2024-01-05,2024-01-25|12,2024-01-20,"],
            [new(3, 3, "xa"), new(3, 2, "xb", "xc")]),
        ["no dates for sales and claims"] = new("no date of sale or failure", ["xb,xc|2024-01-01,2024-02-01|2024-01-20,"],
            [new(2, 1, "xb", "xc")], "--layout", "sales-and-claims"),
        ["histories with no unit"] = new("need a unit", ["xa,xb,event|A,5,repair|A,9,end|B,7,end"], [new(2, 1, "xa", "xb")],
            "--layout", "repair-histories"),
        ["exposure with no count"] = new("count of failures", ["exposure,xq|9000,3|500,1"], [new(null, 4, "xq")],
            "--column", "exposure=exposure"),
        ["two columns of ages"] = new("could be the time", ["age,life,status|5,50,F|7,90,S"], [new(2, 1, "life") { Row = "50," }]),
        ["one header twice"] = new("two columns are headed", ["age,age,status|5,50,F|7,90,S"], [new(2, 1) { Row = "50," }]),
        ["a lot's size"] = new("size of its lot", ["hours,status,lot size|5,F,10|7,S,20"],
            [new(30, 10, "lot size"), new(2, 1, "lot size")]),
        ["shipments as failures"] = new("If they did", ["hours,shipped|5,10|7,20"], [new(30, 30, "shipped")]),
        ["a long chart with no period"] = new("shipment's period",
            ["xq,shipped,MIS,returns|2024-01,100,1,1|2024-01,100,2,2|2024-02,200,1,4"], [new(300, 7, "xq")],
            "--column", "count=shipped"),
        ["one row to a shipment"] = new("each shipment has one row",
            ["ship month,shipped,return month,returns|2024-01,100,2024-02,1|2024-02,200,2024-03,4|2024-03,50,2024-04,2"],
            [new(350, 7)]),
        ["lots of one month"] = new("tells lots apart",
            ["ship month,shipped,return month,returns,xq|2024-01,100,2024-02,1,a|2024-01,100,2024-03,2,a|2024-01,50,2024-02,4,b"],
            [new(150, 7, "xq"), new(100, 3, "bad.csv")]),
        ["numbered columns"] = new("calendar periods or ages", ["period,shipped,1,2,3|1,100,1,2,3|2,200,,4,|3,300,,,"],
            [new(600, 10), new(600, 10)]),
        ["dates taken for ages"] = new("dates, not ages", ["month,shipped,2024-02,2024-03|2024-01,100,1,2|2024-02,200,,4"], [new(300, 7)],
            "--layout", "nevada-by-age"),
        ["rising returns"] = new("running totals",
            ["month,shipped,1,2,3,4|2024-01,100,1,2,3,4|2024-02,200,4,5,6,|2024-03,300,6,7,,|2024-04,100,1,,,"], [new(700, 39)]),
        ["rows that may be sums"] = new("sums of those",
            ["month,plant,shipped,2024-02,2024-03|2024-01,A,100,1,2|2024-01,B,50,2,1|2024-01,All,160,4,3|2024-02,A,200,,4"],
            [new(350, 10)]),
        ["day or month"] = new("cannot be told apart", ["sold,failed|01/02/2024,03/05/2024|01/02/2024,"],
            [new(2, 1) { Row = "92," }, new(2, 1) { Row = "63," }]),
        ["year, day or month"] = new("start with the year", ["sold,failed|01-02-03,02-04-06|01-02-03,"],
            [new(2, 1) { Row = "427," }, new(2, 1) { Row = "1156," }, new(2, 1) { Row = "1129," }]),
        ["point or comma"] = new("no other number tells", ["hours;status|1.234;F|2.500;S"],
            [new(2, 1) { Row = "1.234," }, new(2, 1) { Row = "1234," }]),
        ["a start that is an entry"] = new("when observation began", ["start,end,status|2,5,failed|3,9,censored|1,8,censored"],
            [new(3, 1, "start", "end"), new(1, 1, "bad.csv")]),
        ["text for a cost"] = new("text where a number", ["hours,status,cost|5,F,12|7,F,ask Bob|8,F,4|9,S,"],
            [new(4, 3, "cost"), new(3, 2, "bad.csv")]),
        ["rejected claims"] = new("to leave those out", [Sales, "serial,failed,claim status|A,2024-02-01,Rejected|B,2024-03-01,Paid"],
            [new(3, 1)]),
        ["claims rejected in two ways"] = new("to leave those out",
            [Sales, "serial,failed,claim status|A,2024-02-01,Rejected|C,2024-02-09,Denied|B,2024-03-01,Paid"], [new(3, 1)]),
        ["sales cancelled in two ways"] = new("never went into service",
            ["serial,sold,order status|A,2024-01-01,Open|B,2024-01-05,Open|C,2024-01-20,Cancelled|D,2024-01-21,Void", Claims], [new(2, 2)]),
        ["void sales"] = new("never went into service",
            ["serial,sold,order status|A,2024-01-01,Open|B,2024-01-05,Open|C,2024-01-20,Cancelled", Claims], [new(2, 2)]),
        ["dates of cancellation"] = new("never went into service",
            ["serial,sold,cancelled|A,2024-01-01,|B,2024-01-05,|C,2024-01-20,2024-01-22", Claims], [new(2, 2)]),
        ["several terms"] = new("covered alike",
            ["serial,sold,warranty|A,2024-01-01,365|B,2024-01-05,730|C,2024-01-20,365", Claims], [new(3, 2), new(3, 2)]),
        ["several ends of cover"] = new("days after the sale",
            ["serial,sold,warranty end|A,2024-01-01,2025-01-01|B,2024-01-05,2026-01-05|C,2024-01-20,2025-01-20", Claims], [new(3, 2)]),
        ["a replacement that was sold"] = new("among the sales",
            [Sales, "serial,failed,replacement serial|A,2024-02-01,C|B,2024-03-01,R"], [new(3, 2)]),
        ["a claim on a replacement"] = new("replaced a sold unit", [Sales, "serial,failed,xq|A,2024-02-01,R|R,2024-03-01,"],
            [new(3, 2, "xq"), new(3, 1, "bad.csv")]),
        ["mostly credits"] = new("marks a credit",
            [Sales, "serial,failed,cost,debit/credit|A,2024-02-01,5,C|B,2024-03-01,6,C|C,2024-03-02,7,D"], [new(3, 3)]),
        ["one date of report"] = new("date of the export",
            [Sales, "serial,failed,reported" + string.Concat(Enumerable.Range(2, 10).Select(month => $"|A,2024-{month:00}-03,2024-12-31"))],
            [new(3, 10, "reported"), new(3, 10, "reported")]),
        ["sales alone"] = new("no dates of failure", ["serial,sold,xq|A,2024-01-01,2024-02-01|B,2024-01-05,"], [new(2, 1, "xq")]),
        ["claims alone"] = new("no dates of sale", ["serial,xq,failed|A,2024-01-01,2024-02-01|B,2024-01-05,"], [new(2, 1, "xq")]),
        ["claims with nothing to match"] = new("matched to sales by serial", [Sales, "xa,xb,failed|A,2024-01-01,2024-02-01"],
            [new(3, 1, "xa"), new(3, 1, "xb")]),
        ["costs in two currencies"] = new("in one currency",
            [Sales, "serial,failed,parts cost (EUR),labour cost (USD)|A,2024-02-01,5,6"], [new(3, 1, "parts cost (EUR)")]),
        ["a price for a cost"] = new("If it is the price", ["hours,status,cost|5,F,90|7,S,90|9,S,90"], [new(3, 1, "cost"), null]),
        ["a header with quotation marks"] = new("are not used", ["hours,failures,\"xq 5\"\" $a\"|100,1,50|200,2,40|400,3,20"],
            [new(116, 6), new(50, 6), new(9, 6), new(6, 6)]),
        ["a value with a comma"] = new("to leave those out",
            [Sales, "serial,failed,claim status|A,2024-02-01,\"Rejected, late\"|B,2024-03-01,Paid"], [new(3, 1)]),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_advised_option_gives_its_reading(string name)
    {
        var (words, texts, readings, given) = Cases[name];
        using var workspace = new Workspace();
        string[] files = [.. texts.Select((_, index) => $"{index}.csv")];
        foreach (var (file, text) in files.Zip(texts))
        {
            workspace.With(file, text.Replace('|', '\n'));
        }

        var first = workspace.Run(["inspect", .. files, .. given, "--format", "json"]);
        string? message = Messages(first).FirstOrDefault(each => each.Contains(words, StringComparison.Ordinal));
        Assert.True(message is not null, $"\"{words}\" is not in: {first.Errors}");

        // What the user gave is quoted at times, and is no advice.
        var advice = Advice().Matches(message).Where(match => match.Groups["value"].Success || !given.Contains(match.Value)).ToList();
        Assert.True(advice.Count == readings.Length, $"{advice.Count} pieces of advice in: {message}");
        foreach (var (match, reading) in advice.Zip(readings).Where(pair => pair.Second is not null))
        {
            string[] options = Options(match, new(reading!.Blanks));
            string[] kept = given is ["--layout", _] && options.Contains("--layout") ? [] : given;
            var run = workspace.Run(["inspect", .. files, .. kept, .. options, "--export", "life.csv", "--format", "json"]);
            string context = $"{string.Join(' ', options)}: {run.Errors}";
            Assert.True(run.Status == 0, context);

            var totals = run.Json().At("totals")!;
            bool agrees = (reading.Units is null || totals.Number("units") == reading.Units) && totals.Number("claims") == reading.Failures;
            Assert.True(agrees, $"{totals.ToJsonString()} after {context}");
            Assert.True(workspace.Read("life.csv").Contains($"\n{reading.Row}", StringComparison.Ordinal), workspace.Read("life.csv"));
            Assert.DoesNotContain(run.Json().At("diagnostics")!.AsArray(), found =>
                found!.Text("severity") == "doubt" && found!.Text("message") == message);
        }
    }

    private static IEnumerable<string> Messages(ToolRun run) =>
        run.Status == 0 ? run.Json().At("diagnostics")!.AsArray().Select(found => found!.Text("message")) : [run.Errors];

    /// <summary>The arguments as a shell would pass them, with the user's own words for capitals and for a missing value.</summary>
    private static string[] Options(Match advice, Queue<string> blanks) =>
    [
        .. Option().Matches(advice.Value).SelectMany(option => new[]
        {
            option.Groups["name"].Value,
            option.Groups["value"] is { Success: true, Value: var value }
                ? Blank().Replace(value[0] is '"' or '\'' ? value[1..^1] : value, _ => blanks.Dequeue())
                : blanks.Dequeue(),
        }),
    ];

    private const string OptionPattern = """
        (?<name>--[a-z-]+)(\ (?<value>"[^"]*"|'[^']*'|[a-z_]+=\w+|[A-Z]+\b|\d[\d-]*|(?<=(layout|order|mark)\ )[a-z-]+))?
        """;

    [GeneratedRegex(OptionPattern)]
    private static partial Regex Option();

    /// <summary>Options that are to be given together.</summary>
    [GeneratedRegex($"{OptionPattern}(( and | ){OptionPattern})*")]
    private static partial Regex Advice();

    [GeneratedRegex(@"\b(HEADER|VALUES|FILE|START|END)\b")]
    private static partial Regex Blank();

    /// <param name="Words">What picks out the message.</param>
    /// <param name="Files">With | for a line end.</param>
    /// <param name="Readings">One for each piece of advice, in the message's order; null for an option that is not the reader's.</param>
    /// <param name="Given">The options of the first run.</param>
    private sealed record Case(string Words, string[] Files, Reading?[] Readings, params string[] Given);

    private sealed record Reading(double? Units, double Failures, params string[] Blanks)
    {
        /// <summary>How a row of the life table starts, where the totals do not tell the readings apart.</summary>
        public string Row { get; init; } = "";
    }
}
