namespace Aftercare.Maintenance.Rates;

/// <summary>
/// A cycle runs from purchase through the warranty, then N periods of length x, with n expected minimal repairs:
/// C = (P + K in_warranty + replace + (N - 1) pm + n (repair + after)) / (L + N x), and D likewise with the downtimes.
/// The terms after the warranty are averaged over the item's age at expiry.
/// </summary>
internal sealed class CycleModel : RateModel
{
    public const int MostPeriodsInClosedForm = 1_000_000, MostPeriodsOneByOne = 2000;

    private readonly MaintenanceProblem problem;
    private readonly CycleStart start;
    private readonly HazardProfile profile;
    private readonly RepairPricing pricing;
    private readonly EndlessRates endless;
    private readonly SparesCost spares;
    private readonly PreventiveMaintenance pm;
    private readonly double pmDowntime;
    private readonly CancellationToken cancellation;
    private CycleModel? quick;

    public CycleModel(MaintenanceProblem problem, CycleStart start, CancellationToken cancellation, CycleModel? like = null)
    {
        (this.problem, this.start, this.cancellation) = (problem, start, cancellation);
        profile = like?.profile ?? new HazardProfile(problem.Lifetime);
        pricing = like?.pricing ?? new RepairPricing(problem.Lifetime, problem.Costs.Repair);
        endless = new EndlessRates(problem, start, profile, pricing);
        spares = new SparesCost(problem);
        pm = problem.Policy == MaintenancePolicy.PeriodicPm ? problem.Pm! : new PreventiveMaintenance(0, 0) { MostPeriods = 1 };

        // The printed formula also charges each service to the items that failed under a renewing warranty.
        bool asPrinted = problem.UsesPublishedFormulas && problem.Warranty is { } warranty && warranty.Stages.All(stage => stage.Renews);
        pmDowntime = problem.Downtime.Pm / (asPrinted ? problem.Lifetime.Survival(problem.Warranty!.Term) : 1);
    }

    public override string Method => (pricing.Constant is null, start.Ages.Count > 1) switch
    {
        (false, false) => "closed form",
        (false, true) => "closed form, averaged over the age at expiry",
        (true, false) => "adaptive quadrature",
        (true, true) => "adaptive quadrature, averaged over the age at expiry",
    };

    public override double[] Intervals => field ??= IntervalGrid.For(problem.Lifetime, start.Ages.Max(node => node.Age));

    public override int MostPeriods =>
        Math.Min(pm.MostPeriods ?? int.MaxValue, HasClosedForm ? MostPeriodsInClosedForm : MostPeriodsOneByOne);

    private bool HasClosedForm => pm.Restores == 1 && profile.NeverFalls && pricing.Constant is not null;

    public override bool CanServiceForEver => pm is { Restores: 1, MostPeriods: null } && (!profile.NeverFalls || profile.Turns.Length > 0);

    public override bool HasRoughRates => pricing.Constant is null;

    public override double? HazardFallsAfter => profile.LastPeak - start.Ages.Sum(node => node.Age * node.Weight);

    public override RateModel Quick() =>
        quick ??= start.Shortened(problem.Lifetime) is var shorter && !ReferenceEquals(shorter, start)
            ? new CycleModel(problem, shorter, cancellation, this)
            : this;

    public override RatedPlan Rates(MaintenancePlan plan)
    {
        if (plan.Periods is not { } periods || double.IsInfinity(plan.Interval))
        {
            var (cost, downtime) = double.IsInfinity(plan.Interval) ? endless.Unserviced() : endless.Serviced(plan.Interval, pmDowntime);
            int? threshold = problem.Spares is null ? null : plan.Threshold ?? problem.Spares.Threshold ?? 1;
            return new RatedPlan(plan with { Threshold = threshold }, cost + spares.Holding(threshold), downtime);
        }

        return Totals(plan, Walks(plan.Interval), periods).Rated;
    }

    public override RatedPlan RoughRates(MaintenancePlan plan) =>
        double.IsFinite(plan.ReplaceAfter) ? Totals(plan, Walks(plan.Interval, rough: true), plan.Periods!.Value).Rated : Rates(plan);

    public override IEnumerable<ScanStep> Scan(double interval, IEnumerable<int> periods)
    {
        var walks = Walks(interval, rough: true);
        var none = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (int count in periods)
        {
            var (rated, leastCost) = Totals(new MaintenancePlan(interval, count), walks, count);
            if (interval == 0 || !Array.TrueForAll(walks, walk => double.IsFinite(walk.Repairs)))
            {
                yield return new ScanStep(rated, none, interval == 0 ? (0, 0) : none);
                yield break;
            }

            // A longer cycle's rate lies between this one's and the rate of the time that it adds.
            double ofFailures = Average(walks, walk => walk.LowestLaterCostRate(problem.FailureCostAfter));
            double ofStops = Rate.Times(problem.Downtime.Repair, Average(walks, walk => walk.LowestLaterHazard));
            double LeastCost(double services) => !problem.Downtime.ExtendsCycle
                ? Math.Min(leastCost, ofFailures + (services * pm.Cost)) + spares.Holding(problem.Spares?.Threshold)
                : Math.Min(
                    Math.Min(leastCost / (1 + rated.DowntimeRate),
                        ofStops > 0 ? ofFailures / ofStops : problem.Downtime.Repair > 0 ? 0 : double.PositiveInfinity),
                    (ofFailures + (services * pm.Cost)) / (1 + ofStops + (services * pmDowntime)));
            (double, double) Bounds(double services) => (
                LeastCost(services),
                Math.Min(rated.DowntimeRate, ofStops + (services * pmDowntime)));
            yield return new ScanStep(rated, Bounds(1 / interval), Bounds(0));
        }
    }

    public override (double Cost, double Downtime) Errors(RatedPlan rated)
    {
        var plan = rated.Plan;
        if (double.IsInfinity(plan.ReplaceAfter))
        {
            // The limit of a formula is extrapolated.
            return (rated.CostRate * (pricing.Constant is null ? 1e-6 : 1e-12 + pricing.Accuracy), rated.DowntimeRate * 1e-12);
        }

        var walks = Walks(plan.Interval);
        Totals(plan, walks, plan.Periods!.Value);
        double length = start.Length.Value + plan.ReplaceAfter,
            relative = (start.Length.Error / length) + 1e-12 + (1e-15 * plan.Periods.Value);
        double ofRepairs = Average(walks, walk => walk.CostError + (pricing.Accuracy * walk.Cost));

        // The rule for the age at expiry is as good as the pricer's figures, and no better than a shorter rule confirms.
        var rough = Quick().Rates(plan);
        relative += start.Ages.Count > 1 ? 1e-8 : 0;
        return (
            ((start.Cost.Error + ofRepairs) / length) + (relative * Math.Abs(rated.CostRate)) + Math.Abs(rough.CostRate - rated.CostRate),
            (start.Downtime.Error / length) + (relative * rated.DowntimeRate) + Math.Abs(rough.DowntimeRate - rated.DowntimeRate));
    }

    private RepairWalk[] Walks(double interval, bool rough = false) =>
        [.. start.Ages.Select(node => new RepairWalk(profile, pricing, node.Age, interval, pm.Restores, rough))];

    /// <summary>The plan's rates, and its cost rate with the cheaper of the two replacements and no holding cost.</summary>
    private (RatedPlan Rated, double LeastCostRate) Totals(MaintenancePlan plan, RepairWalk[] walks, int periods)
    {
        foreach (var walk in walks)
        {
            walk.AdvanceTo(plan.Interval > 0 ? periods : 0, cancellation);
        }

        double length = start.Length.Value + plan.ReplaceAfter, repairs = Average(walks, walk => walk.Repairs);
        double cost = start.Cost.Value + problem.Costs.Replace + ((periods - 1) * pm.Cost) + Average(walks, walk => walk.Cost)
            + Rate.Times(repairs, problem.FailureCostAfter);
        double downtime = start.Downtime.Value + problem.Downtime.Replace + ((periods - 1) * pmDowntime)
            + Rate.Times(repairs, problem.Downtime.Repair);
        if (length == 0)
        {
            // The limit of ever shorter cycles is finite only when replacing is free.
            double hazard = problem.Lifetime.Hazard(0);
            double each = cost > 0 ? 0 : pricing.Mean(1e-12 * problem.Lifetime.TypicalAge, 0) + problem.FailureCostAfter;
            int? fewest = problem.Spares is null ? null : plan.Threshold ?? problem.Spares.Threshold ?? 1;
            double costRate = cost > 0
                ? double.PositiveInfinity : Rate.Times(hazard, each + (fewest == 1 ? spares.Extra : 0)) + spares.Holding(fewest);
            double downtimeRate = downtime > 0 ? double.PositiveInfinity : Rate.Times(hazard, problem.Downtime.Repair);
            return (new RatedPlan(plan with { Threshold = fewest }, costRate, downtimeRate), 0);
        }

        var (threshold, sparesRate) = problem.Spares is null
            ? (null, 0)
            : spares.Choose(plan.Threshold, repairs, length, of => Average(walks, walk => of(walk.Repairs)));
        return (new RatedPlan(plan with { Threshold = threshold }, (cost / length) + sparesRate, downtime / length),
            (cost + Math.Min(0, spares.Extra)) / length);
    }

    private double Average(RepairWalk[] walks, Func<RepairWalk, double> quantity)
    {
        double sum = 0;
        for (int i = 0; i < walks.Length; i++)
        {
            sum += start.Ages[i].Weight * quantity(walks[i]);
        }

        // An infinite term may have met a slightly negative weight.
        return double.IsFinite(sum) ? sum : double.PositiveInfinity;
    }
}
