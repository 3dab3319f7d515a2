using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Aftercare.Data.Cells;
using Aftercare.Data.Columns;

namespace Aftercare.Data.Layouts;

/// <summary>A row of claims. Dates are day numbers, or <see cref="WrittenDate.None"/>; a number that is not given is NaN.</summary>
internal sealed record ClaimRow(
    InputTable Table, long Line, int Sold, int Failed, int Reported, double Count, double Cost, double Usage, int Mode, int Group);

/// <summary>A unit or lot that has claims, and its sale once that is found.</summary>
internal sealed class Claimant(string id)
{
    public string Id => id;

    public List<ClaimRow> Claims { get; } = new(1);

    public Sale? Sale { get; set; }

    public double Units { get; set; }

    public bool IsLot { get; set; }
}

/// <summary>The claims, by unit. They are few beside the sales, so they are read first, and the sales stream past them.</summary>
internal sealed class ClaimBook
{
    private const int FilterBitsPerClaim = 10;

    private readonly Dictionary<string, Claimant> byId = [];
    private readonly ulong[] filter;
    private readonly HashSet<ulong> costedRows = [];
    private readonly List<ClaimRow> copies = [];

    public ClaimBook(SalesTables tables, Reading reading, LifeTableBuilder builder)
    {
        tables.Claims.ForEach(table => Read(table, tables.JoinsByDate, reading, builder));
        if (copies.Count > 0)
        {
            reading.DoubtCosts($"The claims have {Phrases.Count(copies.Count, "exact duplicate")} of earlier rows "
                + $"({string.Join("; ", copies.Take(3).Select(copy => copy.Table.Place(copy.Line)))}{(copies.Count > 3 ? "; and more" : "")}), "
                + $"whose costs of {copies.Sum(copy => copy.Cost):N2} are added to those claims. If exports overlap, remove the duplicates.");
        }

        // A Bloom filter, small enough for the cache, turns away nearly every sale that has no claim, without making a string of its
        // serial.
        filter = new ulong[BitOperations.RoundUpToPowerOf2((uint)(((long)byId.Count * FilterBitsPerClaim / 64) + 1))];
        foreach (string id in byId.Keys)
        {
            ulong hash = SerialSet.Hash(Encoding.Latin1.GetBytes(id));
            filter[(hash >> 18) & (ulong)(filter.Length - 1)] |= Bits(hash);
        }
    }

    public List<Claimant> Claimants { get; } = [];

    /// <summary>Claimants that have no id, by the line of the row that also holds their sale.</summary>
    public Dictionary<(InputTable Table, long Line), Claimant> ByLine { get; } = [];

    /// <summary>The rows with no failure that have a cost above 0.</summary>
    public int CostsOfWorkingUnits { get; private set; }

    /// <summary>The coarsest period that the dates of failure name.</summary>
    public Grain Grain { get; private set; }

    /// <summary>The same for the dates of sale that the claims give.</summary>
    public Grain SaleGrain { get; private set; }

    /// <summary>A serial's bytes as a string, one letter each, so that serials are equal exactly when their bytes are.</summary>
    public static string Key(ReadOnlySpan<byte> serial) => Encoding.Latin1.GetString(serial);

    public static string Quote(string key) => Spelling.Quote(TextDecoding.FromUtf8(Encoding.Latin1.GetBytes(key)));

    /// <summary>The id that stands for one unit; empty for a row that, in a table of both sales and claims, stands for itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Serial(RowCursor cursor, double count, bool hasLots) =>
        cursor.Table.Kind == TableKind.SalesWithClaims && (hasLots || count != 1) ? default : cursor.Row[cursor.Table[ColumnRole.Id]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(ulong hash) => (Bits(hash) & ~filter[(hash >> 18) & (ulong)(filter.Length - 1)]) == 0;

    public Claimant? Find(ReadOnlySpan<byte> serial, ulong hash) => MayHave(hash) ? byId.GetValueOrDefault(Key(serial)) : null;

    private void Read(InputTable table, bool joinsByDate, Reading reading, LifeTableBuilder builder)
    {
        DateColumn sales = new(table, ColumnRole.Sold, reading), failures = new(table, ColumnRole.Failed, reading),
            reports = new(table, ColumnRole.Reported, reading);
        NumberColumn counts = new(table, ColumnRole.Count, reading), costs = new(table, ColumnRole.Cost, reading),
            usages = new(table, ColumnRole.Usage, reading);
        bool isCombined = table.Kind == TableKind.SalesWithClaims, hasLots = table.HasLots;
        int notFailures = 0;
        var statuses = new StatusColumn(table, reading);
        using var cursor = new RowCursor(table, reading, readsAllColumns: table.Has(ColumnRole.Cost));
        while (cursor.Next())
        {
            int failed = failures.Read(cursor), reported = reports.Read(cursor);
            var status = statuses.Read(cursor);
            if (status == Status.Working && !isCombined)
            {
                notFailures++;
                continue;
            }

            if (status != Status.Unknown && (status == Status.Working) != (failed == WrittenDate.None))
            {
                cursor.Reject(ProblemKind.StatusAgainstDate, table[ColumnRole.Status]);
            }

            if (failed == WrittenDate.None)
            {
                if (!isCombined || reported != WrittenDate.None)
                {
                    cursor.Reject(ProblemKind.Missing, table[ColumnRole.Failed]);
                }

                CostsOfWorkingUnits += cursor.Row[table[ColumnRole.Cost]].ContainsAnyInRange((byte)'1', (byte)'9') ? 1 : 0;
                continue;
            }

            var claim = new ClaimRow(table, cursor.Row.Line, sales.Read(cursor), failed, reported,
                counts.Required(cursor, withoutColumn: 1), costs.Optional(cursor), usages.Optional(cursor),
                builder.ReadMode(cursor),
                joinsByDate ? builder.ReadGroup(cursor) : 0);
            var serial = joinsByDate && hasLots ? default : Serial(cursor, claim.Count, hasLots);
            if (joinsByDate ? claim.Sold == WrittenDate.None : serial.IsEmpty && !isCombined)
            {
                cursor.Reject(ProblemKind.Missing, table[joinsByDate ? ColumnRole.Sold : ColumnRole.Id]);
            }
            else if (reported != WrittenDate.None && LastDay(reported, reports) < failed)
            {
                cursor.Reject(ProblemKind.ReportedEarly, $"failed {Phrases.Date(failed)}, reported {Phrases.Date(reported)}");
            }
            else if (isCombined && LastDay(failed, failures) < claim.Sold)
            {
                cursor.Reject(ProblemKind.BeforeSale,
                    $"{(serial.IsEmpty ? "" : Quote(Key(serial)) + " ")}failed {Phrases.Date(failed)}, sold {Phrases.Date(claim.Sold)}");
            }

            if (!cursor.IsBad && claim.Count > 0)
            {
                Add(claim, serial, isCombined);
                if (claim is { Cost: > 0, Count: 1 } && !serial.IsEmpty && !hasLots && !costedRows.Add(Fingerprint(cursor)))
                {
                    copies.Add(claim);
                }
            }
        }

        statuses.Describe();
        if (notFailures > 0)
        {
            reading.Note($"{table.Name}: left out {Phrases.Count(notFailures, "row")} whose status is not a failure.");
        }

        Grain = Grains.Coarser(Grain, failures.Grain);
        SaleGrain = Grains.Coarser(SaleGrain, sales.Grain);
    }

    private static ulong Fingerprint(RowCursor cursor)
    {
        ulong hash = 0;
        for (int column = 0; column < cursor.Table.Headings.Count; column++)
        {
            hash = (BitOperations.RotateLeft(hash, 23) * 0x9E3779B97F4A7C15) + (cursor.Row[column].IsEmpty ? 1 : SerialSet.Hash(cursor.Row[column]));
        }

        return hash;
    }

    private static ulong Bits(ulong hash) => (1UL << (int)hash) | (1UL << (int)(hash >> 6)) | (1UL << (int)(hash >> 12));

    private static int LastDay(int day, DateColumn column) => column.Grain!.Value.LastDay(column.Grain.Value.PeriodOf(day));

    private void Add(ClaimRow claim, ReadOnlySpan<byte> serial, bool isCombined)
    {
        string id = Key(serial);
        Claimant? own = null;
        ref var claimant = ref id.Length > 0 ? ref CollectionsMarshal.GetValueRefOrAddDefault(byId, id, out _) : ref own;
        if (claimant is null)
        {
            Claimants.Add(claimant = new Claimant(id));
            if (id.Length == 0 && isCombined)
            {
                ByLine[(claim.Table, claim.Line)] = claimant;
            }
        }

        claimant.Claims.Add(claim);
    }
}
