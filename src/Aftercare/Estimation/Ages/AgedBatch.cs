using Aftercare.Records;

namespace Aftercare.Estimation.Ages;

/// <summary>A claim, in whole periods.</summary>
/// <param name="Lag">The periods from the sale to the failure.</param>
/// <param name="Delay">The periods from the failure to its report, where known.</param>
/// <param name="Cost">NaN where it is not known.</param>
/// <param name="Mode">Its failure mode, where known.</param>
internal readonly record struct AgedClaim(int Lag, int? Delay, double Cost, string? Mode);

/// <summary>Units with the same claims: the first, and any later ones in order.</summary>
internal readonly record struct AgedHistory(double Units, AgedClaim First, AgedClaim[] Later)
{
    public IEnumerable<AgedClaim> Claims => Later.Prepend(First);
}

/// <summary>A batch whose dates are counted in whole periods from its sale.</summary>
internal sealed class AgedBatch
{
    public AgedBatch(Batch batch, Grain grain)
    {
        int sold = grain.PeriodOf(batch.Sold);
        Source = batch;
        Histories = new(batch.Claims.Count);
        Age = grain.PeriodOf(batch.ObservedUntil) - sold;
        Guard.Require(Age >= 0, Age, "batches.sold", "units that were sold by the last day of their observation");
        Entry = batch.ObservedFrom is { } from ? Math.Clamp(grain.PeriodOf(from) - 1 - sold, 0, Age) : 0;

        AgedClaim Aged(ClaimRecord claim)
        {
            int failed = grain.PeriodOf(claim.Failed);
            int? delay = claim.Reported is { } reported ? Math.Max(0, grain.PeriodOf(reported) - failed) : null;
            Guard.Require(failed >= sold && failed <= sold + Age, failed - sold, "claims.failed", "a day from the sale to the as-of date");
            double cost = claim.Cost is { } known ? Guard.NotNegative(known, "claims.cost") : double.NaN;
            return new AgedClaim(failed - sold, delay, cost, claim.Mode);
        }

        foreach (var claim in batch.Claims.Where(claim => claim.Unit == 0))
        {
            Histories.Add(new AgedHistory(Guard.NotNegative(claim.Count, "claims.count"), Aged(claim), []));
        }

        foreach (var unit in batch.Claims.Where(claim => claim.Unit != 0).OrderBy(claim => claim.Failed).GroupBy(claim => claim.Unit))
        {
            Histories.Add(new AgedHistory(1, Aged(unit.First()), [.. unit.Skip(1).Select(Aged)]));
        }

        Guard.Require(Units >= Claimed, Units, "batches.units", $"at least the {Claimed} units that have claimed");
    }

    public Batch Source { get; }

    /// <summary>The periods from the sale to the as-of date.</summary>
    public int Age { get; }

    /// <summary>The age up to which its claims are not recorded.</summary>
    public int Entry { get; }

    /// <summary>The units that have claimed.</summary>
    public List<AgedHistory> Histories { get; }

    public double Units => Source.Units;

    public double Claimed => Histories.Sum(history => history.Units);
}
