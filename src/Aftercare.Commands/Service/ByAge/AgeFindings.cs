using Aftercare.Pricing;
using Aftercare.Servicing;
using Aftercare.Servicing.ByAge;
using Aftercare.Simulation;

namespace Aftercare.Commands.Service.ByAge;

/// <summary>Everything that service works out for a rule by age. A rule to compare with is null when its cost has no answer.</summary>
internal sealed record AgeFindings(AgeRule Rule, WarrantyPrice? AlwaysRepair, WarrantyPrice? AlwaysReplace)
{
    private const int StepsForInterval = 256;

    /// <summary>The warranty's own remedies, where it mixes repair and replace stages.</summary>
    public WarrantyPrice? AsWritten { get; private init; }

    /// <summary>The optimal cost's interval from the uncertainty of a fitted lifetime.</summary>
    public Interval? MeanInterval { get; private init; }

    public DeskDecision? Decision { get; private init; }

    /// <summary>For the optimal rule, always repairing and always replacing; null for one that was not priced.</summary>
    public IReadOnlyList<SimulatedMean?>? Simulated { get; private init; }

    /// <summary>The cheaper of always repairing and always replacing.</summary>
    public WarrantyPrice? Simple => new[] { AlwaysRepair, AlwaysReplace }.OfType<WarrantyPrice>().MinBy(price => price.Mean.Value);

    /// <summary>The optimal rule's saving over <see cref="Simple"/>; 0 where that is within the errors.</summary>
    public double? Saving => Simple is { Mean: var simple }
        ? (simple.Value - Rule.Mean.Value > simple.Error + Rule.Mean.Error ? simple.Value - Rule.Mean.Value : 0) : null;

    public IEnumerable<double> TimesLeft => RemedySpans.RoundTimes(Rule.Warranty.Term);

    public static AgeFindings Of(Study study, ServiceSection request) => study.Root.Build(() =>
    {
        var (lifetime, warranty, section) = (study.Lifetime, study.Warranty, study["service"]);
        var costs = study.ReadCosts(needsReplace: true, needsRepair: true);
        var rule = AgeRule.Optimal(lifetime, warranty, costs, study.Cancellation);
        double? age = section["age"].Exists ? study.Duration(section["age"]) : null;
        var findings = new AgeFindings(rule, Price(study, rule, Remedy.Repair), Price(study, rule, Remedy.Replace))
        {
            AsWritten = warranty.Has(Remedy.Repair) && warranty.Has(Remedy.Replace) && !warranty.Has(Remedy.ByCondition)
                ? Price(study, rule, null)
                : null,
            MeanInterval = IntervalOfMean(study, rule),
            Decision = request.Remaining is { } left && age is { } found
                ? new DeskDecision("age", found, left, section.Build(() => rule.Decide(found, left, study.Cancellation)))
                : null,
        };
        ServiceCaveats.Add(study, findings);
        return study.Simulation is { } plan ? findings with { Simulated = findings.Simulate(study, plan) } : findings;
    });

    private static WarrantyPrice? Price(Study study, AgeRule rule, Remedy? always)
    {
        try
        {
            var warranty = new Warranty(
                rule.Warranty.Stages.Select(stage => stage with { Remedy = always ?? stage.Remedy, RepairUpTo = null }));
            return WarrantyPricer.Price(new Offer(rule.Lifetime, warranty, rule.Costs), study.Cancellation);
        }
        catch (NoAnswerException failure)
        {
            study.Warn(
                $"{always switch { null => "The warranty as written", Remedy.Repair => "Always repairing", _ => "Always replacing" }} "
                    + $"is left out. {failure.Message}");
            return null;
        }
    }

    /// <summary>A coarse grid serves the search, once it is scaled to agree with the fine one at the fitted lifetime.</summary>
    private static Interval? IntervalOfMean(Study study, AgeRule rule)
    {
        double Coarse(Lifetime lifetime) => new AgeGrid(lifetime, rule.Warranty, rule.Costs, StepsForInterval, study.Cancellation).Cost;
        if (study.Fit is not { } fit || rule.Mean.Value == 0)
        {
            return null;
        }

        double correction = rule.Mean.Value / Coarse(rule.Lifetime);
        return fit.IntervalOf(lifetime => correction * Coarse(lifetime), study.Confidence, study.Cancellation);
    }

    private SimulatedMean?[] Simulate(Study study, SimulationPlan plan)
    {
        SimulatedMean Play(Func<double, double, bool> replaces) => ServiceSimulator.Simulate(Rule, replaces, plan, study.Cancellation);

        // Repairing a worn-out item for ever can take more claims than any simulation could play.
        bool Playable(WarrantyPrice? price) => price is not null && price.Claims.Value * plan.Runs < 1e9 && price.Claims.Value < 1e6;
        if (AlwaysRepair is not null && !Playable(AlwaysRepair))
        {
            study.Warn("Always repairing makes too many claims to simulate so many times, so it is not confirmed.");
        }

        return
        [
            Play(Rule.Replaces),
            Playable(AlwaysRepair) ? Play((_, _) => false) : null,
            AlwaysReplace is null ? null : Play((_, _) => true),
        ];
    }
}
