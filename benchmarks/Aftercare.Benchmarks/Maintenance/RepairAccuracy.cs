using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Numerics;
using Aftercare.Pricing;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.Benchmarks;

/// <summary>Random prices and plans with imperfect repair, each set against the simulator in standard errors.</summary>
internal sealed class RepairAccuracy : Measurement
{
    private const int Scenarios = 150, Runs = 100_000;

    public override string Name => "repair-accuracy";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        var prices = Enumerable.Range(0, Scenarios).Select(Priced).ToList();
        yield return Judged("prices", [.. prices.Select(each => each.Score)]);
        double[] errors = [.. prices.Select(each => each.Error).Order()];
        yield return new("their stated relative error: median; greatest", $"{errors[errors.Length / 2]:0.0e0}; {errors[^1]:0.0e0}");
        double spread = prices.Select(each => each.SpreadGap).Order().ElementAt(Scenarios / 2);
        yield return new("their spreads against the simulated ones, median gap", $"{spread:P2}", "1%", spread < 0.01);
        yield return Judged("plans", [.. Enumerable.Range(0, Scenarios).Select(Planned)]);
    }

    private static Finding Judged(string what, double[] scores)
    {
        double size = Math.Sqrt(scores.Average(score => score * score)), worst = scores.Max(Math.Abs);
        return new($"{scores.Length} {what}: root mean square; greatest", $"{size:F2}; {worst:F2}", "0.8 to 1.2; 4",
            size is > 0.8 and < 1.2 && worst < 4);
    }

    private static Offer Drawn(RandomSource random, bool replacesFirst)
    {
        double shape = 0.6 * Math.Pow(10, random.Uniform()), clock = 0;
        Lifetime lifetime = random.Uniform() switch
        {
            < 0.5 => new Weibull(shape, 10),
            < 0.6 => new Weibull(shape, 8, threshold: 2),
            < 0.8 => new Lognormal(2.2, 0.3 + random.Uniform()),
            _ => new Gamma(shape, 10 / shape),
        };
        var remedies = Enumerable.Range(0, (int)(3 * random.Uniform())).Select(_ => random.Uniform() < 0.6 ? Remedy.Replace : Remedy.Repair)
            .Append(Remedy.Repair).OrderBy(remedy => replacesFirst ? (double)remedy : random.Uniform());
        Stage Next(Remedy remedy) => new(clock += 3 + (remedy == Remedy.Repair ? 20 * random.Uniform() : 3 * random.Uniform()), remedy)
        {
            Renews = remedy == Remedy.Replace && clock < 10 && random.Uniform() < 0.4,
            Share = random.Uniform() < 0.5 ? Share.Full : new Share(1, random.Uniform()),
        };
        return new Offer(lifetime, new Warranty(remedies.Select(Next)), new Costs { Replace = 100, Repair = 5 + (40 * random.Uniform()) })
        {
            Repairs = new RepairEffect(0.05 + (0.95 * random.Uniform()), random.Uniform() < 0.5 ? RepairMemory.Last : RepairMemory.All),
        };
    }

    private static (double Score, double Error, double SpreadGap) Priced(int seed)
    {
        var random = new RandomSource(seed);
        var offer = Drawn(random, replacesFirst: false);
        offer = offer with { Costs = offer.Costs with { Claim = 3, ForceOfInterest = seed % 2 * 0.01 } };
        var price = WarrantyPricer.Price(offer);
        var played = WarrantySimulator.Simulate(offer, new SimulationPlan(Runs, seed + 2));
        return ((played.Cost.Mean - price.Mean.Value) / played.Cost.StandardError, price.Mean.Error / price.Mean.Value,
            Math.Abs((played.StandardDeviation / price.StandardDeviation.Value) - 1));
    }

    private static double Planned(int seed)
    {
        var random = new RandomSource(seed);
        var offer = Drawn(random, replacesFirst: true);
        var problem = new MaintenanceProblem(offer.Lifetime, offer.Costs)
        {
            Repairs = offer.Repairs,
            Warranty = seed % 3 == 0 ? null : offer.Warranty,
            FailureCostAfter = 10,
            Downtime = new Downtimes { Repair = 0.2, Replace = 1, ExtendsCycle = seed % 2 == 0 },
        };
        var plan = new MaintenancePlan(5 + (40 * random.Uniform()));
        var played = MaintenanceSimulator.Simulate(problem, plan, new SimulationPlan(Runs, seed + 2)).CostRate;
        return (played.Mean - MaintenancePlanner.Evaluate(problem, [plan])[0].CostRate) / played.StandardError;
    }
}
