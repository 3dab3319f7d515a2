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
        ArgumentNullException.ThrowIfNull(plan);
        var plausible = PlausibleLifetimes.Of(fits, plan, cancellation);
        return CoverGroup.Sum(cohorts, plan, fleet => Forecast(fleet, fits[0].Lifetime, plausible, [], cancellation));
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
        return CoverGroup.Sum(cohorts, plan, fleet => Forecast(fleet, lifetime, [], [], cancellation));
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
        var projectors = Array.ConvertAll(
            CoverGroup.Of(cohorts, plan), group => new Fleet(group.Cohorts, group.Plan).At(resolution, lifetimes[0], cancellation));
        Measures[] reserves = [.. lifetimes.Select(lifetime =>
            projectors.Aggregate(Measures.Zero, (sum, projector) => sum + projector.Project(lifetime, cancellation).Reserve))];
        double Scaled(Measures reserve, int measure, Prediction first) =>
            reserves[0][measure] > 0 ? reserve[measure] / reserves[0][measure] * first.Expected : reserve[measure];
        return [.. reserves.Select(
            reserve => (Scaled(reserve, Measure.Claims, underFirst.Claims), Scaled(reserve, Measure.PresentValue, underFirst.Cost)))];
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
        var fitted = ConditionalForecast.Of(projection, plan).Thinned(seen);
        ConditionalForecast[] forecasts = [fitted];
        if (plausible.Count > 0)
        {
            var projector = fleet.At(Resolution.Rough, lifetime, cancellation);
            ConditionalForecast Rough(Lifetime each) => ConditionalForecast.Of(projector.Project(each, cancellation), plan).Thinned(seen);
            var roughFitted = Rough(lifetime);
            ConditionalForecast Corrected(int i) => Rough(plausible[i].Lifetime).Corrected(roughFitted, fitted, plausible[i].Weight);
            forecasts = Cores.Map(plausible.Count, Corrected, cancellation: cancellation);
        }

        var reserve = new Reserve(
            Cumulative(fleet, fitted, forecasts, plan.Periods, Measure.PresentValue),
            Cumulative(fleet, fitted, forecasts, plan.Periods, Measure.Claims),
            projection.Unreported.Mean[Measure.Claims], projection.Unreported.Mean[Measure.Cash]);
        return new ClaimsForecast(
            [.. Enumerable.Range(0, plan.Periods).Select(period => Period(period, fleet, projection, fitted, forecasts))],
            [.. fleet.Groups.Select((group, index) => Cohort(group.Label, group.Units, projection.ByGroup[index]))],
            reserve,
            plan.Warranty is null ? null : projection.NewUnit[^1].Mean[Measure.PresentValue],
            plan.Warranty is null ? "conditional survival" : "renewal equation with Richardson extrapolation")
        {
            IncludesFitUncertainty = plausible.Count > 0,
            RelativeError = error,
            ClaimsPerNewUnit = projection.NewUnit[^1].Mean[Measure.Claims],
        };
    }

    private static Prediction Cumulative(Fleet fleet, ConditionalForecast fitted, ConditionalForecast[] forecasts, int entry, int measure)
    {
        PredictiveComponent Under(ConditionalForecast forecast)
        {
            Measures mean = forecast.Cumulative[entry], variance = mean * forecast.Dispersion[entry];
            return measure == Measure.Claims
                ? PredictiveComponent.OfClaims(forecast.Weight, mean, variance)
                : PredictiveComponent.OfCost(forecast.Weight, mean, variance, measure, fleet.Plan);
        }

        return new Prediction(fitted.Cumulative[entry][measure], fleet.Most(entry, measure), () => forecasts.Select(Under));
    }

    private static ForecastPeriod Period(
        int period, Fleet fleet, Projection projection, ConditionalForecast fitted, ConditionalForecast[] forecasts)
    {
        // A single period is as dispersed as the first, or as a Poisson count if that is more: few units fail in any one period.
        PredictiveComponent InPeriod(ConditionalForecast forecast) => PredictiveComponent.OfClaims(
            forecast.Weight, forecast.InPeriod[period],
            forecast.InPeriod[period] * Math.Max(forecast.Dispersion[0][Measure.Claims], period == 0 ? 0 : 1));

        var plan = fleet.Plan;
        double end = (period + 1) * plan.Period;
        var planned = ConditionalForecast.Increment(
            projection.Planned(plan.FutureSales, period - 1).Mean, projection.Planned(plan.FutureSales, period).Mean);
        double left = ConditionalForecast.Increment(projection.Sold(period), projection.Sold(plan.Periods))[Measure.PresentValue];
        return new ForecastPeriod(
            end,
            new Prediction(fitted.InPeriod[period][Measure.Claims], fleet.Most(period, Measure.Claims), () => forecasts.Select(InPeriod)),
            Cumulative(fleet, fitted, forecasts, period, Measure.Claims),
            fitted.InPeriod[period][Measure.Cash],
            Cumulative(fleet, fitted, forecasts, period, Measure.Cash))
        {
            Replacements = fitted.InPeriod[period][Measure.Replacements],
            ClaimsFromFutureSales = planned[Measure.Claims],
            ReserveAtEnd = left == 0 ? 0 : left * Math.Exp(plan.Costs.ForceOfInterest * end),
        };
    }

    private static CohortForecast Cohort(string label, double units, Measures[] cumulative)
    {
        Measures InPeriod(int period) => ConditionalForecast.Increment(period == 0 ? default : cumulative[period - 1], cumulative[period]);
        Measures[] inPeriod = [.. Enumerable.Range(0, cumulative.Length - 1).Select(InPeriod)];
        return new CohortForecast(
            label, units, [.. inPeriod.Select(mean => mean[Measure.Claims])], [.. inPeriod.Select(mean => mean[Measure.Cash])],
            cumulative[^1][Measure.Claims], cumulative[^1][Measure.PresentValue]);
    }
}
