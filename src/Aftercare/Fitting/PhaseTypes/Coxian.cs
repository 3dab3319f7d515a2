using Aftercare.Lifetimes;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>
/// An acyclic phase-type lifetime as the fit holds it: with chance Weights[n], a unit passes through phases 0 to n and then fails.
/// With falling rates, this is Cumani's first canonical form read backwards.
/// </summary>
internal sealed record Coxian(double[] Rates, double[] Weights)
{
    public int Phases => Rates.Length;

    public static Coxian Normalised(double[] rates, double[] weights)
    {
        double total = weights.Sum();
        return new Coxian(rates, Array.ConvertAll(weights, weight => weight / total));
    }

    /// <summary>
    /// The same distribution with falling rates. A slow phase is a fast one followed, with chance 1 - slow / fast, by the slow one again;
    /// so two neighbours can change places if some weight moves on.
    /// </summary>
    public Coxian Canonical()
    {
        double[] rates = [.. Rates], weights = [.. Weights];
        for (int placed = 1; placed < rates.Length; placed++)
        {
            for (int n = placed - 1; n >= 0 && rates[n] < rates[n + 1]; n--)
            {
                double staying = rates[n] / rates[n + 1];
                (weights[n], weights[n + 1]) = (weights[n] * staying, weights[n + 1] + (weights[n] * (1 - staying)));
                (rates[n], rates[n + 1]) = (rates[n + 1], rates[n]);
            }
        }

        return new Coxian(rates, weights);
    }

    /// <summary>With one more phase, which this share of the units pass through.</summary>
    public Coxian WithPhase(double rate, double weight) => Normalised([.. Rates, rate], [.. Weights, weight]).Canonical();

    /// <summary>
    /// The canonical form: a unit starts in some phase, passes through all later ones at rising rates, and fails from the last.
    /// </summary>
    public PhaseType ToLifetime()
    {
        var (rates, weights) = Canonical();
        return new PhaseType(
            [.. Enumerable.Reverse(weights)], PhaseType.Hypoexponential([.. rates.Select(rate => 1 / rate).Reverse()]).Generator);
    }
}
