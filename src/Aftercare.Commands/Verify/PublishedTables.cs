using Aftercare.Pricing;

namespace Aftercare.Commands.Verify;

/// <summary>The five sets of published tables. Every figure is recomputed through the library's public API.</summary>
internal static class PublishedTables
{
    /// <summary>An optimum's position is known only to about the square root of the precision of its value.</summary>
    private const double AtAnOptimum = 1e-4;

    public static IReadOnlyList<PublishedTable> All { get; } =
    [
        new(
            "equal-cost",
            "H. G. Kim, Warranty policies for non-repairable products with phase-type lifetime distributions, tables 1 to 3",
            ["family", "mean_1", "mean_2"],
            EqualCost,
            _ => "Ritchken's mean is too low by the factor F(W)"),
        new(
            "replace-then-repair",
            "K. M. Jung, Cost analysis of RRNRW from the manufacturer's perspective, table 1",
            ["shape", "replace_until"],
            ReplaceThenRepair),
        new(
            "by-condition",
            "Repair-replacement strategies for warranted products with phase-type lifetimes, tables 3 and 6",
            ["replace_cost", "term", "repair_up_to", "start"],
            ByCondition),
        new(
            "after-warranty",
            "K. M. Jung, Maintenance policy based on cost and downtime following the expiration of combination warranty (2008), "
                + "tables 5.1 to 5.4",
            ["policy", "renewing", "shape", "age_at_expiry", "cost_weight"], AfterWarranty,
            row => row.Cells["renewing"] == "yes"
                ? "the printed downtime charges PM to items that failed under warranty"
                : "the printed form pays the owner for a free replacement"),
        new(
            "threshold",
            "Kang and Kang, A periodic replacement model with random repair costs and threshold levels, tables 1 and 2",
            ["repair_cost", "shape", "threshold"],
            Threshold),
    ];

    private static CheckedFigure[] EqualCost(PublishedRow row)
    {
        Lifetime lifetime = row.Cells["family"] switch
        {
            "exponential" => new Exponential(row["mean_1"]),
            "hypoexponential" => PhaseType.Hypoexponential([row["mean_1"], row["mean_2"]]),
            _ => PhaseType.Hyperexponential([0.4, 0.6], [row["mean_1"], row["mean_2"]]),
        };
        var proRata = new Offer(lifetime, Warranty.ProRata(36, renews: true), new Costs { Replace = 100 });
        double[] Matched(Func<Offer, CancellationToken, WarrantyPrice> price, Func<Offer, double, CancellationToken, Warranty> design)
        {
            var target = price(proRata, default);
            var free = design(proRata with { Warranty = Warranty.FreeReplacement(36, renews: true) }, target.Mean.Value, default);
            return [free.Term, target.Mean.Value, target.StandardDeviation.Value,
                price(proRata with { Warranty = free }, default).StandardDeviation.Value];
        }

        double[] printed = Matched(Ritchken.Price, Ritchken.ForMean), exact = Matched(WarrantyPricer.Price, WarrantyDesigner.ForMean);
        return [.. ((string[])["free_term", "mean", "sd_pro_rata", "sd_free"]).Select((name, i) =>
            row.Figure(name, printed[i], exact[i], rounding: i == 0 ? 0.015 : 0.01))];
    }

    private static CheckedFigure[] ReplaceThenRepair(PublishedRow row)
    {
        WarrantyPrice Price(Share share) => WarrantyPricer.Price(new Offer(
            new Weibull(row["shape"], 1),
            new Warranty([new Stage(row["replace_until"], Remedy.Replace) { Renews = true, Share = share }, new Stage(0.5, Remedy.Repair)]),
            new Costs { Replace = 50, Repair = 1 }));
        CheckedFigure Figure(string name, Estimate ours) => row.Figure(name, ours.Value, ours.Value, rounding: 5e-5 * ours.Value);
        var free = Price(Share.Full);
        return [Figure("length", free.Length), Figure("free", free.Mean), Figure("pro_rata", Price(Share.ProRata).Mean)];
    }

    private static CheckedFigure[] ByCondition(PublishedRow row)
    {
        var lifetime = new PhaseType(
            [0.95, 0.022, 0.018, 0.01, 0],
                [[-2, 1, 0.6, 0.3, 0], [0, -3, 1.5, 0.9, 0.5], [0, 0, -4, 2, 1.495], [0, 0, 0, -5, 3.0049], [0, 0, 0, 0, -6]]);
        var costs = new Costs { Replace = row["replace_cost"], RepairByCondition = [10, 20, 30, 40, 50] };
        var rule = ConditionRules.Compare(lifetime, new Warranty([new Stage(row["term"], Remedy.ByCondition)]), costs)
            .Static[(int)row["repair_up_to"]];
        double mean = row.Cells["start"] == "new" ? rule.Mean.Value : rule.MeanByCondition[(int)row["start"] - 1];
        return [row.Figure("", mean, mean, rounding: 0.0006)];
    }

    // The paper took its rates at a rounded interval.
    private static CheckedFigure[] AfterWarranty(PublishedRow row)
    {
        var problem = MaintenanceTables.AfterWarranty(row);
        var printed = MaintenancePlanner.BestPlan(problem with { UsesPublishedFormulas = true });
        var exact = MaintenancePlanner.BestPlan(problem);
        return
        [
            row.Figure("periods", (double?)printed.Plan.Periods ?? double.NaN, (double?)exact.Plan.Periods ?? double.NaN, rounding: 0),
            row.Figure("interval", printed.Plan.Interval, exact.Plan.Interval, rounding: 0.0016, AtAnOptimum),
            row.Figure("cost_rate", printed.CostRate, exact.CostRate, rounding: 0.013, AtAnOptimum),
            row.Figure("downtime_rate", printed.DowntimeRate, exact.DowntimeRate, rounding: 0.013, AtAnOptimum),
        ];
    }

    private static CheckedFigure[] Threshold(PublishedRow row)
    {
        var best = MaintenancePlanner.BestPlan(MaintenanceTables.Threshold(row));
        double interval = best.Plan.Interval, rate = best.CostRate;
        return [row.Figure("interval", interval, interval, rounding: 2e-4 * interval, AtAnOptimum),
            row.Figure("cost_rate", rate, rate, rounding: 1e-4)];
    }
}
