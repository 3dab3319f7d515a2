using Aftercare.Maintenance.Rates;
using Aftercare.Numerics;

namespace Aftercare.Maintenance.Search;

/// <summary>
/// Traces the plans that no other beats on both cost and downtime. Each stretch between two scanned intervals is halved for as long as it
/// could hold such a plan, so the parts of the frontier that no weighting would choose are found too.
/// </summary>
internal sealed class Frontier
{
    /// <summary>
    /// Where an end of the frontier is a limit that no plan reaches, it is cut at this multiple of the other rate's least value.
    /// </summary>
    public const double FarthestRatio = 4;

    private const int Shown = 30, MostRounds = 16, MostEvaluations = 1500;

    private readonly RateModel model;
    private readonly EfficientSet efficient = new();
    private readonly Dictionary<int, List<RatedPlan>> curves = [];
    private readonly (double Cost, double Downtime) most;

    private Frontier(RateModel model, (double, double) most) => (this.model, this.most) = (model, most);

    /// <summary>About thirty plans spread along the frontier, among them the given ones, with rough rates.</summary>
    public static IReadOnlyList<RatedPlan> Trace(
        RateModel model, PlanTable table, RatedPlan best, RatedPlan? cheapest, RatedPlan? steadiest)
    {
        RatedPlan[] kept = [.. new[] { best, cheapest, steadiest }.OfType<RatedPlan>()];
        double costCut = Math.Max(best.CostRate, FarthestRatio * kept.Min(plan => plan.CostRate));
        double downtimeCut = Math.Max(best.DowntimeRate, FarthestRatio * kept.Min(plan => plan.DowntimeRate));
        double mostCost = steadiest is { CostRate: < double.PositiveInfinity } ? double.MaxValue : costCut;
        double mostDowntime = cheapest is { DowntimeRate: < double.PositiveInfinity } ? double.MaxValue : downtimeCut;
        var frontier = new Frontier(model, (mostCost, mostDowntime));

        // Rough rates are compared only with rough ones.
        kept = Array.ConvertAll(kept, rated => model.RoughRates(rated.Plan));
        foreach (var plan in kept.Concat(table.Curves.SelectMany(curve => curve.Plans).OfType<RatedPlan>()))
        {
            frontier.Add(plan);
        }

        frontier.FillLadder();
        frontier.Subdivide();
        return [.. frontier.Thinned(kept).Select(rated => kept.Contains(rated) ? rated : frontier.Unbeaten(rated))];
    }

    private void Add(RatedPlan rated)
    {
        if (rated.CostRate <= most.Cost && rated.DowntimeRate <= most.Downtime && double.IsFinite(rated.CostRate + rated.DowntimeRate))
        {
            efficient.Add(rated);
        }

        if (double.IsFinite(rated.Plan.Interval))
        {
            curves.TryAdd(rated.Plan.Periods ?? 0, []);
            curves[rated.Plan.Periods ?? 0].Add(rated);
        }
    }

    /// <summary>Adds curves for numbers of periods that lie between the table's rungs.</summary>
    private void FillLadder()
    {
        MaintenancePlan[] beyond = [.. efficient.Plans.Select(rated => rated.Plan).Where(plan => plan.Periods >= PlanTable.EveryCountUpTo)];
        if (beyond.Length == 0)
        {
            return;
        }

        double fewest = beyond.Min(plan => plan.Periods!.Value), ratio = beyond.Max(plan => plan.Periods!.Value) / fewest;
        foreach (int periods in Enumerable.Range(0, 16).Select(step => (int)Math.Round(fewest * Math.Pow(ratio, step / 15.0))).Distinct())
        {
            double near = beyond.MinBy(plan => Math.Abs(plan.Periods!.Value - periods)).Interval;
            foreach (double factor in (ReadOnlySpan<double>)[0.7, 0.85, 1.02, 1.2, 1.4])
            {
                Add(model.RoughRates(new MaintenancePlan(near * factor, periods)));
            }
        }
    }

    private void Subdivide()
    {
        for (int round = 0, evaluations = 0; round < MostRounds && evaluations < MostEvaluations && efficient.Plans.Count > 1; round++)
        {
            List<MaintenancePlan> middles = [];
            foreach (var curve in curves.Values)
            {
                curve.Sort((one, other) => one.Plan.Interval.CompareTo(other.Plan.Interval));
                for (int i = 1; i < curve.Count; i++)
                {
                    if (IsWorthHalving(curve, i))
                    {
                        middles.Add(
                            new MaintenancePlan(0.5 * (curve[i - 1].Plan.Interval + curve[i].Plan.Interval), curve[i].Plan.Periods));
                    }
                }
            }

            middles.ForEach(plan => Add(model.RoughRates(plan)));
            evaluations += middles.Count > 0 ? middles.Count : MostEvaluations;
        }
    }

    /// <summary>Whether the stretch that ends at this plan is long, and could hold an efficient plan.</summary>
    private bool IsWorthHalving(List<RatedPlan> curve, int end)
    {
        var (from, to) = (curve[end - 1], curve[end]);
        var corner = new RatedPlan(default, Lowest(curve, end, rated => rated.CostRate), Lowest(curve, end, rated => rated.DowntimeRate));
        return corner.CostRate <= most.Cost && corner.DowntimeRate <= most.Downtime && to.Plan.Interval > from.Plan.Interval * (1 + 1e-6)
            && (efficient.Holds(from) || efficient.Holds(to) || !efficient.Covers(corner.CostRate, corner.DowntimeRate))
            && (Distance(from, corner) + Distance(corner, to) > 0.5 / Shown || efficient.Plans.Any(Threatened));

        // Where two curves cross or one turns sharply, a short stretch may still beat a plan that looks efficient.
        bool Threatened(RatedPlan plan) => corner.CostRate < 0.9997 * plan.CostRate && corner.DowntimeRate < 0.9997 * plan.DowntimeRate;
    }

    /// <summary>
    /// The least that a rate can be on a stretch. If it falls into it and rises out of it, that is where the slopes beside it could lead.
    /// </summary>
    private static double Lowest(List<RatedPlan> curve, int end, Func<RatedPlan, double> rate)
    {
        double width = curve[end].Plan.Interval - curve[end - 1].Plan.Interval;
        double Reach(int near, int far) =>
            far < 0 || far >= curve.Count || curve[far].Plan.Interval == curve[near].Plan.Interval
                ? 0.97 * rate(curve[near])
                : rate(curve[near])
                    - ((rate(curve[far]) - rate(curve[near])) * width / Math.Abs(curve[far].Plan.Interval - curve[near].Plan.Interval));
        double atEnds = Math.Min(rate(curve[end - 1]), rate(curve[end])), inside = Math.Max(Reach(end - 1, end - 2), Reach(end, end + 1));
        return inside < atEnds ? Math.Max(0, inside) : atEnds;
    }

    /// <summary>The distance between two plans' rates, as a share of the frontier's extent.</summary>
    private double Distance(RatedPlan from, RatedPlan to)
    {
        var (first, last) = (efficient.Plans[0], efficient.Plans[^1]);
        return 0.5 * ((Math.Abs(to.CostRate - from.CostRate) / (last.CostRate - first.CostRate))
            + (Math.Abs(to.DowntimeRate - from.DowntimeRate) / (first.DowntimeRate - last.DowntimeRate)));
    }

    /// <summary>
    /// Where rates turn sharply, halving can stop short of the turn. If a nearby interval is better on both, this goes to it.
    /// </summary>
    private RatedPlan Unbeaten(RatedPlan rated)
    {
        RatedPlan At(double interval) => model.RoughRates(rated.Plan with { Interval = interval, Threshold = null });
        double WorseRatio(double interval)
        {
            var other = At(interval);
            return Math.Max(other.CostRate / rated.CostRate, other.DowntimeRate / rated.DowntimeRate);
        }

        double start = rated.Plan.Interval;
        return start is > 0 and < double.PositiveInfinity && Math.Min(WorseRatio(0.995 * start), WorseRatio(1.005 * start)) < 1
            ? At(Minima.Between(WorseRatio, start / 1.15, start * 1.15, (start, 1), tolerance: 1e-4).X)
            : rated;
    }

    private List<RatedPlan> Thinned(RatedPlan[] kept)
    {
        List<RatedPlan> shown = [];
        foreach (var plan in efficient.Plans)
        {
            bool Crowds(RatedPlan other) => Distance(other, plan) < 0.8 / Shown;
            if (kept.Contains(plan) || !(shown.TakeLast(1).Any(Crowds) || kept.Where(efficient.Holds).Any(Crowds)))
            {
                shown.Add(plan);
            }
        }

        return shown;
    }
}
