namespace Aftercare.Forecasting.Projections;

/// <summary>
/// What a fleet claims under one lifetime. Each series is cumulative, with an entry for the end of each period
/// and a last one for the end of all cover.
/// </summary>
internal sealed class Projection(int groups, int periods)
{
    private Moments unreported;

    /// <summary>The expected claims of the units already sold, by cohort.</summary>
    public Measures[][] ByGroup { get; } = [.. Enumerable.Range(0, groups).Select(_ => new Measures[periods + 1])];

    /// <summary>The variance of their sum.</summary>
    public Measures[] Variance { get; } = new Measures[periods + 1];

    /// <summary>One unit sold now.</summary>
    public Moments[] NewUnit { get; } = new Moments[periods + 1];

    /// <summary>Failures that have happened but are not yet reported. They are Poisson, so the square holds their variance.</summary>
    public ref Moments Unreported => ref unreported;

    /// <summary>Arithmetic done, in units of about ten nanoseconds. It is counted, not timed, so that results repeat.</summary>
    public long Work { get; set; }

    /// <summary>All that the units already sold have yet to claim.</summary>
    public Measures Reserve => Sold(periods) + Unreported.Mean;

    public Measures ReserveVariance => Variance[periods] + Unreported.Square;

    public Measures Sold(int entry)
    {
        var sum = Measures.Zero;
        foreach (var group in ByGroup)
        {
            sum += group[entry];
        }

        return sum;
    }

    /// <summary>
    /// Richardson's step, for an error that shrinks by 2^order from <paramref name="coarser"/> to this. Variances stay as they are.
    /// </summary>
    public Projection Extrapolated(Projection coarser, double order)
    {
        double gain = 1 / (Math.Pow(2, order) - 1);
        Measures Step(Measures fine, Measures coarse) => fine + ((fine - coarse) * gain);
        var result = new Projection(groups, periods) { unreported = unreported };
        result.unreported.Mean = Step(unreported.Mean, coarser.unreported.Mean);
        for (int entry = 0; entry <= periods; entry++)
        {
            var mean = Step(NewUnit[entry].Mean, coarser.NewUnit[entry].Mean);
            result.NewUnit[entry] = new Moments(mean, NewUnit[entry].Variance + (mean * mean));
            result.Variance[entry] = Variance[entry];
            for (int group = 0; group < groups; group++)
            {
                result.ByGroup[group][entry] = Step(ByGroup[group][entry], coarser.ByGroup[group][entry]);
            }
        }

        return result;
    }

    /// <summary>What planned sales have claimed by the end of a period, and its variance. Present values are at each sale.</summary>
    public (Measures Mean, Measures Variance) Planned(IReadOnlyList<double> sales, int period)
    {
        Measures mean = Measures.Zero, variance = Measures.Zero;
        for (int sale = 0; sale <= period && sale < sales.Count; sale++)
        {
            mean += NewUnit[period - sale].Mean * sales[sale];
            variance += NewUnit[period - sale].Variance * sales[sale];
        }

        return (mean, variance);
    }
}
