using Aftercare.Numerics;
using Aftercare.Servicing.ByCondition;

namespace Aftercare.Servicing.Histories;

/// <summary>The distribution of a rule's undiscounted cost, by a chain on the cost so far.</summary>
/// <param name="Distribution">In rising order of cost.</param>
/// <param name="Step">0 when the costs are exact; otherwise the spacing of the grid that they were put on.</param>
internal sealed record CostChain(IReadOnlyList<(double Cost, double Probability)> Distribution, double Step)
{
    /// <summary>The probability of the costs above those that are followed.</summary>
    private const double CostTail = 4e-10;

    /// <summary>On a grid with fewer steps to the dearest claim, the rounding would widen the spread noticeably.</summary>
    private const int FewestStepsToDearest = 16;

    private const int MostGridSteps = 20_000;

    /// <summary>Null where the cost depends on when failures happen, or where the chain is too large.</summary>
    public static CostChain? Solve(ServiceRule rule, bool allowGrid, CancellationToken cancellation)
    {
        var model = rule.Model;
        if (!model.HasFlatPayments)
        {
            return null;
        }

        double[] payments =
            [.. rule.Legs.SelectMany(leg => model.Payments(leg).Where((_, condition) => model.FailureRates[condition] > 0)).Distinct()];
        if (payments.Max() == 0)
        {
            return new CostChain([(0, 1)], 0);
        }

        int most = TallyChain.MostTallies(model, rule.Legs);
        for (double top = rule.Mean.Value + (8 * rule.StandardDeviation.Value) + (3 * payments.Max()); ; top *= 1.6)
        {
            var found = Exact(rule, payments, top, most, cancellation)
                ?? (allowGrid ? OnGrid(rule, payments.Max(), top, Math.Min(most, MostGridSteps), cancellation) : null);
            if (found is not { Beyond: > CostTail })
            {
                return found?.Chain;
            }
        }
    }

    /// <summary>A power of ten that turns costs of up to this size into whole numbers of ten digits, which add without rounding.</summary>
    public static double ScaleFor(double dearest) => dearest > 0 ? Math.Pow(10, 9 - Math.Floor(Math.Log10(dearest))) : 1;

    private static (CostChain Chain, double Beyond)? Exact(
        ServiceRule rule, double[] payments, double top, int most, CancellationToken cancellation)
    {
        double scale = ScaleFor(payments.Max());
        long Whole(double cost) => (long)Math.Round(cost * scale);
        if (Sums([.. payments.Select(Whole).Where(amount => amount > 0).Distinct()], Whole(top), most) is not { } sums)
        {
            return null;
        }

        IEnumerable<TallyStep> Steps(Leg leg) => rule.Model.Payments(leg).Select((cost, i) => new TallyStep(i, Whole(cost)));
        double[] chances = TallyChain.Solve(rule.Model, rule.Legs, sums, Steps, cancellation);
        return (new CostChain(Possible(sums.Select(sum => sum / scale), chances), 0), chances[^1]);
    }

    /// <summary>Each claim goes to one of the two nearest grid points, with chances that keep its mean.</summary>
    private static (CostChain Chain, double Beyond)? OnGrid(
        ServiceRule rule, double dearest, double top, int points, CancellationToken cancellation)
    {
        double step = RoundNumbers.AtLeast(top / points);
        if (!(step * FewestStepsToDearest <= dearest))
        {
            return null;
        }

        IEnumerable<TallyStep> Split(double cost, int condition)
        {
            long below = (long)(cost / step);
            return [new(condition, below, 1 - ((cost / step) - below)), new(condition, below + 1, (cost / step) - below)];
        }

        long[] grid = [.. Enumerable.Range(0, (int)(top / step) + 1).Select(point => (long)point)];
        double[] chances = TallyChain.Solve(rule.Model, rule.Legs, grid, leg => rule.Model.Payments(leg).SelectMany(Split), cancellation);
        return (new CostChain(Possible(grid.Select(point => point * step), chances), step), chances[^1]);
    }

    private static (double Cost, double Probability)[] Possible(IEnumerable<double> costs, double[] chances) =>
        [.. costs.Zip(chances).Where(outcome => outcome.Second > 0)];

    /// <summary>Every total up to the top that the amounts can make, in rising order; null if there are too many.</summary>
    private static long[]? Sums(long[] amounts, long top, int most)
    {
        List<long> sums = [0];
        var used = new int[amounts.Length];
        while (sums.Count <= most)
        {
            long next = long.MaxValue;
            for (int i = 0; i < amounts.Length; i++)
            {
                used[i] += sums[used[i]] + amounts[i] <= sums[^1] ? 1 : 0;
                next = Math.Min(next, sums[used[i]] + amounts[i]);
            }

            if (next > top)
            {
                return [.. sums];
            }

            sums.Add(next);
        }

        return null;
    }
}
