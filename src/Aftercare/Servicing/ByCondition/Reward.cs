namespace Aftercare.Servicing.ByCondition;

/// <summary>Something that adds up over the cover: a cost, the claims, or the time.</summary>
/// <param name="Discount">The force of interest on it.</param>
internal sealed record Reward(double Discount)
{
    public double PerRepair { get; init; }

    public double PerReplacement { get; init; }

    /// <summary>Each failure also adds its remedy's cost times (OfCost + OfMakersCost x the maker's share).</summary>
    public double OfCost { get; init; }

    public double OfMakersCost { get; init; }

    public double PerTime { get; init; }

    /// <summary>What is added when cover ends.</summary>
    public double AtEnd { get; init; }

    /// <summary>What is still to come when the warranty renews.</summary>
    public double OnRenewal { get; init; }

    public static Reward MakersCost(ConditionModel model) =>
        new(model.Costs.ForceOfInterest) { PerRepair = model.Costs.Claim, PerReplacement = model.Costs.Claim, OfMakersCost = 1 };
}
