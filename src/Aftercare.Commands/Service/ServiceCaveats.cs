using Aftercare.Commands.Service.ByAge;
using Aftercare.Commands.Service.ByCondition;

namespace Aftercare.Commands.Service;

/// <summary>What a rule for repairing or replacing takes for granted, and what may make it wrong.</summary>
internal static class ServiceCaveats
{
    private const string FitLeftOut = "The costs leave out the uncertainty of the fitted lifetime.";

    public static void Add(Study study, ConditionFindings findings)
    {
        var history = findings.History;
        study.Assume(
            "Every failed item is inspected without error. A repair leaves it in its condition, and a replacement is new.",
            "The rules minimise the maker's expected cost up to the end of cover; the item's state after that has no value.");
        study.WarnOfFittedPhases();
        if (study.Fit is not null)
        {
            study.Warn(FitLeftOut);
        }

        if (history.CostChances.Count == 0 && findings.BestStatic.Model.HasFlatPayments)
        {
            study.Warn("The distribution of cost is left out: there are too many conditions and claims to follow. "
                + "The means and spreads are not affected.");
        }

        if (history.CostStep > 0)
        {
            study.Warn("The cost takes too many values to list, so its distribution is on a grid of "
                + $"{Numbers.General(history.CostStep)}, with the same mean.");
        }
    }

    public static void Add(Study study, AgeFindings findings)
    {
        var (rule, lifetime, decision) = (findings.Rule, findings.Rule.Lifetime, findings.Decision);
        study.Assume(
            "A repair is minimal: the item goes on at the age it had. A replacement is new.",
            "The rule takes the place of the stages' remedies, and keeps their shares. "
                + "It minimises the maker's expected cost up to the end of cover.");
        if (rule.Warranty.Has(Remedy.ByCondition) && lifetime.Family != "phase-type")
        {
            study.Warn($"A by-condition stage needs a phase-type lifetime, and this one is {lifetime.Family}, "
                + "so the rule goes by the item's age instead.");
        }

        study.WarnOfMixedRepairs(repairs: true);

        if (rule.Mean.Error > 1e-3 * rule.Mean.Value)
        {
            study.Warn(
                "The term spans so many lives that the optimal cost is only good to "
                    + $"{Numbers.Percent(rule.Mean.Error / rule.Mean.Value)}.");
        }

        if (study.Fit is not null && findings.MeanInterval is null)
        {
            study.Warn(FitLeftOut);
        }

        double oldest = Math.Max(rule.Warranty.Term, (decision?.Value + decision?.Remaining) ?? 0);
        if (study.Fit is not null && study.Data is { Life.OldestAge: var seen } && oldest > seen)
        {
            study.Warn($"The rule looks ahead to an age of {study.Span(oldest)}, but no unit in the data is older than {study.Span(seen)}; "
                + "past that it rests on the choice of family.");
        }
    }
}
