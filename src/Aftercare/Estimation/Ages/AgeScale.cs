using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.Estimation.Ages;

/// <summary>What whole periods since a sale say of a unit's age. All ages here are in periods.</summary>
/// <param name="Convention">How the dates are read.</param>
/// <param name="HasClaimsAtOnce">Whether claims in the period of the sale are recorded.</param>
/// <param name="Cover">The age past which claims are not recorded.</param>
internal sealed record AgeScale(AgeConvention Convention, bool HasClaimsAtOnce, double Cover)
{
    /// <summary>A unit that fails in the period of its sale, or was sold in the last one, has lived part of a period.</summary>
    private const double PartPeriod = 0.5;

    /// <summary>Past this many periods, the middle of a period serves as well as any fitted point in it.</summary>
    private const int MostFittedEnds = 24;

    /// <summary>With spread ages, the age that stands for the end of each of the first periods.</summary>
    private double[] Ends { get; init; } = [];

    /// <summary>
    /// A unit that entered service at a uniform time has failed by the end of period k with the chance of the mean of F over (k, k + 1).
    /// That is F at one age x(k), so a claim is an ordinary interval (x(k - 1), x(k)]. The age is close to k + 1/2, and depends on the
    /// lifetime so little that a first fit fixes it.
    /// </summary>
    public AgeScale RefinedFor(Lifetime lifetime)
    {
        double End(int lag)
        {
            double failed = GaussRule.Of(8).Integrate(root => 2 * root * lifetime.Distribution(lag + (root * root)), 0, 1);
            double age = failed is > 0 and < 1 ? lifetime.Quantile(failed) : double.NaN;
            return age > lag && age < lag + 1 ? age : lag + PartPeriod;
        }

        return this with { Ends = [.. Enumerable.Range(0, MostFittedEnds).Select(End)] };
    }

    /// <summary>The age of the units on the last day of the period, so many after their sale.</summary>
    public double AgeAfter(int lag) =>
        Convention == AgeConvention.Spread ? lag < Ends.Length ? Ends[lag] : lag + PartPeriod
        : lag == 0 && HasClaimsAtOnce ? PartPeriod
        : lag;

    /// <summary>The age of a unit that left service in that period.</summary>
    public double AgeAtExit(int lag) => Convention switch
    {
        AgeConvention.Exact => lag,
        AgeConvention.Spread => Math.Max(lag, PartPeriod / 2),
        _ => Math.Max(0, lag - PartPeriod),
    };

    /// <summary>The age from which a unit's claims are recorded, when those of so many periods after its sale are missing.</summary>
    public double Entry(int missing) => missing > 0 && Convention == AgeConvention.Spread ? AgeAfter(missing) : missing;

    public bool Covers(AgedClaim claim) =>
        Convention != AgeConvention.Spread ? claim.Lag <= Cover * LifeTables.Slack
        : double.IsNaN(claim.ExactAge) ? claim.Lag - PartPeriod < Cover * (2 - LifeTables.Slack)
            && AgeAfter(Math.Max(0, claim.Lag - 1)) < Cover
        : claim.ExactAge <= Cover * LifeTables.Slack;

    /// <summary>The ages between which a claim's failure lies, in a batch that is so many periods old.</summary>
    public (double Start, double End) Bounds(AgedClaim claim, int batchAge)
    {
        int lag = claim.Lag;
        return Convention switch
        {
            AgeConvention.Exact => (Math.Max(lag, PartPeriod), Math.Max(lag, PartPeriod)),
            AgeConvention.Interval => lag > 0 ? (lag - 1, lag) : (0, Math.Min(1, AgeAfter(batchAge))),
            _ when !double.IsNaN(claim.ExactAge) => (claim.ExactAge, claim.ExactAge),
            _ => (lag == 0 || (lag == 1 && !HasClaimsAtOnce) ? 0 : AgeAfter(lag - 1), Math.Min(AgeAfter(lag), Cover)),
        };
    }
}
