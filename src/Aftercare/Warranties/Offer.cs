using Aftercare.Lifetimes;
using Aftercare.Phrasing;

namespace Aftercare.Warranties;

/// <summary>A warranty on a product: all that its cost depends on.</summary>
/// <param name="Lifetime">How long the product lasts (at the nominal usage rate, where usage matters).</param>
/// <param name="Warranty">The terms.</param>
/// <param name="Costs">What the remedies cost.</param>
public sealed record Offer(Lifetime Lifetime, Warranty Warranty, Costs Costs)
{
    /// <summary>How hard owners use the product. A warranty with a usage limit needs it.</summary>
    public Usage? Usage { get; init; }

    /// <summary>What a repair does; by default, it is minimal.</summary>
    public RepairEffect Repairs { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = RepairEffect.Minimal;

    /// <summary>Whether some stage makes a repair that is not minimal.</summary>
    internal bool RepairsImperfectly => !Repairs.IsMinimal && Warranty.MayRepair();

    internal bool IsByCondition => Warranty.Has(Remedy.ByCondition);

    /// <summary>Whatever the terms, there is a claim exactly when the first item fails within them.</summary>
    internal double ChanceOfAnyClaim => Lifetime.Distribution(Warranty.Term);

    /// <summary>The offer as each kind of owner has it, where their conditions of use differ; else null.</summary>
    internal (Offer Offer, double Share)[]? ByOwner => Lifetime is Mixture { IsPerOwner: true } mix
        ? [.. mix.Parts.Select((part, index) => (this with { Lifetime = part }, mix.Weights[index]))]
        : null;

    /// <summary>The usage, where it makes a difference. Combinations that have no model are refused here.</summary>
    internal Usage? VaryingUsage =>
        Usage is null ? Warranty.UsageLimit is null
            ? null
            : throw new InvalidInputException("usage", "a usage limit needs the distribution of usage rates; give usage.rate.")
        : Warranty.UsageLimit is null && Usage.Acceleration == 0 ? null
        : Lifetime is Mixture { IsPerOwner: true } ? throw new InvalidInputException(
            "usage", "a mix of use conditions has no model of usage; give one condition, or remove the usage section and any usage_limit.")
        : IsByCondition ? throw new InvalidInputException(
            "usage", "a by-condition stage has no model of usage; remove the usage section and any usage_limit.")
        : Usage;

    /// <summary>Refuses an offer with a part missing.</summary>
    internal static void Check(Offer offer)
    {
        ArgumentNullException.ThrowIfNull(offer);
        ArgumentNullException.ThrowIfNull(offer.Lifetime);
        ArgumentNullException.ThrowIfNull(offer.Warranty);
        ArgumentNullException.ThrowIfNull(offer.Costs);
        offer.Costs.Require(offer.Warranty, offer.Lifetime);
        if (offer.RepairsImperfectly && (offer.IsByCondition || offer.VaryingUsage is not null))
        {
            throw NoModelOfRepairs(offer.IsByCondition ? "a by-condition stage" : "a usage limit or acceleration");
        }
    }

    internal static InvalidInputException NoModelOfRepairs(string other) =>
        new(Settings.Restores.Key, $"imperfect repair has no model together with {other}; leave one of them out.");

    /// <summary>The offer as one owner, with this usage rate, has it.</summary>
    internal Offer AtRate(double rate)
    {
        var (lifetime, warranty) = Usage!.At(rate, Lifetime, Warranty);
        return new Offer(lifetime, warranty, Costs);
    }
}
