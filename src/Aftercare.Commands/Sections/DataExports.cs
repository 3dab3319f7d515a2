using static Aftercare.Commands.Wording.Lists;

namespace Aftercare.Commands.Sections;

/// <summary>The tables that the user can have written about the data.</summary>
internal static class DataExports
{
    /// <summary>The grouped life table, in a form that reads back to the same fit.</summary>
    public static Table LifeTable(Experience data)
    {
        var all = data.Life.Observations;
        bool hasIntervals = all.Any(row => row.IsFailure && row.Start < row.End),
            hasEntries = all.Any(row => row.Entry > 0);
        bool hasGroups = data.Groups.Count > 0, hasModes = data.Modes.Count > 0 && !hasGroups;
        Column Age(string name) => new(data.Records.TimeUnit is { } unit ? $"{name} ({unit.Plural})" : name);
        Cell[] Cells(string? label, Observation row, double count) =>
        [
            row.Start,
            hasIntervals ? (Cell)row.End : row.IsFailure ? "failed" : "censored",
            count,
            .. When<Cell>(hasEntries, row.Entry),
            .. When<Cell>(hasGroups || hasModes, label),
        ];

        var labelled = hasGroups
            ? data.Groups.SelectMany(group => group.Life.Observations.Select(row => (Label: (string?)group.Name, Row: row)))
            : hasModes
                ? data.Modes.SelectMany(
                    mode => mode.Life.Observations.Where(row => row.IsFailure).Select(row => (Label: (string?)mode.Name, Row: row)))
                .Concat(all.Where(row => !row.IsFailure).Select(row => (Label: (string?)null, Row: row)))
            : all.Select(row => (Label: (string?)null, Row: row));
        return new Table(
            "Life table",
            [
                Age(hasIntervals ? "start" : "time"),
                hasIntervals ? Age("end") : new("status"),
                new("count", NumberStyle.Count),
                .. When(hasEntries, Age("entry")),
                .. When(hasGroups || hasModes, new Column(hasGroups ? data.Specification.By! : "mode")),
            ],
            [
                .. labelled.GroupBy(entry =>
                    (Group: hasGroups ? entry.Label : null, entry.Row.Start, entry.Row.End, entry.Row.Entry, entry.Label))
                    .OrderBy(same => same.Key.Group, StringComparer.Ordinal).ThenBy(same => same.Key.Start).ThenBy(same => same.Key.End)
                    .Select(same => Cells(same.Key.Label, same.First().Row, same.Sum(entry => entry.Row.Count))),
            ]);
    }

    public static Table Skipped(ReadResult reading)
    {
        var rows = reading.ReadSkippedRows();
        int width = rows.Select(row => row.Cells.Count).DefaultIfEmpty().Max();
        return new Table(
            "Skipped rows",
            [new("file"), new("line", NumberStyle.Count), new("problem"),
                .. Enumerable.Range(1, width).Select(column => new Column($"column {column}"))],
            [.. rows.Select(row =>
                (Cell[])[row.File, (double)row.Line, row.Problem,
                    .. Enumerable.Range(0, width).Select(column => (Cell)row.Cells.ElementAtOrDefault(column))])]);
    }
}
