using Aftercare.Commands.Fit;
using Aftercare.Data;
using Aftercare.Fitting.Parametric;

namespace Aftercare.Commands.Forecast;

/// <summary>What a forecast takes for granted, and what may make it wrong.</summary>
internal static class ForecastCaveats
{
    /// <summary>Below this many failures, the data cannot tell the families apart well enough for a one-sided level to hold.</summary>
    private const double FewFailures = 30;

    public static void Add(Study study, ForecastFindings findings)
    {
        AssumeOfTerms(study, findings);
        AssumeOfData(study, findings);
        WarnOfLifetime(study, findings);
        var plan = findings.Plan;
        if (!findings.HasCosts)
        {
            study.NoteReading($"No cost is given, so the forecast counts claims only; {Settings.Cost} adds their cash and the reserve.");
        }

        if (plan.Warranty is null && findings.Data.CoveredFor is { } cover)
        {
            study.Warn("No warranty is given, so the forecast counts failures at any age, "
                + $"although the data's cover ends at {study.Span(cover)}. Give that as {Settings.Term} to count claims.");
        }

        if (plan.Warranty is null && findings.Data.Layout == Layout.RepairHistories)
        {
            study.Warn("No warranty is given, so the forecast counts only the first failures of units never yet repaired. "
                + "Give a warranty with a repair stage to count all repairs.");
        }

        if (plan.Delay is { } delay && delay.Longest > 0.75 * findings.Cohorts[0].Age)
        {
            study.Warn($"Reports have taken up to {study.Span(delay.Longest)}, nearly as long as the data runs. "
                + "Longer delays cannot show yet, so unreported claims may be understated.");
        }

        if (findings.Forecast.RelativeError > 1e-3)
        {
            study.Warn($"The forecast could be computed only to within about {Numbers.Percent(findings.Forecast.RelativeError)}.");
        }

        if (study.UsesPublishedFormulas)
        {
            study.Warn("The forecast has no published formula that differs from the exact one, so its figures are exact.");
        }
    }

    private static void WarnOfLifetime(Study study, ForecastFindings findings)
    {
        var plan = findings.Plan;
        study.WarnOfMixedRepairs(plan.Warranty?.Has(Remedy.Repair) == true);
        if (study.Fit is not { } fit)
        {
            study.Assume("The lifetime is taken as given, so the forecast's intervals cover chance alone.");
            return;
        }

        // A bound from no failures carries a warning of its own.
        if (fit is not BoundFit && !findings.Forecast.IncludesFitUncertainty)
        {
            study.Warn("This fit cannot say how sure it is, so the forecast's intervals and the reserve's level cover chance alone, "
                + $"and are too narrow. A standard family ({Settings.Family}) gives full ones.");
        }
        else
        {
            study.Assume("The forecast's intervals cover chance and the uncertainty of the fit"
                + (study.Fits.Count > 1 ? ", with each family counted by how well it fits" : "")
                + ". Units sold at different times are taken to be alike.");
        }

        double oldest = findings.Data.Life.OldestAge;
        study.WarnOfExtrapolation(plan.Warranty);
        if (plan.Warranty is null && plan.Horizon > oldest)
        {
            study.Warn($"The forecast looks further ahead than the data looks back ({study.Span(oldest)}), "
                + "so its later periods rest on the fitted curve alone.");
        }

        if (study.Fits.Count > 1 && findings.Data.Life.Failures < FewFailures && study.ReachesFarPastData(plan.Warranty))
        {
            study.Warn(
                "With so few failures, no known family and a term past the data, "
                    + "the reserve's level is exceeded more often than it says (in trials, about one time in six for a 90% level). "
                    + $"Name the family ({Settings.Family}) if you know it, or use a higher confidence.");
        }

        if (findings.Data.Cohorts.Count > 0 && plan.Warranty is { } terms && plan.Usage?.ShareLimitedByUsage(terms) > 0.05)
        {
            study.Warn("The lifetime is fitted as if no unit had yet passed the usage limit. "
                + "If the claims were collected under that limit, it counts twice, " +
                "and the forecast is too low: leave usage_limit out, since the fit already reflects it, or give the lifetime in full.");
        }

        if (findings.ClaimsLevel > 100 * Math.Max(1, findings.Forecast.Reserve.Claims.Expected))
        {
            study.Warn(
                "The data sets no useful upper limit on the reserve: it allows lifetimes under which almost no unit outlasts the term. "
                    + $"More claims history, a shorter term or a known family ({Settings.Family}) would give one.");
        }

        if (findings.FamiliesDisagree)
        {
            var (low, high) = (findings.Families.MinBy(findings.ReserveOf)!, findings.Families.MaxBy(findings.ReserveOf)!);
            string Write(FamilyReserve family) =>
                $"{(findings.HasCosts ? Numbers.Money(family.Cost) : Numbers.Count(family.Claims))} ({family.Fit.Model})";
            study.Warn(
                $"Families that fit the data about equally well disagree on {(findings.HasCosts ? "the reserve" : "the claims to come")}: "
                    + $"from {Write(low)} to {Write(high)}. The forecast's intervals allow for that; if you know the failure mode, "
                    + $"{Settings.Family} narrows them.");
        }
    }

    private static void AssumeOfTerms(Study study, ForecastFindings findings)
    {
        var plan = findings.Plan;
        study.Assume(plan.Warranty is { } warranty
            ? $"Every unit sold stays in the field under {study.Describe(warranty)}. Repaired and replaced units can fail again."
            : "With no warranty, each unit's first failure counts, at any age. "
                + "Cover has no end, so the reserve counts to the end of the forecast.");
        if (findings.HasCosts)
        {
            study.Assume(plan.Costs.ForceOfInterest > 0
                ? $"The reserve is discounted to the as-of date at {Numbers.Percent(study["costs"]["discount_rate"].Number())} a year. "
                    + "The cash of each period is not."
                : "The reserve is not discounted.");
        }

        if (plan.FutureSales.Count > 0)
        {
            study.Assume($"{Numbers.Count(plan.FutureSales.Sum())} more units will be sold, each at the start of its period. "
                + "Their claims are in the forecast, but not in the reserve.");
        }

        if (plan.Usage is not null)
        {
            study.Assume("Each unit's usage rate is unknown, and is inferred from all owners' rates and its own claims so far.");
        }
    }

    private static void AssumeOfData(Study study, ForecastFindings findings)
    {
        var (data, plan) = (findings.Data, findings.Plan);
        if (data.Layout == Layout.LifeTable)
        {
            study.Assume("The life table's survivors are all still in service, and age at the same pace from now on.");
        }

        if (data.Layout == Layout.LifeTable && plan.Warranty is not null && data.Life.Failures > 0)
        {
            study.Assume("A life table does not say when its failed units were sold. They are taken to have had the warranty's remedy, " +
                "and to have been sold along with the survivors that are old enough.");
        }

        if (findings.Timeline is { HasDates: true, Months: not null } && data.Period is null)
        {
            study.Assume("Every month of the forecast is a twelfth of 365.25 days.");
        }

        if (plan.Delay is not null)
        {
            study.Assume(
                "Reports will go on taking as long as they have. A forecast claim falls in the period of its failure, not of its report.");
        }
    }
}
