using Aftercare.Fitting;
using Aftercare.Forecasting.Intervals;
using Aftercare.Forecasting.Projections;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Forecasting;

/// <summary>
/// Forecasts claims, and sets reserves. The work depends on the cohorts, not on how many units they hold, and results repeat exactly.
/// </summary>
public static class ClaimsForecaster
{
    /// <summary>A forecast whose intervals cover both chance and the uncertainty of the fit.</summary>
    /// <param name="cohorts">The units already sold. Cohorts that share a label are reported as one.</param>
    /// <param name="fit">The fitted lifetime.</param>
    /// <param name="plan">The periods and the terms.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ClaimsForecast Forecast(
        IReadOnlyList<Cohort> cohorts, LifetimeFit fit, ForecastPlan plan, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return Forecast(cohorts, [fit], plan, cancellation);
    }

    /// <summary>
    /// A forecast from the best of several families. Its intervals also cover the choice between them: each counts by its Akaike weight.
    /// Intervals from the winner alone are too narrow, since with few failures it often wins by chance.
    /// </summary>
    /// <param name="cohorts">The units already sold. Cohorts that share a label are reported as one.</param>
    /// <param name="fits">Fits to the same data, in any order.</param>
    /// <param name="plan">The periods and the terms.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ClaimsForecast Forecast(
        IReadOnlyList<Cohort> cohorts, IReadOnlyList<LifetimeFit> fits, ForecastPlan plan, CancellationToken cancellation = default)
    {
        fits = PlausibleLifetimes.BestFirst(fits);
        return Forecast(new Fleet(cohorts, plan), fits[0].Lifetime, PlausibleLifetimes.Of(fits, plan, cancellation), [], cancellation);
    }

    /// <summary>A forecast for a lifetime that is taken as known, so that the intervals cover chance alone.</summary>
    /// <param name="cohorts">The units already sold. Cohorts that share a label are reported as one.</param>
    /// <param name="lifetime">The lifetime.</param>
    /// <param name="plan">The periods and the terms.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ClaimsForecast Forecast(
        IReadOnlyList<Cohort> cohorts, Lifetime lifetime, ForecastPlan plan, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        return Forecast(new Fleet(cohorts, plan), lifetime, [], [], cancellation);
    }

    /// <summary>
    /// The reserve's claims and cost under each of several lifetimes, to two or three digits, scaled to
    /// agree with a forecast under the first.
    /// </summary>
    internal static (double Claims, double Cost)[] Compare(
        IReadOnlyList<Cohort> cohorts, IReadOnlyList<Lifetime> lifetimes, ForecastPlan plan, Reserve underFirst,
        CancellationToken cancellation)
    {
        var resolution = plan.Usage is null && !plan.Costs.Repair.DependsOnNumber ? new Resolution(0) : Resolution.Rough;
        var projector = new Fleet(cohorts, plan).At(resolution, lifetimes[0], cancellation);
        Lanes[] reserves = [.. lifetimes.Select(lifetime => projector.Project(lifetime, cancellation).Reserve)];
        double Scaled(Lanes reserve, int lane, Prediction first) =>
            reserves[0][lane] > 0 ? reserve[lane] / reserves[0][lane] * first.Expected : reserve[lane];
        return [.. reserves.Select(
            reserve => (Scaled(reserve, Lane.Claims, underFirst.Claims), Scaled(reserve, Lane.PresentValue, underFirst.Cost)))];
    }

    /// <summary>A forecast in which only the given share of each period's claims is seen; all of them where none is given.</summary>
    internal static ClaimsForecast Forecast(
        Fleet fleet, Lifetime lifetime, IReadOnlyList<(Lifetime Lifetime, double Weight)> plausible, IReadOnlyList<double> seen,
        CancellationToken cancellation)
    {
        var plan = fleet.Plan;
        plan.Costs.Require(replacements: !plan.Costs.IsBlank && lifetime.Distribution(0) > 0, repairs: false);
        var (projection, error) = Refinement.Solve(
            resolution => fleet.At(resolution, lifetime, cancellation), lifetime, plan, cancellation);
        var fitted = Outlook.Of(projection, plan).Thinned(seen);
        Outlook[] outlooks = [fitted];
        if (plausible.Count > 0)
        {
            var projector = fleet.At(Resolution.Rough, lifetime, cancellation);
            Outlook Rough(Lifetime each) => Outlook.Of(projector.Project(each, cancellation), plan).Thinned(seen);
            var roughFitted = Rough(lifetime);
            Outlook Corrected(int i) => Rough(plausible[i].Lifetime).Corrected(roughFitted, fitted, plausible[i].Weight);
            outlooks = Cores.Map(plausible.Count, Corrected, cancellation: cancellation);
        }

        var reserve = new Reserve(
            Cumulative(fleet, fitted, outlooks, plan.Periods, Lane.PresentValue),
            Cumulative(fleet, fitted, outlooks, plan.Periods, Lane.Claims),
            projection.Unreported.Mean[Lane.Claims], projection.Unreported.Mean[Lane.Cash]);
        return new ClaimsForecast(
            [.. Enumerable.Range(0, plan.Periods).Select(period => Period(period, fleet, projection, fitted, outlooks))],
            [.. fleet.Groups.Select((group, index) => Cohort(group.Label, group.Units, projection.ByGroup[index]))],
            reserve,
            plan.Warranty is null ? null : projection.NewUnit[^1].Mean[Lane.PresentValue],
            plan.Warranty is null ? "conditional survival" : "renewal equation with Richardson extrapolation")
        {
            IncludesFitUncertainty = plausible.Count > 0,
            RelativeError = error,
        };
    }

    private static Prediction Cumulative(Fleet fleet, Outlook fitted, Outlook[] outlooks, int entry, int lane)
    {
        Outcome Under(Outlook outlook)
        {
            Lanes mean = outlook.Cumulative[entry], variance = mean * outlook.Dispersion[entry];
            return lane == Lane.Claims
                ? Outcome.OfClaims(outlook.Weight, mean, variance)
                : Outcome.OfCost(outlook.Weight, mean, variance, lane);
        }

        return new Prediction(fitted.Cumulative[entry][lane], fleet.Most(entry, lane), () => outlooks.Select(Under));
    }

    private static ForecastPeriod Period(int period, Fleet fleet, Projection projection, Outlook fitted, Outlook[] outlooks)
    {
        // A single period is as dispersed as the first, or as a Poisson count if that is more: few units fail in any one period.
        Outcome InPeriod(Outlook outlook) => Outcome.OfClaims(
            outlook.Weight, outlook.InPeriod[period],
            outlook.InPeriod[period] * Math.Max(outlook.Dispersion[0][Lane.Claims], period == 0 ? 0 : 1));

        var plan = fleet.Plan;
        double end = (period + 1) * plan.Period;
        var planned = Outlook.Increment(
            projection.Planned(plan.FutureSales, period - 1).Mean, projection.Planned(plan.FutureSales, period).Mean);
        double left = Outlook.Increment(projection.Sold(period), projection.Sold(plan.Periods))[Lane.PresentValue];
        return new ForecastPeriod(
            end,
            new Prediction(fitted.InPeriod[period][Lane.Claims], fleet.Most(period, Lane.Claims), () => outlooks.Select(InPeriod)),
            Cumulative(fleet, fitted, outlooks, period, Lane.Claims),
            fitted.InPeriod[period][Lane.Cash],
            Cumulative(fleet, fitted, outlooks, period, Lane.Cash))
        {
            Replacements = fitted.InPeriod[period][Lane.Replacements],
            ClaimsFromFutureSales = planned[Lane.Claims],
            ReserveAtEnd = left == 0 ? 0 : left * Math.Exp(plan.Costs.ForceOfInterest * end),
        };
    }

    private static CohortForecast Cohort(string label, double units, Lanes[] cumulative)
    {
        Lanes InPeriod(int period) => Outlook.Increment(period == 0 ? default : cumulative[period - 1], cumulative[period]);
        Lanes[] inPeriod = [.. Enumerable.Range(0, cumulative.Length - 1).Select(InPeriod)];
        return new CohortForecast(
            label, units, [.. inPeriod.Select(mean => mean[Lane.Claims])], [.. inPeriod.Select(mean => mean[Lane.Cash])],
            cumulative[^1][Lane.Claims], cumulative[^1][Lane.PresentValue]);
    }
}
