using Aftercare.Data.Tables;

namespace Aftercare.Data.Columns.Headers;

/// <summary>A chart's header whose lower row has months or quarters, under their years or under a word such as "Returns".</summary>
internal static class TwoRowHeader
{
    private const int RowsSearched = 12;

    /// <summary>The headers and the index of the first row below them; null if the table has no such header.</summary>
    public static (string[] Headers, int FirstRow)? Find(IReadOnlyList<SampleRow> sample)
    {
        for (int index = 1; index < Math.Min(sample.Count, RowsSearched); index++)
        {
            var (upper, lower) = (sample[index - 1], sample[index]);
            if (upper.Filled > 1 && upper.Cells.Any(cell => WrittenNumber.Is(cell) && !IsYear(cell)))
            {
                return null;
            }

            if (Merge(upper, lower) is { } headers)
            {
                return (headers, index + 1);
            }
        }

        return null;
    }

    private static string[]? Merge(SampleRow upper, SampleRow lower)
    {
        int[] all = [.. Enumerable.Range(0, Math.Max(upper.Cells.Length, lower.Cells.Length))];
        int[] periods = Array.FindAll(all, column => Part(lower[column]) is not null);
        if (periods is not [> 0, _, ..]
            || all.Except(periods).Any(column => lower[column].Any(char.IsAsciiDigit) && !CellText.IsTotal(lower[column])))
        {
            return null;
        }

        string[] headers = [.. all.Select(column => lower[column].Length > 0 ? lower[column] : upper[column])];
        bool hasYears = IsYear(upper[periods[0]]) && !upper.Cells.Take(periods[0]).Any(IsYear);
        if (hasYears && Dated(upper, lower, periods) is { } dated)
        {
            return [.. headers.Select((header, column) => dated.GetValueOrDefault(column, header))];
        }

        bool areNames = Array.TrueForAll(periods, column => Part(lower[column])!.IsMonthName);
        bool isLowerHalf = upper.Filled > 1 && (lower[0].Length == 0 || lower[0] == upper[0]) && !upper.Cells.Any(IsMonthName);
        return areNames && (isLowerHalf || hasYears) ? headers : null;
    }

    /// <summary>A year holds until the next. Null where the months start again within one, as those of a fiscal year do.</summary>
    private static Dictionary<int, string>? Dated(SampleRow upper, SampleRow lower, int[] periods)
    {
        Dictionary<int, string> dated = [];
        var (year, previous) = ("", 0);
        foreach (int column in periods)
        {
            (year, previous) = upper[column].Length > 0 && upper[column] != year ? (upper[column], 0) : (year, previous);
            var part = Part(lower[column])!;
            if (!IsYear(year) || part.Number <= previous)
            {
                return null;
            }

            previous = part.Number!.Value;
            dated[column] = part.Unit == TimeUnit.Quarter ? $"{year}-Q{previous}" : $"{year}-{previous:00}";
        }

        // Bare numbers are months only if there are more of them in a year than it has quarters.
        bool IsClear(int column) => Part(lower[column]) is { Unit: not null } or { Number: > 4 };
        return Array.Exists(periods, IsClear) ? dated : null;
    }

    private static PeriodLabel? Part(string cell) =>
        PeriodLabel.Parse(cell) is { Number: >= 1 and <= 12, SaysAge: false } label
            && (label.IsMonthName || label.Unit is null || label.Unit == TimeUnit.Quarter)
            ? label
            : null;

    private static bool IsMonthName(string cell) => Part(cell) is { IsMonthName: true };

    private static bool IsYear(string cell) => cell.Length == 4 && WrittenDate.Parse(cell) is { IsDate: true, Grain: Grain.Year };
}
