using Aftercare.Data.Layouts.LifeTables;
using Aftercare.Data.Layouts.NevadaCharts;
using Aftercare.Data.Layouts.RepairHistories;
using Aftercare.Data.Layouts.SalesAndClaims;
using Aftercare.Data.Recognition;

namespace Aftercare.Data;

/// <summary>The way from the user's files to a <see cref="DataSet"/>.</summary>
internal static class DataReader
{
    public static DataSet Read(IReadOnlyList<DataFile> files, ReadOptions options)
    {
        var reading = new Reading(options, TableSelection.Select(files, options));
        OptionChecks.Check(reading);
        var data = reading.Tables[0].Kind.Layout switch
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
                : options.AsOf is { } asOf ? $"no unit was in service by {asOf:yyyy-MM-dd}; give a later {Settings.AsOf}."
                : "there are no units in the data; give at least one row with a count above 0.");
        }

        WarnOfIgnoredCounts(reading);
        if (problems.All.Count > 0)
        {
            reading.Warn($"Skipped {Phrases.Count(problems.All.Count, "bad row")}: {problems.Summary()}.");
        }

        return data with
        {
            Columns = [.. reading.Tables.SelectMany(table => ReadingSummary.Columns(table, options))],
            Notes = ReadingSummary.Notes(reading, data),
            Warnings = reading.Warnings,
            Doubts = reading.Doubts,
            CostDoubts = reading.CostDoubts,
            SkippedCount = problems.All.Count,
            Skipped = problems.ReadSkippedRows,
        };
    }

    /// <summary>
    /// The headers and first rows of a file's tables, whether or not they make a layout. Only an unreadable file is refused.
    /// </summary>
    public static IReadOnlyList<TablePreview> Preview(DataFile file, ReadOptions options, int rows = 8) =>
        TableSelection.Open(file, options).ConvertAll(table => new TablePreview(
            file.Name,
            table.Source.Sheet,
            ReadingSummary.Columns(table, options),
            [.. table.Sample.Take(rows).Select(row => table.AllColumns.Select(column => row[column]).ToArray())]));

    private static void WarnOfIgnoredCounts(Reading reading)
    {
        const string CountWords = " count counts number num qty quantity units pieces pcs weight weights size frequency ";
        foreach (var table in reading.Tables.Where(table => !table.Has(ColumnRole.Count) && (!table.Has(ColumnRole.Id) || table.HasLots)))
        {
            bool LooksLikeCounts(int column) => CellText.Split(table.Header(column)).Exists(CountWords.Has)
                && table.Mostly(column, value => value.All(char.IsAsciiDigit))
                && table.Values(column) is not ["1"] and not ["1", "2", "3", "4", ..];
            foreach (int column in table.FreeColumns.Where(LooksLikeCounts).Take(1))
            {
                reading.Doubt($"Each row of {table.Name} was taken as one unit; "
                    + $"if {table.QuotedHeader(column)} says how many it stands for, give {Settings.Column.To("count=HEADER")}.");
            }
        }
    }
}
