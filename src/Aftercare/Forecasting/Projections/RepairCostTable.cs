using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>A repair-cost formula's moments by age and repair number, each computed when first needed, and interpolated in age.</summary>
internal sealed class RepairCostTable(RepairCost formula, Lifetime lifetime, double oldest, Resolution resolution)
{
    private const int MostRepairs = 2000;
    private const double NegligibleChance = 1e-13;

    private readonly int steps = 4 * resolution.Cells;
    private readonly Dictionary<int, (double Mean, double Square)?[]> byNumber = [];

    /// <summary>The mean and mean square of the next repair's cost, after some known repairs and a Poisson number more.</summary>
    public (double Mean, double Square) At(double age, int knownRepairs, double expectedSince)
    {
        if (!formula.DependsOnNumber)
        {
            return Interpolate(age, 1);
        }

        // A barely plausible lifetime may fail without end. It must not stop the forecast, and needs only to come out very dear.
        if (!resolution.IsPrecise && !(expectedSince < 50))
        {
            return Interpolate(age, knownRepairs + 1 + (expectedSince < MostRepairs ? (int)expectedSince : MostRepairs));
        }

        if (!(expectedSince < MostRepairs))
        {
            throw new NoAnswerException(
                $"An item has over {MostRepairs:N0} repairs, too many to cost one by one. Use a repair cost that does not depend on j.");
        }

        double mean = 0, square = 0;
        var (first, last) = Poisson.Range(expectedSince);
        double chance = Poisson.Probability(expectedSince, first);
        for (int since = first; since <= last && (chance > NegligibleChance || since < expectedSince); chance *= expectedSince / ++since)
        {
            var moments = Interpolate(age, knownRepairs + since + 1);
            mean += chance * moments.Mean;
            square += chance * moments.Square;
        }

        return (mean, square);
    }

    /// <summary>
    /// Nodes stand at the middles of equal steps in the root of age: closer near 0, where formulas bend most, and never at it.
    /// </summary>
    private (double Mean, double Square) Interpolate(double age, int number)
    {
        if (!byNumber.TryGetValue(number, out var row))
        {
            byNumber[number] = row = new (double, double)?[steps];
        }

        int node = Math.Clamp((int)((Math.Sqrt(age / oldest) * steps) - 0.5), 0, steps - 2);
        double from = AgeOf(node), to = AgeOf(node + 1), fraction = (age - from) / (to - from);
        var left = row[node] ??= formula.Moments(from, lifetime.CumulativeHazard(from), number);
        var right = row[node + 1] ??= formula.Moments(to, lifetime.CumulativeHazard(to), number);
        return (left.Mean + (fraction * (right.Mean - left.Mean)), left.Square + (fraction * (right.Square - left.Square)));
    }

    private double AgeOf(int node) => oldest * (node + 0.5) * (node + 0.5) / ((double)steps * steps);
}
