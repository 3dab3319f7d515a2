using Aftercare.Lifetimes;

namespace Aftercare.Warranties;

/// <summary>Prices warranties.</summary>
public static class WarrantyPricer
{
    /// <summary>Prices any list of replace and repair stages.</summary>
    public static WarrantyPrice Price(Lifetime lifetime, Warranty warranty, Costs costs, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>A quadrature rule for the item's age when cover ends. The weights add up to 1.</summary>
    internal static IReadOnlyList<(double Age, double Weight)> AgeAtExpiry(Lifetime lifetime, Warranty warranty, CancellationToken cancellation = default) =>
        throw new NotImplementedException();
}
