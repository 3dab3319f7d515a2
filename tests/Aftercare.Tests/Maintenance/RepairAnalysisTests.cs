using Aftercare.Fitting;
using Aftercare.Warranties;

namespace Aftercare.Tests.Maintenance;

public class RepairAnalysisTests
{
    private static RepairHistory Unit(double until, params double[] ages) => new([.. ages.Select(age => new RepairRecord(age))], until);

    private static RepairHistory[] Costed(params (double Age, double Cost)[] repairs) =>
        [.. repairs.Select(repair => new RepairHistory([new RepairRecord(repair.Age, repair.Cost)], 100))];

    [Fact]
    public void A_tiny_fleet_solved_by_hand()
    {
        RepairHistory[] fleet = [Unit(10, 2, 2, 8), Unit(5), Unit(10)];
        var steps = RepairAnalysis.MeanCumulative(fleet);
        Assert.Equal([(2, 3), (8, 2)], steps.Select(step => (step.Age, step.Watched)));
        Close.Relative(7.0 / 6, steps[1].Mean, 1e-15);

        // The units' scores are 4/9 + 1/4, -2/9 and -2/9 - 1/4.
        Close.Relative(Math.Sqrt((25 * 25) + (8 * 8) + (17 * 17)) / 36, steps[1].StandardError, 1e-14);
        Close.Relative(-3 / 5.0, RepairAnalysis.Trend(fleet)!.Value.Statistic, 1e-15);
    }

    [Fact]
    public void A_repair_that_ends_the_watch_says_nothing_of_a_trend() => Assert.Null(RepairAnalysis.Trend([Unit(7, 7), Unit(3)]));

    [Fact]
    public void Repairs_out_of_order_or_after_the_end_are_refused()
    {
        Assert.Throws<InvalidInputException>(() => RepairAnalysis.MeanCumulative([Unit(10, 5, 3)]));
        Assert.Throws<InvalidInputException>(() => RepairAnalysis.AsLifeData([Unit(4, 5)]));
    }

    [Fact]
    public void A_cost_formula_never_heads_below_zero()
    {
        string Formula(params (double, double)[] repairs) =>
            RepairCost.Parse(RepairAnalysis.RegressCosts(Costed(repairs))!.Formula).ToString()!;
        Assert.Equal("10 + 2*t", Formula((1, 12), (2, 14), (5, 20)));
        Assert.Equal("max(0, -10 + 2*t)", Formula((10, 10), (20, 30), (50, 90)));
        Assert.Equal("max(50, 100 - 1*t)", Formula((10, 90), (20, 80), (50, 50)));
        Assert.Equal("normal(100, 10)", Formula((10, 100), (20, 110), (30, 90)));
        Assert.Equal("7", Formula((1, 7), (2, 7), (3, 7)));
        Assert.Null(RepairAnalysis.RegressCosts(Costed((1, 7))));
    }
}
