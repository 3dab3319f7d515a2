using Aftercare.Records;

namespace Aftercare.Analyses;

/// <summary>What to close: the terms, the segments, and where the period starts. It ends on the records' as-of date.</summary>
/// <param name="Forecast">The terms and the basis. Its periods, future sales and checks do not matter here.</param>
public sealed record CloseRequest(ForecastRequest Forecast)
{
    /// <summary>The segments; by default the business is one.</summary>
    public Segmentation Segments { get; init; } = new([]);

    /// <summary>
    /// The last day before the period. The opening reserve is then worked out from the records as they stood on that day.
    /// </summary>
    public DateOnly? From { get; init; }

    /// <summary>Instead of that day, the close to open from. With neither, the period starts after the last month-end.</summary>
    public PreviousClose? Previous { get; init; }
}

/// <summary>What the next close needs of this one. It holds no serials.</summary>
/// <param name="AsOf">The last day of its period.</param>
/// <param name="By">The attributes of its segments.</param>
/// <param name="Balances">Its segments that are not split further.</param>
/// <param name="Months">Its records by month, by which restated history is found.</param>
public sealed record PreviousClose(
    DateOnly AsOf, IReadOnlyList<string> By, IReadOnlyList<ClosingBalance> Balances, IReadOnlyList<MonthTotals> Months)
{
    /// <summary>Whether it was made under other terms or settings than the new close.</summary>
    public bool HadOtherSettings { get; init; }

    /// <summary>Those settings, if they can be run again. They tell changed terms apart from restated history.</summary>
    public CloseRequest? Settings { get; init; }
}

/// <summary>A segment at the end of a period.</summary>
/// <param name="Path">Its value of each attribute.</param>
/// <param name="Reserve">Its closing reserve.</param>
/// <param name="AccrualPerUnit">What to accrue for each unit sold in the next period.</param>
/// <param name="Totals">Its units, claims and cost to date.</param>
public sealed record ClosingBalance(IReadOnlyList<string> Path, decimal Reserve, double AccrualPerUnit, RecordTotals Totals);

/// <summary>The units sold in a month, and the claims reported in it.</summary>
/// <param name="Month">Such as "2025-06".</param>
/// <param name="Totals">The units, the claims and their cost.</param>
public sealed record MonthTotals(string Month, RecordTotals Totals);
