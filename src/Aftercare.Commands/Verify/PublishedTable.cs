namespace Aftercare.Commands.Verify;

/// <summary>A set of published tables, bundled as the example published-NAME, and how to recompute a row of it.</summary>
/// <param name="Name">As <c>verify</c> takes it.</param>
/// <param name="Source">The paper.</param>
/// <param name="Inputs">The columns that tell its rows apart.</param>
/// <param name="Recompute">A row's figures.</param>
/// <param name="Departure">Why the default model departs from the printed formula, where it does.</param>
internal sealed record PublishedTable(
    string Name,
    string Source,
    string[] Inputs,
    Func<PublishedRow, CheckedFigure[]> Recompute,
    Func<PublishedRow, string>? Departure = null)
{
    public IReadOnlyList<PublishedRow> Rows()
    {
        byte[] file = Example.All.Single(example => example.Name == $"published-{Name}").Files[$"published-{Name}.csv"];
        string[][] lines =
        [
            .. Encoding.UTF8.GetString(file).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(',')),
        ];
        return [.. lines.Skip(1).Select(cells => new PublishedRow(lines[0].Zip(cells).ToDictionary()))];
    }
}

/// <summary>A row of a published table, by header.</summary>
internal sealed record PublishedRow(IReadOnlyDictionary<string, string> Cells)
{
    public double this[string header] => double.Parse(Cells[header], CultureInfo.InvariantCulture);

    /// <summary>The figure whose columns end in <paramref name="name"/>.</summary>
    /// <param name="name">Empty when the columns are just "printed" and "exact".</param>
    /// <param name="ours">Our value by the paper's formula.</param>
    /// <param name="exact">Our value by the default model.</param>
    /// <param name="rounding">How far the paper's rounding can have moved its figure.</param>
    /// <param name="tolerance">The relative gap allowed to the independent computations on record.</param>
    public CheckedFigure Figure(string name, double ours, double exact, double rounding, double tolerance = 1e-6)
    {
        string suffix = name.Length > 0 ? "_" + name : "";
        double recordedExact = this["exact" + suffix], recorded = Cells.ContainsKey("published" + suffix)
            ? this["published" + suffix]
            : recordedExact;
        bool asRecorded = Math.Abs(ours - recorded) <= tolerance * Math.Abs(recorded)
            && Math.Abs(exact - recordedExact) <= tolerance * Math.Abs(recordedExact);
        double printed = this["printed" + suffix];
        var verdict = !asRecorded ? Verdict.NotOnRecord
            : Math.Abs(ours - printed) <= rounding ? Verdict.Agrees
            : Cells["note"].Length > 0 ? Verdict.OnRecord : Verdict.NotOnRecord;
        return new CheckedFigure(name.Length > 0 ? name : "mean", printed, ours, exact, verdict);
    }
}

/// <summary>In rising order of concern.</summary>
internal enum Verdict
{
    Agrees,
    OnRecord,
    NotOnRecord,
}

/// <summary>A printed figure beside ours by the same formula, and ours by the default model.</summary>
internal sealed record CheckedFigure(string Name, double Printed, double Ours, double Exact, Verdict Verdict);
