using System.Globalization;
using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Warranties;

namespace Aftercare.Commands;

/// <summary>Recomputes rows of the published maintenance tables, through the library's public API. A row maps each header to its text.</summary>
internal static class MaintenanceTables
{
    /// <summary>A row of Jung (2008), tables 5.1 to 5.4: the best plan after a combination warranty, free to 0.3 and pro-rata to 0.5.</summary>
    public static RatedPlan AfterWarranty(IReadOnlyDictionary<string, string> row, bool published, CancellationToken cancellation = default)
    {
        bool renews = row["renewing"] == "yes";
        double stop = renews ? 15 : 5;
        var policy = row["policy"] == "periodic-pm" ? MaintenancePolicy.PeriodicPm : MaintenancePolicy.PeriodicReplacement;
        var problem = new MaintenanceProblem(new Weibull(Number(row["shape"]), 1), new Costs { Replace = renews ? 15 : 10, Repair = 1 }, policy)
        {
            Warranty = new Warranty(
            [
                new Stage(0.3, Remedy.Replace) { Renews = renews },
                new Stage(0.5, Remedy.Replace) { Renews = renews, Share = renews ? new Share(0.4, 0) : Share.ProRata },
            ]),
            AtExpiry = renews ? null : new UnitAtExpiry(Number(row["age_at_expiry"]), replacements: 1),
            Pm = new PreventiveMaintenance(Cost: 1, Restores: 1),
            FailureCostInWarranty = 1.5,
            FailureCostAfter = 1.5,
            Downtime = new Downtimes { Warranty = stop, Replace = stop, Repair = 1, Pm = 1 },
            CostWeight = Number(row["cost_weight"]),
            UsesPublishedFormulas = published,
        };
        return MaintenancePlanner.BestPlan(problem, cancellation);
    }

    /// <summary>
    /// A row of Kang and Kang, tables 1 and 2: periodic replacement with a spares threshold. Their formula is the exact one, but some of their
    /// intervals miss its minimum, so <paramref name="published"/> gives the rate at the printed interval instead of the best plan.
    /// </summary>
    public static RatedPlan Threshold(IReadOnlyDictionary<string, string> row, bool published, CancellationToken cancellation = default)
    {
        var repair = RepairFormula.Parse(row["repair_cost"] switch
        {
            "general" => "100 + 2*t + 2*j + H",
            "by-count" => "100 + 2*j",
            "by-age" => "100 + 2*t",
            _ => "100",
        });
        var problem = new MaintenanceProblem(new Weibull(Number(row["shape"]), 2), new Costs { Replace = 500, Repair = repair })
        {
            Spares = row["threshold"] == "" ? null : new Spares((int)Number(row["threshold"]), replaceCost: 1000),
        };
        return published
            ? MaintenancePlanner.Evaluate(problem, [new MaintenancePlan(Number(row["printed_interval"]))], cancellation)[0]
            : MaintenancePlanner.BestPlan(problem, cancellation);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
