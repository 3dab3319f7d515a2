using Aftercare.Fitting.PhaseTypes;
using Aftercare.Lifetimes;

namespace Aftercare.Fitting;

/// <summary>Fits phase-type lifetimes, in canonical (acyclic) form, by maximum likelihood.</summary>
public static class PhaseTypeFitter
{
    /// <summary>The most phases that can be fitted.</summary>
    internal const int MostPhases = 50;

    /// <summary>The search for the order ends after this many in a row that do not improve on the best.</summary>
    private const int Patience = 3;

    private static readonly int[] Orders = [1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 32, 40, MostPhases];

    /// <summary>Fits exact, censored, interval and truncated rows by accelerated EM from several starts.</summary>
    /// <param name="data">A failure at exactly age 0 is read as one before the least age above 0.</param>
    /// <param name="phases">From 1 to 50; left out, the number with the lowest BIC.</param>
    /// <param name="progress">Told the share finished, roughly.</param>
    /// <param name="cancellation">Stops the fit within one iteration.</param>
    /// <exception cref="NoAnswerException">The data has no failures, or nothing else to set against them.</exception>
    public static PhaseTypeFit Fit(
        LifeData data, int? phases = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        Guard.Require(phases is null or (>= 1 and <= MostPhases), phases ?? 0, nameof(phases), $"a whole number from 1 to {MostPhases}");
        data = data.WithoutFailuresOnArrival();
        if (data.Failures == 0)
        {
            throw new NoAnswerException(
                "No unit has failed, so a phase-type lifetime has no estimate. For a lower bound on life, "
                    + "fit a weibull with its shape fixed.");
        }

        if (!data.Observations.Any(row => row.Start > row.Entry))
        {
            throw new NoAnswerException("No unit was seen working after its entry, so the likelihood rises for ever as the life shrinks. "
                + "Add the units that have not failed.");
        }

        var search = new CoxianSearch(data, cancellation);
        SortedList<int, CoxianClimb> tried = phases is { } given ? UpTo(given, search, progress) : ByBic(data, search, progress);
        var chosen = tried[phases ?? tried.MinBy(order => Bic(order.Value, data)).Key];
        if (!double.IsFinite(chosen.Best.Value))
        {
            throw new NoAnswerException(
                "No phase-type lifetime gives this data a likelihood that can be computed. Check for ages in different units.");
        }

        var refined = search.Refine(chosen);
        progress?.Report(1);
        return new PhaseTypeFit(data, refined.Best.Model, refined.Converged)
        {
            OrdersTried = phases is null ? [.. tried.Select(order => (order.Key, order.Value.Best.Value, Bic(order.Value, data)))] : [],
        };
    }

    /// <summary>The phase-type lifetime of so many phases that is closest to another, in Kullback-Leibler divergence.</summary>
    /// <param name="lifetime">Every unit must fail, and none at age 0.</param>
    /// <param name="phases">From 1 to 50. No fewer than (mean / standard deviation)^2 can match the spread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static PhaseTypeApproximation Approximate(Lifetime lifetime, int phases, CancellationToken cancellation = default) =>
        PhaseTypeApproximation.Of(lifetime, phases, cancellation);

    /// <summary>The acyclic phase-type lifetime of fewest phases whose first three moments about 0 are these.</summary>
    /// <exception cref="InvalidInputException">No lifetime has these moments.</exception>
    /// <exception cref="NoAnswerException">They need more than 200 phases.</exception>
    public static PhaseType MatchMoments(double mean, double meanSquare, double meanCube) =>
        MomentMatching.Match(mean, meanSquare, meanCube);

    internal static double Bic(double logLikelihood, int phases, double units) =>
        (-2 * logLikelihood) + (((2 * phases) - 1) * Math.Log(units));

    private static double Bic(CoxianClimb climb, LifeData data) => Bic(climb.Best.Value, climb.Best.Model.Phases, data.Units);

    /// <summary>Quick fits of smaller orders give the last one its best starts.</summary>
    private static SortedList<int, CoxianClimb> UpTo(int phases, CoxianSearch search, IProgress<double>? progress)
    {
        List<int> orders = [phases];
        while (orders[0] > 1)
        {
            orders.Insert(0, 2 * orders[0] / 3);
        }

        CoxianClimb? climb = null;
        foreach (int order in orders)
        {
            climb = search.Find(order, climb?.Best.Model, thorough: order == phases);
            progress?.Report(0.5 * order * order / (phases * phases));
        }

        return new() { [phases] = climb! };
    }

    private static SortedList<int, CoxianClimb> ByBic(LifeData data, CoxianSearch search, IProgress<double>? progress)
    {
        SortedList<int, CoxianClimb> tried = [];
        int best = 1;
        bool Allowed(int order) => order == 1 || (order is > 1 and <= MostPhases && (2 * order) - 1 < data.Failures);
        void Try(int order)
        {
            tried[order] = search.Find(order, tried.LastOrDefault(smaller => smaller.Key < order).Value?.Best.Model, thorough: true);
            best = tried.MinBy(known => Bic(known.Value, data)).Key;
            progress?.Report(tried.Count / (Orders.Length + 5.0));
        }

        foreach (int order in Orders.TakeWhile(order => Allowed(order) && tried.Keys.Count(known => known > best) < Patience))
        {
            Try(order);
        }

        // The orders above 6 leave gaps, which are filled in around the best.
        while (Array.Find([best - 1, best + 1], order => Allowed(order) && !tried.ContainsKey(order)) is > 0 and var neighbour)
        {
            Try(neighbour);
        }

        return tried;
    }
}
