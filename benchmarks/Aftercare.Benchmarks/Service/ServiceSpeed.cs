using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Servicing;
using Aftercare.Warranties;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Aftercare.Benchmarks;

/// <summary>All the rules by condition, the rule by age, and a phase-type fit.</summary>
internal sealed class ServiceSpeed : Measurement
{
    public override string Name => "service-speed";

    public override IEnumerable<Finding> Run()
    {
        var five = new PhaseType(
            [0.95, 0.022, 0.018, 0.01, 0],
                [[-2, 1, 0.6, 0.3, 0], [0, -3, 1.5, 0.9, 0.5], [0, 0, -4, 2, 1.495], [0, 0, 0, -5, 3.0049], [0, 0, 0, 0, -6]]);
        yield return AllRules("5 conditions", five, 0.005);
        yield return AllRules("100 conditions in series", Hundred((from, to) => to == from + 1 ? 60 : 0), 2);
        yield return AllRules(
            "100 conditions, each leading to every other", Hundred((from, to) => (to > from ? 40.0 : 10.0) / Math.Pow(to - from, 2)), 2);

        var costs = new Costs { Replace = 400, Repair = 150 };
        yield return new Finding("the rule by age, Weibull over two lives",
            Time(WarmSeconds(() => AgeRule.Optimal(new Weibull(2.6, 30), Warranty.FreeRepair(60), costs))));

        Observation[] points =
            [.. Enumerable.Range(1, 2000).Select(i => Observation.Failed(Math.Exp(0.8 * Normal.InvCDF(0, 1, (i - 0.5) / 2000))))];
        double reached = 0, seconds = WarmSeconds(() => reached = PhaseTypeFitter.Fit(new LifeData(points), 10).LogLikelihood);
        yield return new Finding(
            "fit 10 phases to 2,000 lognormal points", $"{Time(seconds)}, log-likelihood {reached:F2}", "0.5 s, at least -2391.03",
                seconds <= 0.5 && reached >= -2391.03);
    }

    /// <summary>Over three mean lives, with repairs that grow dearer with the condition.</summary>
    private static Finding AllRules(string job, PhaseType lifetime, double? target)
    {
        var warranty = new Warranty([new Stage(3 * lifetime.Mean, Remedy.ByCondition)]);
        var costs = new Costs
        {
            Replace = 100,
            RepairByCondition = [.. Enumerable.Range(1, lifetime.Phases).Select(condition => 50.0 * condition / lifetime.Phases)]
        };
        double seconds = WarmSeconds(() => ConditionRules.Compare(lifetime, warranty, costs));
        return new Finding(
            $"all rules, {job}", Time(seconds), target is { } most ? Time(most) : "", target is null ? null : seconds <= target);
    }

    private static PhaseType Hundred(Func<int, int, double> rate)
    {
        double[][] generator = Vectors.Identity(100);
        foreach (var (from, row) in generator.Index())
        {
            Enumerable.Range(0, 100).Select(to => to == from ? 0 : rate(from, to)).ToArray().CopyTo(row, 0);
            row[from] = -(row.Sum() + 0.05 + (6 * Math.Pow(from / 99.0, 2)));
        }

        return new PhaseType([1, .. new double[99]], generator);
    }
}
