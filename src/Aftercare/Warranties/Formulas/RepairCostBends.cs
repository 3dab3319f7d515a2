using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Warranties.Formulas;

/// <summary>
/// Finds the ages at which a repair's mean cost has a corner, or changes much faster than the lifetime does. Quadratures choose their
/// pieces by the hazard, and would step over these.
/// </summary>
internal sealed class RepairCostBends
{
    private const int Probes = 256, MostPieces = 2000;

    private static readonly ChebyshevRule Rule = new(12);

    private readonly RepairCost cost;
    private readonly Lifetime lifetime;
    private readonly double scale;

    /// <summary>Evenly spread on a logarithmic scale, to catch a spike that falls between a piece's nodes.</summary>
    private readonly (double Age, double Mean)[] probes;
    private readonly List<double> ends = [];

    private RepairCostBends(RepairCost cost, Lifetime lifetime, double oldest)
    {
        (this.cost, this.lifetime, scale) = (cost, lifetime, Math.Min(lifetime.TypicalAge, oldest));
        var ages = Enumerable.Range(0, Probes).Select(probe => oldest * Math.Pow(1e-3 * scale / oldest, (probe + 0.5) / Probes));
        probes = [.. ages.Select(age => (age, MeanAt(age)))];
        Cover(0, oldest);
    }

    /// <summary>Ages below the oldest, in rising order, between which the mean cost is as smooth as a polynomial.</summary>
    public static IReadOnlyList<double> Find(RepairCost cost, Lifetime lifetime, double oldest)
    {
        if (!cost.Varies)
        {
            return [];
        }

        // Closing in on a corner leaves a run of ever shorter pieces on each side, which are joined again.
        var search = new RepairCostBends(cost, lifetime, oldest);
        List<double> bends = [];
        foreach (var (end, next) in search.ends.Zip(search.ends.Skip(1)))
        {
            if (!search.IsSmooth(bends.LastOrDefault(), next))
            {
                bends.Add(end);
            }
        }

        return bends;
    }

    private void Cover(double from, double to)
    {
        if (to - from < 1e-8 * Math.Max(to, scale) || ends.Count >= MostPieces || IsSmooth(from, to))
        {
            ends.Add(to);
            return;
        }

        double middle = from == 0 ? to / 4 : Math.Sqrt(from) * Math.Sqrt(to);
        Cover(from, middle);
        Cover(middle, to);
    }

    private bool IsSmooth(double from, double to)
    {
        double[] means = Array.ConvertAll(Rule.Nodes, position => MeanAt(double.Lerp(from, to, Math.Max(position, 1e-14))));
        double allowed = means.Max(Math.Abs) * ((1e-9 * Math.Max(to, scale) / (to - from)) + (10 * cost.Accuracy));
        bool Fits((double Age, double Mean) probe) =>
            probe.Age <= from
            || probe.Age >= to
            || Math.Abs(Rule.Interpolate(means, (probe.Age - from) / (to - from)) - probe.Mean) <= 10 * allowed;
        return Array.TrueForAll(means, double.IsNaN) || (Rule.Roughness(means) <= allowed && Array.TrueForAll(probes, Fits));
    }

    /// <summary>NaN where the formula has no value. If a repair can happen at such an age, the quadrature itself refuses it.</summary>
    private double MeanAt(double age)
    {
        try
        {
            return cost.Moments(age, lifetime.CumulativeHazard(age), 1).Mean;
        }
        catch (InvalidInputException)
        {
            return double.NaN;
        }
    }
}
