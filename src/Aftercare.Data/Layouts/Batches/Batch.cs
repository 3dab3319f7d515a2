namespace Aftercare.Data.Layouts.Batches;

/// <summary>A claim, in whole periods.</summary>
/// <param name="Lag">The periods from the sale to the failure.</param>
/// <param name="Mode">The number of its failure mode.</param>
/// <param name="Delay">The periods from the failure to its report, where known.</param>
internal readonly record struct PeriodClaim(int Lag, int Mode = 0, int? Delay = null);

/// <summary>Units with the same claims: the first, and any later ones in order.</summary>
internal readonly record struct PeriodHistory(double Units, PeriodClaim First, PeriodClaim[] Later)
{
    public IEnumerable<PeriodClaim> Claims => Later.Prepend(First);
}

/// <summary>Units of one group that entered service in one period: a row of a Nevada chart, or a day's sales.</summary>
/// <param name="Label">The period's name.</param>
/// <param name="Sold">Its first day, where the data has dates.</param>
/// <param name="Age">The whole periods from then to the as-of date.</param>
/// <param name="Group">The number of its group.</param>
internal sealed record Batch(string Label, DateOnly? Sold, int Age, int Group)
{
    public double Units { get; set; }

    /// <summary>The age up to which its returns are not in the data.</summary>
    public int Entry { get; init; }

    /// <summary>The units that have claimed.</summary>
    public List<PeriodHistory> Histories { get; } = [];
}
