using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Warranties;

namespace Aftercare.Benchmarks;

/// <summary>The time to find a PM plan with its frontier, on a Weibull lifetime.</summary>
internal sealed class MaintainSpeed : Measurement
{
    public override string Name => "maintain";

    public override IEnumerable<Finding> Run()
    {
        static Warranty Combination(bool renews) =>
            new([
                new Stage(4000, Remedy.Replace) { Renews = renews },
                new Stage(12000, Remedy.Replace) { Renews = renews, Share = Share.ProRata },
            ]);
        var problem = new MaintenanceProblem(
            new Weibull(3.4, 21000), new Costs { Replace = 9000, Repair = 450 }, MaintenancePolicy.PeriodicPm)
        {
            Pm = new PreventiveMaintenance(160, 0.6),
            FailureCostInWarranty = 300,
            FailureCostAfter = 700,
            Downtime = new Downtimes { Warranty = 30, Replace = 48, Repair = 9, Pm = 2 },
            CostWeight = 0.7,
        };
        (string Job, MaintenanceProblem Problem, double? Target)[] jobs =
        [
            ("no warranty", problem, 0.02),
            ("renewing combination warranty", problem with { Warranty = Combination(renews: true) }, 0.02),
            ("non-renewing, averaged over the age at expiry", problem with { Warranty = Combination(renews: false) }, 0.02),
            ("repair formula and the best threshold", problem with
            {
                Costs = problem.Costs with { Repair = RepairCost.Parse("normal(300 + 0.01*t, 50) + 20*j") },
                Spares = new Spares(null, 15000, 0.005),
            }, null),
        ];
        foreach (var job in jobs)
        {
            double seconds = WarmSeconds(() => MaintenancePlanner.Advise(job.Problem));
            yield return new(
                $"PM plan with frontier: {job.Job}",
                Time(seconds),
                job.Target is { } target ? Time(target) : "",
                job.Target is null ? null : seconds <= job.Target);
        }
    }
}
