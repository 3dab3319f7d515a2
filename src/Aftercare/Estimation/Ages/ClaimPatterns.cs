using System.Runtime.InteropServices;

namespace Aftercare.Estimation.Ages;

/// <summary>Sets the claims against the units that could have made them.</summary>
internal static class ClaimPatterns
{
    /// <summary>Minus the logarithm of a chance of about one in a million.</summary>
    private const double Telling = 14;

    /// <summary>
    /// The periods from the first claim to the as-of date, if claims begin too late to be chance. Whatever the lifetime, a claim at some
    /// age is as likely to come from any unit that has reached that age, so the chance that none came earlier is the product of the shares
    /// of those units that reached it no earlier. Claims are dated by their report, as exports often are.
    /// </summary>
    public static int? LateStart(IReadOnlyList<AgedBatch> batches)
    {
        int ago = int.MinValue;
        Dictionary<int, double> claims = [];
        foreach (var batch in batches)
        {
            foreach (var history in batch.Histories)
            {
                int lag = history.First.Lag + (history.First.Delay ?? 0);
                ago = Math.Max(ago, batch.Age - lag);
                CollectionsMarshal.GetValueRefOrAddDefault(claims, lag, out _) += history.Units;
            }
        }

        int oldest = batches.Max(batch => batch.Age);
        double[] younger = new double[oldest + 2];
        foreach (var batch in batches)
        {
            younger[batch.Age + 1] += batch.Units;
        }

        Accumulate(younger);
        double Aged(int from, int to) => younger[Math.Min(to, oldest) + 1] - younger[Math.Min(from, oldest)];
        double evidence = claims.Sum(claim => claim.Value * Math.Log(Aged(claim.Key, oldest) / Aged(claim.Key, claim.Key + ago)));
        return evidence > Telling ? ago : null;
    }

    /// <summary>
    /// Whether repeats are far more than the first ones imply. With H the Nelson-Aalen hazard of first claims, a unit that
    /// claimed at a and is seen to b repeats about H(b) - H(a) times if repaired and H(b - a) times if replaced.
    /// The test takes the greater, and the result the lesser, so that a cost which rests on it errs high.
    /// </summary>
    public static ExcessRepeats? ExcessRepeats(SalesAges ages, double? plainCost)
    {
        var batches = ages.Batches;
        var claimed = batches.SelectMany(batch => batch.Histories.Where(history => ages.IsCovered(batch, history.First))
            .Select(history =>
                (Batch: batch, History: history,
                    End: Math.Max(history.First.Lag, Math.Min(ages.CoveredAge(batch), history.ExitLag ?? batch.Age)))));
        double first = claimed.Sum(unit => unit.History.Units);
        double repeats = claimed.Sum(unit => unit.History.Units * unit.History.Later.Count(claim => ages.IsCovered(unit.Batch, claim)));
        if (repeats <= 0.1 * first)
        {
            return null;
        }

        double[] hazard = CumulativeHazard(batches);
        double repaired = claimed.Sum(unit => unit.History.Units * (hazard[unit.End] - hazard[unit.History.First.Lag]));
        double replaced = claimed.Sum(unit => unit.History.Units * hazard[unit.End - unit.History.First.Lag]);
        double most = Math.Max(repaired, replaced);
        double expected = Math.Min(repaired, replaced);
        bool isExcess = repeats > (2 * most) + (4 * Math.Sqrt(most)) + 10;
        return isExcess ? new ExcessRepeats(repeats, expected, plainCost, plainCost * (first + repeats) / (first + expected)) : null;
    }

    /// <summary>The Nelson-Aalen estimate for first claims, by age in periods.</summary>
    public static double[] CumulativeHazard(IReadOnlyList<AgedBatch> batches)
    {
        double[] atRisk = new double[batches.Max(batch => batch.Age) + 2], hazard = new double[atRisk.Length];
        foreach (var batch in batches)
        {
            atRisk[batch.Entry] += batch.Units;
            atRisk[batch.Age + 1] -= batch.Units;
            foreach (var (lag, units) in batch.Exits)
            {
                atRisk[lag + 1] -= units;
                atRisk[batch.Age + 1] += units;
            }

            foreach (var (units, first, _, _) in batch.Histories)
            {
                hazard[first.Lag] += units;
                atRisk[first.Lag + 1] -= units;
                atRisk[batch.Age + 1] += units;
            }
        }

        Accumulate(atRisk);
        for (int lag = 0; lag < hazard.Length; lag++)
        {
            hazard[lag] /= Math.Max(1, atRisk[lag]);
        }

        Accumulate(hazard);
        return hazard;
    }

    private static void Accumulate(double[] values)
    {
        for (int index = 1; index < values.Length; index++)
        {
            values[index] += values[index - 1];
        }
    }
}
