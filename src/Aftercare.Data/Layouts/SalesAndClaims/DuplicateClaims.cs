using System.Numerics;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Notices rows of claims that equal an earlier one in every cell, as overlapping exports leave them.</summary>
internal sealed class DuplicateClaims
{
    private readonly HashSet<ulong> fingerprints = [];
    private readonly List<ClaimRow> copies = [];

    public IReadOnlyList<ClaimRow> Copies => copies;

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
            string places = Phrases.Places(copies.Select(copy => copy.Place));
            reading.DoubtCosts(new DuplicateClaimRows(copies.Count, places, copies.Sum(copy => copy.Cost)));
        }
    }
}
