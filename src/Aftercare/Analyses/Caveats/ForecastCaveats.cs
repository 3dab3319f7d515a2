using Aftercare.Phrasing;
using Aftercare.Records;
using Aftercare.Warranties;
using static Aftercare.Severity;

namespace Aftercare.Analyses.Caveats;

/// <summary>What may make a forecast wrong.</summary>
internal static class ForecastCaveats
{
    /// <summary>Below this many failures, the data cannot tell the families apart well enough for a one-sided level to hold.</summary>
    private const double FewFailures = 30;

    public static Diagnostic?[] Of(ForecastAnalysis analysis)
    {
        var (estimate, data, plan) = (analysis.Estimate, analysis.Experience, analysis.Plan);
        return
        [
            LifetimeCaveats.MixedRepairs(estimate, plan.Warranty?.Has(Remedy.Repair) == true),
            .. estimate.Fit is null ? [] : OfFit(analysis),
            analysis.HasCosts ? null : new NoCosts(),
            data.Cohorts.Count > 0 && plan.Usage?.Acceleration > 0 ? new NoEarlyWarning() : null,
            plan.Warranty is null && data.CoveredFor is { } cover ? new FailuresPastCover(estimate.Span(cover)) : null,
            plan.Warranty is null && data.Records is RepairRecords ? new FirstRepairsOnly() : null,
            plan.Delay is { } delay && delay.Longest > 0.75 * analysis.Cohorts[0].Age
                ? new DelaysMayBeLonger(estimate.Span(delay.Longest))
                : null,
            analysis.Forecast.RelativeError > 1e-3 ? new ForecastImprecise(analysis.Forecast.RelativeError) : null,
        ];
    }

    private static Diagnostic?[] OfFit(ForecastAnalysis analysis)
    {
        var (estimate, data, plan) = (analysis.Estimate, analysis.Experience, analysis.Plan);
        var extrapolation = LifetimeCaveats.Extrapolation(estimate, plan.Warranty);
        var (low, high) = (analysis.Families.MinBy(analysis.ReserveOf), analysis.Families.MaxBy(analysis.ReserveOf));
        return
        [
            // A bound from no failures carries a warning of its own.
            estimate.Fit!.IsBound || analysis.Forecast.IncludesFitUncertainty ? null : new ChanceAlone(),
            extrapolation,
            plan.Warranty is null && plan.Horizon > data.Life.OldestAge ? new ForecastPastData(estimate.Span(data.Life.OldestAge)) : null,
            estimate.Fits.Count > 1 && data.Life.Failures < FewFailures && extrapolation is not null ? new ReserveLevelWeak() : null,
            data.Cohorts.Count > 0 && plan.Warranty is { } terms && plan.Usage?.ShareLimitedByUsage(terms) > 0.05
                ? new UsageLimitTwice()
                : null,
            analysis.ClaimsLevel > 100 * Math.Max(1, analysis.Forecast.Reserve.Claims.Expected) ? new ReserveUnbounded() : null,
            analysis.FamiliesDisagree
                ? new FamiliesDisagreeOnReserve(
                    low!.Fit.Model, analysis.ReserveOf(low), high!.Fit.Model, analysis.ReserveOf(high), analysis.HasCosts)
                : null,
        ];
    }
}

internal sealed record NoCosts() : Diagnostic(Note,
    $"No cost is given, so the forecast counts claims only; {Settings.Cost} adds their cash and the reserve.");

internal sealed record NoEarlyWarning() : Diagnostic(Note,
    "There is no early warning, because the lifetime holds only at the nominal usage rate.");

internal sealed record FailuresPastCover(Duration Cover) : Diagnostic(Warning,
    $"No warranty is given, so the forecast counts failures at any age, although the data's cover ends at {Cover}. Give that as "
    + $"{Settings.Term} to count claims.");

internal sealed record FirstRepairsOnly() : Diagnostic(Warning,
    "No warranty is given, so the forecast counts only the first failures of units never yet repaired. Give a warranty with a repair stage "
    + "to count all repairs.");

internal sealed record DelaysMayBeLonger(Duration Longest) : Diagnostic(Warning,
    $"Reports have taken up to {Longest}, nearly as long as the data runs. Longer delays cannot show yet, so unreported claims may be "
    + "understated.");

internal sealed record ForecastImprecise(double RelativeError) : Diagnostic(Warning,
    $"The forecast could be computed only to within about {Numbers.Percent(RelativeError)}.");

internal sealed record ChanceAlone() : Diagnostic(Warning,
    "This fit cannot say how sure it is, so the forecast's intervals and the reserve's level cover chance alone, and are too narrow. "
    + $"A standard family ({Settings.Family}) gives full ones.");

internal sealed record ForecastPastData(Duration OldestAge) : Diagnostic(Warning,
    $"The forecast looks further ahead than the data looks back ({OldestAge}), so its later periods rest on the fitted curve alone.");

internal sealed record ReserveLevelWeak() : Diagnostic(Warning,
    "With so few failures, no known family and a term past the data, the reserve's level is exceeded more often than it says (in trials, "
    + $"about one time in six for a 90% level). Name the family ({Settings.Family}) if you know it, or use a higher confidence.");

internal sealed record UsageLimitTwice() : Diagnostic(Warning,
    "The lifetime is fitted as if no unit had yet passed the usage limit. If the claims were collected under that limit, it counts twice, "
    + "and the forecast is too low: leave usage_limit out, since the fit already reflects it, or give the lifetime in full.");

internal sealed record ReserveUnbounded() : Diagnostic(Warning,
    "The data sets no useful upper limit on the reserve: it allows lifetimes under which almost no unit outlasts the term. More claims "
    + $"history, a shorter term or a known family ({Settings.Family}) would give one.");

internal sealed record FamiliesDisagreeOnReserve(string LowFamily, double Low, string HighFamily, double High, bool IsMoney)
    : Diagnostic(Warning,
        $"Families that fit the data about equally well disagree on {(IsMoney ? "the reserve" : "the claims to come")}: from "
        + $"{Numbers.General(Low, 3)} ({LowFamily}) to {Numbers.General(High, 3)} ({HighFamily}). The forecast's intervals allow for that; "
        + $"if you know the failure mode, {Settings.Family} narrows them.");
