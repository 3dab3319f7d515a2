using System.Globalization;
using Aftercare.Commands;

namespace Aftercare.ToolTests.Maintain;

public class PublishedMaintenanceTests
{
    private static List<Dictionary<string, string>> Rows(string name)
    {
        string[][] lines = [.. File.ReadLines(Path.Combine(Workspace.Repository, "examples", name, $"{name}.csv")).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [Theory]
    [InlineData("exact")]
    [InlineData("published")]
    public void Every_row_of_Jungs_tables_is_reproduced(string formula)
    {
        var rows = Rows("published-after-warranty");
        Assert.Equal(112, rows.Count);
        Assert.All(rows, row =>
        {
            var best = MaintenanceTables.AfterWarranty(row, formula == "published");
            Assert.Equal(Number(row[$"{formula}_periods"]), best.Plan.Periods!.Value);
            Close.Relative(Number(row[$"{formula}_interval"]), best.Plan.Interval, 1e-6, "interval");
            Close.Relative(Number(row[$"{formula}_cost_rate"]), best.CostRate, 1e-6, "cost rate");
            Close.Relative(Number(row[$"{formula}_downtime_rate"]), best.DowntimeRate, 1e-6, "downtime rate");

            // The printed rates were taken at a rounded interval.
            if (formula == "published" && row["note"] == "")
            {
                Close.Absolute(Number(row["printed_interval"]), best.Plan.Interval, 0.0016, "printed interval");
                Close.Absolute(Number(row["printed_cost_rate"]), best.CostRate, 0.013, "printed cost rate");
                Close.Absolute(Number(row["printed_downtime_rate"]), best.DowntimeRate, 0.013, "printed downtime rate");
            }
        });
    }

    [Fact]
    public void Every_row_of_Kang_and_Kangs_tables_is_reproduced()
    {
        var rows = Rows("published-threshold");
        Assert.Equal(58, rows.Count);
        Assert.All(rows, row =>
        {
            var best = MaintenanceTables.Threshold(row, published: false);
            Close.Relative(Number(row["exact_interval"]), best.Plan.Interval, 1e-6, "interval");
            Close.Relative(Number(row["exact_cost_rate"]), best.CostRate, 1e-8, "cost rate");

            // One printed interval looks like a misprint: its rate is that at 2.35448.
            row["printed_interval"] = row["printed_interval"] == "2.35148" ? "2.35448" : row["printed_interval"];
            Close.Absolute(Number(row["printed_cost_rate"]), MaintenanceTables.Threshold(row, published: true).CostRate, 1e-4,
                "rate at the printed interval");
        });
    }
}
