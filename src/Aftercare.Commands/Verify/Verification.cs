namespace Aftercare.Commands.Verify;

/// <summary><c>aftercare verify</c>: published tables, recomputed and compared.</summary>
public sealed class Verification
{
    private readonly IReadOnlyList<PublishedTable> tables;
    private readonly CheckedRow[][] rows;

    /// <summary>Recomputes the set with this name, or all of them.</summary>
    public Verification(string? name, CancellationToken cancellation)
    {
        tables = [.. PublishedTables.All.Where(table => (name ?? table.Name) == table.Name)];
        rows = [.. tables.Select(table => Check(table, table.Rows(), cancellation))];
    }

    public static IReadOnlyList<string> Names => [.. PublishedTables.All.Select(table => table.Name)];

    public int NotOnRecord => Count(rows.SelectMany(set => set), Verdict.NotOnRecord);

    internal static CheckedRow[] Check(PublishedTable table, IReadOnlyList<PublishedRow> rows, CancellationToken cancellation) =>
        [.. rows.AsParallel().AsOrdered().WithCancellation(cancellation).Select(row => new CheckedRow(table, row, table.Recompute(row)))];

    /// <param name="flat">Whether to give one table with a line per figure, as CSV needs, instead of one per set.</param>
    public Answer Answer(bool flat)
    {
        CheckedRow[] all = [.. rows.SelectMany(set => set)];
        string lead =
            $"Of {all.Length} published rows, {Count(all, Verdict.Agrees)} are reproduced to their printed precision and "
                + $"{Count(all, Verdict.OnRecord)} differ as on record ({all.Count(row => row.CauseUnknown)} of them "
                + "for an unknown cause). "
            + (NotOnRecord == 0 ? "No other difference was found." : $"{NotOnRecord} differ in a way that is NOT on record.");
        var summary = new Table(
            "Summary",
            [new("Tables"), new("Rows"), new("Reproduced"), new("Differ, on record"), new("Differ, not on record")],
            [.. tables.Zip(rows, (table, set) =>
                (Cell[])[table.Name, set.Length, .. Enum.GetValues<Verdict>().Select(verdict => (Cell)Count(set, verdict))])])
        { Note = lead };
        Section[] sections = flat ? [new("Figures", [Flat(all)])]
            : [.. tables.Zip(rows, (table, set) => new Section(table.Name, [Wide(table, set)])), new("Summary", [summary])];
        var json = new JsonObject
        {
            ["not_on_record"] = NotOnRecord,
            ["tables"] = Json.List(tables.Zip(rows), pair => new JsonObject
            {
                ["name"] = pair.First.Name,
                ["source"] = pair.First.Source,
                ["rows"] = Json.List(pair.Second, row => row.ToJson()),
            }),
            ["time_unit"] = null,
        };
        return new Answer(json, new Document("The published tables, recomputed", [lead], sections), []).Completed(null);
    }

    private static int Count(IEnumerable<CheckedRow> rows, Verdict verdict) => rows.Count(row => row.Verdict == verdict);

    /// <summary>Seven digits, so that a small difference shows.</summary>
    private static Cell Digits(double value) => Numbers.General(value, 7);

    private static Table Wide(PublishedTable table, CheckedRow[] set) => new(
        table.Name,
        [
            new("Case"),
            .. set[0].Figures.SelectMany(figure => (Column[])[new($"Printed {figure.Name.Replace('_', ' ')}"), new("Ours")]),
            new("Difference"),
        ],
        [.. set.Select(row =>
            (Cell[])[row.Case, .. row.Figures.SelectMany(figure => (Cell[])[Digits(figure.Printed), Digits(figure.Ours)]), row.Reason])])
    {
        Note = $"Source: {table.Source}. A case is its {string.Join(", ", table.Inputs).Replace('_', ' ')}."
            + (table.Departure is null
                ? ""
                : " Ours is by the paper's formula. "
                    + $"The default model departs from that formula in {set.Count(row => row.Departure is not null)} rows, "
                    + $"because {string.Join(", or ", set.Select(row => row.Departure).OfType<string>().Distinct())}; "
                    + "The CSV output gives both."),
    };

    private static Table Flat(CheckedRow[] all) => new(
        "Figures",
        [new("Tables"), new("Case"), new("Figure"), new("Printed"), new("Ours"), new("Difference"), new("Default model"),
            new("Why the default departs")],
        [.. all.SelectMany(row => row.Figures, (row, figure) => (Cell[])
        [
            row.Table.Name, row.Case, figure.Name, figure.Printed, figure.Ours,
            figure.Verdict == Verdict.Agrees ? null : row.Reason, figure.Exact, row.Departure,
        ])]);
}

/// <summary>A published row beside our figures for it.</summary>
internal sealed record CheckedRow(PublishedTable Table, PublishedRow Row, CheckedFigure[] Figures)
{
    public Verdict Verdict => Figures.Max(figure => figure.Verdict);

    public bool CauseUnknown => Verdict == Verdict.OnRecord && Row.Cells["note"].EndsWith("not reproduced", StringComparison.Ordinal);

    public string Case => string.Join(" ", Table.Inputs.Select(input =>
        Row.Cells[input] is [] ? "-" : char.IsDigit(Row.Cells[input][0]) ? Numbers.General(Row[input]) : Row.Cells[input]));

    public string? Reason => Verdict switch
    {
        Verdict.Agrees => null,
        Verdict.OnRecord => Row.Cells["note"] + (CauseUnknown ? "; cause unknown" : ""),
        _ => "NOT ON RECORD",
    };

    public string? Departure =>
        Figures.Any(figure => Math.Abs(figure.Exact - figure.Ours) > 1e-6 * Math.Abs(figure.Ours)) ? Table.Departure?.Invoke(Row) : null;

    public JsonObject ToJson() => new()
    {
        ["inputs"] = Json.Named(Table.Inputs, input => input, input => Row.Cells[input]),
        ["verdict"] = Verdict switch { Verdict.Agrees => "agrees", Verdict.OnRecord => "on-record", _ => "not-on-record" },
        ["reason"] = Reason,
        ["default_departs"] = Departure,
        ["figures"] = Json.List(Figures, figure => new JsonObject
        {
            ["name"] = figure.Name,
            ["printed"] = figure.Printed,
            ["ours"] = figure.Ours,
            ["exact"] = figure.Exact,
        }),
    };
}
