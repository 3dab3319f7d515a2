using Aftercare.ClaimRates.Cells;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>One set of claim rates that the data allows: rate = level x age x cohort x calendar, in claims per unit and period.</summary>
internal sealed class RateDraw
{
    /// <summary>Chooses the level so that the cells seen so far expect so many claims in all.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="terms">Each term's logarithm in each band, in the order of <see cref="TermKind"/>.</param>
    /// <param name="claims">The claims to expect.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RateDraw(ClaimGrid grid, double[][] terms, double claims)
    {
        Terms = terms;
        Claims = claims;
        Age = Product(terms.AsSpan((int)TermKind.Weibull..(int)TermKind.CohortTrend));
        Cohort = Product(terms.AsSpan((int)TermKind.CohortTrend..(int)TermKind.Season));
        Calendar = Product(terms.AsSpan((int)TermKind.Season..));
        double expected = 0;
        foreach (var cell in grid.Cells)
        {
            expected += cell.Exposure * Age[cell.Age] * Cohort[cell.Cohort] * Calendar[cell.Calendar];
        }

        Level = claims / expected;
    }

    public double[][] Terms { get; }

    public double Claims { get; }

    public double Level { get; }

    public double[] Age { get; }

    public double[] Cohort { get; }

    public double[] Calendar { get; }

    public double[] this[TermKind kind] => Terms[(int)kind];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rate(int age, int cohort, int calendar) => Level * Age[age] * Cohort[cohort] * Calendar[calendar];

    public double Expected(RateCell cell) => cell.Exposure * Rate(cell.Age, cell.Cohort, cell.Calendar);

    /// <summary>The rates with these terms taken from another draw.</summary>
    public RateDraw With(ClaimGrid grid, TermKind[] kinds, RateDraw other) =>
        new(grid, [.. Terms.Select((values, kind) => kinds.Contains((TermKind)kind) ? other.Terms[kind] : values)], Claims);

    /// <summary>The rates if these terms were absent, and the same claims had been seen.</summary>
    public RateDraw Without(ClaimGrid grid, params TermKind[] kinds) =>
        new(grid, [.. Terms.Select((values, kind) => kinds.Contains((TermKind)kind) ? new double[values.Length] : values)], Claims);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Product(ReadOnlySpan<double[]> terms)
    {
        double[] product = new double[terms[0].Length];
        foreach (double[] term in terms)
        {
            Cholesky.AddScaled(product, term, 1);
        }

        for (int band = 0; band < product.Length; band++)
        {
            product[band] = Math.Exp(product[band]);
        }

        return product;
    }
}
