using Aftercare.Commands.Verify;
using Aftercare.Maintenance;

namespace Aftercare.ToolTests.Maintain;

public class PublishedMaintenanceTests
{
    private static IReadOnlyList<PublishedRow> Rows(string name) => PublishedTables.All.Single(table => table.Name == name).Rows();

    [Theory]
    [InlineData("exact")]
    [InlineData("published")]
    public void Every_row_of_Jungs_tables_is_reproduced(string formula)
    {
        var rows = Rows("after-warranty");
        Assert.Equal(112, rows.Count);
        Assert.All(rows, row =>
        {
            var best = MaintenancePlanner.BestPlan(
                MaintenanceTables.AfterWarranty(row) with
                {
                    UsesPublishedFormulas = formula == "published",
                });
            Assert.Equal(row[$"{formula}_periods"], best.Plan.Periods!.Value);
            Close.Relative(row[$"{formula}_interval"], best.Plan.Interval, 1e-6, "interval");
            Close.Relative(row[$"{formula}_cost_rate"], best.CostRate, 1e-6, "cost rate");
            Close.Relative(row[$"{formula}_downtime_rate"], best.DowntimeRate, 1e-6, "downtime rate");

            // The printed rates were taken at a rounded interval.
            if (formula == "published" && row.Cells["note"] == "")
            {
                Close.Absolute(row["printed_interval"], best.Plan.Interval, 0.0016, "printed interval");
                Close.Absolute(row["printed_cost_rate"], best.CostRate, 0.013, "printed cost rate");
                Close.Absolute(row["printed_downtime_rate"], best.DowntimeRate, 0.013, "printed downtime rate");
            }
        });
    }

    [Fact]
    public void Every_row_of_Kang_and_Kangs_tables_is_reproduced()
    {
        var rows = Rows("threshold");
        Assert.Equal(58, rows.Count);
        Assert.All(rows, row =>
        {
            var problem = MaintenanceTables.Threshold(row);
            var best = MaintenancePlanner.BestPlan(problem);
            Close.Relative(row["exact_interval"], best.Plan.Interval, 1e-6, "interval");
            Close.Relative(row["exact_cost_rate"], best.CostRate, 1e-8, "cost rate");

            // One printed interval looks like a misprint: its rate is that at 2.35448.
            var printed = new MaintenancePlan(row["printed_interval"] == 2.35148 ? 2.35448 : row["printed_interval"]);
            Close.Absolute(row["printed_cost_rate"], MaintenancePlanner.Evaluate(problem, [printed])[0].CostRate, 1e-4, "printed rate");
        });
    }
}
