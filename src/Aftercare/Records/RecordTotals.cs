namespace Aftercare.Records;

/// <summary>What records add up to, for checking them against their source.</summary>
/// <param name="Units">The units, failed or not.</param>
/// <param name="Claims">All failures, claims or repairs.</param>
/// <param name="Cost">The sum of their costs; null when none has one.</param>
public sealed record RecordTotals(double Units, double Claims, double? Cost)
{
    /// <summary>The first and the last day of sale, where the records have dates.</summary>
    public (DateOnly First, DateOnly Last)? Sales { get; private init; }

    /// <summary>The same for the failures.</summary>
    public (DateOnly First, DateOnly Last)? Failures { get; private init; }

    /// <summary>Adds the records up.</summary>
    public static RecordTotals Of(FieldRecords records)
    {
        ArgumentNullException.ThrowIfNull(records);
        static double? Sum(IEnumerable<double?> costs) => costs.Any(cost => cost is not null) ? costs.Sum() : null;
        if (records is LifeRecords life)
        {
            var costs = life.Strata.SelectMany(stratum => stratum.Costs).Select(claim => (double?)(claim.Cost * claim.Count));
            return new(life.Units, life.Strata.Sum(stratum => stratum.Life.Failures), Sum(costs));
        }

        if (records is RepairRecords histories)
        {
            var repairs = histories.Histories.SelectMany(unit => unit.History.Repairs);
            return new(histories.Units, repairs.Count(), Sum(repairs.Select(repair => repair.Cost)));
        }

        var sales = (SalesRecords)records;
        var claims = sales.Batches.SelectMany(batch => batch.Claims);
        (DateOnly, DateOnly)? Span(IEnumerable<DateOnly> days) =>
            sales.Chart?.IsDated != false && days.Any() ? (days.Min(), days.Max()) : null;
        return new(sales.Units, claims.Sum(claim => claim.Count), Sum(claims.Select(claim => claim.Cost * claim.Count)))
        {
            Sales = Span(sales.Batches.Where(batch => batch.Units > 0).Select(batch => batch.Sold)),
            Failures = Span(claims.Select(claim => claim.Failed)),
        };
    }
}
