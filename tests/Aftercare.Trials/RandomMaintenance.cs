using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Trials;

/// <summary>
/// Seeded maintenance problems over every family, warranty, policy and kind of repair cost, on scales from 0.001 to a million.
/// </summary>
internal sealed class RandomMaintenance(int seed)
{
    private readonly RandomSource random = new(seed, 77);

    public MaintenanceProblem Problem()
    {
        double scale = Ratio(1e-3, 1e6), replace = Ratio(3, 100);
        var policy = Pick(
            MaintenancePolicy.PeriodicPm,
            MaintenancePolicy.PeriodicPm,
            MaintenancePolicy.PeriodicPm,
            MaintenancePolicy.PeriodicReplacement,
            MaintenancePolicy.PeriodicReplacement, MaintenancePolicy.AgeReplacement, MaintenancePolicy.BlockReplacement);
        var lifetime = Lifetime().Scaled(scale);
        var problem = new MaintenanceProblem(lifetime, new Costs { Replace = replace, Repair = Repair(scale) }, policy)
        {
            Pm = new PreventiveMaintenance(replace * Ratio(0.01, 0.4), Pick(1, 1, Between(0, 1), Between(0.5, 1))),
            FailureCostInWarranty = Between(0, 3),
            FailureCostAfter = policy is MaintenancePolicy.AgeReplacement or MaintenancePolicy.BlockReplacement
                ? replace * Ratio(0.5, 30)
                : Between(0, 3),
            Downtime = Chance(0.6)
                ? new Downtimes { Warranty = Ratio(1, 10), Repair = Ratio(0.5, 10), Pm = Ratio(0.1, 2), Replace = Ratio(2, 20) }
                : new(),
        };
        var warranty = problem.RepairsFailures && Chance(0.6) ? Warranty(scale) : null;
        bool known = warranty is { Stages: [{ Remedy: Remedy.Replace }, ..] } && !warranty.Stages.Any(stage => stage.Renews) && Chance(0.3);
        return problem with
        {
            Warranty = warranty,
            AtExpiry = known ? new UnitAtExpiry(warranty!.Term - (Between(0, 1) * warranty.Stages[0].Until), Pick(1, 2)) : null,
            CostWeight = problem.Downtime.Any ? Pick(0, 1, Between(0, 1), Between(0, 1)) : 1,
            Spares = problem.RepairsFailures && Chance(0.35)
                ? new Spares(Pick<int?>(null, null, 1, 3, 6, 15), replace * Ratio(1.2, 4), Ratio(0.01, 1) / scale)
                : null,
        };
    }

    /// <summary>A plan that ends, and that need not be good.</summary>
    public MaintenancePlan Plan(MaintenanceProblem problem) => new(
        problem.Lifetime.TypicalAge * Ratio(0.2, 1.2),
        problem.Policy == MaintenancePolicy.PeriodicPm ? Pick(2, 3, 6) : 1,
        problem.Spares is null ? null : problem.Spares.Threshold ?? 2);

    /// <summary>A problem, a plan for it, and that plan's cost rate by a textbook closed form.</summary>
    public (MaintenanceProblem Problem, Func<MaintenancePlan, double> CostRate) WithClosedForm()
    {
        double scale = Ratio(1e-3, 1e6),
            shape = Between(1.3, 5),
            replace = Ratio(3, 100),
            after = replace * Ratio(5, 40),
            pm = Ratio(0.05, 2),
            term = Between(0.2, 3);
        double perAge = Between(0, 3), perRepair = Between(0, 3);
        var erlang = new MaintenanceProblem(PhaseType.Erlang(2, 2 * scale), new Costs { Replace = replace }) { FailureCostAfter = after };
        MaintenanceProblem Periodic(Lifetime lifetime, string repair) =>
            new(lifetime, new Costs { Replace = replace, Repair = RepairCost.Parse(repair) });
        Func<MaintenancePlan, double> PerScale(Func<double, int, double> rate) =>
            plan => rate(plan.Interval / scale, plan.Periods!.Value) / scale;
        return (seed % 5) switch
        {
            0 => (Periodic(new Weibull(shape, scale), $"1 + {perAge / scale:R}*t + {perRepair:R}*j"),
                PerScale(
                (x, _) => (replace
                    + (
                    Math.Pow(x, shape)
                    * (1 + (perAge * x * shape / (shape + 1)) + (perRepair * (1 + (0.5 * Math.Pow(x, shape))))))) / x)),
            1 => (Periodic(new Weibull(3, scale), "1") with
            {
                Policy = MaintenancePolicy.PeriodicPm,
                Pm = new(pm, 0.5),
            },
                PerScale((x, n) => (replace + ((n - 1) * pm) + (x * x * x * n * ((2.0 * n * n) + (3.0 * n) - 1) / 4)) / (n * x))),
            2 => (erlang with
            {
                Policy = MaintenancePolicy.AgeReplacement,
            },
                PerScale((x, _) => (replace + (after * (1 - ((1 + x) * Math.Exp(-x))))) / (2 - ((2 + x) * Math.Exp(-x))))),
            3 => (erlang with
            {
                Policy = MaintenancePolicy.BlockReplacement,
            },
                PerScale((x, _) => (replace + ((replace + after) * ((2 * x) - 1 + Math.Exp(-2 * x)) / 4)) / x)),

            // With an exponential life, the age at expiry is the lesser of an exponential time and the term.
            _ => (Periodic(new Exponential(scale), $"(t / {scale:R})^2") with
            {
                Warranty = Warranties.Warranty.FreeReplacement(term * scale),
            },
                PerScale(
                (x, _) =>
                    (replace + (x * 2 * (1 - ((1 + term) * Math.Exp(-term)))) + (x * x * (1 - Math.Exp(-term))) + (x * x * x / 3))
                    / (term + x))),
        };
    }

    private Lifetime Lifetime() => (int)Between(0, 16) switch
    {
        0 => new Exponential(1),
        1 => new Weibull(Between(0.5, 1), 1),
        2 => new Weibull(Between(0.8, 5), 0.6, Between(0.1, 0.8)),
        3 => new Gamma(Ratio(0.6, 12), 0.3),
        4 => new Lognormal(0, Ratio(0.1, 1)),
        5 => new Loglogistic(Between(2.5, 8), 1),
        6 => new Gompertz(Ratio(0.01, 1), 0.6),
        7 => PhaseType.Erlang((int)Between(2, 9), 1),
        8 => new Mixture([0.2, 0.8], [new Weibull(Between(1, 6), Between(0.1, 0.5)), new Weibull(Between(2, 6), 1)]),
        9 or 10 => new CompetingRisks([new Weibull(Between(0.5, 0.9), Ratio(1, 10)), new Weibull(Between(2, 6), 1)]),
        11 => new DeadOnArrival(new Weibull(Between(1.5, 4), 1), Between(0.01, 0.2)),
        12 => new Defective(new Weibull(Between(1, 4), 1), Between(0.3, 0.99)),
        13 => new Weibull(Ratio(5, 25), 1),
        _ => new Weibull(Between(1.1, 5), 1),
    };

    private RepairCost Repair(double scale) => Chance(0.5) ? Ratio(0.3, 5) : RepairCost.Parse(Pick(
        "normal(1 + T, 0.3) + 0.2*j + 0.1*H",
        "gamma(2, 0.5) * (1 + T^2)",
        "min(4, lognormal(0, 0.8)) + sqrt(j)",
        "max(0, normal(T, 1))",
        "uniform(0, 2)^2 * log(1 + j)",
        "0.5 + 3 / (1 + T)",
        "1 + 0.05*j^2",
        "min(1 + 2*T, 3)").Replace("T", $"(t / {scale:R})", StringComparison.Ordinal));

    private Warranty Warranty(double scale)
    {
        double end = 0, step = scale * Between(0.1, 0.35);
        return new Warranty(Enumerable.Range(0, Pick(1, 2, 2, 3)).Select(_ =>
        {
            var remedy = Pick(Remedy.Replace, Remedy.Replace, Remedy.Repair);
            return new Stage(end += step * Between(0.5, 1),
                remedy)
            { Renews = remedy == Remedy.Replace && Chance(0.35), Share = Pick(Share.Full, Share.ProRata, new Share(0.6, 0.2)) };
        }));
    }

    private double Between(double low, double high) => low + ((high - low) * random.Uniform());

    private double Ratio(double low, double high) => low * Math.Pow(high / low, random.Uniform());

    private bool Chance(double probability) => random.Uniform() < probability;

    private T Pick<T>(params T[] choices) => choices[(int)Between(0, choices.Length)];
}
