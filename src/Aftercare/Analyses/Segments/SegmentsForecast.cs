using Aftercare.Analyses.Forecasts;
using Aftercare.Forecasting;
using Aftercare.Simulation;

namespace Aftercare.Analyses.Segments;

/// <summary>The total of a business's segments, in the place of a forecast on one basis. Its alerts replace the early warning.</summary>
internal sealed class SegmentsForecast(SegmentForecaster business, Func<ForecastPlan, CancellationToken, SegmentForecaster> under)
    : BasisForecast
{
    public override ClaimsForecast Forecast => business.Forecast;

    public override IReadOnlyList<ForecastPeriod> PeriodsOf(ForecastPlan longer, CancellationToken cancellation) =>
        under(longer, cancellation).Forecast.Periods;

    public override (EarlyWarning, double, RateTrend?)? Scan(double confidence, CancellationToken cancellation) => null;

    public override SimulatedForecast Simulate(SimulationPlan simulation, CancellationToken cancellation) => business.Simulation!;
}
