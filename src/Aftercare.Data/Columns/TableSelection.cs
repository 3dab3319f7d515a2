using Aftercare.Data.Cells;
using Aftercare.Data.Tables;

namespace Aftercare.Data.Columns;

/// <summary>Picks the tables to read from the files, and checks that together they make one layout.</summary>
internal static class TableSelection
{
    /// <summary>Every table that could be meant, each recognised by itself. Nothing is refused for its columns yet.</summary>
    public static List<InputTable> Open(DataFile file, ReadOptions options)
    {
        var sources = FileFormats.Open(file, options, sample => HeaderSearch.Recognition(sample, options));
        var named = sources.Where((source, index) =>
            source.Sheet is not null && options.Sheets.Any(name => Names(name, source, index, sources))).ToList();
        List<InputTable> tables =
            [.. (named.Count > 0 ? named : sources.Where(source => !source.IsHidden)).Select(source => new InputTable(source, options))];
        tables.ForEach(table => LayoutRecognition.Recognise(table, options, options.Layout));
        if (options.Sheets.Count > 0 && named.Count == 0 && sources is [{ Sheet: not null }, _, ..])
        {
            throw new InvalidInputException(
                "--sheet", $"found {Spelling.Quote(options.Sheets[0])}; the sheets are {SheetNames(sources)}.", file.Name);
        }

        return tables;
    }

    public static List<InputTable> Select(IReadOnlyList<DataFile> files, ReadOptions options)
    {
        List<InputTable> tables = [.. files.SelectMany(file => OfFile(file, options))];
        if (options.Sheets.FirstOrDefault(name => !int.TryParse(name, out _) && !tables.Exists(table => IsSame(name, table.Source.Sheet)))
            is { } sheet)
        {
            throw new InvalidInputException(
                "--sheet", $"found {Spelling.Quote(sheet)}, but no file has such a sheet; correct the name, or leave the option out.");
        }

        // Beside a table of sales, one with hours or mileage holds claims, not ages.
        if (options.Layout is null && tables.Exists(table => table.Kind == TableKind.Sales))
        {
            tables.FindAll(table => table.Kind == TableKind.LifeTable && CouldBeClaims(table))
                .ForEach(table => LayoutRecognition.Recognise(table, options, Layout.SalesAndClaims));
        }

        DatedRecognition.TellApart(tables);
        CheckChoices(tables, options);
        tables.ForEach(table => CheckRecognised(table, options));
        if (tables.Find(table => LayoutRecognition.LayoutOf(table.Kind) != LayoutRecognition.LayoutOf(tables[0].Kind)) is { } other)
        {
            throw other.Refuse($"this is {Describe(other.Kind)}, but {tables[0].Name} is {Describe(tables[0].Kind)}; "
                + "give files of one layout, or name it with --layout.");
        }

        return tables;
    }

    public static string Describe(TableKind kind) => kind switch
    {
        TableKind.LifeTable => "a life table",
        TableKind.NevadaChart => "a Nevada chart",
        TableKind.Sales => "a table of sales",
        TableKind.Claims => "a table of claims",
        TableKind.SalesWithClaims => "a table of sales with their claims",
        _ => "a table of repair histories",
    };

    private static bool CouldBeClaims(InputTable table) =>
        table.Has(ColumnRole.Failed) || RoleAssignment.Candidates(table, ColumnRole.Failed).Count > 0
        || (table.Has(ColumnRole.Id) && RoleAssignment.Candidates(table, ColumnRole.Sold).Count > 0);

    private static bool IsSame(string name, string? sheet) => string.Equals(name.Trim(), sheet?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool Names(string name, TableSource source, int index, IReadOnlyList<TableSource> all) =>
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
                + "choose with --sheet NAME, once for each sheet to read.", file.Name);
        }

        return known.Count > 0
            ? known
            : [tables.MaxBy(table => table.Sample.Count)
                ?? throw new InvalidInputException(null, "the workbook has no visible sheet; name one with --sheet.", file.Name)];
    }

    private static void CheckChoices(List<InputTable> tables, ReadOptions options)
    {
        foreach (var (option, header) in options.Columns.Select(column => ("--column", column.Header))
            .Concat(options.By is null ? [] : [("--by", options.By)]))
        {
            if (tables.TrueForAll(table => RoleAssignment.Find(table, header) == InputTable.Absent))
            {
                throw new InvalidInputException(option, $"there is no column {Spelling.Quote(header)}; "
                    + string.Join("; ", tables.Take(4).Select(table => $"{table.Name} has {table.ListHeaders()}")) + ".");
            }
        }
    }

    private static void CheckRecognised(InputTable table, ReadOptions options)
    {
        if (table.Sample.Count == 0 && table.Kind != TableKind.Claims)
        {
            throw table.Refuse(table.Headings.Count == 0
                ? "the file is empty; give a table with a header and rows."
                : "there are no rows under the header; give at least one.");
        }

        if (table.Kind == TableKind.Unknown)
        {
            throw table.Refuse($"found the columns {table.ListHeaders()}, but " + options.Layout switch
            {
                Layout.NevadaChart => "a Nevada chart needs a shipment period, the units shipped and columns headed by periods; "
                    + "name the first two with --column sold=HEADER and --column count=HEADER.",
                Layout.SalesAndClaims => "no date of sale or failure; name them with --column sold=HEADER and --column failed=HEADER.",
                null when table.Sample[0].Cells.Count(cell => WrittenDate.Parse(cell).IsDate) > 2 =>
                    "no ages or dates under a known header. A Nevada chart has a row for each shipment; if the shipments are in columns, "
                    + "transpose it. Otherwise name the columns with --column time=HEADER, or sold=HEADER and failed=HEADER.",
                _ => "no ages, dates or shipment periods. Name the ages with --column time=HEADER, "
                    + "or the dates with --column sold=HEADER and --column failed=HEADER.",
            });
        }

        foreach (var (role, rival) in table.Rivals.Where(
            pair => pair.Key is not (ColumnRole.Id or ColumnRole.Usage or ColumnRole.Cost or ColumnRole.Reported or ColumnRole.Produced)
                && table.Has(pair.Key) && table.RoleOf(pair.Value) is null))
        {
            string first = table.Header(table[role]), second = table.Header(rival);
            if (role == ColumnRole.Count && table.Kind == TableKind.Claims && table.Has(ColumnRole.Sold))
            {
                throw table.Refuse($"both {Spelling.Quote(first)} and {Spelling.Quote(second)} count units. If they are the shipments and "
                    + "the returns, split the table: sales (period, units; one row a shipment) and claims (period of sale, period of "
                    + "return, returns). If one says how many units each row stands for, choose it with --column count=HEADER.");
            }

            throw table.Refuse(Words.Key(first) == Words.Key(second)
                ? $"two columns are headed {Spelling.Quote(first)}; choose one by its number, as in --column {role.Name()}={rival + 1}."
                : $"both {Spelling.Quote(first)} and {Spelling.Quote(second)} could be the {role.Name()} column; "
                    + $"choose with --column {role.Name()}=HEADER.");
        }
    }
}
