using Aftercare.Analyses.Caveats;
using Aftercare.Analyses.Defaults;
using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Forecasting.Intervals;
using Aftercare.Numerics;
using Aftercare.Simulation;

namespace Aftercare.Analyses;

/// <summary>A period's forecast with its intervals: on its own claims, and on the claims up to its end.</summary>
public sealed record BoundedPeriod(ForecastPeriod Expected, Interval Own, Interval Cumulative)
{
    internal static BoundedPeriod[] Of(IReadOnlyList<ForecastPeriod> periods, double confidence, CancellationToken cancellation)
    {
        BoundedPeriod Bounded(ForecastPeriod period) =>
            new(period, period.Claims.Interval(confidence), period.CumulativeClaims.Interval(confidence));
        return Cores.Map(periods.Count, index => Bounded(periods[index]), cancellation: cancellation);
    }
}

/// <summary>The reserve's claims and cost under one family, and that family's share of the evidence.</summary>
public sealed record FamilyReserve(LifetimeFit Fit, double Weight, double Claims, double Cost);

/// <summary>What the units in the field will claim, the reserve for it, and the checks of both.</summary>
public sealed record ForecastAnalysis
{
    private const double Disagreement = 1.1;
    private const int MostScannedPeriods = 120;

    private ForecastAnalysis(LifetimeEstimate estimate, IReadOnlyList<Cohort> cohorts, ForecastPlan plan, ClaimsForecast forecast)
    {
        Estimate = estimate;
        Cohorts = cohorts;
        Plan = plan;
        Forecast = forecast;
    }

    /// <summary>The lifetime and the data.</summary>
    public LifetimeEstimate Estimate { get; }

    /// <summary>The units in the field, oldest first. Those that are reported together share a label.</summary>
    public IReadOnlyList<Cohort> Cohorts { get; }

    /// <summary>The periods and the terms, with all defaults filled in.</summary>
    public ForecastPlan Plan { get; }

    /// <summary>The claims, their cost and the reserve.</summary>
    public ClaimsForecast Forecast { get; }

    /// <summary>The coverage of the intervals, and the reserve's confidence.</summary>
    public double Confidence { get; private init; }

    /// <summary>The periods with their intervals.</summary>
    public IReadOnlyList<BoundedPeriod> Periods { get; private init; } = [];

    /// <summary>The reserve that is enough with that confidence.</summary>
    public double ReserveLevel { get; private init; }

    /// <summary>The same for the number of its claims.</summary>
    public double ClaimsLevel { get; private init; }

    /// <summary>The families that fit about as well as the best, the best first; none when it has no rival.</summary>
    public IReadOnlyList<FamilyReserve> Families { get; private init; } = [];

    /// <summary>The scan for cohorts and periods that claim too much, and the periods that it counts in. It needs dated claims.</summary>
    public (EarlyWarning Scan, PeriodCalendar Calendar)? EarlyWarning { get; private init; }

    /// <summary>The backtest that was asked for.</summary>
    public BacktestAnalysis? Backtest { get; private init; }

    /// <summary>The simulation that was asked for.</summary>
    public SimulatedForecast? Simulation { get; private init; }

    /// <summary>All that was found, from reading the records on.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; private init; } = [];

    /// <summary>The data.</summary>
    public Experience Experience => Estimate.Experience!;

    /// <summary>The periods' dates.</summary>
    public PeriodCalendar Calendar => new(Experience.AsOf, Estimate.TimeUnit, Plan.Period);

    /// <summary>Whether any cost is known. Otherwise only claims are counted.</summary>
    public bool HasCosts => !Plan.Costs.IsBlank;

    /// <summary>Whether the families' reserves lie over 10% apart.</summary>
    public bool FamiliesDisagree => Families.Count > 0 && Families.Max(ReserveOf) > Disagreement * Families.Min(ReserveOf);

    /// <summary>Forecasts the units in the estimate's data.</summary>
    public static ForecastAnalysis Of(LifetimeEstimate estimate, ForecastRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        ArgumentNullException.ThrowIfNull(request);
        var data = estimate.Experience ?? throw new InvalidInputException("data",
            "this is missing; give the units in the field and their claims so far: a life table, a Nevada chart, or sales and claims.");
        if (!data.HasUnitsInField && request is { FutureSales: null, SalesPerPeriod: null })
        {
            throw new InvalidInputException("data",
                "every unit in the data has failed, so none is in the field; add the units that still work, or give "
                + "forecast.future_sales.");
        }

        double confidence = Guard.Confidence(request.Confidence ?? estimate.Confidence, "forecast.confidence");
        var terms = new CompletedTerms(estimate, request.Terms, cancellation);
        var cohorts = FieldUnits.Of(data);
        var plan = ForecastPlanning.Plan(request, data, cohorts, terms);
        var backtest = BacktestAnalysis.AsRequested(estimate, request, plan.Period, confidence, cancellation);
        var forecast = estimate.Fit is null
            ? ClaimsForecaster.Forecast(cohorts, estimate.Lifetime, plan, cancellation)
            : ClaimsForecaster.Forecast(cohorts, estimate.Fits, plan, cancellation);
        var analysis = new ForecastAnalysis(estimate, cohorts, plan, forecast)
        {
            Confidence = confidence,
            Periods = BoundedPeriod.Of(forecast.Periods, confidence, cancellation),
            ReserveLevel = forecast.Reserve.Cost.Quantile(confidence),
            ClaimsLevel = forecast.Reserve.Claims.Quantile(confidence),
            Backtest = backtest,
            Simulation = request.Simulation is { } runs
                ? FleetSimulator.Simulate(cohorts, estimate.Lifetime, plan, runs, cancellation)
                : null,
        };
        analysis = analysis with { Families = analysis.Rivals(cancellation), EarlyWarning = analysis.Scan(cancellation) };
        return analysis with { Diagnostics = Diagnostic.Found([.. terms.Diagnostics, .. ForecastCaveats.Of(analysis)]) };
    }

    /// <summary>The claims of each past period, the latest first, with those that are expected to be reported for it yet.</summary>
    public IReadOnlyList<(double Reported, double Unreported)> PastClaims()
    {
        double period = Plan.Period;
        double[] claims = new double[(int)Math.Clamp(Math.Ceiling((Cohorts[0].Age / period) - 1e-6), 1, MostScannedPeriods)];
        foreach (var cohort in Cohorts)
        {
            foreach (var (claim, units) in cohort.Histories.SelectMany(history => history.Claims.Select(claim => (claim, history.Units))))
            {
                // A claim that is dated only to an interval is spread over it.
                double nearer = Math.Max(0, (cohort.Age - claim.End) / period) + 1e-9;
                double farther = Math.Max(nearer + 1e-9, (cohort.Age - claim.Start) / period);
                for (double ago = Math.Floor(nearer); ago < Math.Min(farther, claims.Length); ago++)
                {
                    claims[(int)ago] += units * (Math.Min(farther, ago + 1) - Math.Max(nearer, ago)) / (farther - nearer);
                }
            }
        }

        double Unreported(int ago) => Plan.Delay is { } delay
            ? Math.Max(
                0, 1 - delay.ReportedShare(ago * period, (ago + 1) * period)) * Forecast.Reserve.UnreportedClaims * period / delay.Mean
            : 0;
        return [.. claims.Select((reported, ago) => (reported, Unreported(ago)))];
    }

    /// <summary>The mean reserve at the end of each period, to the end of the term even where the forecast stops sooner.</summary>
    public IReadOnlyList<double> RunOff(CancellationToken cancellation = default)
    {
        var periods = Forecast.Periods;
        int toTerm = (int)Math.Min(MostScannedPeriods, Math.Ceiling(((Plan.Warranty?.Term ?? 0) / Plan.Period) - 1e-9));
        if (toTerm > Plan.Periods && periods[^1].ReserveAtEnd > 0)
        {
            var longer = new ForecastPlan(toTerm, Plan.Period) { Warranty = Plan.Warranty, Costs = Plan.Costs, Usage = Plan.Usage };
            periods = ClaimsForecaster.Forecast(Cohorts, Estimate.Lifetime, longer, cancellation).Periods;
        }

        return [.. periods.Select(period => period.ReserveAtEnd)];
    }

    /// <summary>In money where costs are known, else in claims.</summary>
    internal double ReserveOf(FamilyReserve family) => HasCosts ? family.Cost : family.Claims;

    private FamilyReserve[] Rivals(CancellationToken cancellation)
    {
        var close = Estimate.CloseFits;
        if (close.Count < 2 || Forecast.Reserve.Claims.Expected == 0)
        {
            return [];
        }

        double[] weights = PlausibleLifetimes.AkaikeWeights(Estimate.Fits);
        var reserves = ClaimsForecaster.Compare(Cohorts, [.. close.Select(fit => fit.Lifetime)], Plan, Forecast.Reserve, cancellation);
        return [.. close.Select((fit, index) => new FamilyReserve(fit, weights[index], reserves[index].Claims, reserves[index].Cost))];
    }

    /// <summary>Where usage speeds up wear, the lifetime is a poor guide to claims by calendar age.</summary>
    private (EarlyWarning, PeriodCalendar)? Scan(CancellationToken cancellation)
    {
        if (Experience.Cohorts.Count == 0 || !(Cohorts[0].Age > 0) || Plan.Usage?.Acceleration > 0)
        {
            return null;
        }

        double period = Experience.Period ?? Plan.Period;
        period *= Math.Max(1, Math.Ceiling((Cohorts[0].Age / period / MostScannedPeriods) - 1e-9));
        var scan = Forecasting.EarlyWarning.Scan(
            Cohorts, Estimate.Lifetime, period, 1 - Confidence, Experience.CoveredFor, Plan.Delay, cancellation);
        return (scan, Calendar with { Period = period });
    }
}
