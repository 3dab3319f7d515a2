using System.Runtime.InteropServices;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Notices claims that are in two tables. It compares what was read, so the columns may differ in order and in header.</summary>
internal sealed class OverlappingClaims
{
    private readonly Dictionary<(string Id, int Failed, double Cost), (InputTable Table, long Line)> firstRows = [];
    private readonly OrderedDictionary<InputTable, DailyPrints> prints = [];
    private ClaimsGivenTwice? ofUnit;

    public void Check(string id, ClaimRow claim)
    {
        if (id.Length > 0 && claim.Count == 1 && !claim.Table.HasLots)
        {
            // A unit's rows of one day are one claim, so only a cost can count twice.
            var key = (id, claim.Failed, claim.Cost);
            if (claim.Cost is > 0 or < 0 && !firstRows.TryAdd(key, (claim.Table, claim.Line)) && firstRows[key] is var (table, line)
                && table != claim.Table)
            {
                ofUnit ??= new ClaimsGivenTwice(claim.Place, table.Place(line));
            }

            return;
        }

        prints.TryAdd(claim.Table, new DailyPrints());
        Span<ulong> parts =
            [Serials.Hash(Serials.Bytes(id)), (ulong)claim.Sold, (ulong)claim.Failed, (ulong)claim.Count, (ulong)claim.Group];
        bool isTelling = claim.Count > 1 || id.Length > 0 || claim.Cost > 0 || prints[claim.Table].Has(claim.Known);
        prints[claim.Table].Add(claim.Known, Serials.Hash(MemoryMarshal.AsBytes(parts)), isTelling);
    }

    public void Warn(Reading reading)
    {
        if (ofUnit is not null)
        {
            reading.Add(ofUnit);
        }

        foreach (var (index, (table, days)) in prints.Index())
        {
            if (prints.Take(index).FirstOrDefault(earlier => days.Repeats(earlier.Value)).Key is { } original)
            {
                reading.Add(new ClaimsGivenTwice(table.Name, original.Name));
            }
        }
    }
}
