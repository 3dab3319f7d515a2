using Aftercare.Numerics;

namespace Aftercare.Forecasting;

/// <summary>Arithmetic on forecasts over the same periods.</summary>
internal static class ForecastSums
{
    extension(ClaimsForecast forecast)
    {
        /// <summary>The sum, draw by draw. Accruals add too, so weigh them first where the two are for different units.</summary>
        public ClaimsForecast Plus(ClaimsForecast other)
        {
            var (one, two) = (forecast.Reserve, other.Reserve);
            var reserve = new Reserve(
                one.Cost.Plus(two.Cost), one.Claims.Plus(two.Claims), one.UnreportedClaims + two.UnreportedClaims,
                one.UnreportedCost + two.UnreportedCost);
            return new ClaimsForecast(
                [.. forecast.Periods.Zip(other.Periods, Sum)],
                [.. forecast.Cohorts.Concat(other.Cohorts).GroupBy(cohort => cohort.Label).Select(alike => alike.Aggregate(Sum))],
                reserve,
                forecast.AccrualPerUnit + other.AccrualPerUnit,
                forecast.Method.Contains(other.Method, StringComparison.Ordinal) ? forecast.Method : $"{forecast.Method}; {other.Method}")
            {
                IncludesFitUncertainty = forecast.IncludesFitUncertainty || other.IncludesFitUncertainty,
                ClaimsPerNewUnit = forecast.ClaimsPerNewUnit + other.ClaimsPerNewUnit,
                RelativeError = ((forecast.RelativeError * one.Claims.Expected) + (other.RelativeError * two.Claims.Expected))
                    / Math.Max(reserve.Claims.Expected, double.Epsilon),
            };
        }

        /// <summary>A random share of the claims of the same units.</summary>
        public ClaimsForecast Thinned(double share) =>
            share == 1 ? forecast : forecast.Mapped(prediction => prediction.Thinned(share), share).Weighing(share);

        /// <summary>The same, made independent of the forecasts that it will be added to.</summary>
        public ClaimsForecast Shuffled(int seed) => forecast.Mapped(prediction => prediction.Shuffled(seed), 1);

        /// <summary>The same, for units that make up this share of new sales.</summary>
        public ClaimsForecast Weighing(double share) =>
            forecast with { AccrualPerUnit = forecast.AccrualPerUnit * share, ClaimsPerNewUnit = forecast.ClaimsPerNewUnit * share };

        private ClaimsForecast Mapped(Func<Prediction, Prediction> map, double factor)
        {
            ForecastPeriod Period(ForecastPeriod period) =>
                new(period.End, map(period.Claims), map(period.CumulativeClaims), factor * period.Cost, map(period.CumulativeCost))
                {
                    Replacements = factor * period.Replacements,
                    ClaimsFromFutureSales = factor * period.ClaimsFromFutureSales,
                    ReserveAtEnd = factor * period.ReserveAtEnd,
                };
            CohortForecast Cohort(CohortForecast cohort) => new(
                cohort.Label, cohort.Units, Vectors.Times([.. cohort.Claims], factor), Vectors.Times([.. cohort.Costs], factor),
                factor * cohort.RemainingClaims, factor * cohort.Reserve);

            var (cost, claims, unreportedClaims, unreportedCost) = forecast.Reserve;
            return forecast with
            {
                Periods = [.. forecast.Periods.Select(Period)],
                Cohorts = [.. forecast.Cohorts.Select(Cohort)],
                Reserve = new Reserve(map(cost), map(claims), factor * unreportedClaims, factor * unreportedCost),
            };
        }
    }

    public static ForecastPeriod Sum(ForecastPeriod one, ForecastPeriod two) => new(
        one.End, one.Claims.Plus(two.Claims), one.CumulativeClaims.Plus(two.CumulativeClaims), one.Cost + two.Cost,
        one.CumulativeCost.Plus(two.CumulativeCost))
    {
        Replacements = one.Replacements + two.Replacements,
        ClaimsFromFutureSales = one.ClaimsFromFutureSales + two.ClaimsFromFutureSales,
        ReserveAtEnd = one.ReserveAtEnd + two.ReserveAtEnd,
    };

    private static CohortForecast Sum(CohortForecast one, CohortForecast two) => new(
        one.Label, one.Units + two.Units, Vectors.Along([.. one.Claims], [.. two.Claims], 1),
        Vectors.Along([.. one.Costs], [.. two.Costs], 1),
        one.RemainingClaims + two.RemainingClaims, one.Reserve + two.Reserve);
}
