using Aftercare.Lifetimes;
using Aftercare.Servicing.ByAge;
using Aftercare.Warranties;

namespace Aftercare.Servicing;

/// <summary>
/// The cheapest way to service an item that is not inspected: minimal repair or replacement, by its age and the time left.
/// </summary>
public sealed class AgeRule
{
    /// <summary>How the rule is found.</summary>
    public static string Method => "backward recursion on age and time left";

    private const int FewestSteps = 512, MostSteps = 16_384;
    private const double Tolerance = 1e-6, WorstError = 0.01;

    private readonly AgeGrid grid;

    private AgeRule(Lifetime lifetime, Warranty warranty, Costs costs, CancellationToken cancellation)
    {
        (Lifetime, Warranty, Costs) = (lifetime, warranty, costs);
        grid = new AgeGrid(lifetime, warranty, costs, FewestSteps, cancellation);
        double change = double.PositiveInfinity, error = change;
        for (int steps = 2 * FewestSteps; steps <= MostSteps && !(error <= Tolerance * grid.Cost); steps *= 2)
        {
            // The order is 2 at best and over 1 at worst, so the last change exceeds the error. The one before guards against a lucky one.
            var finer = new AgeGrid(lifetime, warranty, costs, steps, cancellation);
            (error, change) = (Math.Max(change / 3, Math.Abs(finer.Cost - grid.Cost)), Math.Abs(finer.Cost - grid.Cost));
            grid = finer;
        }

        Mean =
            error <= WorstError * grid.Cost
                ? new Estimate(grid.Cost, error + (1e-11 * grid.Cost))
                : throw new NoAnswerException(
                    "The term is too long against the lifetime for a rule by age to reach 1% accuracy. "
                        + "Check that both are in the same time unit.");
    }

    /// <summary>The maker's expected cost per unit sold under this rule, discounted if the costs say so.</summary>
    public Estimate Mean { get; }

    internal int Steps => grid.Steps;

    /// <summary>The lifetime.</summary>
    public Lifetime Lifetime { get; }

    /// <summary>The warranty.</summary>
    public Warranty Warranty { get; }

    /// <summary>The costs.</summary>
    public Costs Costs { get; }

    /// <summary>Finds the rule that costs the maker least.</summary>
    /// <param name="lifetime">Any lifetime. A repair leaves the item's age as it was.</param>
    /// <param name="warranty">
    /// It gives the term and the maker's shares; the rule takes the place of its remedies. It must not renew.
    /// </param>
    /// <param name="costs">The cost of a repair may depend on the item's age, but not on the repair's number.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AgeRule Optimal(Lifetime lifetime, Warranty warranty, Costs costs, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        ArgumentNullException.ThrowIfNull(warranty);
        ArgumentNullException.ThrowIfNull(costs);
        costs.Require(replacements: true, repairs: true);
        int renewing = warranty.Stages.ToList().FindIndex(stage => stage.Renews);
        (string Key, string Reason)? fault =
            renewing >= 0
                ? ($"warranty.stages.{renewing}.renews", "a rule by age is worked out for cover that ends at a fixed time; remove renews.")
            : warranty.UsageLimit is not null
                ? ("warranty.usage_limit", "a rule by age is worked out for one known end of cover; remove usage_limit.")
            : costs.RepairByCondition.Count > 0 ? ("costs.repair",
                "found a list by condition, but a rule by age does not know the condition; give one number, or a formula of t and H.")
            : costs.Repair.DependsOnNumber ? ("costs.repair",
                "the cost depends on j, but a rule by age does not count the repairs; give one number, or a formula of t and H.")
            : null;
        return fault is { } found
            ? throw new InvalidInputException(found.Key, found.Reason)
            : new AgeRule(lifetime, warranty, costs, cancellation);
    }

    /// <summary>The ages at which a failure with this time left is replaced, among those that an item sold new can have by then.</summary>
    public IReadOnlyList<(double From, double To)> ReplaceWhen(double remaining)
    {
        double oldest = Warranty.Term - CheckRemaining(remaining);
        return [.. grid.ReplacedAges(remaining).Where(span => span.From <= oldest).Select(span => (span.From, Math.Min(span.To, oldest)))];
    }

    /// <summary>The cheaper remedy for a failure at this age, since the item was new, with this time left.</summary>
    public ServiceDecision Decide(double age, double remaining, CancellationToken cancellation = default)
    {
        var (repair, replace) = grid.Remedies(Guard.NotNegative(age, nameof(age)), CheckRemaining(remaining), cancellation);
        bool replaced = repair == replace ? Costs.Repair.Amount > Costs.Replace : replace < repair;
        return new ServiceDecision(replaced ? Remedy.Replace : Remedy.Repair, repair, replace);
    }

    internal bool Replaces(double age, double remaining)
    {
        foreach (var (from, to) in grid.ReplacedAges(remaining))
        {
            if (age >= from && age <= to)
            {
                return true;
            }
        }

        return false;
    }

    private double CheckRemaining(double remaining) =>
        Guard.Require(remaining >= 0
            && remaining <= Warranty.Term, remaining, nameof(remaining), $"a time from 0 to the term, {Warranty.Term:G10}");
}
