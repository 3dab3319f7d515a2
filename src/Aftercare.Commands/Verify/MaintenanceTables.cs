namespace Aftercare.Commands.Verify;

/// <summary>The problems behind the rows of the published maintenance tables.</summary>
internal static class MaintenanceTables
{
    /// <summary>Jung (2008), tables 5.1 to 5.4: after a combination warranty, free to 0.3 and pro-rata to 0.5.</summary>
    public static MaintenanceProblem AfterWarranty(PublishedRow row)
    {
        bool renews = row.Cells["renewing"] == "yes";
        double stop = renews ? 15 : 5;
        var policy = row.Cells["policy"] == "periodic-pm" ? MaintenancePolicy.PeriodicPm : MaintenancePolicy.PeriodicReplacement;
        return new MaintenanceProblem(new Weibull(row["shape"], 1), new Costs { Replace = renews ? 15 : 10, Repair = 1 }, policy)
        {
            Warranty = new Warranty(
            [
                new Stage(0.3, Remedy.Replace) { Renews = renews },
                new Stage(0.5, Remedy.Replace) { Renews = renews, Share = renews ? new Share(0.4, 0) : Share.ProRata },
            ]),
            AtExpiry = renews ? null : new UnitAtExpiry(row["age_at_expiry"], replacements: 1),
            Pm = new PreventiveMaintenance(Cost: 1, Restores: 1),
            FailureCostInWarranty = 1.5,
            FailureCostAfter = 1.5,
            Downtime = new Downtimes { Warranty = stop, Replace = stop, Repair = 1, Pm = 1 },
            CostWeight = row["cost_weight"],
        };
    }

    /// <summary>Kang and Kang, tables 1 and 2: periodic replacement with a spares threshold.</summary>
    public static MaintenanceProblem Threshold(PublishedRow row)
    {
        var repair = RepairCost.Parse(row.Cells["repair_cost"] switch
        {
            "general" => "100 + 2*t + 2*j + H",
            "by-count" => "100 + 2*j",
            "by-age" => "100 + 2*t",
            _ => "100",
        });
        return new MaintenanceProblem(new Weibull(row["shape"], 2), new Costs { Replace = 500, Repair = repair })
        {
            Spares = row.Cells["threshold"] == "" ? null : new Spares((int)row["threshold"], replaceCost: 1000),
        };
    }
}
