using Aftercare.Commands.Fit;
using Aftercare.Commands.Fit.Repairs;
using Aftercare.Maintenance;
using Aftercare.Warranties.Formulas;

namespace Aftercare.Commands.Maintain;

/// <summary>The warnings and assumptions that go with a maintenance plan.</summary>
internal static class MaintainCaveats
{
    public static void Add(Study study, MaintainFindings findings)
    {
        AboutOptions(study, findings.Problem);
        AboutLifetime(study, findings);
        AboutPlan(study, findings);
        Assumptions(study, findings.Problem);
    }

    private static void AboutOptions(Study study, MaintenanceProblem problem)
    {
        if (problem.UsesPublishedFormulas)
        {
            study.Warn(
                "formula: published uses the literature's formulas as printed. "
                    + "With at_expiry they can pay the owner for a free replacement, and after a renewing warranty they overstate the "
                    + "downtime of services. Decide by formula: exact, which simulation confirms.");
        }

        if (study["costs"]["discount_rate"].AsNumber > 0)
        {
            study.Warn("costs.discount_rate does not apply to a maintenance plan: its rates are long-run averages, undiscounted.");
        }

        if (problem is { AtExpiry: { Replacements: 0 } unit, Warranty: { } warranty } && unit.Age < warranty.Term * (1 - 1e-9))
        {
            study.Warn($"maintenance.at_expiry gives an age of {study.Span(unit.Age)} with no replacement, but an item never replaced is "
                + $"{study.Span(warranty.Term)} old at expiry. Check both.");
        }

        if (problem.Pm is not null && !problem.RepairsFailures && !study["costs"]["repair"].Exists)
        {
            study.Warn("maintenance.pm is not used: this policy has no services, and comparing with periodic-pm needs costs.repair.");
        }

        if (problem.Warranty is null && problem.FailureCostInWarranty + problem.Downtime.Warranty > 0)
        {
            study.Warn("There is no warranty, so maintenance.failure_cost.in_warranty and maintenance.downtime.warranty have no effect.");
        }

        if (problem is { Pm: null, Downtime.Pm: > 0 })
        {
            study.Warn("maintenance.downtime.pm has no effect, because no service is described; give maintenance.pm to consider them.");
        }

        if (!problem.RepairsFailures && problem.FailureCostAfter == 0 && problem.CostWeight > 0)
        {
            study.Warn(
                "A failure costs no more than a planned replacement here, so replacing early saves nothing; "
                    + "give maintenance.failure_cost.after.");
        }
    }

    private static void AboutLifetime(Study study, MaintainFindings findings)
    {
        var (problem, plan) = (findings.Problem, findings.Best.Plan);
        study.WarnOfMixedRepairs(problem.RepairsFailures);

        if (study.Fit is not { } fit)
        {
            return;
        }

        if (problem is { RepairsFailures: true, Lifetime: PhaseType })
        {
            study.Warn(
                $"A fitted phase-type hazard always levels off at great ages, whatever the equipment does; compare with {Settings.Family.To("weibull")}.");
        }

        RepairHistoryFitting.CheckUnitsAlike(study);
        double oldest = study.FitOutcome.Life.OldestAge, reach = plan.ReplaceAfter + (problem.AtExpiry?.Age ?? problem.Warranty?.Term ?? 0);
        if (reach > 1.5 * oldest)
        {
            study.Warn(
                (double.IsFinite(reach)
                    ? $"This plan keeps an item until it is {study.Span(reach)} old"
                    : "This plan has no planned replacement")
                    + $", but no unit in the data was seen past {study.Span(oldest)}. "
                    + $"Beyond that it rests on the shape of the {fit.Model} fit alone; refit as the units age.");
        }
    }

    private static void AboutPlan(Study study, MaintainFindings findings)
    {
        var (problem, advice) = (findings.Problem, findings.Advice);
        if (advice.Value is null)
        {
            study.Warn($"The least {(problem.CostWeight > 0 ? "cost" : "downtime")} rate is 0, so there is no value function"
                + (double.IsInfinity(advice.Best.Plan.Interval)
                    ? ". That 0 is a limit over endless time; over any real span the rate is higher."
                    : "."));
        }

        if (double.IsInfinity(advice.Best.CostRate + advice.Best.DowntimeRate))
        {
            study.Warn(
                $"This plan lets the {(double.IsInfinity(advice.Best.CostRate) ? "cost" : "downtime")} rate grow without limit, "
                    + "because it has so little weight; change maintenance.cost_weight, or choose a plan from the frontier.");
        }

        if (advice.BeforeHazardFalls is not null)
        {
            study.Warn(
                "Never replacing wins only because this lifetime's hazard falls at great ages, "
                    + "which equipment that wears out does not do. For such equipment, "
                    + "follow the best plan before that fall (before_hazard_falls), or use a Weibull lifetime.");
        }

        if (problem.Policy == MaintenancePolicy.PeriodicPm
            && advice.Best.Plan.Periods is > 1 and var periods
            && periods == problem.Pm!.MostPeriods)
        {
            study.Warn($"The plan uses all {periods} periods that maintenance.pm.most_periods allows; more might do better.");
        }
    }

    private static void Assumptions(Study study, MaintenanceProblem problem)
    {
        study.Assume(
            "Rates are long-run averages over cycles that repeat with the same item, prices and warranty. "
                + "Downtime does not move the clock.");
        if (problem.RepairsFailures)
        {
            study.Assume("A repair is minimal: it leaves the item as likely to fail as it was just before.");
        }

        if (problem.Policy == MaintenancePolicy.PeriodicPm)
        {
            study.Assume("A service does not lower the hazard, but makes it grow as it did "
                + $"{Numbers.Percent(problem.Pm!.Restores)} of an interval earlier (Canfield's model).");
        }

        if (problem.AtExpiry is not null)
        {
            study.Assume("Of the owner's payments under warranty, only the share of the last replacement is counted.");
        }

        if (problem is { Warranty: not null, Costs.Repair: RepairFormula { DependsOnNumber: true } })
        {
            study.Assume("In the repair formula, j starts again from 1 when the warranty ends.");
        }

        if (problem.Warranty is null && problem.Lifetime.Distribution(0) > 0)
        {
            study.Assume(
                "With no warranty, the owner replaces an item that is dead on arrival, and bears the cost and downtime of a failure.");
        }

        if (study.Fit is not null)
        {
            study.Assume("The ranges allow for the fitted lifetime's parameters, but not for the choice of its family or for the costs.");
        }
    }
}
