using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Servicing;
using Aftercare.Simulation;
using Aftercare.Simulation.Players;
using Aftercare.Trials;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Benchmarks;

/// <summary>The rules for servicing against the simulator and against closed forms, on random scenarios.</summary>
internal sealed class ServiceAccuracy : Measurement
{
    private const int Scenarios = 700, AgeScenarios = 100, Runs = 10_000;

    public override string Name => "service-accuracy";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run() => [.. AgainstSimulator(), .. AgainstClosedForms(), .. ByAge()];

    private static IEnumerable<Finding> AgainstSimulator()
    {
        var solved =
            Enumerable.Range(0, Scenarios).Select(ServiceCase.Draw).Select(scenario => (Case: scenario, Rules: scenario.Rules())).ToArray();
        foreach (
            var figure in solved.SelectMany(one => one.Case.Scores(one.Rules, Runs)).GroupBy(score => score.Figure, score => score.Score))
        {
            yield return Scores($"by condition, {figure.Key}", [.. figure]);
        }

        static bool NoDearer(ServiceRule rule, ServiceRule other) =>
            rule.Mean.Value <= other.Mean.Value + rule.Mean.Error + other.Mean.Error;
        int ordered = solved.Count(one => NoDearer(one.Rules.Optimal, one.Rules.LookAhead)
            && NoDearer(one.Rules.LookAhead, one.Rules.Static[one.Rules.BestStatic]));
        yield return new Finding("optimal <= look-ahead <= best static", $"{ordered} of {Scenarios}", "all", ordered == Scenarios);
    }

    private static IEnumerable<Finding> AgainstClosedForms()
    {
        List<(Estimate Computed, double Exact)> figures = [];
        foreach (var (scenario, mean, deviation) in Enumerable.Range(0, Scenarios).Select(ServiceCase.DrawSolved))
        {
            var rules = scenario.Rules();
            figures.AddRange(((ServiceRule[])[rules.Optimal, rules.LookAhead, rules.Static[rules.BestStatic]])
                .SelectMany(rule => new[] { (rule.Mean, mean), (rule.StandardDeviation, deviation) }));
        }

        yield return Coverage("by condition, means and spreads with a closed form (rates up to 2^40)", figures);
    }

    /// <summary>Where a repair costs a hundred replacements, the optimal rule always replaces, which the warranty pricer solves.</summary>
    private static IEnumerable<Finding> ByAge()
    {
        List<double> scores = [];
        List<(Estimate Computed, double Exact)> figures = [];
        for (int seed = 0; seed < AgeScenarios; seed++)
        {
            var random = new RandomSource(seed, 2);
            double shape = 0.4 * Math.Pow(12, random.Uniform());
            Lifetime lifetime =
                (seed % 3) switch { 0 => new Weibull(shape, 1), 1 => new Gamma(shape, 1 / shape), _ => new Lognormal(0, 1 / shape) };

            // A z-score needs failures to be common.
            double term = Math.Max(lifetime.Quantile(0.2), 0.3 * Math.Pow(15, random.Uniform()));
            var warranty =
                seed % 2 == 0
                    ? Warranty.FreeReplacement(term)
                    : new([new Stage(0.37 * term, Remedy.Replace), new Stage(term, Remedy.Replace) { Share = new(0.6, 0) }]);
            var costs = new Costs
            {
                Replace = 100,
                Repair = 10 + (80 * random.Uniform()),
                Claim = seed % 5,
                ForceOfInterest = seed % 4 < 2
                ? 0 : 0.3 / term
            };
            var rule = AgeRule.Optimal(lifetime, warranty, costs);
            var player = new AgePlayer(lifetime, warranty, costs, rule.Replaces);
            var simulated =
                MonteCarlo.Run(new SimulationPlan(Runs, seed), 1, (source, measured) => measured[0] = player.Play(source), default).Mean(0);
            scores.Add((simulated.Mean - rule.Mean.Value) / simulated.StandardError);

            var dear = costs with { Repair = 1e4 };
            figures.Add((AgeRule.Optimal(lifetime, warranty, dear).Mean, EquationPricer.Price(lifetime, warranty, dear).Mean.Value));
        }

        return [Scores("by age, optimal mean", scores), Coverage("by age, where it always replaces, against the warranty pricer", figures)];
    }

    private static Finding Scores(string job, List<double> scores)
    {
        double mean = scores.Average(),
            spread = Math.Sqrt(scores.Average(score => score * score)),
            largest = scores.Max(Math.Abs),
            slack = 4 / Math.Sqrt(scores.Count);
        return new Finding(
            $"{job}: z-scores of {scores.Count} scenarios",
            $"mean {mean:F2}, root mean square {spread:F2}, {scores.Count(score => Math.Abs(score) < 1.96) * 100.0 / scores.Count:F1}% "
                + $"within 1.96, largest {largest:F1}",
            $"0 within {slack:F2}, 1 within {0.7 * slack:F2}, largest under 4.5",
            Math.Abs(mean) < slack && Math.Abs(spread - 1) < 0.7 * slack && largest < 4.5);
    }

    private static Finding Coverage(string job, List<(Estimate Computed, double Exact)> figures)
    {
        int covered = figures.Count(figure => Math.Abs(figure.Computed.Value - figure.Exact) <= figure.Computed.Error);
        double worst = figures.Max(figure => Math.Abs((figure.Computed.Value / figure.Exact) - 1));
        return new Finding(
            job,
            $"error covers {covered} of {figures.Count}; largest relative error {worst:0.0e0}",
            "all covered",
            covered == figures.Count);
    }
}
