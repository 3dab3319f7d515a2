using Aftercare.Pricing.Distributions;
using Aftercare.Warranties;

namespace Aftercare.Pricing;

/// <summary>The distribution of the maker's cost, for one unit or for a portfolio of independent units.</summary>
public sealed class CostDistribution
{
    /// <summary>The largest portfolio.</summary>
    public const long MostUnits = 1_000_000_000;

    /// <summary>A cumulative probability this close to a level counts as reaching it.</summary>
    private const double Rounding = 1e-12;

    private readonly double[] costs;
    private readonly double[] chances;

    /// <summary>The chance of a cost above each one, summed from the top so that a rare claim keeps its digits.</summary>
    private readonly double[] beyond;

    /// <param name="costs">In rising order.</param>
    /// <param name="chances">Of each cost; they add up to 1.</param>
    /// <param name="origin">How they were found.</param>
    /// <param name="chanceOfAnyClaim">Claims that cost the maker nothing count too.</param>
    internal CostDistribution(double[] costs, double[] chances, CostOrigin origin, double chanceOfAnyClaim)
    {
        (this.costs, this.chances, Origin, ChanceOfAnyClaim) = (costs, chances, origin, chanceOfAnyClaim);
        beyond = new double[costs.Length];
        for (int i = costs.Length - 2; i >= 0; i--)
        {
            beyond[i] = beyond[i + 1] + chances[i + 1];
        }
    }

    /// <summary>The chance of at least one claim.</summary>
    public double ChanceOfAnyClaim { get; }

    /// <summary>How the distribution was computed.</summary>
    public string Method => Origin.Method;

    internal CostOrigin Origin { get; }

    internal ReadOnlySpan<double> Costs => costs;

    internal ReadOnlySpan<double> Chances => chances;

    /// <summary>
    /// The distribution for one unit: exact where every payment is a multiple of one amount, and otherwise from a repeatable simulation.
    /// </summary>
    public static CostDistribution Of(Offer offer, CancellationToken cancellation = default) =>
        UnitCost.Distribution(offer, WarrantyPricer.Price(offer, cancellation), cancellation);

    /// <summary>The least cost that is not exceeded with this probability, and how far the method may have put it off.</summary>
    public Estimate Quantile(double probability)
    {
        double value = QuantileAt(Guard.Confidence(probability, nameof(probability)));

        // For a sample, the quantiles two standard errors of the level away.
        double band = 2 * Math.Sqrt(probability * (1 - probability) / Origin.EffectiveRuns);
        return new(
            value, Origin.Error + Math.Max(QuantileAt(Math.Min(probability + band, 1)) - value, value - QuantileAt(probability - band)));
    }

    /// <summary>The chance that the cost is at most this.</summary>
    public double ChanceOfAtMost(double cost)
    {
        double reached = Guard.Finite(cost, nameof(cost)) + (Rounding * Math.Abs(cost));
        int next = FirstWhere(i => costs[i] > reached);
        double above = next == 0 ? 1 : beyond[next - 1];
        return Math.Clamp(1 - above
            + (next < costs.Length && Origin.Cell > 0 ? chances[next] * Math.Max(0, 1 - ((costs[next] - cost) / Origin.Cell)) : 0), 0, 1);
    }

    /// <summary>
    /// The mean of the worst outcomes that make up this share of the probability: 0.05 gives the expected shortfall at 95%.
    /// </summary>
    public double MeanOfWorst(double share)
    {
        int first = IndexOf(1 - Guard.Confidence(share, nameof(share)));
        double toMiddle = Math.Max(0, Origin.Cell - Origin.Step) / 2,
            total = (share - beyond[first]) * (QuantileAt(1 - share) + costs[first]) / 2;
        for (int i = first + 1; i < costs.Length; i++)
        {
            total += chances[i] * (costs[i] - toMiddle);
        }

        return total / share;
    }

    /// <summary>The distribution of the total over so many independent units (up to a billion), each with this one.</summary>
    public CostDistribution ForPortfolio(long units) =>
        Guard.Require(units is >= 1 and <= MostUnits, units, nameof(units), $"a whole number from 1 to {MostUnits:N0}") == 1
            ? this
            : Portfolio.Total(this, units);

    private double QuantileAt(double probability)
    {
        int index = IndexOf(probability);
        if (Origin.Cell == 0 || chances[index] <= 0)
        {
            return costs[index];
        }

        double spare = Origin.Cell * Math.Clamp((1 - probability - beyond[index]) / chances[index], 0, 1);
        return costs[index] - Math.Min(Origin.Cell - Origin.Step, Origin.Step * Math.Floor(spare / Origin.Step));
    }

    private int IndexOf(double probability) => FirstWhere(i => beyond[i] <= 1 - probability + Rounding);

    private int FirstWhere(Func<int, bool> holds)
    {
        int first = 0;
        for (int last = costs.Length; first < last;)
        {
            int middle = (first + last) / 2;
            (first, last) = holds(middle) ? (first, middle) : (middle + 1, last);
        }

        return first;
    }
}
