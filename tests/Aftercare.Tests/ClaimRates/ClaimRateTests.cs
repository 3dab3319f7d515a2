using Aftercare.Analyses;
using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Records;
using Aftercare.Trials;
using Aftercare.Warranties;
using MathNet.Numerics;

namespace Aftercare.Tests.ClaimRates;

/// <summary>Fleets whose claims are exactly what a known rate expects, so that the future has a closed form.</summary>
public class ClaimRateTests
{
    private const int Months = 36, Term = 24;
    private const double Units = 1e6, Rate = 0.002;

    private static readonly DateOnly Start = new(2022, 1, 1), AsOf = new(2024, 12, 31);

    /// <summary>The ages of the cohorts that are still covered. A chart's units are sold at the end of their month.</summary>
    private static IEnumerable<int> CoveredAges => Enumerable.Range(0, Term);

    [Fact]
    public void A_steady_rate_gives_the_rate_times_the_cover_that_is_left()
    {
        var forecast = Analyse(Chart(new Exponential(1 / Rate)), new(Warranty.FreeReplacement(Term)) { Costs = new() { Replace = 50 } });

        Close.Relative(CoveredAges.Sum(age => Units * Rate * (Term - age) * 50), forecast.Forecast.Reserve.Cost.Expected, 0.01);
        Close.Relative(Rate * Term * 50, forecast.Forecast.AccrualPerUnit!.Value, 0.02);
    }

    [Fact]
    public void Shares_handling_and_discounting_follow_their_integral()
    {
        var truth = new Weibull(1.6, 150);
        var costs = new Costs { Repair = 80, Claim = 15 }.Discounted(0.1, TimeUnit.Month);
        var warranty = new Warranty([new Stage(Term, Remedy.Repair) { Share = Share.ProRata }]);
        double Left(int age) => Integrate.OnClosedInterval(
            time => truth.Hazard(time) * ((80 * (1 - (time / Term))) + 15) * Math.Pow(1.1, -(time - age) / 12), age, Term);

        var forecast = Analyse(Chart(truth), new(warranty) { Costs = costs });

        Close.Relative(Units * CoveredAges.Sum(Left), forecast.Forecast.Reserve.Cost.Expected, 0.015);
    }

    [Fact]
    public void First_failures_imply_the_repeats_of_the_renewal_function()
    {
        // An Erlang of two phases with the rate r renews r t / 2 - (1 - exp(-2 r t)) / 4 times by t.
        static double Renewals(double time) => (0.05 * time) - ((1 - Math.Exp(-0.2 * time)) / 4);

        var forecast = Analyse(Chart(new Gamma(2, 10)), new(Warranty.FreeReplacement(Term)));

        Close.Relative(Units * CoveredAges.Sum(age => Renewals(Term) - Renewals(age)), forecast.Forecast.Reserve.Claims.Expected, 0.02);
    }

    [Fact]
    public void With_no_warranty_each_unit_fails_once()
    {
        var truth = new Exponential(30);
        var request = new ForecastRequest(new Terms()) { Periods = 12, SkipsBacktests = true };

        var forecast = ForecastAnalysis.Of(LifetimeEstimate.Of(Chart(truth, cover: Months)), request with { CountsPastCover = true });

        double expected = Units * Enumerable.Range(0, Months).Sum(age => truth.Survival(age) - truth.Survival(age + 12));
        Close.Relative(expected, forecast.Forecast.Reserve.Claims.Expected, 0.01);
    }

    [Fact]
    public void A_season_and_improving_quality_are_found_and_carried_forward()
    {
        static double Factor(int sold, int month) => Math.Exp((0.4 * Math.Cos(2 * Math.PI * (month - 6) / 12)) - (0.2 * sold / 12));
        double Left(int sold) => Enumerable.Range(sold + 1, Term).Where(month => month >= Months).Sum(month => Rate * Factor(sold, month));
        var records = Chart((sold, lag) => Rate * Factor(sold, sold + lag), Term);

        var forecast = Analyse(records, new(Warranty.FreeRepair(Term)));

        Close.Relative(Units * Enumerable.Range(0, Months).Sum(Left), forecast.Forecast.Reserve.Claims.Expected, 0.02);
        Close.Relative(Math.Exp(0.4), forecast.Explanation!.Season[6].Value, 0.02);
        Close.Relative(Math.Exp(-0.2) - 1, forecast.Trend!.YearlyChange, 0.02);
        Close.Relative(1, forecast.Explanation.Parts.Sum(part => part.ShareOfVariance), 1e-9);
    }

    [Fact]
    public void The_trend_is_that_of_a_Poisson_regression()
    {
        // R: glm(o ~ factor(age) + I(cohort / 12) + offset(log(10 * age)), poisson) gives 1.3127173306 with the error 0.3670130331.
        double[][] claims = [[9, 22, 28], [12, 20, 37], [11, 27, 35], [15, 29, 44], [16, 31, 41], [19, 36, 0]];
        (double, double)[][] cells =
            [.. claims.Select(row => row.Select((seen, age) => (seen, seen > 0 ? 10.0 * (age + 1) : 0)).ToArray())];

        var trend = RateTrend.Of(cells, [.. Enumerable.Range(0, 6).Select(cohort => cohort / 12.0)], 0.95)!;

        Close.Relative(1.3127173306, Math.Log(1 + trend.YearlyChange), 1e-7);
        Close.Relative(1.3127173306 / 0.3670130331, trend.Score, 1e-5);
    }

    [Theory]
    [InlineData(0.79)]
    [InlineData(2.5)]
    public void Dates_known_to_the_month_give_the_true_shape(double shape)
    {
        var truth = new Weibull(shape, 90);
        double FailedBy(int lag) => lag < 0 ? 0 : Integrate.OnClosedInterval(truth.Distribution, lag, lag + 1);
        Batch Sold(int month) => new(Start.AddMonths(month), Units, AsOf)
        {
            Claims = [.. Enumerable.Range(0, Months - month).Select(lag =>
                new ClaimRecord(Start.AddMonths(month + lag), Units * (FailedBy(lag) - FailedBy(lag - 1))))],
        };
        var records = new SalesRecords(Grain.Month, [.. Enumerable.Range(0, Months).Select(Sold)]);

        var fitted = (Weibull)LifetimeEstimate.Of(records, new() { Models = [LifetimeModel.Weibull] }).Lifetime;

        Close.Relative(shape, fitted.Shape, 0.002);
        Close.Relative(90, fitted.Scale, 0.005);
    }

    [Theory]
    [InlineData(Remedy.Replace)]
    [InlineData(Remedy.Repair)]
    public void The_simulation_confirms_the_forecast(Remedy remedy)
    {
        var warranty = new Warranty([new Stage(10, remedy), new Stage(Term, Remedy.Replace) { Share = Share.ProRata }]);
        var terms = new Terms(warranty) { Costs = new Costs { Replace = 90, Repair = 30, Claim = 5 }.Discounted(0.2, TimeUnit.Month) };
        var request =
            new ForecastRequest(terms) { Periods = 9, SalesPerPeriod = Units, Simulation = new(100_000, 1), SkipsBacktests = true };

        var analysis = ForecastAnalysis.Of(LifetimeEstimate.Of(Chart(new Weibull(2, 25))), request);

        var (forecast, simulated) = (analysis.Forecast, analysis.Simulation!);
        Assert.InRange((forecast.Reserve.Cost.Expected - simulated.Reserve.Mean) / simulated.Reserve.StandardError, -4, 4);
        Assert.InRange((forecast.Periods[^1].CumulativeCost.Expected - simulated.Cost.Mean) / simulated.Cost.StandardError, -4, 4);
    }

    [Fact]
    public void Intervals_hold_on_fleets_that_break_the_assumptions()
    {
        var worlds = FleetWorld.All.Select(world => world with { Size = 0.2 * world.Size }).ToArray();

        var trials = Cores.Map(2 * worlds.Length, run => FleetTrial.ByClaimRates(worlds[run % worlds.Length].Play(1000 + run)));

        // Of 30 intervals at 90%, fewer than 23 hold with a chance under 1%.
        Assert.InRange(trials.Count(trial => trial.Held), 23, 30);
        Assert.InRange(trials.Count(trial => trial.Enough), 23, 30);
    }

    [Fact]
    public void A_backtest_is_the_forecast_that_the_earlier_records_give()
    {
        var fleet = (FleetWorld.All[0] with { Size = 0.2 }).Play(2);
        var records = fleet.Records with
        {
            Batches = [.. fleet.Records.Batches.Select(
                batch => batch with { Claims = [.. batch.Claims.Select(claim => claim with { Reported = null })] })],
        };
        var cut = records.LastDay.AddDays(-200);
        var request = new ForecastRequest(new(Warranty.FreeRepair(fleet.Term))) { SkipsBacktests = true };

        var backtest = ForecastAnalysis.Of(LifetimeEstimate.Of(records), request with { BacktestFrom = cut }).Backtest!;
        var then = ForecastAnalysis.Of(LifetimeEstimate.Of(records.AsOf(cut)), request);

        Close.Relative(then.Periods[5].Expected.CumulativeClaims.Expected, backtest.Periods[5].Expected.CumulativeClaims.Expected, 0.002);
        var after = records.Batches.Where(batch => batch.Sold <= cut).SelectMany(batch => batch.Claims).Where(claim => claim.Failed > cut);
        Assert.Equal(after.Count(), backtest.Actual.Sum());
    }

    [Fact]
    public void The_spread_of_costs_widens_the_reserve_of_a_lifetime_as_a_compound_Poisson_sum()
    {
        // Half of the claims cost 10 and half 190, so E[c] = 100 and E[c²] = 18,100. The cost of 100 is stated, and has no error.
        var chart = Chart(new Exponential(1 / Rate));
        Batch Costed(Batch batch) => batch with
        {
            Claims = [.. batch.Claims.SelectMany(
                claim => ((double[])[10, 190]).Select(cost => claim with { Count = claim.Count / 2, Cost = cost }))],
        };
        var data = Experience.Of(chart with { Batches = [.. chart.Batches.Select(Costed)] });
        var terms = new Terms(Warranty.FreeRepair(Term)) { Costs = new() { Repair = 100 } };

        var forecast = ForecastAnalysis.Of(LifetimeEstimate.Given(new Exponential(1 / Rate), data), new(terms) { SkipsBacktests = true });

        double claims = CoveredAges.Sum(age => Units * Rate * (Term - age));
        Close.Relative(1.644854 * Math.Sqrt(claims * 18_100), forecast.ReserveLevel - (100 * claims), 0.01);
    }

    private static ForecastAnalysis Analyse(SalesRecords records, Terms terms)
    {
        var analysis = ForecastAnalysis.Of(LifetimeEstimate.Of(records), new(terms) { SkipsBacktests = true });
        Assert.Equal(Basis.ClaimRate, analysis.Basis);
        return analysis;
    }

    private static SalesRecords Chart(Lifetime truth, int cover = Term) =>
        Chart((_, lag) => truth.CumulativeHazard(lag) - truth.CumulativeHazard(lag - 1), cover);

    /// <summary>The first failures of each month's units, given their hazard in each month of age.</summary>
    private static SalesRecords Chart(Func<int, int, double> hazard, int cover)
    {
        Batch Sold(int month)
        {
            double working = Units;
            List<ClaimRecord> claims = [];
            for (int lag = 1; lag <= cover && month + lag < Months; lag++)
            {
                claims.Add(new ClaimRecord(Start.AddMonths(month + lag), working * (1 - Math.Exp(-hazard(month, lag)))));
                working -= claims[^1].Count;
            }

            return new Batch(Start.AddMonths(month), Units, AsOf) { Claims = claims };
        }

        return new SalesRecords(Grain.Month, [.. Enumerable.Range(0, Months).Select(Sold)])
        {
            Chart = new ChartForm(IsDated: true, TimeUnit.Month),
            CoveredFor = cover,
        };
    }
}
