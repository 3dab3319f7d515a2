using Aftercare.Estimation;
using Aftercare.Estimation.Ages;
using Aftercare.Records;

namespace Aftercare.Analyses;

/// <summary>What the units of one period of production have cost so far.</summary>
/// <param name="Label">The period. Where the records have no date of production, it is that of sale.</param>
/// <param name="Units">How many they are.</param>
/// <param name="ByMonth">The cost per unit sold up to the end of each month in service. It counts claims where no cost is known.</param>
public sealed record CostPerUnit(string Label, double Units, IReadOnlyList<double> ByMonth)
{
    private const int MostQuarters = 14;

    /// <summary>A curve ends where fewer than this share of its units have reached the month.</summary>
    private const double LeastShare = 0.3;

    /// <summary>Each month's cost is taken over the units that have completed it, and have had time to report.</summary>
    internal static CostPerUnit[] Of(Experience data, bool byProduction)
    {
        if (data is not { Sales: { } sales, AsOf: not null })
        {
            return [];
        }

        double month = Math.Max(1, sales.PeriodsInYear / 12);
        double delay = (data.Delay?.Mean ?? 0) / sales.Length;
        DateOnly DayOf(AgedBatch batch) => (byProduction ? batch.Source.Produced : null) ?? batch.Source.Sold;
        var grain = sales.Batches.DistinctBy(batch => Grain.Quarter.PeriodOf(DayOf(batch))).Count() > MostQuarters
            ? Grain.Year
            : Grain.Quarter;
        CostPerUnit Curve(IGrouping<int, AgedBatch> batches)
        {
            int MonthsOf(AgedBatch batch) => (int)Math.Max(0, (batch.Age - delay) / month);
            double[] costs = new double[batches.Max(MonthsOf)], units = new double[costs.Length];
            foreach (var batch in batches)
            {
                TensorPrimitives.Add(units.AsSpan(0, MonthsOf(batch)), batch.Units, units);
                foreach (var history in batch.Histories)
                {
                    foreach (var claim in history.Claims.Where(claim => Math.Ceiling(Math.Max(1, claim.Lag) / month) <= MonthsOf(batch)))
                    {
                        double cost = double.IsNaN(claim.Cost) ? data.MeanClaimCost ?? 1 : claim.Cost;
                        costs[(int)Math.Ceiling(Math.Max(1, claim.Lag) / month) - 1] += history.Units * cost;
                    }
                }
            }

            double sold = batches.Sum(batch => batch.Units);
            double soFar = 0;
            var reached = units.TakeWhile(count => count >= LeastShare * sold);
            return new CostPerUnit(grain.Label(batches.Key), sold, [.. reached.Select((count, age) => soFar += costs[age] / count)]);
        }

        return sales.PeriodsInYear < 12
            ? []
            : [.. sales.Batches.Where(batch => batch.Units > 0).GroupBy(batch => grain.PeriodOf(DayOf(batch)))
            .OrderBy(period => period.Key).Select(Curve).Where(curve => curve.ByMonth.Count > 0)];
    }
}
