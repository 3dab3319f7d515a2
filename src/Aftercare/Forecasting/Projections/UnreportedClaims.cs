using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>
/// Claims incurred but not yet reported: the hazard over the recent past, times the chance that a report takes longer than that.
/// </summary>
internal static class UnreportedClaims
{
    /// <summary>The mean and the variance, per unit of a squad. They fall due at once, so they are not discounted.</summary>
    public static Outlay PerUnit(Squad squad, Cover cover, ReportDelay delay)
    {
        Outlay sum = default;
        double nearer = 0, waiting = 1;
        foreach (var (lag, share) in delay.Atoms)
        {
            for (int stage = 0; stage < cover.Stages.Length; stage++)
            {
                double from = Math.Max(squad.Clock - lag, cover.Terms.StartOf(stage));
                double to = Math.Min(squad.Clock - nearer, cover.Stages[stage].Until);
                foreach (var item in from < to ? squad.Items : [])
                {
                    double installed = squad.Clock - item.Age, middle = 0.5 * (Math.Max(from, installed) + to);
                    double failures = cover.Hazard.At(to - installed) - cover.Hazard.At(from - installed);
                    if (failures > 0)
                    {
                        var paid = cover.Stages[stage].Remedy == Remedy.Replace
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
