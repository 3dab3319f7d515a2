using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Trials;
using Aftercare.Warranties;

namespace Aftercare.Tests.Forecasting;

/// <summary>Life tables, report delays, backtests and early warnings.</summary>
public class FieldDataTests
{
    private static readonly Weibull Truth = new(1.5, 60);

    [Fact]
    public void A_life_tables_failures_go_back_to_the_cohorts_that_could_have_had_them()
    {
        // Two cohorts of 100: a tenth fails at 0.5, and 20 of the older at 1.5. One more unit failed when older than any survivor.
        var cohorts = FieldData.Cohorts(new LifeData(
            [Observation.Survived(1, 90), Observation.Survived(2, 70), Observation.FailedBetween(0, 1, 20),
                Observation.FailedBetween(1, 2, 20), Observation.Failed(5)]));
        Assert.Equal([(5, 1), (2, 100), (1, 100)],
            cohorts.GroupBy(cohort => cohort.Age, (age, same) => (age, Math.Round(same.Sum(cohort => cohort.Units), 9))));
    }

    [Fact]
    public void The_delay_allows_for_slow_reports_that_cannot_have_arrived_yet()
    {
        // Old failures show delays of 1 and 5 equally often. The recent ones can show only the short delay, so they add nothing.
        static ClaimHistory Claims(double age, double delay, double units) => new([new Claim(age, age, delay)], units);
        var delay = ReportDelay.Estimate([new("a", 10, 1000, [Claims(2, 1, 10), Claims(2, 5, 10), Claims(8, 1, 50)])])!;
        Close.Relative(3, delay.Mean, 1e-12);
        Assert.Null(ReportDelay.Estimate([new("a", 10, 5, [Claims(2, 0, 1), new([new Claim(1, 2)])])]));
    }

    [Fact]
    public void Unreported_claims_are_the_rate_times_the_mean_delay_within_cover()
    {
        Cohort[] cohorts = [new("in", 8, 100, [new([new Claim(1, 1, 1)]), new([new Claim(2, 2, 3)])]), new("just out", 12, 100, [])];
        var plan = new ForecastPlan(
            1)
        { Warranty = Warranty.FreeRepair(10), Costs = new Costs { Repair = 4 }, Delay = ReportDelay.Estimate(cohorts) };
        var reserve = ClaimsForecaster.Forecast(cohorts, new Exponential(20), plan).Reserve;
        Close.Relative((5 * 2) + (5 * 0.5), reserve.UnreportedClaims, 1e-7);
        Close.Relative(4 * (12.5 + (5 * 2)), reserve.Cost.Expected, 1e-7);
    }

    [Fact]
    public void Correcting_for_delay_recovers_the_lifetime_that_the_plain_fit_misses()
    {
        var cohorts = Play(12, 20_000, delay: 1.5, seed: 5);
        var plain = LifetimeFitter.Fit(FieldData.FirstFailures(cohorts), LifetimeModel.Weibull).Lifetime;
        var delay = ReportDelay.Estimate(cohorts)!;
        var corrected = LifetimeFitter.Fit(FieldData.FirstFailures(cohorts, delay, plain), LifetimeModel.Weibull).Lifetime;
        Close.Relative(1.5, delay.Mean, 0.08);
        Close.Relative(Truth.Distribution(12), corrected.Distribution(12), 0.04);
        Assert.True(plain.Distribution(12) < 0.8 * Truth.Distribution(12));
    }

    [Fact]
    public void A_backtest_sees_only_what_was_known_at_its_date()
    {
        static ClaimHistory Claims(double end, double units) => new([new Claim(end - 1, end)], units);
        Cohort[] cohorts = [new("a", 4, 100, [Claims(1, 2), Claims(2, 3), Claims(3, 5), Claims(4, 7)]),
            new("b", 3, 50, [Claims(1, 1), Claims(2, 4)]), new("c", 2, 80, [Claims(1, 9)])];
        LifeData? seen = null;
        var backtest = Backtest.Run(cohorts, 2, 1, data => [LifetimeFitter.Fit(seen = data, LifetimeModel.Exponential)]);
        Assert.Equal((150, 6, 2), (seen!.Units, seen.Failures, seen.OldestAge));
        Assert.Equal([9, 7], backtest.Actual);
        Close.Relative(144 * backtest.Lifetime.Distribution(2), backtest.Periods[1].CumulativeClaims.Expected, 1e-7);
        Assert.Empty(FieldData.Rewind([new("a", 4, 9, [new([new Claim(1, 1, 2)])])], 2)[0].Histories);
    }

    [Fact]
    public void A_backtest_expects_only_the_claims_that_would_be_reported_by_now()
    {
        var backtest = Backtest.Run(Play(18, 10_000, delay: 1, seed: 6), 4, 1, Truth, null, default);
        Assert.All(backtest.Periods.Zip(backtest.Actual), pair => Close.Relative(pair.Second, pair.First.Claims.Expected, 0.09));
    }

    [Fact]
    public void A_bad_cohort_is_flagged_and_no_other()
    {
        var cohorts = Play(12, 2000, delay: 1, seed: 7, badAge: 9);
        var scan = EarlyWarning.Scan(cohorts, Truth, 1, delay: ReportDelay.Estimate(cohorts));
        Assert.Equal(["9"], scan.Labels.Where((_, index) => scan.Cohorts[index].Flagged));
        Assert.Equal(cohorts.Sum(cohort => cohort.Histories.Count), scan.Periods.Sum(check => check.Observed));
        var sound = scan.Cohorts.Where(check => !check.Flagged).ToArray();
        Close.Relative(sound.Sum(check => check.Observed), sound.Sum(check => check.Expected), 0.1);
    }

    [Fact]
    public void A_bad_period_is_flagged_across_cohorts()
    {
        // Every cohort has its expected 10 claims a month, but 22 in the month before last.
        Cohort[] cohorts = [.. Enumerable.Range(3, 6).Select(age => new Cohort($"{age}", age, 10_000,
            [.. Enumerable.Range(0, age).Select(month => new ClaimHistory([new Claim(month, month + 1)], month == age - 2 ? 22 : 10))]))];
        var scan = EarlyWarning.Scan(cohorts, new Exponential(1000), 1);
        Assert.Equal([false, false, false, false, false, false, true, false], scan.Periods.Select(check => check.Flagged));
        Assert.DoesNotContain(scan.Cohorts, check => check.Flagged);
    }

    [Fact]
    public void False_alarms_stay_within_their_rate() => Assert.InRange(
        Enumerable.Range(0, 150).Select(seed => EarlyWarning.Scan(Play(10, 400, delay: 0, seed), Truth, 1, falseAlarmRate: 0.1))
            .Count(scan => scan.Cohorts.Concat(scan.Periods).Concat(scan.ByAge.SelectMany(row => row)).Any(check => check.Flagged)), 1, 15);

    private static IReadOnlyList<Cohort> Play(int months, int units, double delay, int seed, int badAge = 0)
    {
        var random = new RandomSource(seed);
        return new SimulatedFleet(
            Enumerable.Range(1, months).Select(age => ((double)age, units, age == badAge ? Truth.Scaled(0.6) : Truth)), new ForecastPlan(1),
            time => new Claim(time, time, delay * random.Exponential()), random).Cohorts;
    }
}
