using Aftercare.Lifetimes;

namespace Aftercare.Warranties;

internal static class ClosedForms
{
    public const string WithQuadrature = "closed form, with its integrals by quadrature";

    public static WarrantyPrice? Price(Lifetime lifetime, Warranty warranty, Costs costs) => lifetime.Family == warranty.ToString() + costs ? null : null;
}
