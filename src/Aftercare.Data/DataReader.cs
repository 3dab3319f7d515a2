using Aftercare.Data.Cells;
using Aftercare.Data.Columns;
using Aftercare.Data.Layouts;

namespace Aftercare.Data;

/// <summary>The top of a table as it was recognised, for a user who is about to correct its columns.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Sheet">The sheet, in a workbook.</param>
/// <param name="Columns">Each header, with the role that it has so far.</param>
/// <param name="Rows">The first rows under the header.</param>
internal sealed record TablePreview(
    string File, string? Sheet, IReadOnlyList<ColumnReading> Columns, IReadOnlyList<IReadOnlyList<string>> Rows);

/// <summary>The way from the user's files to a <see cref="DataSet"/>.</summary>
internal static class DataReader
{
    public static DataSet Read(IReadOnlyList<DataFile> files, ReadOptions options)
    {
        var reading = new Reading(options, TableSelection.Select(files, options));
        OptionChecks.Check(reading);
        var data = LayoutRecognition.LayoutOf(reading.Tables[0].Kind) switch
        {
            Layout.LifeTable => LifeTableLayout.Read(reading),
            Layout.RepairHistories => RepairHistoryLayout.Read(reading),
            Layout.NevadaChart => NevadaLayout.Read(reading),
            _ => SalesLayout.Read(reading),
        };
        var problems = reading.Problems;
        if (data.Life.Units == 0)
        {
            throw reading.Tables[0].Refuse(problems.All.Count > 0 ? $"no row can be used: {problems.Summary()}."
                : options.AsOf is { } asOf ? $"no unit was in service by {asOf:yyyy-MM-dd}; give a later --as-of."
                : "there are no units in the data; give at least one row with a count above 0.");
        }

        WarnOfIgnoredCounts(reading);
        if (problems.All.Count > 0)
        {
            reading.Warn($"Skipped {Phrases.Count(problems.All.Count, "bad row")}: {problems.Summary()}.");
        }

        return data with
        {
            Columns = [.. reading.Tables.SelectMany(table => Columns(table, options))],
            Notes = [.. reading.Tables.SelectMany(table => Describe(table, options)).Distinct(), Totals(data), .. reading.Notes],
            Warnings = [.. reading.Warnings],
            Doubts = reading.Doubts,
            CostDoubts = reading.CostDoubts,
            SkippedCount = problems.All.Count,
            Skipped = () => SkippedRows(reading),
        };
    }

    /// <summary>
    /// The headers and first rows of a file's tables, whether or not they make a layout. Only an unreadable file is refused.
    /// </summary>
    public static IReadOnlyList<TablePreview> Preview(DataFile file, ReadOptions options, int rows = 8) =>
        TableSelection.Open(file, options).ConvertAll(table => new TablePreview(
            file.Name, table.Source.Sheet, Columns(table, options),
                [.. table.Sample.Take(rows).Select(row => table.AllColumns.Select(column => row[column]).ToArray())]));

    private static void WarnOfIgnoredCounts(Reading reading)
    {
        foreach (var table in reading.Tables.Where(table => !table.Has(ColumnRole.Count) && (!table.Has(ColumnRole.Id) || table.HasLots)))
        {
            bool LooksLikeCounts(int column) =>
                Words.Split(table.Header(column))
                    .Exists(" count counts number num qty quantity units pieces pcs weight weights size frequency ".Has)
                && table.Mostly(column, value => value.All(char.IsAsciiDigit))
                && table.Values(column) is not ["1"] and not ["1", "2", "3", "4", ..];
            foreach (int column in table.FreeColumns.Where(LooksLikeCounts).Take(1))
            {
                reading.Doubt($"Each row of {table.Name} was taken as one unit; "
                    + $"if {Spelling.Quote(table.Header(column))} says how many it stands for, give --column count=HEADER.");
            }
        }
    }

    private static ColumnReading[] Columns(InputTable table, ReadOptions options)
    {
        var returns = table.Periods.Select(period => period.Column).ToHashSet();
        return [.. table.AllColumns.Select(column => new ColumnReading(table.Name, table.Header(column), table.RoleOf(column) switch
        {
            { } role when role != ColumnRole.Mode || options.Modes => role.Name(),
            _ => returns.Contains(column) ? ColumnReading.Returns : column == table.GroupColumn ? ColumnReading.By : null,
        }))];
    }

    private static IEnumerable<string> Describe(InputTable table, ReadOptions options)
    {
        var columns = Columns(table, options)
            .Where((_, column) => table.Headings[column].Text.Length > 0 || table.Values(column).Length > 0).ToList();
        var used = columns.Where(column => column.Role is not (null or ColumnReading.Returns))
            .Select(column => column.Role!.Equals(column.Header, StringComparison.OrdinalIgnoreCase) ? column.Role
                : $"{column.Role} = {Spelling.Quote(column.Header)}")
            .Concat(table.Periods.Count > 0 ? [$"{Phrases.Count(table.Periods.Count, "column")} of returns"] : []);
        string ignored = Phrases.List(columns.Where(column => column.Role is null).Select(column => Spelling.Quote(column.Header)));
        yield return $"{table.Name} is {TableSelection.Describe(table.Kind)}: "
            + $"{string.Join(", ", used)}.{(ignored.Length > 0 ? $" Ignored: {ignored}." : "")}";
        if (table.Source.Note is { } note)
        {
            yield return note;
        }
    }

    private static string Totals(DataSet data) =>
        $"{Phrases.Count(data.Life.Units, "unit")}, of which {data.Life.Failures:N0} failed; "
        + (data.TimeUnit is { } unit ? $"ages are in {unit.Plural}." : "the data does not name its time unit (--time-unit does).");

    /// <summary>Reads the files again for the text of the skipped rows, which is not worth keeping unless it is asked for.</summary>
    private static List<SkippedRow> SkippedRows(Reading reading)
    {
        List<SkippedRow> skipped = [];
        foreach (var problems in reading.Problems.All.GroupBy(problem => problem.Table))
        {
            var byLine = problems.ToLookup(problem => problem.Line);
            using var rows = problems.Key.Source.Open(_ => true);
            while (rows.Next())
            {
                skipped.AddRange(byLine[rows.Line].Select(
                    problem => new SkippedRow(problem.Table.Name, problem.Line, $"{problem.Kind.What}: {problem.Found}", rows.Texts())));
            }
        }

        return skipped;
    }
}
