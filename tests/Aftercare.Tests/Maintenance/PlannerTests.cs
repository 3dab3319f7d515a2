using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Trials;
using Aftercare.Warranties;

namespace Aftercare.Tests.Maintenance;

public class PlannerTests
{
    private static readonly CompetingRisks Bathtub = new([new Weibull(0.6, 2), new Weibull(4, 1)]);

    private static MaintenanceProblem Periodic(Lifetime lifetime, double replace = 10, RepairCost? repair = null) =>
        new(lifetime, new Costs { Replace = replace, Repair = repair ?? 1 });

    private static MaintenanceProblem Serviced(Lifetime lifetime, double pm, double restores = 1, double replace = 10) =>
        Periodic(lifetime, replace) with { Policy = MaintenancePolicy.PeriodicPm, Pm = new(pm, restores) };

    [Theory]
    [InlineData(2, 1e-3, 10)]
    [InlineData(1.001, 1, 10)]
    [InlineData(3, 5e6, 1e-9)]
    [InlineData(60, 1, 1e6)]
    public void Barlow_and_Hunters_optimum_is_found_on_any_scale(double shape, double scale, double replace)
    {
        double interval = scale * Math.Pow(replace / (shape - 1), 1 / shape);
        var advice = MaintenancePlanner.Advise(Periodic(new Weibull(shape, scale), replace));
        Close.Relative(interval, advice.Best.Plan.Interval, 1e-5);
        Close.Absolute(replace * shape / (shape - 1) / interval, advice.Best.CostRate, advice.CostRateError);
    }

    [Fact]
    public void The_range_within_one_percent_solves_its_quadratic()
    {
        // C = 1 / x + x is 2.02 at 1.01 plus or minus the root of 1.01^2 - 1.
        var (from, to) = MaintenancePlanner.Advise(Periodic(new Weibull(2, 1), 1)).NearBest!.Value;
        Close.Relative(1.01 - Math.Sqrt(0.0201), from, 1e-6);
        Close.Relative(1.01 + Math.Sqrt(0.0201), to, 1e-6);
    }

    [Fact]
    public void Never_replacing_comes_with_its_limit()
    {
        var capped = RepairCost.Parse("min(1 + t, 3)");
        foreach (var (problem, rate) in new[]
            {
            (Periodic(new Exponential(4)), 0.25),
            (Serviced(new Weibull(0.7, 1), 1), 0),
            (Periodic(new Exponential(4), 10, capped), 0.75),
            })
        {
            var best = MaintenancePlanner.Advise(problem).Best;
            Assert.Equal(MaintenancePlan.Never, best.Plan);
            Close.Relative(rate, best.CostRate, 1e-12);
        }
    }

    [Fact]
    public void A_falling_hazard_is_never_replaced_but_a_rising_cost_can_outrun_it()
    {
        // With H = t^0.5 and a cost of t, C = (10 + x^1.5 / 3) / x.
        var best = MaintenancePlanner.BestPlan(Periodic(new Weibull(0.5, 1), 10, RepairCost.Parse("t")));
        Close.Relative(Math.Pow(60, 2.0 / 3), best.Plan.Interval, 1e-6);
        Close.Relative(30 / Math.Pow(60, 2.0 / 3), best.CostRate, 1e-10);
    }

    [Fact]
    public void A_lognormal_keeps_the_optimum_before_its_hazard_falls()
    {
        var life = new Lognormal(0, 0.25);
        var advice = MaintenancePlanner.Advise(Periodic(life, 1));
        Assert.Equal((MaintenancePlan.Never, 0, null), (advice.Best.Plan, advice.Best.CostRate, advice.Value));

        // At a local optimum the rate equals the rate of repair costs.
        var local = advice.BeforeHazardFalls!.Value;
        Close.Relative(life.Hazard(local.Plan.Interval), local.CostRate, 1e-6);
    }

    [Fact]
    public void A_long_free_warranty_is_followed_by_replacement_at_once()
    {
        var best = MaintenancePlanner.BestPlan(Serviced(new Weibull(3, 1), 1) with { Warranty = Warranty.FreeRepair(4) });
        Assert.Equal(new RatedPlan(new MaintenancePlan(0), 2.5, 0), best);
    }

    [Fact]
    public void Servicing_for_ever_can_hold_an_item_in_its_failure_free_age_or_at_the_bottom_of_a_bathtub()
    {
        var early = MaintenancePlanner.BestPlan(Serviced(new Weibull(2, 1, threshold: 3), 0.6));
        Assert.Null(early.Plan.Periods);
        Close.Relative(0.2, early.CostRate, 1e-9);

        var held = MaintenancePlanner.BestPlan(Serviced(Bathtub, 0.2));
        Assert.Null(held.Plan.Periods);
        Close.Relative(Enumerable.Range(3000, 4000).Min(step => (2000.0 / step) + Bathtub.Hazard(step / 1e4)), held.CostRate, 1e-7);
    }

    [Fact]
    public void Cheap_services_lead_to_thousands_of_periods()
    {
        // For shape 3 and full restoring, n = x^3 N (3N - 1) / 2, and the best x for each N is in closed form.
        static double Least(int n) => 1.5 * (10 + ((n - 1) * 0.001)) / (n * Math.Cbrt((10 + ((n - 1) * 0.001)) / (n * ((3.0 * n) - 1))));
        var best = MaintenancePlanner.BestPlan(Serviced(new Weibull(3, 1), 0.001));
        Close.Relative(Enumerable.Range(1, 50_000).Min(Least), best.CostRate, 1e-8);
        Close.Absolute(Enumerable.Range(1, 50_000).MinBy(Least), best.Plan.Periods!.Value, 3);
    }

    [Fact]
    public void Free_services_have_no_best_number_unless_it_is_limited()
    {
        var problem = Serviced(new Weibull(3, 1), 0, 0.5);
        Assert.Contains(
            "most_periods", Assert.Throws<NoAnswerException>(() => MaintenancePlanner.Advise(problem)).Message, StringComparison.Ordinal);
        Assert.Equal(12, MaintenancePlanner.BestPlan(problem with { Pm = problem.Pm! with { MostPeriods = 12 } }).Plan.Periods);
    }

    [Fact]
    public void Services_that_take_no_downtime_are_weighed_against_the_limit_of_continual_service()
    {
        // In that limit, restoring half halves the hazard 3 t^2, and D = (1 + T^3 / 2) / T is least at T = 1.
        var problem = Serviced(new Weibull(3, 1), 0.5, 0.5) with { Downtime = new Downtimes { Repair = 1, Replace = 1 }, CostWeight = 0.5 };
        Close.Relative(1.5, MaintenancePlanner.Advise(problem).Aim.LeastDowntime, 1e-6);
    }

    [Fact]
    public void The_floor_under_a_falling_hazard_matches_brute_force_integration()
    {
        // By NumPy: the midpoint rule on the hazard's definition, with 400,000 steps in each period.
        static double Repairs(Lifetime life, double age, double interval, int periods, double restores)
        {
            var problem = Serviced(life, 0, restores, replace: 0) with { Warranty = Warranty.FreeRepair(age) };
            return MaintenancePlanner.Evaluate(problem, [new(interval, periods)])[0].CostRate * (age + (periods * interval));
        }

        Close.Relative(6.153682772905473, Repairs(new Lognormal(0, 0.6), 0.3, 0.9, 5, 0.4), 1e-9);
        Close.Relative(1.289096698142996, Repairs(Bathtub, 0.05, 0.22, 6, 0.7), 1e-9);
        Close.Relative(1.0184732915861934, Repairs(Bathtub, 0.05, 0.22, 6, 1), 1e-9);
    }

    [Fact]
    public void The_best_threshold_is_the_best_of_all_fixed_ones()
    {
        var problem = Periodic(new Weibull(2, 2), 500, 100);
        var fixedOnes = Enumerable.Range(1, 25).Select(k =>
            MaintenancePlanner.BestPlan(problem with { Spares = new Spares(k, 1000, 3) })).MinBy(rated => rated.CostRate);
        var chosen = MaintenancePlanner.BestPlan(problem with { Spares = new Spares(null, 1000, 3) });
        Assert.Equal(fixedOnes.Plan.Threshold, chosen.Plan.Threshold);
        Close.Relative(fixedOnes.CostRate, chosen.CostRate, 1e-12);
    }

    [Fact]
    public void The_frontier_runs_from_the_cheapest_plan_to_the_one_with_least_downtime()
    {
        // C = 9 / x + x and D = 1 / x + x are least at 3 and at 1, and every interval between is efficient.
        var frontier = MaintenancePlanner
            .Advise(
                Periodic(new Weibull(2, 1), 9) with
                {
                    Downtime = new Downtimes { Repair = 1, Replace = 1 },
                })
            .Frontier;
        Close.Relative(3, frontier[0].Plan.Interval, 1e-6);
        Close.Relative(1, frontier[^1].Plan.Interval, 1e-6);
        Assert.InRange(frontier.Count, 20, 45);
        Assert.All(frontier.Zip(frontier.Skip(1)), pair =>
            Assert.InRange(pair.First.Plan.Interval - pair.Second.Plan.Interval, 1e-3, 0.25));
    }

    [Fact]
    public void Replacing_at_the_first_failure_after_a_warranty_adds_the_remaining_life()
    {
        var problem = Periodic(new Exponential(2)) with
        {
            Warranty = Warranty.FreeReplacement(3),
            FailureCostInWarranty = 4,
            FailureCostAfter = 1,
        };
        Close.Relative((10 + 1 + (4 * 1.5)) / (3 + 2), MaintenancePlanner.ReplacingAtFailure(problem).CostRate, 1e-8);
    }

    [Fact]
    public void The_stated_error_covers_the_true_one_where_a_closed_form_is_known() =>
        Assert.All(Enumerable.Range(1, 15), seed => Assert.InRange(MaintenanceTrial.ErrorRatio(seed), 0, 1));

    [Fact]
    public void Random_problems_agree_with_simulation_and_no_grid_point_beats_their_optimum()
    {
        MaintenanceTrial[] trials = [.. Enumerable.Range(20, 24).Select(seed => MaintenanceTrial.Run(seed, cycles: 3000, gridPoints: 32))];
        Assert.All(trials, trial => Assert.InRange(trial.Beaten, 0, 1e-9));
        Assert.All(trials, trial => Assert.InRange(trial.FrontierBeaten, 0, 1e-3));
        double[] scores = [.. trials.SelectMany(trial => trial.Scores)];
        Assert.True(scores.Length > 40);
        Assert.All(scores, z => Assert.InRange(z, -4, 4));
    }

    [Fact]
    public void A_frontier_that_turns_at_a_threshold_has_no_point_that_a_nearby_interval_beats()
    {
        var problem = new RandomMaintenance(172).Problem();
        Assert.All(MaintenancePlanner.Advise(problem).Frontier, point =>
        {
            var nearby = Enumerable.Range(-5, 11).Select(step => point.Plan with { Interval = point.Plan.Interval * (1 + (0.01 * step)) });
            Assert.DoesNotContain(
                MaintenancePlanner.Evaluate(problem, nearby),
                other => other.CostRate < 0.999 * point.CostRate && other.DowntimeRate < 0.999 * point.DowntimeRate);
        });
    }
}
