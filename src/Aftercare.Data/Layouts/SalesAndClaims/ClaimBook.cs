using System.Numerics;
using System.Runtime.InteropServices;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>The claims, by unit. They are few beside the sales, so they are read first, and the sales stream past them.</summary>
internal sealed class ClaimBook
{
    private const int FilterBitsPerClaim = 10;

    private readonly Dictionary<string, Claimant> byId = [];

    /// <summary>The serials of sales that no claim has, though one has them in another case.</summary>
    private readonly HashSet<string> otherSpellings = [];

    private readonly Dictionary<string, string> renamed = [];

    private ulong[] sortedHashes = [], filter = [];

    public List<Claimant> Claimants { get; } = [];

    public Replacements Replacements { get; } = new();

    public IReadOnlyDictionary<string, Claimant> ById => byId;

    /// <summary>Claimants that have no id, by the line of the row that also holds their sale.</summary>
    public Dictionary<(InputTable Table, long Line), Claimant> ByLine { get; } = [];

    /// <summary>The rows with no failure that have a cost above 0.</summary>
    public int CostsOfWorkingUnits { get; set; }

    /// <summary>The coarsest period that the dates of failure name.</summary>
    public Grain Grain { get; set; }

    /// <summary>The same for the dates of sale that the claims give.</summary>
    public Grain SaleGrain { get; set; }

    public void Add(string id, ClaimRow claim)
    {
        Claimant? own = null;
        ref var claimant = ref id.Length > 0 ? ref CollectionsMarshal.GetValueRefOrAddDefault(byId, id, out _) : ref own;
        if (claimant is null)
        {
            Claimants.Add(claimant = new Claimant(id));
            if (id.Length == 0 && claim.Table.Kind == TableKind.SalesWithClaims)
            {
                ByLine[(claim.Table, claim.Line)] = claimant;
            }
        }

        claimant.Claims.Add(claim);
    }

    /// <summary>
    /// Prepares the look-ups, once all claims are in. A Bloom filter, small enough for the cache, turns away nearly every sale that has
    /// no claim, without making a string of its serial.
    /// </summary>
    public void Index()
    {
        sortedHashes = [.. byId.Keys.Select(id => Serials.HashIgnoringCase(Serials.Bytes(id)))];
        Array.Sort(sortedHashes);
        filter = new ulong[BitOperations.RoundUpToPowerOf2((uint)(((long)byId.Count * FilterBitsPerClaim / 64) + 1))];
        foreach (ulong hash in sortedHashes.Concat(Replacements.Issued.Select(id => Serials.HashIgnoringCase(Serials.Bytes(id)))))
        {
            FilterWord(hash) |= Bits(hash);
        }
    }

    /// <summary>Whether a serial with this <see cref="Serials.HashIgnoringCase"/> may have claims.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(ulong hash) => (Bits(hash) & ~FilterWord(hash)) == 0;

    /// <summary>The claimant with exactly the serial of a sale.</summary>
    public Claimant? MatchSale(ReadOnlySpan<byte> serial, ulong hash)
    {
        if (!MayHave(hash))
        {
            return null;
        }

        string id = Serials.Key(serial);
        Replacements.NoteSale(id);
        if (byId.TryGetValue(id, out var claimant))
        {
            claimant.IsAmongSales = true;
        }
        else if (Array.BinarySearch(sortedHashes, hash) >= 0)
        {
            otherSpellings.Add(id);
        }

        return claimant;
    }

    /// <summary>
    /// After a pass over the sales, gives claims that matched none the serial of the one sale that differs only in case, and returns
    /// whether there were any. An exact match comes first, since some systems tell units apart by case alone.
    /// </summary>
    public bool AdoptCaseOfSales(Reading reading)
    {
        var unmatched = byId.Values.Where(claimant => !claimant.IsAmongSales).ToList();
        if (unmatched.Count == 0)
        {
            return false;
        }

        var sold = byId.Values.Where(claimant => claimant.IsAmongSales).Select(claimant => claimant.Id).Concat(otherSpellings)
            .ToLookup(Serials.WithoutCase);
        List<(string From, string To)> adopted = [];
        foreach (var claimant in unmatched)
        {
            string[] spellings = [.. sold[Serials.WithoutCase(claimant.Id)]];
            if (spellings is [var only])
            {
                adopted.Add((claimant.Id, only));
                Rename(claimant, only);
            }
            else if (spellings.Length > 1)
            {
                string found = $"{Serials.Quote(claimant.Id)} could be {Phrases.List(spellings.Select(Serials.Quote), 3)}";
                claimant.Claims.ForEach(claim => reading.Problems.Add(ProblemKind.AmbiguousSerial, claim.Table, claim.Line, found));
            }
        }

        Claimants.RemoveAll(claimant => claimant.Claims.Count == 0);
        if (adopted is [var (from, to), ..])
        {
            reading.Add(new CaseIgnored(adopted.Count, Serials.Quote(from), Serials.Quote(to)));
        }

        return adopted.Count > 0;
    }

    /// <summary>The same for claims whose serial, or their sale's, has been taken for a number.</summary>
    public bool AdoptDigitsOfSales(SalesTables tables, Reading reading)
    {
        var unmatched = tables.JoinsByDate ? [] : byId.Values.Where(claimant => !claimant.IsAmongSales).ToList();
        var sold = SpoiledSerials.AmongSales(unmatched.Select(claimant => claimant.Id), tables, reading);
        List<(string From, string To)> adopted = [];
        foreach (var claimant in unmatched)
        {
            if (sold[SpoiledSerials.Plain(claimant.Id)].ToArray() is [var only] && only != claimant.Id)
            {
                adopted.Add((claimant.Id, only));
                Rename(claimant, only);
            }
        }

        if (adopted is [var (from, to), ..])
        {
            Claimants.RemoveAll(claimant => claimant.Claims.Count == 0);
            Index();
            reading.Add(new SerialsMatchedAsNumbers(adopted.Count, Serials.Quote(from), Serials.Quote(to)));
        }

        return adopted.Count > 0;
    }

    /// <summary>Gives the claims on replacements that were never sold to the units that they stand in for.</summary>
    public void FollowReplacements(Reading reading)
    {
        Claimant? Sold(string id) => byId.GetValueOrDefault(renamed.GetValueOrDefault(id, id)) is { IsAmongSales: true } unit ? unit : null;
        int moved = 0;
        foreach (var claimant in byId.Values.Where(claimant => !claimant.IsAmongSales))
        {
            var claims = claimant.Claims
                .ToLookup(claim => Replacements.Original(claimant.Id, claim.Failed, id => Sold(id) is not null));
            claimant.Claims.Clear();
            foreach (var ofUnit in claims)
            {
                (ofUnit.Key is null ? claimant : Sold(ofUnit.Key)!).Claims.AddRange(ofUnit);
                moved += ofUnit.Key is null ? 0 : ofUnit.Count();
            }
        }

        Claimants.RemoveAll(claimant => claimant.Claims.Count == 0);
        reading.AddIf(moved > 0, new ReplacementsFollowed(moved));
    }

    private static ulong Bits(ulong hash) => (1UL << (int)hash) | (1UL << (int)(hash >> 6)) | (1UL << (int)(hash >> 12));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong FilterWord(ulong hash) => ref filter[(hash >> 18) & (ulong)(filter.Length - 1)];

    /// <summary>A claimant that already has the new id takes over the claims.</summary>
    private void Rename(Claimant claimant, string id)
    {
        byId.Remove(claimant.Id);
        renamed[claimant.Id] = id;
        (claimant.Id, claimant.IsAmongSales) = (id, true);
        if (!byId.TryAdd(id, claimant))
        {
            byId[id].Claims.AddRange(claimant.Claims);
            claimant.Claims.Clear();
        }
    }
}
