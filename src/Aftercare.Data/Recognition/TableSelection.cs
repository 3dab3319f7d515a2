using Aftercare.Data.Tables;

namespace Aftercare.Data.Recognition;

/// <summary>Picks the tables to read from the files and their sheets.</summary>
internal static class TableSelection
{
    /// <summary>Every table that could be meant, each recognised by itself. Nothing is refused for its columns yet.</summary>
    public static List<InputTable> Open(DataFile file, ReadOptions options)
    {
        var sources = FileFormats.Open(file, options, sample => HeaderSearch.BestScore(sample, options));
        var named = sources.Where((source, index) =>
            source.Sheet is not null && options.Sheets.Any(name => IsNamedBy(name, source, index, sources))).ToList();
        List<InputTable> tables =
            [.. (named.Count > 0 ? named : sources.Where(source => !source.IsHidden)).Select(source => new InputTable(source, options))];
        tables.ForEach(table => LayoutRecognition.Recognise(table, options, options.Layout));
        if (options.Sheets.Count > 0 && named.Count == 0 && sources is [{ Sheet: not null }, _, ..])
        {
            throw new InvalidInputException(
                Settings.Sheet.Key, $"found {Spelling.Quote(options.Sheets[0])}; the sheets are {SheetNames(sources)}.", file.Name);
        }

        return tables;
    }

    public static List<InputTable> Select(IReadOnlyList<DataFile> files, ReadOptions options)
    {
        List<InputTable> tables = [.. files.SelectMany(file => OfFile(file, options))];
        if (options.Sheets.FirstOrDefault(name => !int.TryParse(name, out _) && !tables.Exists(table => IsSame(name, table.Source.Sheet)))
            is { } sheet)
        {
            throw new InvalidInputException(Settings.Sheet.Key,
                $"found {Spelling.Quote(sheet)}, but no file has such a sheet; correct the name, or leave the option out.");
        }

        // Beside a table of sales, one with hours or mileage holds claims, not ages.
        if (options.Layout is null && tables.Exists(table => table.Kind == TableKind.Sales))
        {
            tables.FindAll(table => table.Kind == TableKind.LifeTable && CouldBeClaims(table))
                .ForEach(table => LayoutRecognition.Recognise(table, options, Layout.SalesAndClaims));
        }

        DatedRecognition.TellApart(tables);
        TableChecks.Check(tables, options);
        return tables;
    }

    private static bool CouldBeClaims(InputTable table) =>
        table.Has(ColumnRole.Failed) || RoleAssignment.Candidates(table, ColumnRole.Failed).Count > 0
        || (table.Has(ColumnRole.Id) && RoleAssignment.Candidates(table, ColumnRole.Sold).Count > 0);

    private static bool IsSame(string name, string? sheet) => string.Equals(name.Trim(), sheet?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool IsNamedBy(string name, TableSource source, int index, IReadOnlyList<TableSource> all) =>
        IsSame(name, source.Sheet) || (name == $"{index + 1}" && !all.Any(other => IsSame(name, other.Sheet)));

    private static string SheetNames(IEnumerable<TableSource> sources) =>
        Phrases.List(sources.Select(source => Spelling.Quote(source.Sheet ?? "")));

    /// <summary>Of a workbook's sheets: those named, else the only one with data, else a pair of sales and claims.</summary>
    private static List<InputTable> OfFile(DataFile file, ReadOptions options)
    {
        var tables = Open(file, options);
        if (tables.Count == 1 || (tables.Count > 1 && options.Sheets.Count > 0))
        {
            return tables;
        }

        var known = tables.FindAll(table => table.Kind != TableKind.Unknown && table.Sample.Count > 0);

        // A lone column of numbers passes for failure times, but not beside a real table.
        var wide = known.FindAll(table => table.Headings.Count(heading => heading.Text.Length > 0) > 1);
        known = wide.Count > 0 ? wide : known;
        bool isPair = known.Count == 2 && known.Count(table => table.Kind == TableKind.Sales) == 1
            && known.Exists(table => table.Kind != TableKind.Sales && CouldBeClaims(table));
        if (known.Count > 1 && !isPair)
        {
            throw new InvalidInputException(null, $"the sheets {SheetNames(known.Select(table => table.Source))} all hold data; "
                + $"choose with {Settings.Sheet.To("NAME")}, once for each sheet to read.", file.Name);
        }

        return known.Count > 0
            ? known
            : [tables.MaxBy(table => table.Sample.Count)
                ?? throw new InvalidInputException(null, $"the workbook has no visible sheet; name one with {Settings.Sheet}.", file.Name)];
    }
}
