using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Phrasing;
using Aftercare.Servicing.ByCondition;
using Aftercare.Warranties;

namespace Aftercare.Servicing;

/// <summary>
/// The rules for repairing or replacing by condition, side by side. Each applies in every by-condition stage of the warranty.
/// </summary>
public sealed class ConditionRules
{
    /// <summary>With fewer conditions, a rule takes less time than handing it to another thread.</summary>
    private const int ConditionsForThreads = 12;

    private ConditionRules(ConditionModel model, int? lookAheadFrom, CancellationToken cancellation)
    {
        int threads = model.Conditions < ConditionsForThreads ? 1 : -1;
        Static = Cores.Map(model.Conditions + 1, worst => new ServiceRule(model, model.StaticLegs(worst), switches: false, cancellation),
            threads, cancellation);

        // Of rules that cost the same, the one that replaces least.
        var least = Static.Select(rule => rule.Mean).MinBy(mean => mean.Value);
        BestStatic = Static.Index().Last(rule => rule.Item.Mean.Value <= least.Value + least.Error).Index;
        LookAheadFrom = lookAheadFrom ?? BestStatic;
        var planner = new RulePlanner(model, cancellation);
        var switching = Cores.Map(
            2, job => new ServiceRule(model, job == 0 ? planner.Optimal() : planner.LookAhead(LookAheadFrom), switches: true, cancellation),
                threads, cancellation);
        (Optimal, LookAhead) = (switching[0], switching[1]);
    }

    /// <summary>Rule r repairs failures in conditions up to r and replaces the rest: from 0 (always replace) to always repair.</summary>
    public IReadOnlyList<ServiceRule> Static { get; }

    /// <summary>The index of the static rule with the least expected cost.</summary>
    public int BestStatic { get; }

    /// <summary>
    /// At each failure, the remedy that would be cheaper if the static rule <see cref="LookAheadFrom"/> were followed from then on.
    /// </summary>
    public ServiceRule LookAhead { get; }

    /// <summary>The index of the static rule that <see cref="LookAhead"/> starts from.</summary>
    public int LookAheadFrom { get; }

    /// <summary>The rule with the least expected cost of all.</summary>
    public ServiceRule Optimal { get; }

    /// <summary>Evaluates every static rule, the look-ahead rule and the optimal rule.</summary>
    /// <param name="lifetime">Its phases are the conditions, from best to worst.</param>
    /// <param name="warranty">By-condition stages, with or without replace stages. Their own static rules are set aside.</param>
    /// <param name="costs">What the remedies cost.</param>
    /// <param name="lookAheadFrom">The static rule that the look-ahead rule starts from; by default the best.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ConditionRules Compare(
        PhaseType lifetime, Warranty warranty, Costs costs, int? lookAheadFrom = null, CancellationToken cancellation = default)
    {
        var model = new ConditionModel(lifetime, warranty, costs);
        int from = lookAheadFrom ?? 0;
        Guard.Require(from >= 0 && from <= model.Conditions, from, "service.lookahead_from", $"a static rule from 0 to {model.Conditions}");
        RefuseIfSlow(model);
        return warranty.Has(Remedy.ByCondition)
            ? new ConditionRules(model, lookAheadFrom, cancellation)
            : throw new InvalidInputException(
                "warranty.stages", "no stage leaves the remedy open; give at least one with remedy: by-condition.");
    }

    /// <summary>In a stiff chain, each of the rules squares a matrix of all conditions about log2(moves) times.</summary>
    private static void RefuseIfSlow(ConditionModel model)
    {
        const double StiffMoves = 15_000, MostWork = 6e8;
        double moves = model.MoveRates.Zip(model.FailureRates, (moving, failing) => moving + failing).Max() * model.Warranty.Term;
        if (moves > StiffMoves && Math.Pow(model.Conditions, 4) * Math.Log2(moves) > MostWork)
        {
            throw new NoAnswerException($"Comparing the rules of {model.Conditions} conditions would take too long, because the fastest "
                + $"lasts only 1 / {Numbers.About(moves)} of the term. Merge the very short conditions with their neighbours.");
        }
    }
}
