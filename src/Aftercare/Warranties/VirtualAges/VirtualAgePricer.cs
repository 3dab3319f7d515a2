using Aftercare.Numerics;
using Aftercare.Warranties.Equation;

namespace Aftercare.Warranties.VirtualAges;

/// <summary>Prices an offer whose repairs are imperfect, by the equation of its virtual age.</summary>
internal static class VirtualAgePricer
{
    public static WarrantyPrice Price(Offer offer, CancellationToken cancellation)
    {
        double[][] both =
            Cores.Map(2, index => Figures(offer, index == 0 ? Fineness.Fine : Fineness.Coarse, cancellation), cancellation: cancellation);
        Estimate Figure(int index) =>
            new(both[0][index], (3 * Math.Abs(both[0][index] - both[1][index])) + (3e-7 * Math.Abs(both[0][index])));
        return new WarrantyPrice(
            Figure(0), Figure(1).SquareRoot(), Figure(2), Figure(3), Figure(4), "integral equation of the virtual age");
    }

    public static double MeanCost(Offer offer, Fineness resolution, CancellationToken cancellation)
    {
        bool renews = offer.Warranty.Stages.Any(stage => stage.Renews);
        var pass = new VirtualAgeEquation(
            offer, renews ? [Accrual.Cost, Accrual.Renewal] : [Accrual.Cost], resolution, everyAge: false, cancellation);
        return pass.At(Accrual.Cost) / Math.Max(0, renews ? 1 - pass.At(Accrual.Renewal) : 1);
    }

    /// <summary>
    /// The mean, variance, claims, length and owner's cost. With a pass's cost C and discount D at its renewal, the whole is C + D x
    /// itself.
    /// </summary>
    private static double[] Figures(Offer offer, Fineness resolution, CancellationToken cancellation)
    {
        const double LeastEscape = 1e-6;
        bool renews = offer.Warranty.Stages.Any(stage => stage.Renews);
        Accrual[] wanted = [.. Enum.GetValues<Accrual>().Where(accrual => renews || accrual < Accrual.Renewals)];
        var pass = new VirtualAgeEquation(offer, wanted, resolution, everyAge: false, cancellation);
        double Of(Accrual accrual) => wanted.Contains(accrual) ? pass.At(accrual) : 0;
        double ends = 1 - Of(Accrual.Renewals) is > LeastEscape and var chance ? chance : throw EquationPricer.Endless();
        double mean = Of(Accrual.Cost) / (1 - Of(Accrual.Renewal));
        double meanSquare = (Of(Accrual.CostSquared) + (2 * mean * Of(Accrual.CostTimesRenewal))) / (1 - Of(Accrual.RenewalSquared));
        return
        [
            mean, meanSquare - (mean * mean), Of(Accrual.Claims) / ends, offer.Warranty.Term + (Of(Accrual.ClockAtRenewal) / ends),
            Of(Accrual.OwnerCost) / (1 - Of(Accrual.Renewal)),
        ];
    }
}
