using Aftercare.Analyses;
using Aftercare.Analyses.Forecasts;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Warranties;

namespace Aftercare.Trials;

/// <summary>How one forecast at 90% did against what a simulated fleet went on to claim.</summary>
/// <param name="Error">The mean reserve over the truth, less 1.</param>
/// <param name="Held">Whether the interval held the cost of the next 12 months.</param>
/// <param name="Enough">Whether the reserve at 90% covered all that was still to pay.</param>
/// <param name="Margin">How far that level stands above the mean.</param>
internal readonly record struct FleetTrial(double Error, bool Held, bool Enough, double Margin)
{
    private const double Confidence = 0.9;

    /// <summary>The forecast alone, without the checks and curves that an analysis adds.</summary>
    public static FleetTrial ByClaimRates(PlayedFleet fleet)
    {
        var plan = new ForecastPlan(12) { Warranty = Warranty.FreeRepair(fleet.Term), Costs = new() { Repair = 1 } };
        var data = Experience.Of(fleet.Records);
        return Of(fleet, new ClaimRateForecast(data, plan with { Delay = data.Delay }, new Costs(), default).Forecast);
    }

    public static ForecastAnalysis Analyse(PlayedFleet fleet, Basis basis, bool runsBacktests)
    {
        var request = new ForecastRequest(new Terms(Warranty.FreeRepair(fleet.Term))) { Periods = 12, Basis = basis };
        return ForecastAnalysis.Of(LifetimeEstimate.Of(fleet.Records), request with { SkipsBacktests = !runsBacktests });
    }

    public static FleetTrial Of(PlayedFleet fleet, ClaimsForecast forecast)
    {
        var interval = forecast.Periods[^1].CumulativeCost.Interval(Confidence);
        double mean = forecast.Reserve.Cost.Expected;
        double level = forecast.Reserve.Cost.Quantile(Confidence);
        bool held = fleet.CostInYear >= interval.Lower && fleet.CostInYear <= interval.Upper;
        return new FleetTrial((mean / fleet.Reserve) - 1, held, fleet.Reserve <= level, (level / mean) - 1);
    }
}
