using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;
using Aftercare.Warranties.VirtualAges;

namespace Aftercare.Maintenance.Rates;

/// <summary>The part of a cycle before the plan takes over: the warranty, or with none, the replacing of items dead on arrival.</summary>
/// <param name="Cost">The owner's expected payments and failure costs.</param>
/// <param name="Downtime">The expected downtime.</param>
/// <param name="Length">The expected time.</param>
/// <param name="Ages">A quadrature rule for the item's age at its end.</param>
internal sealed record CycleStart(Estimate Cost, Estimate Downtime, Estimate Length, IReadOnlyList<(double Age, double Weight)> Ages)
{
    private static readonly int[] RuleSizes = [6, 10, 20, 40];
    private static readonly double[] TrialSpans = [0.03, 0.1, 0.2, 0.4, 1];

    public static CycleStart Of(MaintenanceProblem problem, CancellationToken cancellation)
    {
        if (problem.Warranty is not { } warranty)
        {
            double dead = problem.Lifetime.Distribution(0) / problem.Lifetime.Survival(0);
            var cost = Estimate.Rounded(dead * (problem.Costs.Replace + problem.FailureCostAfter));
            var downtime = Estimate.Rounded(dead * (problem.Downtime.Replace + problem.Downtime.Repair));
            return new(cost, downtime, Length: default, Ages: [(0, 1)]);
        }

        if (problem.AtExpiry is { } unit)
        {
            double paid = unit.Replacements == 0 ? 0 : problem.Costs.Replace * OwnerShare(warranty, unit, problem.UsesPublishedFormulas);
            return From(problem, Estimate.Rounded(paid), claims: new(unit.Replacements, 0), length: new(warranty.Term, 0), [(unit.Age, 1)]);
        }

        var price = EquationPricer.Price(problem.Lifetime, warranty, problem.Costs, cancellation);
        var ages = EquationPricer.AgeAtExpiry(problem.Lifetime, warranty, cancellation);
        return From(problem, price.OwnerCost, price.Claims, price.Length, [.. ages.Where(node => node.Weight != 0)]);
    }

    /// <summary>For a warranty with imperfect repairs, after which the real age alone does not describe the item.</summary>
    public static CycleStart WithoutAges(MaintenanceProblem problem, CancellationToken cancellation)
    {
        var offer = new Offer(problem.Lifetime, problem.Warranty!, problem.Costs) { Repairs = problem.Repairs };
        var price = VirtualAgePricer.Price(offer, cancellation);
        return From(problem, price.OwnerCost, price.Claims, price.Length, []);
    }

    /// <summary>A clock that is a stage's end but for rounding (0.5 - 0.2) belongs to that stage.</summary>
    public static int StageOfLastReplacement(Warranty warranty, UnitAtExpiry unit) =>
        warranty.StageAt((warranty.Term - unit.Age) * (1 - 1e-12));

    /// <summary>
    /// The same with a short Gauss rule for the ages, good enough to search with: the shortest that gives the full rule's expected failures
    /// over a few spans. A hazard with a corner needs a longer one.
    /// </summary>
    public CycleStart Shortened(Lifetime lifetime)
    {
        double Over(double span, double age) =>
            lifetime.CumulativeHazard(age + (span * lifetime.TypicalAge)) - lifetime.CumulativeHazard(age);
        double[] Failures(CycleStart start) => [.. TrialSpans.Select(span => start.Ages.Sum(node => node.Weight * Over(span, node.Age)))];
        var shorter = this;
        double[] full = Ages.Count > 1 ? Failures(this) : [];
        foreach (int nodes in RuleSizes.Where(nodes => nodes + 1 < Ages.Count))
        {
            shorter = WithNodes(nodes);
            if (Failures(shorter).Zip(full).All(pair => !(Math.Abs(pair.First - pair.Second) > 1e-6 * Math.Max(pair.Second, 0.01))))
            {
                break;
            }
        }

        return shorter;
    }

    /// <summary>
    /// The greatest age, which is often that of an item that never failed, keeps its own node.
    /// The rest are taken by their square roots, since hazards are often powers of the age.
    /// </summary>
    private CycleStart WithNodes(int count)
    {
        double oldest = Ages.Max(node => node.Age), ofOldest = Ages.Where(node => node.Age == oldest).Sum(node => node.Weight);
        (double, double)[] rest = [.. Ages.Where(node => node.Age < oldest).Select(node => (Math.Sqrt(node.Age), node.Weight))];
        var rule = 1 - ofOldest > 1e-13 ? DiscreteGauss.Rule(rest, count) : [];
        return this with { Ages = [.. rule.Select(node => (node.Point * node.Point, node.Weight)), (oldest, ofOldest)] };
    }

    private static CycleStart From(MaintenanceProblem problem, Estimate paid, Estimate claims, Estimate length, (double, double)[] ages)
    {
        double perClaim = problem.FailureCostInWarranty, downtime = problem.Downtime.Warranty;
        var cost = new Estimate(paid.Value + (claims.Value * perClaim), paid.Error + (claims.Error * perClaim));
        return new(cost, new Estimate(claims.Value * downtime, claims.Error * downtime), length, ages);
    }

    /// <summary>
    /// The printed formula carries the last, pro-rata stage's line back into the free stage, where the owner's share turns negative.
    /// </summary>
    private static double OwnerShare(Warranty warranty, UnitAtExpiry unit, bool asPublished)
    {
        double clock = warranty.Term - unit.Age;
        return asPublished && warranty.Stages is [{ Remedy: Remedy.Replace } free, { Remedy: Remedy.Replace } proRata]
            && free.Share == Share.Full && proRata.Share == Share.ProRata
                ? 1 - warranty.ShareAt(1, clock)
                : Math.Clamp(1 - warranty.ShareAt(StageOfLastReplacement(warranty, unit), clock), 0, 1);
    }
}
