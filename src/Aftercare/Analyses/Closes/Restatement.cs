using Aftercare.Analyses.Segments;
using Aftercare.Records;

namespace Aftercare.Analyses.Closes;

/// <summary>Compares the records up to a previous close with what that close saw.</summary>
internal static class Restatement
{
    /// <summary>Units by their month of sale, and claims by that of their report.</summary>
    public static MonthTotals[] Months(SalesRecords? records)
    {
        var batches = records?.Batches ?? [];
        var units = batches.ToLookup(batch => Grain.Month.PeriodOf(batch.Sold), batch => batch.Units);
        var claims = batches.SelectMany(batch => batch.Claims)
            .ToLookup(claim => Grain.Month.PeriodOf(claim.Reported > claim.Failed ? claim.Reported.Value : claim.Failed), ClaimTotals.Of);
        MonthTotals Of(int month)
        {
            var sum = claims[month].Aggregate(default(ClaimTotals), (soFar, claim) => soFar + claim);
            return new(Grain.Month.Label(month),
                new RecordTotals(units[month].Sum(), sum.Claims, sum.Costed > 0 ? Math.Round(sum.Cost, 2) : null));
        }

        return [.. units.Select(month => month.Key).Union(claims.Select(month => month.Key)).Order().Select(Of)];
    }

    /// <summary>The months that differ, each with today's totals less the earlier ones.</summary>
    public static MonthTotals[] Differences(IReadOnlyList<MonthTotals> before, IReadOnlyList<MonthTotals> now)
    {
        var (earlier, later) =
            (before.ToLookup(month => month.Month, month => month.Totals), now.ToLookup(month => month.Month, month => month.Totals));
        return [.. before.Concat(now).Select(month => month.Month).Distinct().Order(StringComparer.Ordinal)
            .Select(month => new MonthTotals(month, Difference(earlier[month].FirstOrDefault(), later[month].FirstOrDefault())))
            .Where(month => !IsNothing(month.Totals))];
    }

    public static bool Differ(RecordTotals? before, RecordTotals? now) => !IsNothing(Difference(before, now));

    private static RecordTotals Difference(RecordTotals? before, RecordTotals? now) => new(
        Math.Round((now?.Units ?? 0) - (before?.Units ?? 0), 6),
        Math.Round((now?.Claims ?? 0) - (before?.Claims ?? 0), 6),
        Math.Round((now?.Cost ?? 0) - (before?.Cost ?? 0), 2));

    private static bool IsNothing(RecordTotals totals) => totals is { Units: 0, Claims: 0, Cost: > -0.011 and < 0.011 };
}
