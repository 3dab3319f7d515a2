namespace Aftercare.Data.Tables;

/// <summary>The columns that folders such as model=P100 give to each row of the files in them.</summary>
internal static class FolderColumns
{
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    public static KeyValuePair<string, string>[] Of(DataFile file, ReadOptions options) =>
        [.. PathColumns(file).Where(column => !IsCalendar(column, options))];

    /// <summary>Notes the folders that give no column.</summary>
    public static void Describe(string table, DataFile file, ReadOptions options, ColumnUse use)
    {
        if (PathColumns(file).Except(Of(file, options)).Select(column => column.Key).ToArray() is [_, ..] calendar)
        {
            use.Report(new CalendarFoldersIgnored(table, calendar));
        }
    }

    private static IEnumerable<KeyValuePair<string, string>> PathColumns(DataFile file) =>
        from folder in file.Name.Split('/', '\\').SkipLast(1)
        let pair = Array.ConvertAll(folder.Split('=', 2), Uri.UnescapeDataString)
        where pair is [{ Length: > 0 }, _]
        select KeyValuePair.Create(pair[0], pair[1] is NoValue or "NULL" ? "" : pair[1]);

    /// <summary>As a column, the 3 of year=2024/month=3 would pass for an age.</summary>
    private static bool IsCalendar(KeyValuePair<string, string> column, ReadOptions options) =>
        " year quarter month week day hour ".Has(CellText.Key(column.Key))
        && (column.Value.Length <= 2 || CellText.Key(column.Key) == "year")
        && !options.Attributes.Concat(options.Columns.Select(choice => choice.Header))
            .Contains(column.Key, StringComparer.OrdinalIgnoreCase);
}
