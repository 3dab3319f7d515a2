using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Maintenance.Rates;

/// <summary>The intervals to scan. They follow the lifetime's own scale, so the unit of time makes no difference.</summary>
internal static class IntervalGrid
{
    private const double FineRatio = 1.15, CoarseRatio = 1.6, FarRatio = 4, FailuresRatio = 1.5;

    /// <summary>
    /// 0, then from a billionth of the typical life to a trillion times it: in steps of 15% wherever failures happen, and wider outside.
    /// A step over which the expected failures grow by more than half is halved, which follows a narrow lifetime or a spares threshold.
    /// </summary>
    public static double[] For(Lifetime lifetime, double startAge, double longest = double.PositiveInfinity)
    {
        double typical = lifetime.TypicalAge, atStart = lifetime.CumulativeHazard(startAge);
        double[] landmarks = [typical, .. lifetime.Landmarks()];
        double early = Math.Min(typical, lifetime.AgeAtCumulativeHazard(lifetime.CumulativeHazard(0) + 0.01));
        double shortest = 1e-9 * Math.Max(early, 1e-6 * typical);
        double fineTo = Math.Min(30 * Math.Max(landmarks.Max(), startAge), 1e6 * typical);
        double Failures(double interval) => lifetime.CumulativeHazard(startAge + interval) - atStart;

        longest = Math.Min(longest, Math.Min(1e12 * Math.Max(typical, startAge), 1e300));
        List<double> grid = [0, shortest];
        void Reach(double from, double to, int depth)
        {
            double before = Failures(from), after = Failures(to);
            if (depth < 10 && from > 1e5 * shortest && after > 1e-3 && before < 1e6 && after > FailuresRatio * before)
            {
                double middle = 0.5 * (from + to);
                Reach(from, middle, depth + 1);
                Reach(middle, to, depth + 1);
            }
            else if (after < RepairPricing.MostRepairs || grid.Count < 4)
            {
                grid.Add(to);
            }
        }

        for (double from = shortest; from < longest && grid[^1] == from;)
        {
            double ratio = from < 1e4 * shortest || from > 1e3 * fineTo ? FarRatio
                : from < 1e7 * shortest || from > fineTo ? CoarseRatio
                : FineRatio;
            double to = Math.Min(longest, from * ratio);
            Reach(from, to, from < fineTo ? 0 : 10);
            from = to;
        }

        var kinks = lifetime.Kinks.Select(kink => kink - startAge).Where(interval => interval > 0 && interval < grid[^1]);
        return [.. grid.Union(kinks).Order()];
    }

    /// <summary>The index of the first point at or above an interval, or of the last point.</summary>
    public static int IndexOf(double[] grid, double interval) => Math.Min(grid.Length - 1, Ordered.IndexOf(grid, interval));
}
