namespace Aftercare.Commands.Running;

/// <summary>A scenario key and the values to try for it.</summary>
internal sealed record Sweep(string Key, IReadOnlyList<string> Values)
{
    public const int MostRuns = 2500;

    private const string Option = Runner.Sweeps;

    /// <summary>Reads KEY=1,2,5 or KEY=FROM:TO:STEP.</summary>
    public static Sweep Parse(string text)
    {
        var (key, values) = CommandOption.Split(text, Option, "warranty.stages.0.until=12,24,36 or costs.replace=50:150:25");
        string[] items = values.Contains(':', StringComparison.Ordinal) && !values.Contains('{', StringComparison.Ordinal)
            ? Range(key, values)
            : Items(values);
        return items.Contains("") ? throw new InvalidInputException(
            key, $"found {Spelling.Quote(values)}; give values with commas between them.", Option) : new Sweep(key, items);
    }

    /// <summary>Runs the command once for each combination of values.</summary>
    public static (Answer Answer, TimeUnit? Unit) Run(Command command, ScenarioValue scenario, IReadOnlyList<Sweep> sweeps, Host host)
    {
        if (sweeps.Count > 2 || sweeps.DistinctBy(sweep => sweep.Key).Count() < sweeps.Count
            || sweeps.Aggregate(1L, (runs, sweep) => runs * sweep.Values.Count) > MostRuns)
        {
            throw new InvalidInputException(
                null, $"give one or two sweeps, of different keys, with at most {MostRuns:N0} runs in all.", Option);
        }

        string[][] grid = [.. sweeps.Aggregate<Sweep, IEnumerable<string[]>>([[]], (rows, sweep) =>
            rows.SelectMany(row => sweep.Values.Select(value => (string[])[.. row, value])))];
        List<SweepRun> runs = [];
        TimeUnit? unit = null;
        foreach (string[] values in grid)
        {
            host.Cancellation.ThrowIfCancellationRequested();
            host.Progress("Sweeping", (double)runs.Count / grid.Length);
            var edited = sweeps.Zip(values)
                .Aggregate(scenario, (soFar, set) => ScenarioEdits.Set(command, soFar, set.First.Key, set.Second, Option));
            try
            {
                (var answer, unit) = Runner.Once(command, edited, host with { Progress = (_, _) => { } });
                runs.Add(new SweepRun(values, answer.Completed(unit), null));
            }
            catch (NoAnswerException reason)
            {
                runs.Add(new SweepRun(values, null, Unworded.Of(reason)));
            }
        }

        var first = runs.Find(run => run.Answer is not null)?.Answer ?? throw new NoAnswerException(runs[0].NoAnswer!);
        var json = new JsonObject { ["runs"] = Json.List(runs, run => run.ToJson(sweeps)) };
        var document = SweepReport.Document(command, sweeps, runs, first);
        return (new Answer(json, document, SweepReport.Diagnostics(sweeps, runs, first)) { Tables = first.Tables }, unit);
    }

    /// <summary>Splits at the commas that are outside brackets, so that a value may be a list or a formula.</summary>
    private static string[] Items(string values)
    {
        int depth = 0;
        var marked = values.Select(letter =>
            (depth += letter is '(' or '[' or '{' ? 1 : letter is ')' or ']' or '}' ? -1 : 0) == 0 && letter == ',' ? '\0' : letter);
        return string.Concat(marked).Split('\0', StringSplitOptions.TrimEntries);
    }

    // In decimal, 0.1:0.5:0.1 ends at exactly 0.5.
    private static string[] Range(string key, string range)
    {
        decimal?[] parts = [.. range.Split(':').Select(part =>
            decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < 1e20m
                ? number
                : (decimal?)null)];
        return parts is [{ } from, { } to, { } step] && step != 0 && (double)(to - from) / (double)step is >= 0 and < MostRuns
            ? [.. Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index =>
                ((double)(from + (index * step))).ToString(CultureInfo.InvariantCulture))]
            : throw new InvalidInputException(
                key, $"found {Spelling.Quote(range)}; give FROM:TO:STEP, with a step that gets there in fewer than {MostRuns:N0}.", Option);
    }
}

/// <summary>One point of a sweep: its answer, or why it has none.</summary>
internal sealed record SweepRun(string[] Values, Answer? Answer, string? NoAnswer)
{
    public double? Number(int sweep) => ScenarioNode.Loose("", Values[sweep]).AsNumber;

    public JsonObject ToJson(IReadOnlyList<Sweep> sweeps) => new()
    {
        ["set"] = Json.Named(sweeps.Index(), sweep => sweep.Item.Key, sweep => (JsonNode?)Number(sweep.Index) ?? Values[sweep.Index]),
        ["result"] = Answer?.Json,
        ["no_answer"] = NoAnswer,
    };
}
