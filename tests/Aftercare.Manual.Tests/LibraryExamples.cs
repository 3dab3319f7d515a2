using Aftercare.Analyses;
using Aftercare.Data;
using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Pricing;
using Aftercare.Servicing;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.ManualTests;

/// <summary>The manual's C#. A test of the manual checks that each of its examples is here, word for word.</summary>
public class LibraryExamples
{
    [Fact]
    public void The_README_reads_fits_and_forecasts()
    {
        Directory.SetCurrentDirectory(Path.Combine(AppContext.BaseDirectory, "examples"));
        var options = new ReadOptions { TimeUnit = TimeUnit.Month, CoveredFor = new Duration(24) };
        var records = DataReader.Read(["sales.csv", "claims.csv"], options).Records;
        var estimate = LifetimeEstimate.Of(records);
        var terms = new Terms(Warranty.FreeReplacement(term: 24)) { Costs = new Costs { Replace = 420 } };
        var forecast = ForecastAnalysis.Of(estimate, new ForecastRequest(terms));

        double reserve = forecast.Forecast.Reserve.Cost.Expected;
        Console.WriteLine($"Reserve {reserve:N0}; {forecast.ReserveLevel:N0} is enough with 95% confidence.");
        foreach (var diagnostic in forecast.Diagnostics)
        {
            Console.WriteLine($"{diagnostic.Severity} {diagnostic.Code}: {diagnostic.Message}");
        }

        Assert.InRange(forecast.ReserveLevel / forecast.Forecast.Reserve.Cost.Expected, 1.01, 1.5);
        Assert.Contains(forecast.Diagnostics, diagnostic => diagnostic.Code == "late-reports-allowed-for");
    }

    [Fact]
    public void Fit_then_price()
    {
        var failures = new[] { 9.0, 14, 21, 25, 31, 33 }.Select(months => Observation.Failed(months));
        var fit = LifetimeFitter.Fit(new LifeData([.. failures, Observation.Survived(36, count: 44)]), LifetimeModel.Weibull);

        var offer = new Offer(fit.Lifetime, Warranty.FreeRepair(term: 24), new Costs { Repair = 80 });
        var price = WarrantyPricer.Price(offer);                                       // mean 4.97 per unit
        var interval = fit.IntervalOf(life => WarrantyPricer.MeanCost(offer with { Lifetime = life }));
        var badYear = CostDistribution.Of(offer).ForPortfolio(10_000).Quantile(0.99);  // 54,400

        // From R: 80 (24 / scale)^shape at survreg's fit, and 80 qpois(0.99, 10000 (24 / scale)^shape).
        Close.Relative(4.97134651, price.Mean.Value, 1e-6);
        Close.Relative(54400, badYear.Value, 1e-9);
        Assert.InRange(price.Mean.Value, interval!.Value.Lower, interval.Value.Upper);
    }

    [Fact]
    public void Fitting()
    {
        var data = new LifeData(
        [
            Observation.Failed(450), Observation.Failed(1150, count: 2),
            Observation.FailedBetween(2000, 3000), Observation.Survived(8000, count: 30),
        ]);
        LifetimeFit best = LifetimeFitter.Best(data);
        LifetimeFit weibull = LifetimeFitter.Fit(data, LifetimeModel.Weibull.Fix("shape", 1.5));
        Interval? b10 = weibull.IntervalOf(lifetime => lifetime.Quantile(0.1));  // 3,924 to 15,013
        SurvivalCurve curve = SurvivalCurve.Of(data);

        // From SciPy, by the roots of the profile likelihood.
        Close.Relative(3924.189126, b10!.Value.Lower, 1e-6);
        Close.Relative(15012.92236, b10.Value.Upper, 1e-6);
        Close.Relative(30.0 / 34, curve.Steps[^1].Survival, 1e-5);
        Assert.True(best.Aicc < weibull.Aicc);
        Assert.StartsWith("weibull (shape 1.5, scale 3085", weibull.Lifetime.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Stress_tests()
    {
        Directory.SetCurrentDirectory(Path.Combine(AppContext.BaseDirectory, "examples"));
        var options = new ReadOptions { Covariates = ["celsius"] };
        var specification = new Specification
        {
            Models = [LifetimeModel.Weibull],
            Covariates = [Covariate.Parse("arrhenius(celsius)")],
            At = [new UseCondition(new Dictionary<string, string> { ["celsius"] = "130" })],
        };
        var estimate = LifetimeEstimate.Of(DataReader.Read(["motor-insulation.csv"], options).Records, specification);
        double b10 = estimate.Lifetime.Quantile(0.1);  // 22,797
        double energy = CovariateAnalysis.Of(estimate)!.Coefficients[0].Estimate;  // 0.838

        // From R's survreg.
        Close.Relative(22796.95046, b10, 1e-5);
        Close.Relative(0.8379390704, energy, 1e-5);
    }

    [Fact]
    public void Phase_types()
    {
        var data = new LifeData(new[] { 2.0, 5, 6, 8, 9, 11, 12, 15, 19, 26 }.Select(age => Observation.Failed(age)));
        PhaseTypeFit fit = PhaseTypeFitter.Fit(data, phases: 3);                  // fit.Lifetime, fit.Bic, fit.Converged
        var close = PhaseTypeFitter.Approximate(new Weibull(2, 10), phases: 8);   // close.Lifetime, close.LargestGap
        PhaseType matched = PhaseTypeFitter.MatchMoments(mean: 3, meanSquare: 14, meanCube: 90);

        // At a peak of a complete sample's likelihood, a phase-type lifetime has the sample's mean.
        Close.Relative(11.3, fit.Lifetime.Mean, 1e-3);
        Close.Absolute(1 - Math.Exp(-1), close.Lifetime.Distribution(10), close.LargestGap + 1e-3);
        Assert.InRange(close.LargestGap, 0, 0.01);
        Close.Relative(90, matched.Moment(3), 1e-8);
    }

    [Fact]
    public void Servicing()
    {
        var wear = new PhaseType(initial: [1, 0, 0], generator: [[-0.10, 0.09, 0], [0, -0.15, 0.10], [0, 0, -0.30]]);
        var warranty = new Warranty([new Stage(Until: 36, Remedy.ByCondition)]);
        var rules = ConditionRules.Compare(wear, warranty, new Costs { Replace = 100, RepairByCondition = [10, 25, 45] });
        ServiceDecision decision = rules.Optimal.Decide(condition: 3, remaining: 9);
        ServiceHistory history = ServiceHistory.Of(rules.Static[rules.BestStatic]);
        SimulatedMean check = ServiceSimulator.Simulate(rules.Optimal, new SimulationPlan(100_000));

        AgeRule byAge = AgeRule.Optimal(new Weibull(2.5, 20), warranty, new Costs { Replace = 100, Repair = 40 });

        AssertAgrees(rules.Optimal.Mean.Value, check);
        AssertAgrees(byAge.Mean.Value, ServiceSimulator.Simulate(byAge, new SimulationPlan(100_000)));
        Assert.Equal(Remedy.Replace, decision.Action);
        Close.Absolute(1, history.CostChances.Sum(outcome => outcome.Probability), 1e-9);
    }

    [Fact]
    public void Maintenance()
    {
        var problem = new MaintenanceProblem(
            new Weibull(3, 11000), new Costs { Replace = 9000, Repair = 1150 }, MaintenancePolicy.PeriodicPm)
        {
            Pm = new PreventiveMaintenance(Cost: 200, Restores: 0.8),
        };
        RatedPlan best = MaintenancePlanner.Advise(problem).Best;
        SimulatedRates check = MaintenanceSimulator.Simulate(problem, best.Plan, new SimulationPlan(100_000));

        AssertAgrees(best.CostRate, check.CostRate);
    }

    [Fact]
    public void Forecasting()
    {
        Cohort[] cohorts =
        [
            new(
                "2024-01",
                Age: 12,
                Units: 1000,
                [new ClaimHistory([new Claim(2, 3)], Units: 4), new ClaimHistory([new Claim(9, 10)], Units: 11)]),
            new("2024-07", Age: 6, Units: 1500, [new ClaimHistory([new Claim(4, 5)], Units: 7)]),
        ];
        var fits = LifetimeFitter.Rank(FieldData.FirstFailures(cohorts)).Fits;
        var plan = new ForecastPlan(periods: 12) { Warranty = Warranty.FreeReplacement(24), Costs = new Costs { Replace = 420 } };
        var forecast = ClaimsForecaster.Forecast(cohorts, fits, plan);
        Interval nextYear = forecast.Periods[^1].CumulativeClaims.Interval(0.9);
        double toHold = forecast.Reserve.Cost.Quantile(0.95);

        var played = FleetSimulator.Simulate(cohorts, fits[0].Lifetime, plan, new SimulationPlan(200_000));
        AssertAgrees(forecast.Reserve.Cost.Expected, played.Reserve);
        Assert.InRange(played.Claims.Mean, nextYear.Lower, nextYear.Upper);
        Assert.True(toHold > played.Reserve.Mean);
    }

    private static void AssertAgrees(double computed, SimulatedMean simulated) =>
        Close.Absolute(simulated.Mean, computed, 4 * simulated.StandardError);
}
