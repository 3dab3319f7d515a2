namespace Aftercare.Commands.Running;

/// <summary>A sweep as one table and one chart.</summary>
internal static class SweepReport
{
    private const int MostLines = 6;

    public static Document Document(Command command, IReadOnlyList<Sweep> sweeps, IReadOnlyList<SweepRun> runs, Answer first)
    {
        Column[] columns = [.. runs.SelectMany(run => run.Answer?.Summary ?? []).Select(figure => figure.Column).Distinct()];
        var table = new Table(
            "Runs",
            [.. sweeps.Select(sweep => new Column(sweep.Key)), .. columns],
            [.. runs.Select(run => (Cell[])[.. run.Values.Select((value, i) => run.Number(i) is { } number ? number : (Cell)value),
                .. columns.Select(column => Value(run, column))])]);
        string keys = string.Join(" and ", sweeps.Select(sweep => sweep.Key));

        List<string> lead = [$"{runs.Count:N0} runs of {command.Name} over {keys}."];
        List<Block> blocks = [table];
        if (columns.FirstOrDefault(column => runs.Any(run => Value(run, column).Number is not null)) is { } main)
        {
            var ranked = runs.Where(run => Value(run, main).Number is not null).OrderBy(run => Value(run, main).Number).ToList();
            string At(SweepRun run) => $"{main.Style.Write(Value(run, main).Number!.Value)} ({run.Describe(sweeps)})";
            lead.Add($"{main.Header} runs from {At(ranked[0])} to {At(ranked[^1])}.");
            blocks.Insert(
                0, new Figure($"{main.Header} by {keys}", "Each point is a full run of the scenario.", () => Chart(sweeps, runs, main)));
        }

        var assumptions = first.Document.Assumptions.Where(text =>
            runs.All(run => run.Answer?.Document.Assumptions.Contains(text) ?? true));
        return new Document($"Sweep of {keys}", lead, [new Section("Sweep", blocks)]) { Assumptions = [.. assumptions] };
    }

    /// <summary>The first run's notes, and every run's warnings. One that only some runs give says where it first came up.</summary>
    public static IReadOnlyList<Diagnostic> Diagnostics(IReadOnlyList<Sweep> sweeps, IReadOnlyList<SweepRun> runs, Answer first)
    {
        static IEnumerable<Diagnostic> Of(SweepRun run) => run.Answer?.Diagnostics ?? [new RunWithoutAnswer(run.NoAnswer!)];
        var warnings = runs.SelectMany(Of, (run, found) => (run, found))
            .Where(each => each.found.Severity > Severity.Note)
            .GroupBy(each => (each.found.Severity, Words: string.Concat(each.found.Message.Where(char.IsLetter))));
        List<Diagnostic> all = [.. first.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Note)];
        foreach (var alike in warnings)
        {
            var (run, found) = alike.First();
            bool isInAll = alike.Count(each => each.found.Message == found.Message) == runs.Count;
            string others = alike.Count() > 1 ? $" (and likewise in {alike.Count() - 1} more)" : "";
            all.Add(isInAll ? found : found.WithPrefix($"At {run.Describe(sweeps)}{others}: "));
        }

        return all;
    }

    private static string Describe(this SweepRun run, IReadOnlyList<Sweep> sweeps) =>
        string.Join(", ", sweeps.Zip(run.Values, (sweep, value) => $"{sweep.Key} = {value}"));

    private static Cell Value(SweepRun run, Column column) =>
        run.Answer?.Summary.FirstOrDefault(figure => figure.Column == column).Value ?? default;

    private static Chart Chart(IReadOnlyList<Sweep> sweeps, IReadOnlyList<SweepRun> runs, Column main)
    {
        int across = sweeps[0].Values.Count, lines = runs.Count / across;
        double Height(int position, int line) => Value(runs[(position * lines) + line], main).Number ?? double.NaN;
        if (lines > MostLines)
        {
            var values = new double[lines, across];
            for (int cell = 0; cell < runs.Count; cell++)
            {
                values[cell % lines, cell / lines] = Height(cell / lines, cell % lines);
            }

            return new HeatMap(sweeps[0].Key, sweeps[1].Key, main.Header, sweeps[0].Values, sweeps[1].Values, values);
        }

        bool numeric = runs.All(run => run.Number(0) is not null);
        var series = Enumerable.Range(0, lines).SelectMany<int, Series>(line =>
        {
            (double, double)[] points =
                [.. Enumerable.Range(0, across).Select(i => (numeric ? runs[i * lines].Number(0)!.Value : i, Height(i, line))).Order()];
            string? name = sweeps.Count > 1 ? $"{sweeps[1].Key} = {sweeps[1].Values[line]}" : null;
            return numeric
                ? [new Line(name, points) { Colour = (Colour)line }, new Dots(null, across <= 30 ? points : []) { Colour = (Colour)line }]
                : [new Dots(name, points) { Colour = (Colour)line }];
        });
        var labels = sweeps[0].Values.Select((value, i) => ((double)i, value));
        var axis = numeric ? new Axis(sweeps[0].Key) : new(sweeps[0].Key) { Labels = [.. labels], Minimum = -0.5, Maximum = across - 0.5 };
        return new XyChart(axis, new Axis(main.Header) { Style = main.Style }, [.. series]);
    }
}

internal sealed record RunWithoutAnswer(string Reason) : Diagnostic(Severity.Warning, $"No answer. {Reason}");
