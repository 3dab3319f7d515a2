using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>What one kind of unit is owed: its lifetime, its terms, and what each claim pays.</summary>
internal sealed class Cover
{
    private readonly RepairCostTable? repairCosts;
    private readonly double deadOnArrival;

    /// <param name="lifetime">The units' lifetime.</param>
    /// <param name="terms">Their stages.</param>
    /// <param name="plan">The costs, and whether only first failures count.</param>
    /// <param name="resolution">How finely to tabulate.</param>
    public Cover(Lifetime lifetime, Warranty terms, ForecastPlan plan, Resolution resolution)
    {
        Terms = terms;
        IsPrecise = resolution.IsPrecise;
        Stages = [.. terms.Stages];
        Costs = plan.Costs;
        FirstFailuresOnly = plan.Warranty is null;
        Renews = Array.Exists(Stages, stage => stage.Renews);
        Hazard = new HazardTable(lifetime.WorkingOnArrival, terms.Term, resolution.IsPrecise);
        Mesh = new ClockMesh(terms, resolution, plan.Period);
        deadOnArrival = lifetime.Distribution(0);
        repairCosts = Costs.Repair.Amount is null ? new RepairCostTable(Costs.Repair, lifetime, terms.Term, resolution) : null;
    }

    public Warranty Terms { get; }

    public Stage[] Stages { get; }

    public Costs Costs { get; }

    /// <summary>A unit leaves at its first failure.</summary>
    public bool FirstFailuresOnly { get; }

    public bool Renews { get; }

    public bool IsPrecise { get; }

    /// <summary>Of an item that worked on arrival.</summary>
    public HazardTable Hazard { get; }

    public ClockMesh Mesh { get; }

    /// <summary>Whether every repair in this stage is worth the same today.</summary>
    public bool PaysEvenly(int stage) =>
        repairCosts is null && Costs.ForceOfInterest == 0 && Stages[stage].Share.AtStart == Stages[stage].Share.AtEnd;

    /// <summary>One replacement, and those of the successors that turn out to be dead on arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Moments Replacement(int stage, double clock)
    {
        var paid = Paid(stage, clock);
        var one = new Moments(paid, paid * paid);
        return deadOnArrival == 0 || FirstFailuresOnly ? one : one.Plus(DeadArrivals(Stages[stage].Renews ? Paid(0, 0) : paid));
    }

    /// <summary>One repair of an item of this age, which has had some known repairs and a Poisson number since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Moments Repair(int stage, double clock, double age, int knownRepairs, double expectedSince)
    {
        double share = Terms.ShareAt(stage, clock), handling = Costs.Claim, amount = Costs.Repair.Amount ?? 0;
        var (mean, square) = repairCosts?.At(age, knownRepairs, expectedSince) ?? (amount, amount * amount);
        return new Moments(
            Measure.OfClaim(replaced: false, (share * mean) + handling),
            Measure.OfClaim(replaced: false, (share * share * square) + (2 * share * mean * handling) + (handling * handling)));
    }

    /// <summary>What a unit not yet sold will claim, from what one that works on arrival will.</summary>
    public Moments FromSale(in Moments working)
    {
        var paid = Paid(0, 0);
        var one = new Moments(paid, paid * paid);
        return FirstFailuresOnly ? Moments.Between(working, one, deadOnArrival) : working.Plus(DeadArrivals(paid));
    }

    private Measures Paid(int stage, double clock) =>
        Measure.OfClaim(replaced: true, (Terms.ShareAt(stage, clock) * Costs.Replace) + Costs.Claim);

    /// <summary>The dead items before one works are geometric in number.</summary>
    private Moments DeadArrivals(Measures paid)
    {
        double mean = deadOnArrival / (1 - deadOnArrival);
        return new Moments(paid * mean, paid * paid * (mean * (1 + (2 * mean))));
    }
}
