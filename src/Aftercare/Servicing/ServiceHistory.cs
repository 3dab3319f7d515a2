using Aftercare.Servicing.ByCondition;
using Aftercare.Servicing.Histories;

namespace Aftercare.Servicing;

/// <summary>One way in which a unit's cover can go.</summary>
/// <param name="FailuresByCondition">How many times it fails in each condition.</param>
/// <param name="Probability">The chance of exactly these counts.</param>
/// <param name="Cost">The maker's undiscounted cost; null where that depends on when the failures happen.</param>
public sealed record HistoryOutcome(IReadOnlyList<int> FailuresByCondition, double Probability, double? Cost);

/// <summary>What happens to a unit under a rule: its failures by condition, and the distribution of its undiscounted cost.</summary>
/// <remarks>Each list's probabilities are never too high, and together fall short of 1 by less than 1e-9.</remarks>
public sealed class ServiceHistory
{
    /// <summary>The most vectors of counts that are followed. A stiff or very long chain allows fewer.</summary>
    public static int MostHistories => 150_000;

    /// <summary>The probability that a list may leave out.</summary>
    public static double ErrorBound => 1e-9;

    private ServiceHistory(ServiceRule rule, CancellationToken cancellation)
    {
        // Lost probability does not bound the error of a mean, so these come from the equation.
        var evaluator = new RuleEvaluator(rule.Model, rule.Legs, cancellation);
        Repairs = rule.AllowingForSwitches(evaluator.Total(new Reward(0) { PerRepair = 1 }));
        Replacements = rule.AllowingForSwitches(evaluator.Total(new Reward(0) { PerReplacement = 1 }));

        double[] payments = rule.Model.Payments(rule.Legs[0]);
        bool countsFixCost = rule.Model.HasFlatPayments && rule.Legs.All(leg => rule.Model.Payments(leg).SequenceEqual(payments));
        double scale = CostChain.ScaleFor(payments.Max());
        double? CostOf(int[] counts) =>
            countsFixCost ? counts.Zip(payments, (count, payment) => count * Math.Round(payment * scale)).Sum() / scale : null;
        Outcomes = [.. CountChain.Solve(rule, cancellation)?.Select(
            history => new HistoryOutcome(history.Counts, history.Probability, CostOf(history.Counts))) ?? []];

        var chain = countsFixCost && Outcomes.Count > 0
            ? new CostChain([.. Outcomes.GroupBy(
                outcome => outcome.Cost!.Value, (cost, same) => (cost, same.Sum(outcome => outcome.Probability))).Order()], 0)
            : CostChain.Solve(rule, allowGrid: true, cancellation);
        (CostChances, CostStep) = (chain?.Distribution ?? [], chain?.Step ?? 0);
    }

    /// <summary>The expected number of repairs.</summary>
    public Estimate Repairs { get; }

    /// <summary>The expected number of replacements.</summary>
    public Estimate Replacements { get; }

    /// <summary>
    /// The joint distribution of the counts, fewest failures first. Empty past 150,000 histories, or if the warranty renews.
    /// </summary>
    public IReadOnlyList<HistoryOutcome> Outcomes { get; }

    /// <summary>
    /// Each cost with its chance, in rising order. Empty if a share slopes, a stage renews, or even a chain on cost is too large.
    /// </summary>
    public IReadOnlyList<(double Cost, double Probability)> CostChances { get; }

    /// <summary>
    /// 0 when the costs are exact. Where they take too many values, each claim is put on a grid of this spacing, keeping its mean.
    /// </summary>
    public double CostStep { get; }

    /// <summary>Follows a rule from a new item to the end of its cover.</summary>
    public static ServiceHistory Of(ServiceRule rule, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(rule);
        return new ServiceHistory(rule, cancellation);
    }
}
