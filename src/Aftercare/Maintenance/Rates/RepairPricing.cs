using Aftercare.Lifetimes;
using Aftercare.Warranties;
using Aftercare.Warranties.Formulas;

namespace Aftercare.Maintenance.Rates;

/// <summary>The mean cost of a repair, as an item ages and its repairs mount up.</summary>
internal sealed class RepairPricing
{
    /// <summary>No search follows an item beyond this many expected repairs.</summary>
    public const double MostRepairs = 1e15;

    private readonly Lifetime lifetime;
    private readonly RepairFormula? formula;
    private readonly Lazy<bool> neverFalls;

    public RepairPricing(Lifetime lifetime, RepairCost cost)
    {
        this.lifetime = lifetime;
        formula = cost as RepairFormula;
        Constant = formula is { Varies: true } ? null : cost.Moments(0, 0, 1).Mean;
        neverFalls = new(NeverFalls);
        Bends = RepairCostBends.Find(cost, lifetime, Math.Min(1e4 * lifetime.TypicalAge, lifetime.AgeAtCumulativeHazard(MostRepairs)));
    }

    /// <summary>The mean, when it is the same for every repair.</summary>
    public double? Constant { get; }

    /// <summary>The ages at which the mean is not smooth.</summary>
    public IReadOnlyList<double> Bends { get; }

    public bool DependsOnNumber => formula?.DependsOnNumber ?? false;

    public double Accuracy => formula?.Accuracy ?? 0;

    public double Mean(double age, double earlierRepairs) =>
        Constant ?? formula!.AveragedMean(age, lifetime.CumulativeHazard(age), earlierRepairs);

    /// <summary>A bound on the mean cost of every later repair.</summary>
    public double LowestFrom(double age, double earlierRepairs) =>
        Constant ?? (neverFalls.Value && earlierRepairs < MostRepairs && lifetime.CumulativeHazard(age) < MostRepairs
            ? Mean(age, earlierRepairs)
            : 0);

    /// <summary>The limit at great ages of the mean cost times a weight, judged from three ages far apart.</summary>
    public double Limit(Func<double, double> weight)
    {
        double last = Math.Min(1e12 * lifetime.TypicalAge, lifetime.AgeAtCumulativeHazard(0.1 * MostRepairs));
        double ratio = Math.Clamp(Math.Pow(last / lifetime.TypicalAge, 0.25), 1.1, 1000);
        double At(double age) => Rate.Times(weight(age), Mean(age, lifetime.CumulativeHazard(age)));
        return Rate.LimitOf(At(last / ratio / ratio), At(last / ratio), At(last));
    }

    private bool NeverFalls()
    {
        double[] before = new double[5];
        for (double age = 1e-3 * lifetime.TypicalAge;
            age < 1e3 * lifetime.TypicalAge && lifetime.CumulativeHazard(age) < MostRepairs;
            age *= 1.5)
        {
            double[] now = [Mean(age, 0), Mean(age, 1), Mean(age, 4), Mean(age, 16), Mean(age, 64)];
            if (now.Where((cost, i) => cost < (1 - 1e-7) * Math.Max(before[i], now[Math.Max(0, i - 1)])).Any())
            {
                return false;
            }

            before = now;
        }

        return true;
    }
}
