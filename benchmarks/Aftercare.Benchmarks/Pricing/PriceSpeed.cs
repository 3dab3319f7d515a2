using Aftercare.Lifetimes;
using Aftercare.Pricing;
using Aftercare.Simulation;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Benchmarks;

/// <summary>The renewal function, the simulator and whole commands, beside SciPy and NumPy.</summary>
internal sealed class PriceSpeed : Measurement
{
    private const int Runs = 2_000_000;

    /// <summary>Smith and Leadbetter's power series for a Weibull renewal function, at t = 3 for each shape.</summary>
    private const string RenewalSeries = """
        from decimal import Decimal, getcontext
        from fractions import Fraction
        from math import factorial
        from scipy.special import gamma
        getcontext().prec = 80
        def whole_or_half_gamma(x):
            if x.denominator == 1: return Decimal(factorial(int(x) - 1))
            n = int(x)
            root_pi = Decimal("1.77245385090551602729816748334114518279754945612238712821380779")
            return Decimal(factorial(2 * n)) / (4 ** n * factorial(n)) * root_pi
        for shape in Fraction(1, 2), Fraction(2):
            g = [whole_or_half_gamma(k * shape + 1) for k in range(120)]
            assert abs(float(g[3]) / gamma(float(3 * shape + 1)) - 1) < 1e-12
            c = [g[k] / factorial(k) for k in range(120)]
            a = [0]
            for k in range(1, 120): a.append(c[k] - sum(c[j] * a[k - j] for j in range(1, k)))
            power = Decimal(3) ** (Decimal(shape.numerator) / shape.denominator)
            print(float(sum((-1) ** (k - 1) * a[k] * power ** k / g[k] for k in range(1, 120))))
        """;

    /// <summary>
    /// Each pass draws the next failure of every unit still under cover. Prints the median seconds, the mean cost and its standard error.
    /// </summary>
    private static readonly string Vectorised = $$"""
        import time, numpy as np
        def simulate(runs):
            random = np.random.default_rng(1)
            cost, owner, claims, length = np.zeros(runs), np.zeros(runs), np.zeros(runs), np.full(runs, 36.0)
            unit, installed, hazard = np.arange(runs), np.zeros(runs), np.zeros(runs)
            while unit.size:
                hazard = hazard + random.standard_exponential(unit.size)
                clock = installed + 30 * hazard ** (1 / 1.8)
                covered = clock <= 36
                unit, installed, hazard, clock = unit[covered], installed[covered], hazard[covered], clock[covered]
                renews, replaced = clock <= 6, clock <= 24
                share = np.where(replaced & ~renews, (24 - clock) / 18, 1.0)
                price = np.where(replaced, 100.0, 20.0)
                cost[unit] += share * price + 4
                owner[unit] += (1 - share) * price
                claims[unit] += 1
                length[unit[renews]] += clock[renews]
                installed = np.where(renews, 0.0, np.where(replaced, clock, installed))
                hazard = np.where(replaced, 0.0, hazard)
            return [(figure.mean(), figure.std() / runs ** 0.5) for figure in (cost, owner, claims, length)]
        seconds = []
        for _ in range(5):
            start = time.perf_counter(); result = simulate({{Runs}}); seconds.append(time.perf_counter() - start)
        print(sorted(seconds)[2], *result[0])
        """;

    public override string Name => "price";

    public override IEnumerable<Finding> Run()
    {
        using var scratch = new Scratch();
        foreach (var (shape, expected) in ((double[])[0.5, 2]).Zip(scratch.Python(RenewalSeries).Numbers))
        {
            var lifetime = new Weibull(shape, 1);
            double seconds = WarmSeconds(() => RenewalFunction.Value(lifetime, 3)),
                error = Math.Abs(RenewalFunction.Value(lifetime, 3) - expected);
            yield return new($"Renewal function at t = 3, Weibull shape {shape}", $"{Time(seconds)}, {error:0.0e0} from its power series",
                "3 ms, 1e-7", seconds <= 3e-3 && error <= 1e-7);
        }

        double Lives(int lives) =>
            WarmSeconds(() => EquationPricer.Price(new Weibull(2, 1), Warranty.FreeReplacement(lives), new Costs { Replace = 100 }));
        yield return new("A full price of free replacement over 30, 300 and 3,000 lives",
            string.Join(", ", ((int[])[30, 300, 3000]).Select(lives => Time(Lives(lives)))));
        var offer = new Offer(
            new Weibull(1.8, 30),
            new Warranty([
                new(6, Remedy.Replace) { Renews = true },
                new(24, Remedy.Replace) { Share = Share.ProRata },
                new(36, Remedy.Repair),
            ]),
            new Costs { Replace = 100, Repair = 20, Claim = 4 });
        var unit = CostDistribution.Of(offer);
        yield return new(
            "A portfolio of 1e3, 1e6 and 1e9 units",
            string.Join(
                ", ", ((long[])[1000, 1_000_000, 1_000_000_000]).Select(units => Time(WarmSeconds(() => unit.ForPortfolio(units))))));
        foreach (var finding in Simulation(offer, scratch).Concat(Commands(scratch)))
        {
            yield return finding;
        }
    }

    private static IEnumerable<Finding> Simulation(Offer offer, Scratch scratch)
    {
        var plan = new SimulationPlan(Runs);
        double[] peer = scratch.Python(Vectorised).Numbers;
        var ours = WarrantySimulator.Simulate(offer, plan);
        double seconds = WarmSeconds(() => WarrantySimulator.Simulate(offer, plan)),
            gap = Math.Abs(ours.Cost.Mean - peer[1]) / double.Hypot(ours.Cost.StandardError, peer[2]);
        yield return new($"Simulating {Runs:N0} units of a three-stage warranty",
            $"{Time(seconds)}; NumPy {Time(peer[0])}; {peer[0] / seconds:F1} times", "3 times", peer[0] >= 3 * seconds);
        yield return new("its mean against NumPy's", $"{gap:F1} standard errors apart", "4", gap < 4);
        bool same = ((int[])[1, 2, 7]).All(threads => WarrantySimulator.Simulate(offer, plan with { MostThreads = threads }) == ours);
        yield return new("its result on 1, 2 and 7 threads", same ? "identical" : "different", "identical", same);
        double longer = WarmSeconds(() => WarrantySimulator.Simulate(offer, new SimulationPlan(10 * Runs)));
        yield return new("ten times the runs", $"{longer / seconds:F1} times as long", "about 10 times", longer < 13 * seconds);
    }

    private static IEnumerable<Finding> Commands(Scratch scratch)
    {
        File.WriteAllText(scratch.PathOf("small.yaml"), """
            lifetime: {family: weibull, shape: 1.8, scale: 90}
            warranty:
              stages:
                - {until: 6, remedy: replace, renews: true}
                - {until: 24, remedy: replace, share: pro-rata}
                - {until: 36, remedy: repair}
            costs: {replace: 100, repair: 20}
            units: 10000
            """);
        scratch.Tool(1, "example", "fans");
        double price = scratch.Tool(11, "price", "small.yaml").Seconds;
        double analyze = scratch.Tool(7, "analyze", "fans.csv", "--term", "8000", "--cost", "100", "--report", "report.html").Seconds,
            verify = scratch.Tool(3, "verify").Seconds;
        yield return new("`price` on three stages and 10,000 units, whole command", Time(price), "0.3 s", price <= 0.3);
        yield return new("`analyze` on the fans with a report, whole command", Time(analyze), "about 1 s", analyze <= 1.2);
        yield return new("`verify`, whole command", Time(verify), "a few seconds", verify <= 5);
    }
}
