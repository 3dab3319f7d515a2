using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Servicing;
using Aftercare.Servicing.ByCondition;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Warranties;

namespace Aftercare.Trials;

/// <summary>A seeded random scenario for servicing by condition. The tests run the first few; the validation run, hundreds.</summary>
internal sealed record ServiceCase(int Seed, PhaseType Lifetime, Warranty Warranty, Costs Costs)
{
    /// <summary>
    /// Generators are triangular, cyclic, stiff and triangular, or stiff and cyclic, in turn. Every third warranty has several stages.
    /// </summary>
    public static ServiceCase Draw(int seed)
    {
        var random = new RandomSource(seed);
        int conditions = 1 + (int)(7 * random.Uniform());
        bool cyclic = seed % 2 == 1, stiff = seed % 4 >= 2;
        double[][] generator = [.. Enumerable.Range(0, conditions).Select(from => Row(from, conditions, cyclic, stiff, random))];
        double[] initial =
        [
            .. Enumerable.Range(0, conditions).Select(condition => condition == 0 ? 3 : Sometimes(0.5, random.Uniform(), random)),
        ];
        var lifetime = new PhaseType([.. initial.Select(weight => weight / initial.Sum())], generator);
        double term = lifetime.Mean * Between(0.3, 5, random);
        double[] repairs = [.. Enumerable.Range(0, conditions).Select(_ => Between(5, 130, random))];
        var costs = new Costs
        {
            Replace = 100,
            RepairByCondition = random.Uniform() < 0.6 ? [.. repairs.Order()] : repairs,
            Claim = Sometimes(0.3, 15, random),
            ForceOfInterest = Sometimes(0.5, Between(0.02, 2, random) / term, random),
        };
        return new ServiceCase(seed, lifetime, DrawWarranty(seed % 3 == 0 ? 3 : 1, term, lifetime, random), costs);
    }

    /// <summary>
    /// A scenario with a closed form. Where all conditions fail at one rate, failures are a Poisson process however the item moves between
    /// them, and the optimal rule always takes the cheaper remedy. Rates are powers of two, up to 2^40, so that the rows add up exactly.
    /// </summary>
    public static (ServiceCase Case, double Mean, double StandardDeviation) DrawSolved(int seed)
    {
        var random = new RandomSource(seed, 1);
        int conditions = 2 + (int)(6 * random.Uniform());
        double[][] generator =
            [.. Enumerable.Range(0, conditions).Select(_ => Enumerable.Range(0, conditions).Select(
                _ => Sometimes(0.6, Math.ScaleB(1, (int)(seed % 41 * random.Uniform())), random)).ToArray())];
        foreach (var (from, row) in generator.Index())
        {
            row[from] -= row.Sum() + 0.25;
        }

        double term = Between(0.01, 1000, random),
            discount = Sometimes(0.5, Between(0.5, 5, random) / term, random),
            repair = Between(20, 500, random);
        double Discounted(double rate) => rate == 0 ? term : -Elementary.ExpMinusOne(-rate * term) / rate;
        var scenario = new ServiceCase(
            seed,
            new PhaseType([1, .. new double[conditions - 1]], generator),
            new Warranty([new Stage(term, Remedy.ByCondition)]),
            new Costs { Replace = 100, Repair = repair, ForceOfInterest = discount });
        return (scenario,
            Math.Min(100, repair) * 0.25 * Discounted(discount),
            Math.Min(100, repair) * Math.Sqrt(0.25 * Discounted(2 * discount)));
    }

    public ConditionRules Rules() => ConditionRules.Compare(Lifetime, Warranty, Costs);

    /// <summary>How many standard errors the simulator is from each computed figure.</summary>
    public IEnumerable<(string Figure, double Score)> Scores(ConditionRules rules, int runs)
    {
        (string Name, ServiceRule Rule)[] played =
            [("optimal mean", rules.Optimal), ("look-ahead mean", rules.LookAhead), ("best static mean", rules.Static[rules.BestStatic])];
        foreach (var (index, (name, rule)) in played.Index())
        {
            var player = new ConditionPlayer(rule);
            yield return (name,
                Score(
                MonteCarlo
                    .Run(Plan(runs, index), 1, (random, measured) => measured[0] = player.Play(random).MakerCost, default)
                    .Mean(0),
                rule.Mean.Value));
        }

        var price = ConditionPricer.Price(Lifetime, Warranty, Costs);
        var written = new ConditionPlayer(ConditionPricer.AsWritten(Lifetime, Warranty, Costs, default));
        (string Name, double Value, Func<CoverOutcome, double> Of)[] figures =
        [
            ("price: mean", price.Mean.Value, unit => unit.MakerCost),
            ("price: variance", Math.Pow(price.StandardDeviation.Value, 2), unit => Math.Pow(unit.MakerCost - price.Mean.Value, 2)),
            ("price: claims", price.Claims.Value, unit => unit.Claims),
            ("price: length", price.Length.Value, unit => unit.Length),
            ("price: owner's cost", price.OwnerCost.Value, unit => unit.OwnerCost),
        ];
        void Measure(RandomSource random, Span<double> measured)
        {
            var unit = written.Play(random);
            Array.ConvertAll(figures, figure => figure.Of(unit)).CopyTo(measured);
        }

        var tally = MonteCarlo.Run(Plan(runs, played.Length), figures.Length, Measure, default);
        foreach (
            var (index, figure) in figures.Index().Where(figure => tally.Mean(figure.Index) != new SimulatedMean(figure.Item.Value, 0)))
        {
            yield return (figure.Name, Score(tally.Mean(index), figure.Value));
        }
    }

    private static double Score(SimulatedMean simulated, double computed) => (simulated.Mean - computed) / simulated.StandardError;

    private static double Between(double least, double most, RandomSource random) => least * Math.Pow(most / least, random.Uniform());

    private static double Sometimes(double chance, double value, RandomSource random) => random.Uniform() < chance ? value : 0;

    /// <summary>
    /// The simulator plays every jump, so a loop is at most 300 times faster than the failures; a one-way move, 1e9 times.
    /// </summary>
    private static double[] Row(int from, int conditions, bool cyclic, bool stiff, RandomSource random)
    {
        double speed = stiff && random.Uniform() < 0.5 ? Between(10, cyclic ? 300 : 1e9, random) : 1;
        double[] row =
        [
            .. Enumerable.Range(0, conditions).Select(to =>
                to == from || (to < from && !cyclic) ? 0 : Sometimes(to == from + 1 ? 1 : 0.4, speed * Between(0.2, 2, random), random)),
        ];
        row[from] = -(row.Sum() + Sometimes(from == conditions - 1 ? 1 : 0.8, Between(0.1, 1, random) * (from + 1), random));
        return row;
    }

    private static Warranty DrawWarranty(int stages, double term, PhaseType lifetime, RandomSource random)
    {
        int open = (int)(stages * random.Uniform());
        Stage Draw(int index)
        {
            double until = term * (index + Between(0.5, 1, random)) / stages, kind = random.Uniform();
            var stage = index == open || kind < 0.4
                ? new Stage(until, Remedy.ByCondition)
                {
                    RepairUpTo = random.Uniform() < 0.3
                    ? (int)((lifetime.Phases + 1) * random.Uniform()) : null
                }
                : new Stage(until, Remedy.Replace) { Renews = kind < 0.8 && lifetime.Survival(until) > 0.15 };
            return stage with
            {
                Share = random.Uniform() switch
                {
                    < 0.6 => Share.Full,
                    < 0.8 => Share.ProRata,
                    _ => new Share(random.Uniform(), random.Uniform())
                }
            };
        }

        return new Warranty(Enumerable.Range(0, stages).Select(Draw));
    }

    private SimulationPlan Plan(int runs, int stream) => new(runs, (10 * Seed) + stream);
}
