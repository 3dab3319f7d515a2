using Aftercare.Fitting;

namespace Aftercare.Estimation.Ages;

/// <summary>Claims arrive only while a unit is covered, so past the cover its silence says nothing. This looks for that edge.</summary>
internal static class CoverCheck
{
    /// <summary>Two calendar years can be a day longer than 24 months of equal length.</summary>
    private const double Tie = 1.003;

    private const double AboutTheSame = 0.98;

    private static readonly double[] UsualMonths = [3, 6, 12, 18, 24, 36, 48, 60, 72, 84, 120];

    /// <summary>A doubt if the claim rate collapses at a usual length of cover, or after the oldest claim; null if it does not.</summary>
    public static ClaimsStopAtAge? Review(LifeData life, TimeUnit? unit, double knownEnd = double.PositiveInfinity)
    {
        double oldestClaim = life.Observations.Where(row => row.IsFailure).Select(row => row.End).DefaultIfEmpty().Max();
        double? month = unit is null ? null : TimeUnit.Month.In(unit);
        double[] edges = [.. UsualMonths.Select(months => months * month ?? 0).Where(edge => edge > 0), oldestClaim];
        double edge = edges.MaxBy(each => Evidence(life, each) * (each == oldestClaim ? 0.8 : 1));
        var age = month is { } length && edge != oldestClaim ? new Duration(Math.Round(edge / length), TimeUnit.Month) : new(edge, unit);

        // 14 is the likelihood-ratio statistic of a chance of about 1 in 10,000.
        return Evidence(life, edge) > 14 && edge < AboutTheSame * knownEnd ? new ClaimsStopAtAge(age) : null;
    }

    /// <summary>
    /// Whether some units are older than this, and their claims after it are no more than a trickle of goodwill: under a quarter of the
    /// rate before, and under a tenth of all claims.
    /// </summary>
    public static bool MayEndAt(LifeData life, double edge)
    {
        var (before, after) = Around(life, edge);
        double later = life.Observations.Where(row => row.IsFailure && Middle(row) > edge * Tie).Sum(row => row.Count);
        return after.Exposure > 0 && (later == 0 || (Collapses(before, after) && later < 0.1 * life.Failures));
    }

    /// <summary>The likelihood-ratio statistic for equal claim rates just before and after an age; 0 unless the rate collapses.</summary>
    private static double Evidence(LifeData life, double edge)
    {
        static double Term(double claims, double exposure) => claims > 0 ? claims * Math.Log(claims / exposure) : 0;
        var (before, after) = Around(life, edge);
        double pooled = Term(before.Claims + after.Claims, before.Exposure + after.Exposure);
        return Collapses(before, after) ? 2 * (Term(before.Claims, before.Exposure) + Term(after.Claims, after.Exposure) - pooled) : 0;
    }

    private static bool Collapses(Window before, Window after) => 4 * after.Claims * before.Exposure < before.Claims * after.Exposure;

    /// <summary>An interval that the edge lies in the middle of counts as before it.</summary>
    private static double Middle(Observation row) => row.Start + ((row.End - row.Start) / 2 * 0.9);

    private static (Window Before, Window After) Around(LifeData life, double edge)
    {
        double from = 0.6 * edge, to = 1.4 * edge;
        Window before = default, after = default;
        foreach (var row in life.Observations)
        {
            double age = row.IsFailure ? Middle(row) : row.Start;
            before.Exposure += row.Count * (Math.Clamp(age, from, edge) - Math.Clamp(row.Entry, from, edge));
            after.Exposure += row.Count * (Math.Clamp(age, edge, to) - Math.Clamp(row.Entry, edge, to));
            before.Claims += row.IsFailure && age > from && age <= edge * Tie ? row.Count : 0;
            after.Claims += row.IsFailure && age > edge * Tie && age <= to ? row.Count : 0;
        }

        return (before, after);
    }

    private record struct Window(double Claims, double Exposure);
}
