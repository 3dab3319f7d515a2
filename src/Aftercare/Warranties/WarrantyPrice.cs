namespace Aftercare.Warranties;

/// <summary>What a warranty costs per unit sold.</summary>
/// <param name="Mean">The maker's expected cost, discounted if the costs say so.</param>
/// <param name="StandardDeviation">The spread of that cost from unit to unit.</param>
/// <param name="Claims">The expected number of claims.</param>
/// <param name="Length">The expected real time until cover ends: more than the term when the warranty renews.</param>
/// <param name="OwnerCost">The owner's expected payments towards remedies, discounted like the mean.</param>
/// <param name="Method">How the figures were computed.</param>
public sealed record WarrantyPrice(
    Estimate Mean, Estimate StandardDeviation, Estimate Claims, Estimate Length, Estimate OwnerCost, string Method);
