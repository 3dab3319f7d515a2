using static Aftercare.Commands.Wording.Lists;

namespace Aftercare.Commands.Maintain;

/// <summary>Plans in words and in table cells.</summary>
internal sealed class PlanWords(Context context, MaintenanceProblem problem)
{
    private static readonly string[] Ordinals = ["second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

    /// <summary>The columns that describe a plan and its rates in this scenario.</summary>
    public Column[] Columns =>
    [
        new(context.InTimeUnit("Interval")),
        .. When(problem.Pm is not null, new Column("Periods", NumberStyle.Count)),
        .. When(problem.Spares is not null, new Column("Threshold", NumberStyle.Count)),
        new($"Cost per {context.PerTime}"),
        .. When(problem.Downtime.Any, new Column($"Downtime per {context.PerTime}")),
    ];

    public static Cell IntervalCell(MaintenancePlan plan) => double.IsFinite(plan.Interval) ? plan.Interval : (Cell)"never";

    public static Cell PeriodsCell(MaintenancePlan plan) =>
        double.IsInfinity(plan.Interval) ? default : plan.Periods is { } periods ? periods : (Cell)"no end";

    /// <summary>How one rate compares with another: "4.2% more".</summary>
    public static string Change(double rate, double against) =>
        Math.Abs(rate - against) <= 1e-6 * against ? "the same"
        : double.IsFinite(rate / against) ? $"{Numbers.Percent(Math.Abs((rate / against) - 1))} {(rate > against ? "more" : "less")}"
        : rate > against ? "more" : "less";

    public Cell[] Cells(RatedPlan rated) =>
    [
        IntervalCell(rated.Plan),
        .. When(problem.Pm is not null, PeriodsCell(rated.Plan)),
        .. When<Cell>(problem.Spares is not null, (double?)rated.Plan.Threshold),
        RateCell(rated.CostRate),
        .. When(problem.Downtime.Any, RateCell(rated.DowntimeRate)),
    ];

    public string Sentence(MaintenancePlan plan)
    {
        string every = context.Span(plan.Interval);
        string action = (problem.Policy, plan) switch
        {
            (_, { Interval: double.PositiveInfinity }) when problem.RepairsFailures => "Never replace: repair each failure",
            (_, { Interval: double.PositiveInfinity }) => "Never replace early: run each item until it fails",
            (MaintenancePolicy.AgeReplacement, _) => $"Replace each item when it fails, or at the age of {every}",
            (MaintenancePolicy.BlockReplacement, _) => $"Replace every item every {every}, and any that fails in between",
            (_, { Interval: 0 }) => "Replace as soon as the warranty ends",
            (_, { Periods: null }) => $"Service every {every}, and never replace",
            (MaintenancePolicy.PeriodicPm, { Periods: 1 }) => $"Do not service; replace {After(plan.Interval)}",
            (_, { Periods: 1 }) => $"Repair failures, and replace {After(plan.Interval)}",
            (_, { Periods: { } periods }) => $"Service every {every}; replace at {Service(periods)}, {After(plan.ReplaceAfter)}",
        };
        return plan.Threshold switch
        {
            null => $"{action}.",
            1 => $"{action}. Hold no spares.",
            2 => $"{action}. Hold 1 spare.",
            var k => $"{action}. Hold {k - 1:N0} spares.",
        };
    }

    public string After(double time) =>
        problem.Warranty is null ? $"at the age of {context.Span(time)}" : $"{context.Span(time)} after the warranty ends";

    private static string Service(int number) => number <= 10 ? $"the {Ordinals[number - 2]} service" : $"service number {number:N0}";

    private static Cell RateCell(double rate) => double.IsFinite(rate) ? rate : (Cell)"no limit";
}
