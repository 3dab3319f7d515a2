using Aftercare.Forecasting.Projections;

namespace Aftercare.Forecasting;

/// <summary>The cohorts that share a cover, the plan as it applies to them, and their share of the units still to be sold.</summary>
internal sealed record CoverGroup(IReadOnlyList<Cohort> Cohorts, ForecastPlan Plan, double NewShare)
{
    public static CoverGroup[] Of(IReadOnlyList<Cohort> cohorts, ForecastPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        if (Guard.Copy(cohorts).All(cohort => cohort.Cover == default))
        {
            return [new(cohorts, plan, 1)];
        }

        CoverGroup Group(IGrouping<OwnCover, Cohort> alike)
        {
            double share = plan.NewCovers.Where(each => each.Cover == alike.Key).Sum(each => each.Share);
            var own = plan.Under(alike.Key) with { FutureSales = [.. plan.FutureSales.Select(units => units * share)] };
            return new([.. alike], own, share);
        }

        return [.. cohorts.GroupBy(cohort => cohort.Cover).Select(Group)];
    }

    /// <summary>The sum of the groups' forecasts, with the cohorts in their order.</summary>
    public static ClaimsForecast Sum(IReadOnlyList<Cohort> cohorts, ForecastPlan plan, Func<Fleet, ClaimsForecast> forecast)
    {
        var groups = Of(cohorts, plan);
        var sum = groups.Select(group => forecast(new Fleet(group.Cohorts, group.Plan)).Weighing(group.NewShare))
            .Aggregate((soFar, next) => soFar.Plus(next));
        List<string> labels = groups.Length == 1 ? [] : [.. cohorts.Select(cohort => cohort.Label).Distinct()];
        return sum with { Cohorts = [.. sum.Cohorts.OrderBy(cohort => labels.IndexOf(cohort.Label))] };
    }
}
