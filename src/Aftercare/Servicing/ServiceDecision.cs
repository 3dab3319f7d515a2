using Aftercare.Warranties;

namespace Aftercare.Servicing;

/// <summary>
/// What to do about one failure. Each cost is the maker's, for this claim and all later ones, valued at the time of the failure.
/// </summary>
/// <param name="Action">Repair or replace.</param>
/// <param name="Repair">The expected cost if the item is repaired now.</param>
/// <param name="Replace">The expected cost if it is replaced now.</param>
public sealed record ServiceDecision(Remedy Action, double Repair, double Replace);
