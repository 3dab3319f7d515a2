using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Pricing;
using Aftercare.Records;
using Aftercare.Warranties;

namespace Aftercare.Benchmarks;

/// <summary>Imperfect repair: two prices, and the fit of a simulated fleet of 141 engines with about 200 repairs.</summary>
internal sealed class RepairSpeed : Measurement
{
    public override string Name => "repairs";

    public override IEnumerable<Finding> Run()
    {
        var offer = new Offer(new Weibull(2, 12), Warranty.FreeRepair(24), new Costs { Repair = 10 }) { Repairs = new RepairEffect(0.5) };
        double last = WarmSeconds(() => WarrantyPricer.Price(offer));
        yield return new("a price under Kijima I", Time(last), "20 ms", last <= 0.02);
        yield return new(
            "a price under Kijima II", Time(WarmSeconds(() => WarrantyPricer.Price(offer with { Repairs = new(0.5, RepairMemory.All) }))));

        var random = new RandomSource(1);
        var records = new RepairRecords([.. Enumerable.Range(0, 141).Select(_ => (Engine(random), AttributeValues.None))]);
        var specification = new Specification { Repairs = new RepairModel() };
        double fit = WarmSeconds(() => LifetimeEstimate.Of(records, specification));
        yield return new(
            $"both of Kijima's models fitted to {records.Histories.Sum(unit => unit.History.Repairs.Count)} repairs, with the interval",
            Time(fit), "0.3 s", fit <= 0.3);
    }

    private static RepairHistory Engine(RandomSource random)
    {
        var (lifetime, effect, wear) = (new Weibull(2.5, 16_000), new RepairEffect(0.5), default(Simulation.Players.Wear));
        double until = 10_000 + (22_000 * random.Uniform());
        List<RepairRecord> repairs = [];
        for (double age = wear.NextFailure(lifetime, 0, random); age < until; age = wear.NextFailure(lifetime, age, random))
        {
            repairs.Add(new RepairRecord(age));
            wear = wear.Repaired(effect, age);
        }

        return new RepairHistory(repairs, until);
    }
}
