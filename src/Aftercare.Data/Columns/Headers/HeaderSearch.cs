using Aftercare.Data.Tables;

namespace Aftercare.Data.Columns.Headers;

/// <summary>Finds the header among the titles and notes at the top of a table.</summary>
internal static class HeaderSearch
{
    private const int RowsSearched = 50, CellsSearched = 200;

    /// <summary>How much of a header these rows hold; 0 for none.</summary>
    public static int BestScore(IReadOnlyList<SampleRow> sample, ReadOptions options) => Best(sample, options).Score;

    /// <summary>The headers, and the index of the first sample row below them. A table with no header has empty ones.</summary>
    public static (string[] Headers, int FirstRow) Find(IReadOnlyList<SampleRow> sample, ReadOptions options)
    {
        if (TwoRowHeader.Find(sample) is { } merged)
        {
            return merged;
        }

        var (index, score) = Best(sample, options);
        if (score == 0)
        {
            index = sample.TakeWhile(row => !row.Cells.Any(IsValue)).Count() is var first && first < sample.Count ? first - 1 : 0;
        }

        if (index < 0)
        {
            return ([.. Enumerable.Repeat("", sample.Max(row => row.Cells.Length))], 0);
        }

        var (header, above, below) = (sample[index], sample.ElementAtOrDefault(index - 1), sample.ElementAtOrDefault(index + 1));
        string[] Merge(SampleRow other, Func<string, string, string> merge) =>
            [.. Enumerable.Range(0, Math.Max(header.Cells.Length, other.Cells.Length))
                .Select(column => merge(header[column], other[column]))];
        if (below is not null && IsUnitsRow(below))
        {
            return (Merge(below, (name, unit) => CellText.IsMissing(unit) ? name : $"{name} ({unit.Trim('(', ')', '[', ']')})"), index + 2);
        }

        // A Nevada chart's header often takes two rows: "Shipped" and "Returns" above, the periods below.
        if (below is not null && Periods(header) == 0 && IsLowerHalf(below))
        {
            return (Merge(below, (upper, lower) => lower.Length > 0 ? lower : upper), index + 2);
        }

        return (above is not null && above.Filled > 1 && IsLowerHalf(header)
            ? Merge(above, (lower, upper) => lower.Length > 0 ? lower : upper)
            : header.Cells, index + 1);
    }

    /// <summary>R writes the numbers of the rows before them, with no header above. A comma could also have split a number.</summary>
    public static bool LacksRowNames(string[] headers, IReadOnlyList<SampleRow> rows, char? separator)
    {
        int[] numbers = [.. rows.Select(row => int.TryParse(row[0], out int number) ? number : 0)];
        bool areRowNumbers = separator == ','
            ? numbers.SequenceEqual(Enumerable.Range(1, rows.Count))
            : Array.TrueForAll(numbers, number => number > 0 && number <= 3 * rows.Count) && numbers.Distinct().Count() == rows.Count;
        return separator is not null && rows.Count > 2 && areRowNumbers && Array.TrueForAll(headers, header => header.Length > 0)
            && rows.All(row => row.Cells.Length == headers.Length + 1 && row.Cells[^1].Length > 0);
    }

    private static (int Index, int Score) Best(IReadOnlyList<SampleRow> sample, ReadOptions options)
    {
        var (best, bestScore, rowsOfValues) = (0, 0, 0);
        for (int index = 0; index < Math.Min(sample.Count, RowsSearched) && (rowsOfValues < 12 || bestScore == 0); index++)
        {
            int score = Score(sample[index], options);
            rowsOfValues += score == 0 && sample[index].Cells.Take(CellsSearched).Any(IsValue) ? 1 : 0;
            if (score > bestScore || (score > 0 && score == bestScore && sample[index].Filled > sample[best].Filled))
            {
                (best, bestScore) = (index, score);
            }
        }

        return (best, bestScore);
    }

    /// <summary>The number of cells that name a role. A row with values in it is data, unless they are the periods of a chart.</summary>
    private static int Score(SampleRow row, ReadOptions options)
    {
        string[] cells = [.. row.Cells.Take(CellsSearched).Where(cell => cell.Length > 0)];
        bool IsNamed(string cell) =>
            options.Columns.Any(column => !IsValue(column.Header) && CellText.Key(column.Header) == CellText.Key(cell));
        bool HasRole(string cell) =>
            new Heading(cell) is var heading && Enum.GetValues<ColumnRole>().Any(role => Synonyms.Matches(heading, role));
        int periods = Periods(row);
        return (periods == 0 && cells.Any(IsValue)) || (row[0].StartsWith("# ", StringComparison.Ordinal) && row.Filled == 1)
            ? 0
            : cells.Count(cell => !IsValue(cell) && (IsNamed(cell) || HasRole(cell))) + (periods > 1 ? 2 : 0);
    }

    /// <summary>How many cells are the periods of a chart: every value in the row is a date, or they count up from the start.</summary>
    private static int Periods(SampleRow row)
    {
        string[] values = [.. row.Cells.Take(CellsSearched).Where(IsValue)];
        var labels = values.Select(PeriodLabel.Parse).ToList();
        if (row.Cells.Length == labels.Count || labels.Count == 0 || labels.Contains(null))
        {
            return 0;
        }

        // Beside the periods stand the headers of the label and the shipments, or nothing; a row of data has an id or a status there.
        var words = row.Cells.Take(CellsSearched)
            .Where(cell => cell.Length > 0 && !IsValue(cell) && (!CellText.IsTotal(cell) || NamesShipments(cell))).ToList();
        bool hasShipments = words.Exists(NamesShipments);
        bool counts = labels.TrueForAll(label => label!.Number is not null)
            && labels.Zip(labels.Skip(1), (left, right) => Math.Abs(left!.Number!.Value - right!.Number!.Value)).All(step => step == 1);
        bool isUnheaded = words.Count == 0 && row[0].Length + row[1].Length == 0;
        bool isHeader = labels.Count > 4 || (hasShipments && words.Count > 1) || (labels.Count > 1 && (hasShipments || isUnheaded));
        return isHeader && (counts || labels.TrueForAll(label => label!.Number is null)) ? labels.Count : 0;
    }

    private static bool NamesShipments(string cell) =>
        StatusWords.Read(cell) == Status.Unknown && Synonyms.Matches(new Heading(cell), ColumnRole.Count);

    private static bool IsLowerHalf(SampleRow row) => row[0].Length + row[1].Length == 0 && Periods(row) > 1;

    private static bool IsUnitsRow(SampleRow row) =>
        row.Cells.Length > 1 && row.Cells.All(cell => cell.Trim('(', ')', '[', ']').ToLowerInvariant() is var word
            && (word is "" or "-" || Units.Named(word) is not null || Units.IsCurrency(word) || Units.IsPieces(word)));

    private static bool IsValue(string cell) =>
        cell.AsSpan().ContainsAnyInRange('0', '9') && (WrittenNumber.Is(cell) || WrittenDate.Parse(cell).IsDate);
}
