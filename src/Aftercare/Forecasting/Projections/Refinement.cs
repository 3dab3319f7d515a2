using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>Halves every step until extrapolated projections agree.</summary>
internal static class Refinement
{
    private const double Tolerance = 1e-5, Acceptable = 0.02, HazardTableError = 1e-7;
    private const double MostClaimsPerUnit = 1e9, NegligibleClaims = 1e-3, LeastDivisor = 1e-200;
    private const int LastLevel = 5;

    /// <summary>The next level costs up to eight times as much, so one that took this much work is the last.</summary>
    private const long MostWork = 12_000_000;

    /// <summary>The projection, and the greatest relative error of its reserve, its cumulative periods and its cost per new unit.</summary>
    public static (Projection Projection, double Error) Solve(
        Func<Resolution, Projector> projectorAt, Lifetime lifetime, ForecastPlan plan, CancellationToken cancellation)
    {
        List<Projection> levels = [];
        double order = SingularOrder(lifetime.WorkingOnArrival, plan);
        Projection Once(int level, double power) => levels[level].Extrapolated(levels[level - 1], power);
        Projection Extrapolate(int level) =>
            order < 2 && level >= 2 ? Once(level, order).Extrapolated(Once(level - 1, order), 2) : Once(level, 2);

        for (int level = 0; ; level++)
        {
            levels.Add(projectorAt(new Resolution(level)).Project(lifetime, cancellation));
            double claimsPerUnit = levels[level].NewUnit[^1].Mean[Measure.Claims];
            if (!(claimsPerUnit < MostClaimsPerUnit && double.IsFinite(levels[level].Reserve[Measure.Cash])))
            {
                throw new NoAnswerException(
                    "A unit would claim over a billion times: almost no item outlasts this warranty. "
                        + "Check that the lifetime and the warranty use the same time unit.");
            }

            if (level < 2)
            {
                continue;
            }

            // Steps that do not line up with the units' ages leave an irregular part, which two extrapolations may share by chance.
            var best = Extrapolate(level);
            double irregular = 0.03 * Distance(levels[level], levels[level - 1]);
            double unresolved = Unresolved(best, lifetime, plan, new Resolution(level));
            double error = Distance(best, Extrapolate(level - 1)) + irregular + HazardTableError + unresolved;
            if (error <= Tolerance || level == LastLevel || levels[level].Work > MostWork)
            {
                return error <= Acceptable || (IsNegligible(best, plan) && double.IsFinite(error))
                    ? (best, error)
                    : throw new NoAnswerException(
                        $"The forecast could be computed only to within {error:P0}: lives are very short against the warranty, "
                        + "or usage varies too widely. Check the time units, or use fewer, longer periods.");
            }
        }
    }

    /// <summary>Next to no claims is an answer, however few of its digits are known.</summary>
    private static bool IsNegligible(Projection projection, ForecastPlan plan) =>
        (projection.Reserve + projection.Planned(plan.FutureSales, plan.Periods - 1).Mean)[Measure.Claims] < NegligibleClaims;

    /// <summary>
    /// Where H(t) goes as t^b near 0 with b below 1, the successors' error goes as the step to the power 1 + b; otherwise as its square.
    /// </summary>
    private static double SingularOrder(Lifetime lifetime, ForecastPlan plan)
    {
        double age = (plan.Warranty?.Term ?? 0) * 1e-4;
        double power = Math.Log2(lifetime.CumulativeHazard(2 * age) / lifetime.CumulativeHazard(age));
        return power is > 0.05 and < 0.97 ? 1 + power : 2;
    }

    /// <summary>
    /// While a cell is longer than most lives, every level gets the long-run rate right and misses the same fraction of a claim,
    /// so that levels agree without being right.
    /// </summary>
    private static double Unresolved(Projection projection, Lifetime lifetime, ForecastPlan plan, Resolution resolution)
    {
        bool cellOutlastsItems = plan.Warranty is { } terms && terms.Has(Remedy.Replace)
            && lifetime.WorkingOnArrival.Distribution(terms.Term / resolution.Cells) > 0.5;
        return cellOutlastsItems ? 0.5 / Math.Max(1, projection.NewUnit[0].Mean[Measure.Claims]) : 0;
    }

    private static double Distance(Projection one, Projection other)
    {
        double worst = 0;
        void Compare(Measures a, Measures b, Measures whole)
        {
            foreach (int measure in (ReadOnlySpan<int>)[Measure.Claims, Measure.Cash, Measure.PresentValue])
            {
                double size = Math.Max(Math.Abs(a[measure]), 1e-3 * Math.Abs(whole[measure]));
                worst = size > LeastDivisor ? Math.Max(worst, Math.Abs(a[measure] - b[measure]) / size) : worst;
            }
        }

        int last = one.NewUnit.Length - 1;
        Measures allPeriods = one.Sold(last - 1);
        for (int entry = 0; entry < last; entry++)
        {
            Compare(one.Sold(entry), other.Sold(entry), allPeriods);
        }

        Compare(one.Reserve, other.Reserve, default);
        Compare(one.NewUnit[last].Mean, other.NewUnit[last].Mean, default);
        return worst;
    }
}
