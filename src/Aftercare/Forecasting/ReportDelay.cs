using Aftercare.Numerics;

namespace Aftercare.Forecasting;

/// <summary>How long a failure takes to be reported.</summary>
public sealed class ReportDelay
{
    private const int MostAtoms = 20, FewestAtRisk = 10;

    private ReportDelay((double Value, double Weight)[] distribution, double claims)
    {
        Distribution = [.. distribution.Where(atom => atom.Weight > 0)];
        Atoms = Bins.Merge(Distribution, MostAtoms);
        Mean = Atoms.Sum(atom => atom.Delay * atom.Share);
        Longest = distribution[^1].Value;
        Claims = claims;
    }

    /// <summary>The mean delay.</summary>
    public double Mean { get; }

    /// <summary>The longest delay seen. Nothing in the data tells of longer ones.</summary>
    public double Longest { get; }

    /// <summary>How many claims the estimate rests on.</summary>
    public double Claims { get; }

    /// <summary>Whether there are enough reports to correct a fit or a reserve by.</summary>
    internal bool IsReliable => Claims >= FewestAtRisk;

    /// <summary>Every delay seen, in rising order.</summary>
    internal (double Delay, double Share)[] Distribution { get; }

    /// <summary>The distribution as a few delays in rising order, with its mean kept.</summary>
    internal (double Delay, double Share)[] Atoms { get; }

    /// <summary>
    /// Estimates the delay from the claims that have report dates; null when none has, or all were reported at once.
    /// A recent failure is in the data only if its report was quick, so plain averages are too short.
    /// This is Lynden-Bell's product-limit estimate, which allows for that and assumes no family.
    /// </summary>
    public static ReportDelay? Estimate(IReadOnlyList<Cohort> cohorts)
    {
        Cohort.Check(cohorts);

        return FromReports([..
            from cohort in cohorts
            from history in cohort.Histories
            from claim in history.Claims
            where history.Units > 0 && claim.ReportDelay >= 0
            let delay = claim.ReportDelay!.Value
            select (delay, Math.Max(delay, cohort.Age - claim.End) + (1e-9 * cohort.Age), history.Units)]);
    }

    /// <summary>
    /// The same from bare reports, each with the longest delay with which it would still have been seen. Going down from the longest
    /// delay, the chance of exactly d, given at most d, is the share of d among the reports that took at most d and had time to take d.
    /// </summary>
    private static ReportDelay? FromReports(List<(double Delay, double Limit, double Units)> seen)
    {
        if (!seen.Exists(claim => claim.Delay > 0))
        {
            return null;
        }

        var delays = seen.GroupBy(claim => claim.Delay, (delay, claims) => (Value: delay, Weight: claims.Sum(claim => claim.Units)))
            .OrderBy(atom => atom.Value).ToArray();
        seen.Sort((one, other) => other.Limit.CompareTo(one.Limit));
        double total = seen.Sum(claim => claim.Units), fewest = Math.Min(FewestAtRisk, total), left = 1, atRisk = 0;
        for (int index = delays.Length - 1, next = 0; index >= 0; index--)
        {
            for (; next < seen.Count && seen[next].Limit >= delays[index].Value; next++)
            {
                atRisk += seen[next].Units;
            }

            // Few claims are old enough to show the longest delays, and those few must not take the probability of all the shorter ones.
            double count = delays[index].Weight, share = index == 0 ? 1 : count / Math.Max(atRisk, Math.Max(fewest, count + 1));
            delays[index].Weight = left * share;
            (left, atRisk) = (left * (1 - share), atRisk - count);
        }

        return new ReportDelay(delays, total);
    }

    /// <summary>The share of failures that has been reported, among those spread evenly between two times ago.</summary>
    internal double ReportedShare(double nearer, double farther)
    {
        double share = 0;
        foreach (var atom in Atoms)
        {
            share += atom.Share * (atom.Delay <= nearer ? 1 : atom.Delay >= farther ? 0 : (farther - atom.Delay) / (farther - nearer));
        }

        return share;
    }
}
