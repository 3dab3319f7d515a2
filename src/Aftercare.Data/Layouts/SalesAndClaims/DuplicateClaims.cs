using System.Numerics;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Notices rows of claims that equal an earlier one in every cell, as overlapping exports leave them.</summary>
internal sealed class DuplicateClaims
{
    private readonly HashSet<ulong> fingerprints = [];
    private readonly List<ClaimRow> copies = [];

    public void Check(RowCursor cursor, ClaimRow claim)
    {
        ulong hash = 0;
        for (int column = 0; column < cursor.Table.Headings.Count; column++)
        {
            hash = (BitOperations.RotateLeft(hash, 23) * 0x9E3779B97F4A7C15) + Serials.Hash(cursor.Row[column]);
        }

        if (!fingerprints.Add(hash))
        {
            copies.Add(claim);
        }
    }

    public void Warn(Reading reading)
    {
        if (copies.Count > 0)
        {
            reading.DoubtCosts($"The claims have {Phrases.Count(copies.Count, "exact duplicate")} of earlier rows "
                + $"({Phrases.Places(copies.Select(copy => copy.Place))}), whose costs of {copies.Sum(copy => copy.Cost):N2} "
                + "are added to those claims. If exports overlap, remove the duplicates.");
        }
    }
}
