namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>
/// Sales waiting to be looked up among the claims. A look-up waits on memory for longer than a row
/// takes to parse; made in a run, the waits overlap.
/// </summary>
internal sealed class SaleQueue(ClaimBook claims, Action<Claimant?, Sale> count)
{
    public const int LongestSerial = 40;

    private const int Capacity = 256;

    private readonly (ulong Hash, Sale Sale, int Length, bool MayHaveClaims)[] sales = new (ulong, Sale, int, bool)[Capacity];
    private readonly byte[] serials = new byte[Capacity * LongestSerial];
    private int waiting;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> serial, ulong hash, Sale sale)
    {
        serial.CopyTo(serials.AsSpan(waiting * LongestSerial));
        sales[waiting++] = (hash, sale, serial.Length, false);
        if (waiting == Capacity)
        {
            Flush();
        }
    }

    public void Flush()
    {
        foreach (ref var sale in sales.AsSpan(0, waiting))
        {
            sale.MayHaveClaims = claims.MayHave(sale.Hash);
        }

        for (int index = 0; index < waiting; index++)
        {
            ref var sale = ref sales[index];
            count(sale.MayHaveClaims ? claims.MatchSale(serials.AsSpan(index * LongestSerial, sale.Length), sale.Hash) : null, sale.Sale);
        }

        waiting = 0;
    }
}
