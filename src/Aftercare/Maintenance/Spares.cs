namespace Aftercare.Maintenance;

/// <summary>With threshold k, k - 1 spares are held, and a cycle with k or more repairs ends in a dearer replacement.</summary>
public sealed record Spares
{
    /// <summary>The highest threshold.</summary>
    internal const int HighestThreshold = 1_000_000;

    /// <summary>A stock of spares.</summary>
    /// <param name="threshold">k, from 1; null to choose the best, which needs a holding cost.</param>
    /// <param name="replaceCost">The cost of the replacement once the threshold has been reached.</param>
    /// <param name="holdingCost">The cost of holding one spare for one unit of time.</param>
    public Spares(int? threshold, double replaceCost, double holdingCost = 0)
    {
        Threshold = threshold is { } k ? (int)Guard.Require(
            k is >= 1 and <= HighestThreshold, k, nameof(threshold), $"a whole number from 1 to {HighestThreshold:N0}") : null;
        ReplaceCost = Guard.NotNegative(replaceCost, "replace_cost");
        HoldingCost = Guard.NotNegative(holdingCost, "holding_cost");
    }

    /// <summary>k; null to choose the best.</summary>
    public int? Threshold { get; }

    /// <summary>The cost of the replacement once the threshold has been reached.</summary>
    public double ReplaceCost { get; }

    /// <summary>The cost of holding one spare for one unit of time.</summary>
    public double HoldingCost { get; }
}
