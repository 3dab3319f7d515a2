using System.Runtime.InteropServices;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>
/// A fingerprint of each day's rows in a table. With no serials to repeat, copies show as days on which two tables have the same rows.
/// </summary>
internal sealed class DailyPrints
{
    private readonly Dictionary<int, ulong> days = [];

    public int Days => days.Count;

    /// <summary>Whether some row is so particular that another table would not have it by chance.</summary>
    public bool IsTelling { get; private set; }

    public void Add(int day, ulong hash, bool isTelling)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(days, day, out _) += hash;
        IsTelling |= isTelling;
    }

    public bool Has(int day) => days.ContainsKey(day);

    /// <summary>The days at the ends of an overlap may be only partly in one of the exports.</summary>
    public bool Repeats(DailyPrints other)
    {
        int shared = days.Keys.Count(other.days.ContainsKey);
        int same = days.Count(day => other.days.GetValueOrDefault(day.Key) == day.Value);
        return same > 2 ? same >= shared - 2 : same > 0 && same == shared && IsTelling;
    }
}
