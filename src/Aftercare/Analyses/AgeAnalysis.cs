using Aftercare.Analyses.Caveats;
using Aftercare.Estimation;
using Aftercare.Lifetimes;
using Aftercare.Pricing;
using Aftercare.Servicing;
using Aftercare.Servicing.ByAge;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.Analyses;

/// <summary>The best rule by the item's age, beside the simple ones. A rule to compare with is null when its cost has no answer.</summary>
/// <param name="Rule">The optimal rule.</param>
/// <param name="AlwaysRepair">The price of always repairing.</param>
/// <param name="AlwaysReplace">The price of always replacing.</param>
/// <param name="AsWritten">The price of the warranty's own remedies, where it mixes repair and replace stages.</param>
/// <param name="MeanInterval">The optimal cost's interval from the uncertainty of a fitted lifetime.</param>
/// <param name="Simulated">For the optimal rule, always repairing and always replacing; null for one that was not simulated.</param>
public sealed record AgeAnalysis(
    AgeRule Rule, WarrantyPrice? AlwaysRepair, WarrantyPrice? AlwaysReplace, WarrantyPrice? AsWritten, Interval? MeanInterval,
    IReadOnlyList<SimulatedMean?>? Simulated) : ServiceAnalysis
{
    private const int StepsForInterval = 256, MostStepsForChart = 2048;

    /// <summary>The cheaper of always repairing and always replacing.</summary>
    public WarrantyPrice? Simple => new[] { AlwaysRepair, AlwaysReplace }.OfType<WarrantyPrice>().MinBy(price => price.Mean.Value);

    /// <summary>The optimal rule's saving over <see cref="Simple"/>; 0 where that is within the errors.</summary>
    public double? Saving => Simple?.Mean is not { } simple ? null
        : simple.Value - Rule.Mean.Value > simple.Error + Rule.Mean.Error ? simple.Value - Rule.Mean.Value
        : 0;

    /// <summary>The expected cost still to come under the optimal rule, by a working item's age and the time left, for charts.</summary>
    public Func<double, double, double> CostToGo(CancellationToken cancellation = default)
    {
        var grid = new AgeGrid(Rule.Lifetime, Rule.Warranty, Rule.Costs, Math.Min(Rule.Steps, MostStepsForChart), cancellation);
        return (age, left) => grid.CostToGo(age, left, cancellation);
    }

    internal static AgeAnalysis Of(Offer offer, LifetimeEstimate estimate, ServiceRequest request, CancellationToken cancellation)
    {
        var (lifetime, warranty, costs) = offer;
        var rule = AgeRule.Optimal(lifetime, warranty, costs, cancellation);
        List<Diagnostic> leftOut = [];
        WarrantyPrice? Price(string name, Remedy? always)
        {
            try
            {
                var stages = warranty.Stages.Select(stage => stage with { Remedy = always ?? stage.Remedy, RepairUpTo = null });
                return WarrantyPricer.Price(offer with { Warranty = new Warranty(stages) }, cancellation);
            }
            catch (NoAnswerException failure)
            {
                leftOut.Add(new PartLeftOut(name, failure.Unworded));
                return null;
            }
        }

        var alwaysRepair = Price("Always repairing", Remedy.Repair);
        var alwaysReplace = Price("Always replacing", Remedy.Replace);
        bool isMixed = warranty.Has(Remedy.Repair) && warranty.Has(Remedy.Replace) && !warranty.Has(Remedy.ByCondition);
        var asWritten = isMixed ? Price("The warranty as written", null) : null;
        var interval = IntervalOfMean(estimate, rule, cancellation);
        var decision = request is { Age: { } age, Remaining: { } left }
            ? new DeskDecision("age", age, left, Guard.Under("service", () => rule.Decide(age, left, cancellation)))
            : null;

        // Repairing a worn-out item for ever can take more claims than any simulation could play.
        bool canPlayRepairs = alwaysRepair?.Claims.Value is < 1e6 and var claims && claims * request.Simulation?.Runs < 1e9;
        SimulatedMean Play(Func<double, double, bool> replaces) =>
            ServiceSimulator.Simulate(rule, replaces, request.Simulation!, cancellation);
        SimulatedMean?[]? simulated = request.Simulation is null
            ? null
            : [Play(rule.Replaces), canPlayRepairs ? Play((_, _) => false) : null, alwaysReplace is null ? null : Play((_, _) => true)];

        double reach = Math.Max(warranty.Term, (request.Age + request.Remaining) ?? 0);
        double? seen = estimate.OldestAge;
        return new AgeAnalysis(rule, alwaysRepair, alwaysReplace, asWritten, interval, simulated)
        {
            Decision = decision,
            Diagnostics = Diagnostic.Found(
            [
                .. leftOut,
                warranty.Has(Remedy.ByCondition) && lifetime.Family != "phase-type" ? new RuleByAgeInstead(lifetime.Family) : null,
                LifetimeCaveats.MixedRepairs(estimate, repairs: true),
                rule.Mean.Error > 1e-3 * rule.Mean.Value ? new RuleImprecise(rule.Mean.Error / rule.Mean.Value) : null,
                estimate.Fit is not null && interval is null ? new RuleIgnoresFit() : null,
                reach > seen ? new RulePastData(estimate.Span(reach), estimate.Span(seen.Value)) : null,
                simulated is not null && alwaysRepair is not null && !canPlayRepairs ? new RepairsNotSimulated() : null,
            ]),
        };
    }

    /// <summary>A coarse grid serves the search, once it is scaled to agree with the fine one at the fitted lifetime.</summary>
    private static Interval? IntervalOfMean(LifetimeEstimate estimate, AgeRule rule, CancellationToken cancellation)
    {
        double Coarse(Lifetime lifetime) => new AgeGrid(lifetime, rule.Warranty, rule.Costs, StepsForInterval, cancellation).Cost;
        if (estimate.Uncertainty is not { } fit || rule.Mean.Value == 0)
        {
            return null;
        }

        double correction = rule.Mean.Value / Coarse(rule.Lifetime);
        return fit.IntervalOf(lifetime => correction * Coarse(lifetime), estimate.Confidence, cancellation);
    }
}
