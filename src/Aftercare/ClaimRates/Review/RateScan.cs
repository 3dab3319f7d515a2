using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Forecasting;

namespace Aftercare.ClaimRates.Review;

/// <summary>Early warning on the claim-rate basis: each count beside what the model expects without that count's own effect.</summary>
internal sealed class RateScan(ClaimGrid grid, RatePosterior rates)
{
    public EarlyWarning Warning(double falseAlarmRate)
    {
        var ordinary = rates.Centre.Without(grid, TermKind.Shock);
        var byPeriod = new (double Observed, double Expected)[grid.PastPeriods];
        foreach (var cell in grid.Cells)
        {
            ref var period = ref byPeriod[grid.PastPeriods - 1 - cell.Calendar];
            period = (period.Observed + cell.Claims, period.Expected + ordinary.Expected(cell));
        }

        var byAge = ByCohortAndAge(rates.Centre.Without(grid, TermKind.Batch, TermKind.CohortWalk));
        return new EarlyWarning(grid.Cohorts.Labels, byAge, byPeriod, falseAlarmRate, rates.Dispersion);
    }

    public RateTrend? Trend(double confidence)
    {
        var flat = rates.Centre.Without(grid, TermKind.CohortTrend, TermKind.CohortWalk, TermKind.Batch, TermKind.Drift);
        double[] years =
            [.. Enumerable.Range(0, grid.Cohorts.Count).Select(cohort => grid.Cohorts.Position(cohort) * grid.Step / grid.Year)];
        return RateTrend.Of(ByCohortAndAge(flat), years, confidence);
    }

    private (double Observed, double Expected)[][] ByCohortAndAge(RateDraw expected)
    {
        int StepOf(int band) => (int)(grid.Ages.Middle(band) / grid.Step);
        int steps = StepOf(grid.SeenAges - 1) + 1;
        (double Observed, double Expected)[][] rows = [.. grid.Cohorts.Labels.Select(_ => new (double, double)[steps])];
        foreach (var cell in grid.Cells)
        {
            ref var sum = ref rows[cell.Cohort][StepOf(cell.Age)];
            sum = (sum.Observed + cell.Claims, sum.Expected + expected.Expected(cell));
        }

        return rows;
    }
}
