namespace Aftercare.Forecasting.Projections;

/// <summary>
/// Claims incurred but not yet reported: the hazard over the recent past, times the chance that a report takes longer than that.
/// </summary>
internal static class UnreportedClaims
{
    /// <summary>The mean and the variance, per unit of a model point. They fall due at once, so they are not discounted.</summary>
    public static Moments PerUnit(ModelPoint point, Cover cover, ReportDelay delay)
    {
        Moments sum = default;
        double nearer = 0, waiting = 1;
        foreach (var (lag, share) in delay.Atoms)
        {
            for (int stage = 0; stage < cover.Stages.Length; stage++)
            {
                double from = Math.Max(point.Clock - lag, cover.Terms.StartOf(stage));
                double to = Math.Min(point.Clock - nearer, cover.Stages[stage].Until);
                foreach (var item in from < to ? point.Items : [])
                {
                    double installed = point.Clock - item.Age, middle = 0.5 * (Math.Max(from, installed) + to);
                    double failures = cover.Hazard.At(to - installed) - cover.Hazard.At(from - installed);
                    if (failures > 0)
                    {
                        var paid = cover.Stages[stage].InstallsNew
                            ? cover.Replacement(stage, middle)
                            : cover.Repair(stage, middle, middle - installed, item.Repairs, 0);
                        sum.AddWeighted(paid, failures * waiting * item.Share);
                    }
                }
            }

            nearer = lag;
            waiting -= share;
        }

        return sum;
    }
}
