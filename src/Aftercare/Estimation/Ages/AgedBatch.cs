using Aftercare.Records;

namespace Aftercare.Estimation.Ages;

/// <summary>A claim, in whole periods.</summary>
/// <param name="Lag">The periods from the sale to the failure.</param>
/// <param name="Delay">The periods from the failure to its report, where known.</param>
/// <param name="Cost">NaN where it is not known.</param>
/// <param name="Mode">Its failure mode, where known.</param>
/// <param name="ExactAge">In periods, where its dates are known more finely than the period; else NaN.</param>
/// <param name="Attributes">What else is known of it.</param>
internal readonly record struct AgedClaim(
    int Lag, int? Delay, double Cost, string? Mode, double ExactAge, IReadOnlyDictionary<string, string> Attributes);

/// <summary>Units with the same claims: the first, and any later ones in order. They may have left service since.</summary>
internal readonly record struct AgedHistory(double Units, AgedClaim First, AgedClaim[] Later, int? ExitLag = null)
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
            HasDelays |= delay > 0;
            HasCosts |= claim.Cost is not null;
            Guard.Require(failed >= sold && failed <= sold + Age, failed - sold, "claims.failed", "a day from the sale to the as-of date");
            double cost = claim.Cost is { } known ? Guard.NotNegative(known, "claims.cost") : double.NaN;
            double days = claim.Sold is { } day ? Math.Max(0.5, claim.Failed.DayNumber - day.DayNumber) : double.NaN;
            return new AgedClaim(failed - sold, delay, cost, claim.Mode, days / grain.Unit.Days!.Value, claim.Attributes);
        }

        foreach (var claim in batch.Claims.Where(claim => claim.Unit == 0))
        {
            Histories.Add(new AgedHistory(Guard.NotNegative(claim.Count, "claims.count"), Aged(claim), []));
        }

        var exits = batch.Exits.ToLookup(exit => exit.Unit, exit => (Lag: Math.Clamp(grain.PeriodOf(exit.Day) - sold, 0, Age), exit.Units));
        HashSet<int> claimants = [];
        foreach (var unit in batch.Claims.Where(claim => claim.Unit != 0).OrderBy(claim => claim.Failed).GroupBy(claim => claim.Unit))
        {
            AgedClaim[] claims = [.. unit.Select(Aged)];
            int? exitLag = exits.Contains(unit.Key) ? Math.Max(claims[^1].Lag, exits[unit.Key].First().Lag) : null;
            Histories.Add(new AgedHistory(unit.First().Count, claims[0], claims[1..], exitLag));
            claimants.Add(unit.Key);
        }

        foreach (var history in Histories)
        {
            Claimed += history.Units;
            ClaimedAtOnce += history.First.Lag == 0 ? history.Units : 0;
            Repeats += history.Later.Length;
        }

        double left = Units - Claimed;
        Guard.Require(left >= 0, Units, "batches.units", $"at least the {Claimed} units that have claimed");

        // Where claims are matched by date alone, a unit that failed and was removed is among both. The latest exits give way.
        foreach (var (lag, units) in exits.Where(unit => !claimants.Contains(unit.Key)).SelectMany(unit => unit).Order())
        {
            Exits.Add((lag, Math.Min(left, Guard.NotNegative(units, "exits.units"))));
            left -= Exits[^1].Units;
        }
    }

    public Batch Source { get; }

    /// <summary>The periods from the sale to the as-of date.</summary>
    public int Age { get; }

    /// <summary>The age up to which its claims are not recorded.</summary>
    public int Entry { get; }

    /// <summary>The claims, unit by unit.</summary>
    public List<AgedHistory> Histories { get; }

    /// <summary>The units that left service with no claim, by the periods from their sale.</summary>
    public List<(int Lag, double Units)> Exits { get; } = [];

    public double Units => Source.Units;

    /// <summary>The units that have claimed at all.</summary>
    public double Claimed { get; }

    /// <summary>Those that did so in the period of their sale.</summary>
    public double ClaimedAtOnce { get; }

    /// <summary>How many claims are not their unit's first.</summary>
    public int Repeats { get; }

    public bool HasDelays { get; private set; }

    public bool HasCosts { get; private set; }
}
