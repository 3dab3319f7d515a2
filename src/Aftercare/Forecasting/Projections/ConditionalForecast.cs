using System.Runtime.Intrinsics;

namespace Aftercare.Forecasting.Projections;

/// <summary>
/// The whole fleet's claims under one lifetime, future sales included, and that lifetime's weight among the plausible ones.
/// </summary>
/// <param name="Weight">Its weight.</param>
/// <param name="InPeriod">The mean in each period, and last that of the reserve.</param>
/// <param name="Dispersion">Variance over mean: of the sum up to each period's end, and last of the reserve.</param>
internal sealed record ConditionalForecast(double Weight, Measures[] InPeriod, Measures[] Dispersion)
{
    /// <summary>A relative rise that is mere rounding, a divisor that counts as 0, and a cap that keeps squares finite.</summary>
    private const double Rounding = 1e-12, LeastDivisor = 1e-200, GreatestMean = 1e100;

    /// <summary>The mean up to each period's end, and last that of the reserve.</summary>
    public Measures[] Cumulative { get; } = Accumulate(InPeriod);

    public static ConditionalForecast Of(Projection projection, ForecastPlan plan)
    {
        Measures[] inPeriod = new Measures[plan.Periods + 1], dispersion = new Measures[plan.Periods + 1];
        var before = Measures.Zero;
        for (int period = 0; period < plan.Periods; period++)
        {
            var planned = projection.Planned(plan.FutureSales, period);
            var mean = projection.Sold(period) + planned.Mean;
            inPeriod[period] = Increment(before, mean);
            dispersion[period] = Ratio(projection.Variance[period] + planned.Variance, mean);
            before = mean;
        }

        inPeriod[^1] = projection.Reserve;
        dispersion[^1] = Ratio(projection.ReserveVariance, projection.Reserve);
        return new ConditionalForecast(1, inPeriod, dispersion);
    }

    /// <summary>The rise of a cumulative series, with mere rounding taken for none.</summary>
    public static Measures Increment(Measures from, Measures to) => (to - from) & Vector256.GreaterThan(to - from, to * Rounding);

    /// <summary>
    /// This rough forecast with its means' numerical error taken out, as far as that is the same as under the fitted lifetime.
    /// Where the rough fitted forecast all but misses a period (the last units' cover ends in it), the ratio of the totals serves.
    /// </summary>
    public ConditionalForecast Corrected(ConditionalForecast roughFitted, ConditionalForecast fitted, double weight)
    {
        var means = new Measures[InPeriod.Length];
        for (int entry = 0; entry < means.Length; entry++)
        {
            Measures rough = roughFitted.InPeriod[entry], precise = fitted.InPeriod[entry];
            var byTotals = InPeriod[entry] + ((precise - rough) * Ratio(Cumulative[entry], roughFitted.Cumulative[entry]));
            var mean = Vector256.ConditionalSelect(Vector256.GreaterThan(rough * 4, precise), InPeriod[entry] * precise / rough, byTotals);
            means[entry] = Vector256.MinNumber(mean, Vector256.Create(GreatestMean));
        }

        return new ConditionalForecast(weight, means, Dispersion);
    }

    /// <summary>The forecast when only a share of each period's claims is seen.</summary>
    public ConditionalForecast Thinned(IReadOnlyList<double> shares) =>
        new(Weight, [.. InPeriod.Select((mean, entry) => entry < shares.Count ? mean * shares[entry] : mean)], Dispersion);

    /// <summary>1 where there is nothing to divide by.</summary>
    private static Measures Ratio(Measures top, Measures bottom) => Vector256.ConditionalSelect(
        Vector256.GreaterThan(bottom, Vector256.Create(LeastDivisor)) & Vector256.IsFinite(top), top / bottom, Measures.One);

    private static Measures[] Accumulate(Measures[] inPeriod)
    {
        var sums = (Measures[])inPeriod.Clone();
        for (int period = 1; period < sums.Length - 1; period++)
        {
            sums[period] += sums[period - 1];
        }

        return sums;
    }
}
