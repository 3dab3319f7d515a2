using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Pricing;
using Aftercare.Pricing.Distributions;
using Aftercare.Simulation;
using Aftercare.Trials;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Benchmarks;

/// <summary>Random warranties against the simulator, and stated errors against closed forms.</summary>
internal sealed class PriceAccuracy : Measurement
{
    private const int Scenarios = 800, Runs = 40_000, ClosedForms = 600;

    public override string Name => "price-accuracy";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        var trials = Cores.Map(Scenarios, seed => Trial(seed + 1));
        foreach (var (index, name) in ((string[])["mean cost", "claims", "variance", "chance of staying within the 90% level"]).Index())
        {
            double[] scores = [.. trials.Select(trial => trial[index]).Where(score => !double.IsNaN(score))];
            double rootMeanSquare = Math.Sqrt(scores.Average(score => score * score)), worst = scores.Max(Math.Abs);
            yield return new(
                $"price: {name} against the simulator, {scores.Length} random scenarios",
                $"z-scores: mean {scores.Average():F2}, root mean square {rootMeanSquare:F2}, largest {worst:F1}",
                "about 0, 1, under 4.5",
                rootMeanSquare < 1.15 && worst < 4.5);
        }

        (double Miss, double Relative)[] known =
        [
            .. Cores.Map(ClosedForms, seed => AgainstSeries(seed + 1)).SelectMany(figures => figures),
        ];
        int covered = known.Count(figure => figure.Miss <= 1);
        yield return new(
            $"price: stated error covers the true one, {known.Length} figures with closed forms",
            $"{covered} of {known.Length}",
            "all",
            covered == known.Length);
        yield return new("price: largest true relative error among them", $"{known.Max(figure => figure.Relative):0.0e0}", "1e-6",
            known.All(figure => figure.Relative <= 1e-6));
    }

    /// <summary>Each score is NaN where the runs did not vary enough to give one.</summary>
    private static double[] Trial(int seed)
    {
        var offer = RandomOffers.Draw(seed);
        var price = WarrantyPricer.Price(offer);
        var distribution = UnitCost.Distribution(offer, price, default);
        double level = distribution.Quantile(0.9).Value * (1 + 1e-9);
        var play = WarrantySimulator.Player(offer, default);
        var tally = MonteCarlo.Run(new SimulationPlan(Runs, seed + 1000) { MostThreads = 1 }, 4, (random, figures) =>
        {
            var outcome = play(random);
            (figures[0], figures[1]) = (outcome.MakerCost, outcome.Claims);
            (figures[2], figures[3]) = (Math.Pow(outcome.MakerCost - price.Mean.Value, 2), outcome.MakerCost <= level ? 1 : 0);
        }, default);

        // A simulated distribution has a sampling error of its own.
        double chance = distribution.ChanceOfAtMost(level), ownError = Math.Sqrt(chance * (1 - chance) / distribution.Origin.EffectiveRuns);
        double[] expected = [price.Mean.Value, price.Claims.Value, Math.Pow(price.StandardDeviation.Value, 2), chance];
        double[] scores = [.. expected.Select((value, i) => tally.Mean(i) is var (mean, error) && error > 0 && (i < 3 || chance < 0.999)
            ? (mean - value) / double.Hypot(error, i == 3 ? ownError : 0)
            : double.NaN)];
        if (scores.Any(score => Math.Abs(score) > 4.5))
        {
            Console.Error.WriteLine($"Seed {seed}: {string.Join(", ", scores.Select(score => $"{score:F1}"))}");
        }

        return scores;
    }

    /// <summary>
    /// Non-renewing replacement where the n-th failure has a known law: a gamma life of any shape, or an exponential after a threshold.
    /// Returns each figure's true error over its stated one, and over its value.
    /// </summary>
    private static (double, double)[] AgainstSeries(int seed)
    {
        var random = new RandomSource(seed, stream: 5);
        double Between(double from, double to) => from * Math.Pow(to / from, random.Uniform());
        bool shifted = seed % 4 == 0;
        double shape = shifted ? 1 : Between(0.1, 200), scale = Between(1e-6, 1e9), threshold = shifted ? Between(0.02, 5) : 0;
        double term = threshold + ((shape + threshold) * Between(shape > 5 ? 0.5 : 1e-4, 300));
        Lifetime lifetime = shifted ? new Weibull(1, scale, threshold * scale) : new Gamma(shape, scale);
        double Within(double order, int n) => term > n * threshold ? Math.Exp(IncompleteGamma.LogLower(order, term - (n * threshold))) : 0;
        double[] atLeast = [.. Enumerable.Range(1, 4000).Select(n => Within(n * shape, n))];

        // About the middle count, so that the variance is a sum of small terms; and E[T_n; T_n <= term] for the pro-rata share.
        int middle = atLeast.Count(chance => chance > 0.5);
        double mean = atLeast.Sum(), offset = atLeast.Select((chance, i) => i < middle ? chance - 1 : chance).Sum();
        double variance = atLeast.Select((chance, i) =>
            i < middle ? ((2 * (middle - i)) - 1) * (1 - chance) : ((2 * (i - middle)) + 1) * chance).Sum() - (offset * offset);
        double proRata = atLeast.Select((chance, i) =>
            chance - ((i + 1) * ((threshold * chance) + (shape * Within(((i + 1) * shape) + 1, i + 1))) / term)).Sum();

        var costs = new Costs { Replace = 1 };
        var free = EquationPricer.Price(lifetime, Warranty.FreeReplacement(term * scale), costs);
        (Estimate Ours, double True)[] figures =
            [(free.Mean, mean), (free.StandardDeviation, Math.Sqrt(variance)),
                (EquationPricer.Price(lifetime, Warranty.ProRata(term * scale), costs).Mean, proRata)];
        if (figures.Any(figure => Math.Abs(figure.Ours.Value - figure.True) > Math.Min(figure.Ours.Error, 1e-6 * figure.True)))
        {
            Console.Error.WriteLine($"Shape {shape}, threshold {threshold}, term {term}: {string.Join("; ", figures)}");
        }

        return [.. figures.Select(figure =>
            (Math.Abs(figure.Ours.Value - figure.True) / figure.Ours.Error, Math.Abs((figure.Ours.Value / figure.True) - 1)))];
    }
}
