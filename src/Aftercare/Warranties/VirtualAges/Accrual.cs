namespace Aftercare.Warranties.VirtualAges;

/// <summary>
/// The means over one pass through a warranty, which ends with its cover or with a renewal. Later ones need earlier ones.
/// </summary>
internal enum Accrual
{
    Claims,
    Cost,
    OwnerCost,
    CostSquared,

    /// <summary>The chance of a renewal.</summary>
    Renewals,
    ClockAtRenewal,

    /// <summary>The discount factor at the renewal; 0 where there is none.</summary>
    Renewal,
    RenewalSquared,
    CostTimesRenewal,
}

internal static class Accruals
{
    public const int Count = (int)Accrual.CostTimesRenewal + 1;
}
