using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Aftercare.Data.Cells;
using Aftercare.Data.Columns;

namespace Aftercare.Data.Layouts;

/// <summary>When units were sold, and in which group.</summary>
/// <param name="Day">The day of sale, or of production where that is all that is known.</param>
/// <param name="IsProduction">Whether it is the day of production.</param>
/// <param name="Group">The number of the group.</param>
internal readonly record struct Sale(int Day, bool IsProduction, int Group)
{
    public override int GetHashCode() => (Group << 21) ^ (Day << 1) ^ (IsProduction ? 1 : 0);
}

/// <summary>One pass over the sales. It keeps only counts by day, and gives each claimant its sale.</summary>
internal sealed class SalesTally
{
    private readonly SalesTables tables;
    private readonly ClaimBook claims;
    private readonly Reading reading;
    private readonly Categories groups;
    private readonly SerialSet serials = new();
    private readonly HashSet<ulong>? suspects;
    private readonly Dictionary<string, (InputTable Table, long Line, Sale Sale)> firstSales = [];

    private SalesTally(SalesTables tables, ClaimBook claims, Reading reading, Categories groups, HashSet<ulong>? suspects)
    {
        (this.tables, this.claims, this.reading, this.groups, this.suspects) = (tables, claims, reading, groups, suspects);
        claims.Claimants.ForEach(claimant => (claimant.Sale, claimant.Units) = (null, 0));
        tables.Sales.ForEach(Read);
    }

    /// <summary>The units that no claimant stands for.</summary>
    public Dictionary<Sale, double> Units { get; } = [];

    /// <summary>For units with both dates, how many took each number of days from production to sale.</summary>
    public Dictionary<int, double> DaysToSale { get; } = [];

    /// <summary>Meter readings of units that have no claim.</summary>
    public List<(int Sold, double Usage, double Units)> Readings { get; } = [];

    public Grain Grain { get; private set; }

    /// <summary>If two serials share a hash, the sales are read again, and the suspects compared as text.</summary>
    public static SalesTally Read(SalesTables tables, ClaimBook claims, Reading reading, Categories groups)
    {
        var tally = new SalesTally(tables, claims, reading, groups, null);
        return tally.serials.TakeRepeated() is { Count: > 0 } suspects ? new SalesTally(tables, claims, reading, groups, suspects) : tally;
    }

    private void Read(InputTable table)
    {
        DateColumn sales = new(table, ColumnRole.Sold, reading), productions = new(table, ColumnRole.Produced, reading);
        NumberColumn counts = new(table, ColumnRole.Count, reading), usages = new(table, ColumnRole.Usage, reading);
        bool isCombined = table.Kind == TableKind.SalesWithClaims, hasLots = table.HasLots,
            hasGroups = table.GroupColumn != InputTable.Absent;
        bool hasProduction = table.Has(ColumnRole.Produced);
        using var cursor = new RowCursor(table, reading);
        while (cursor.Next())
        {
            int sold = sales.Read(cursor), produced = hasProduction ? productions.Read(cursor) : WrittenDate.None;
            double count = counts.Required(cursor, withoutColumn: 1), usage = usages.Optional(cursor);
            var serial = tables.JoinsByDate ? default : ClaimBook.Serial(cursor, count, hasLots);
            ulong hash = SerialSet.Hash(serial);
            var claimant = !serial.IsEmpty ? claims.Find(serial, hash)
                : isCombined ? claims.ByLine.GetValueOrDefault((table, cursor.Row.Line))
                : null;
            sold = sold == WrittenDate.None && claimant is not null ? claimant.Claims[0].Sold : sold;
            if ((sold == WrittenDate.None && produced == WrittenDate.None) || (serial.IsEmpty && !isCombined && !tables.JoinsByDate))
            {
                cursor.Reject(ProblemKind.Missing,
                    table[sold != WrittenDate.None || produced != WrittenDate.None ? ColumnRole.Id
                        : table.Has(ColumnRole.Sold) ? ColumnRole.Sold
                        : ColumnRole.Produced]);
            }

            if (cursor.IsBad || (isCombined && reading.Problems.Has(table, cursor.Row.Line)))
            {
                continue;
            }

            var sale = new Sale(sold == WrittenDate.None ? produced : sold, sold == WrittenDate.None,
                hasGroups ? groups.Read(cursor, table.GroupColumn) : 0);
            if (!serial.IsEmpty && !IsNew(cursor, serial, hash, sale, claimant, hasLots))
            {
                continue;
            }

            if (claimant is null)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(Units, sale, out _) += count;
            }
            else
            {
                (claimant.Sale, claimant.Units, claimant.IsLot) = (sale, claimant.Units + count, hasLots || count != 1);
            }

            if (produced != WrittenDate.None && sold >= produced && count > 0)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(DaysToSale, sold - produced, out _) += count;
            }

            if (usage > 0 && claimant is null && !sale.IsProduction)
            {
                Readings.Add((sold, usage, count));
            }
        }

        Grain = (Grain)Math.Max((int)Grain, (int)(sales.Grain ?? productions.Grain).GetValueOrDefault());
    }

    /// <summary>
    /// Whether the row adds units. A lot may come in parts on one day, and a table of both repeats a sale for each of its claims.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNew(RowCursor cursor, ReadOnlySpan<byte> serial, ulong hash, Sale sale, Claimant? claimant, bool hasLots)
    {
        if (!hasLots && suspects is null)
        {
            serials.Add(hash);
            return true;
        }

        return !(hasLots ? claimant is not null : suspects!.Contains(hash))
            || IsFirst(cursor, ClaimBook.Key(serial), sale, claimant is not null, hasLots);
    }

    private bool IsFirst(RowCursor cursor, string id, Sale sale, bool hasClaims, bool hasLots)
    {
        if (firstSales.TryAdd(id, (cursor.Table, cursor.Row.Line, sale)))
        {
            return true;
        }

        var first = firstSales[id];
        if (first.Sale != sale || !(hasLots || (hasClaims && cursor.Table.Kind == TableKind.SalesWithClaims)))
        {
            cursor.Reject(ProblemKind.RepeatedSerial, $"{ClaimBook.Quote(id)} is also at {first.Table.Place(first.Line)}");
        }

        return hasLots && !cursor.IsBad;
    }
}
