using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Maintenance;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.ManualTests;

/// <summary>A null in a list is refused at once, by the list's name.</summary>
public class NullsInLists
{
    private static readonly Weibull Life = new(2, 30);
    private static readonly Cohort Sold = new("a", 12, 1000, [new([new Claim(2, 3)], 4), new([new Claim(6, 7)], 9)]);
    private static readonly LifeData Data = FieldData.FirstFailures([Sold]);
    private static readonly LifetimeFit Fit = LifetimeFitter.Fit(Data, LifetimeModel.Exponential);
    private static readonly ForecastPlan Plan = new(3);

    [Fact]
    public void Parts_of_a_lifetime()
    {
        Refused("parts", () => new Mixture([0.5, 0.5], [Life, null!]));
        Refused("parts", () => new Mixture([1, 0], [Life, null!]));
        Refused("parts", () => new CompetingRisks([Life, null!]));
    }

    [Fact]
    public void Rows_of_a_generator() => Refused("generator", () => new PhaseType([1, 0], [[-1, 1], null!]));

    [Fact]
    public void Stages() => Refused("stages", () => new Warranty([new Stage(12, Remedy.Replace), null!]));

    [Fact]
    public void Models() => Refused("models", () => LifetimeFitter.Rank(Data, [LifetimeModel.Weibull, null!]));

    [Fact]
    public void Modes()
    {
        Refused("modes", () => LifetimeFitter.FitModes([(Data, LifetimeModel.Weibull), (null!, LifetimeModel.Weibull)]));
        Refused("modes", () => LifetimeFitter.FitModes([(Data, LifetimeModel.Weibull), (Data, null!)]));
    }

    [Fact]
    public void Fits()
    {
        Refused("fits", () => ClaimsForecaster.Forecast([Sold], [Fit, null!], Plan));
        Refused("fits", () => Backtest.Run([Sold], 2, 1, _ => [Fit, null!]));
        Refused("Fits", () => new FitRanking([Fit, null!], []));
        Refused("Fits", () => new FitRanking([Fit], []) with { Fits = [null!] });
    }

    [Fact]
    public void Repair_histories()
    {
        RepairHistory[] histories = [new([new(1, 10)], 3), null!];
        Refused("histories", () => RepairAnalysis.AsLifeData(histories));
        Refused("histories", () => RepairAnalysis.MeanCumulative(histories));
        Refused("histories", () => RepairAnalysis.Trend(histories));
        Refused("histories", () => RepairAnalysis.RegressCosts(histories));
    }

    [Fact]
    public void Claim_histories() => Refused("Histories", () => new Cohort("a", 12, 1000, [null!]));

    [Fact]
    public void Cohorts()
    {
        Cohort[] cohorts = [Sold, null!];
        Refused("cohorts", () => ClaimsForecaster.Forecast(cohorts, Life, Plan));
        Refused("cohorts", () => ClaimsForecaster.Forecast(cohorts, Fit, Plan));
        Refused("cohorts", () => ClaimsForecaster.Forecast(cohorts, [Fit], Plan));
        Refused("cohorts", () => FleetSimulator.Simulate(cohorts, Life, Plan, new SimulationPlan(10)));
        Refused("cohorts", () => Backtest.Run(cohorts, 2, 1, Life));
        Refused("cohorts", () => Backtest.Run(cohorts, 2, 1, _ => [Fit]));
        Refused("cohorts", () => EarlyWarning.Scan(cohorts, Life, 1));
        Refused("cohorts", () => ReportDelay.Estimate(cohorts));
        Refused("cohorts", () => FieldData.FirstFailures(cohorts));
    }

    [Fact]
    public void Cohorts_with_late_reports()
    {
        var late = Sold with { Histories = [new([new Claim(2, 3, ReportDelay: 1)], 20), new([new Claim(6, 7, ReportDelay: 2)], 20)] };
        var delay = ReportDelay.Estimate([late]);
        Assert.NotNull(delay);
        Refused("cohorts", () => FieldData.FirstFailures([late, null!], delay, Life));
    }

    [Fact]
    public void A_plan_cannot_be_null_but_the_list_of_them_can() =>
        Refused("plans", () => MaintenancePlanner.Evaluate(new MaintenanceProblem(Life, new Costs { Replace = 80, Repair = 5 }), null!));

    private static void Refused(string list, Func<object?> call) =>
        Assert.Equal(list, Assert.Throws<ArgumentNullException>(call).ParamName);
}
