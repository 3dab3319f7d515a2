using Aftercare.Fitting;

namespace Aftercare.Estimation.Ages;

/// <summary>Claims arrive only while a unit is covered, so past the cover its silence says nothing. This looks for that edge.</summary>
internal static class CoverCheck
{
    private static readonly double[] UsualMonths = [3, 6, 12, 18, 24, 36, 48, 60, 72, 84, 120];

    /// <summary>A doubt if the claim rate collapses at a usual length of cover, or after the oldest claim; null if it does not.</summary>
    public static ClaimsStopAtAge? Review(LifeData life, TimeUnit? unit)
    {
        double oldestClaim = life.Observations.Where(row => row.IsFailure).Select(row => row.End).DefaultIfEmpty().Max();
        double? month = unit is null ? null : TimeUnit.Month.In(unit);
        double[] edges = [.. UsualMonths.Select(months => months * month ?? 0).Where(edge => edge > 0), oldestClaim];
        double edge = edges.MaxBy(each => Evidence(life, each) * (each == oldestClaim ? 0.8 : 1));
        var age = month is { } length && edge != oldestClaim ? new Duration(Math.Round(edge / length), TimeUnit.Month) : new(edge, unit);

        // 14 is the likelihood-ratio statistic of a chance of about 1 in 10,000.
        return Evidence(life, edge) > 14 ? new ClaimsStopAtAge(age) : null;
    }

    /// <summary>
    /// The likelihood-ratio statistic for equal claim rates just before and after an age; 0 unless the rate falls to under a quarter.
    /// </summary>
    private static double Evidence(LifeData life, double edge)
    {
        double from = 0.6 * edge, to = 1.4 * edge, before = 0, after = 0, exposedBefore = 0, exposedAfter = 0;
        foreach (var row in life.Observations)
        {
            double age = row.IsFailure ? row.End : row.Start;
            exposedBefore += row.Count * (Math.Clamp(age, from, edge) - Math.Clamp(row.Entry, from, edge));
            exposedAfter += row.Count * (Math.Clamp(age, edge, to) - Math.Clamp(row.Entry, edge, to));
            before += row.IsFailure && age > from && age <= edge * (1 + 1e-9) ? row.Count : 0;
            after += row.IsFailure && age > edge * (1 + 1e-9) && age <= to ? row.Count : 0;
        }

        double Term(double claims, double exposure) => claims > 0 ? claims * Math.Log(claims / exposure) : 0;
        return 4 * after * exposedBefore < before * exposedAfter
            ? 2 * (Term(before, exposedBefore) + Term(after, exposedAfter) - Term(before + after, exposedBefore + exposedAfter))
            : 0;
    }
}
