namespace Aftercare.ClaimRates.Cells;

/// <summary>How much repeat claims cluster on some units.</summary>
internal static class Clustering
{
    /// <summary>
    /// The variance of the units' own rates, relative to their mean. A unit that expects m claims makes (1 + v) m² ordered pairs of them,
    /// so v follows from the pairs seen. It is 0 where first claims alone count.
    /// </summary>
    public static (double Variance, double ClaimsPerUnit) Of(ClaimGrid grid)
    {
        double[] claims = new double[grid.Cohorts.Count];
        double pairs = 0;
        foreach (var batch in grid.CountsRepeats ? grid.Sales.Batches : [])
        {
            foreach (var history in batch.Histories)
            {
                int count = grid.Counted(batch, history).Count();
                claims[grid.Cohorts.IndexOf(batch)] += history.Units * count;
                pairs += history.Units * count * (count - 1);
            }
        }

        // A cohort's claims stand in for the sum of its units' expectations. One pair more on each side steadies a small fleet.
        double byChance = claims.Select((count, cohort) => count * Math.Max(0, count - 1) / grid.Cohorts.Units[cohort]).Sum();
        return (Math.Max(0, ((pairs + 2) / (byChance + 2)) - 1), byChance / Math.Max(1, claims.Sum()));
    }
}
