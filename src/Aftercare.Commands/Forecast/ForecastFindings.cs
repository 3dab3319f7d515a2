using Aftercare.Commands.Fit;
using Aftercare.Data;
using Aftercare.Forecasting;
using Aftercare.Forecasting.Intervals;
using Aftercare.Numerics;
using Aftercare.Simulation;

namespace Aftercare.Commands.Forecast;

/// <summary>A period's forecast with its intervals: on its own claims, and on the claims up to its end.</summary>
internal sealed record BoundedPeriod(ForecastPeriod Expected, Interval Own, Interval Cumulative)
{
    public static BoundedPeriod[] Of(IReadOnlyList<ForecastPeriod> periods, double confidence, CancellationToken cancellation) =>
        Cores.Map(
        periods.Count,
        index => new BoundedPeriod(
            periods[index], periods[index].Claims.Interval(confidence), periods[index].CumulativeClaims.Interval(confidence)),
        cancellation: cancellation);
}

/// <summary>The reserve under one family, and that family's share of the evidence.</summary>
internal sealed record FamilyReserve(LifetimeFit Fit, double Weight, double Claims, double Cost);

/// <summary>Everything that the forecast command computes.</summary>
internal sealed record ForecastFindings(
    DataSet Data, IReadOnlyList<Cohort> Cohorts, ForecastPlan Plan, bool HasCosts, double Confidence, ClaimsForecast Forecast)
{
    private const double Disagreement = 1.1;

    public required Timeline Timeline { get; init; }

    public required IReadOnlyList<BoundedPeriod> Periods { get; init; }

    /// <summary>The reserve that is enough with the chosen confidence.</summary>
    public required double ReserveLevel { get; init; }

    /// <summary>The same for the number of its claims.</summary>
    public required double ClaimsLevel { get; init; }

    /// <summary>Those that fit about as well as the best, the best first; none when it has no rival.</summary>
    public required IReadOnlyList<FamilyReserve> Families { get; init; }

    /// <summary>Null when the data does not say when its failed units were sold.</summary>
    public required EarlyWarningReport? Warning { get; init; }

    /// <summary>The backtest that was asked for.</summary>
    public required BacktestReport? Backtest { get; init; }

    public required SimulatedForecast? Simulation { get; init; }

    public bool FamiliesDisagree => Families.Count > 0 && Families.Max(ReserveOf) > Disagreement * Families.Min(ReserveOf);

    public double UnitsSold => Forecast.Cohorts.Sum(cohort => cohort.Units);

    public static ForecastFindings Of(Study study)
    {
        var data = study.Data
            ?? throw study["data"]
                .Expected("the units in the field and their claims so far: a life table, a Nevada chart, or sales and claims");
        var cohorts = FieldUnits.Of(data);
        if (!FieldUnits.AreIn(data) && !study["forecast"]["future_sales"].Exists)
        {
            throw study["data"]
                .Refuse(
                    "every unit in the data has failed, so none is in the field; add the units that still work, "
                        + "or give forecast.future_sales.");
        }

        cohorts = FieldUnits.AreIn(data) ? cohorts : [new Cohort("none", data.Life.OldestAge, 0, [])];
        var (plan, hasCosts) = study.ReadForecastPlan(data, cohorts);
        plan.Check();
        var (confidence, cancellation) = (study.ForecastConfidence, study.Cancellation);
        var backtest = study["forecast"]["backtest"].IfGiven is { } cut ? BacktestReport.At(study, data, cut, plan.Period) : null;
        var forecast = study.Fit is null
            ? ClaimsForecaster.Forecast(cohorts, study.Lifetime, plan, cancellation)
            : ClaimsForecaster.Forecast(cohorts, study.Fits, plan, cancellation);
        return new ForecastFindings(data, cohorts, plan, hasCosts, confidence, forecast)
        {
            Timeline = new Timeline(data.AsOf, study.TimeUnit, plan.Period),
            Periods = BoundedPeriod.Of(forecast.Periods, confidence, cancellation),
            ReserveLevel = forecast.Reserve.Cost.Quantile(confidence),
            ClaimsLevel = forecast.Reserve.Claims.Quantile(confidence),
            Families = Rivals(study, cohorts, plan, forecast.Reserve),
            Warning = EarlyWarningReport.Of(study, data, cohorts, plan, 1 - confidence),
            Backtest = backtest,
            Simulation = study.Simulation is { } simulation
                ? FleetSimulator.Simulate(cohorts, study.Lifetime, plan, simulation, cancellation)
                : null,
        };
    }

    /// <summary>In money where costs are known, else in claims.</summary>
    public double ReserveOf(FamilyReserve family) => HasCosts ? family.Cost : family.Claims;

    private static FamilyReserve[] Rivals(Study study, IReadOnlyList<Cohort> cohorts, ForecastPlan plan, Reserve reserve)
    {
        var close = study.CloseFits;
        if (close.Length < 2 || reserve.Claims.Expected == 0)
        {
            return [];
        }

        double[] weights = PlausibleLifetimes.AkaikeWeights(study.Fits);
        var reserves = ClaimsForecaster.Compare(cohorts, [.. close.Select(fit => fit.Lifetime)], plan, reserve, study.Cancellation);
        return [.. close.Select((fit, index) => new FamilyReserve(fit, weights[index], reserves[index].Claims, reserves[index].Cost))];
    }
}
