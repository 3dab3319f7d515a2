namespace Aftercare.Fitting.Likelihoods;

/// <summary>
/// A table's likelihood at rising resolutions, the last of which is exact. A fit climbs until two rungs agree at its answer,
/// so its cost hardly depends on the number of rows.
/// </summary>
internal sealed class LikelihoodLadder
{
    /// <summary>A table with no more terms than this is not worth condensing.</summary>
    private const int FewTerms = 300;

    private readonly Lazy<Likelihood>[] rungs;

    public LikelihoodLadder(LifeData data)
    {
        Exact = Likelihood.Of(data);
        FirstFailure = Math.Min(Least(Exact.Exact.Ages), Least(Exact.Before.Ages));
        foreach (var span in Exact.Between.All)
        {
            FirstFailure = Math.Min(FirstFailure, span.End);
        }

        Lazy<Likelihood> fine = new(() => Exact.Condensed(7, FirstFailure));
        rungs = Exact.Terms <= FewTerms
            ? [new(Exact)]
            : [new(() => fine.Value.Condensed(4, FirstFailure)), fine, new(() => Exact.Condensed(10, FirstFailure)), new(Exact)];
    }

    public Likelihood Exact { get; }

    /// <summary>The least age above 0 by which a unit is known to have failed; infinite when there is none.</summary>
    public double FirstFailure { get; }

    public int Count => rungs.Length;

    /// <summary>The rung, from 0; past the last, the exact likelihood.</summary>
    public Likelihood this[int rung] => rung < Count ? rungs[rung].Value : Exact;

    private static double Least(ReadOnlySpan<double> ages)
    {
        double least = double.PositiveInfinity;
        foreach (double age in ages)
        {
            least = age < least ? age : least;
        }

        return least;
    }
}
