using System.Text;
using Aftercare.Trials;

namespace Aftercare.Benchmarks;

/// <summary>Whole commands on a company of 100 products with 10 parts each, and on a quarter of it.</summary>
internal sealed class SegmentSpeed : Measurement
{
    public override string Name => "segments";

    public override IEnumerable<Finding> Run()
    {
        using var scratch = new Scratch();
        Write(products: 25, scratch);
        double quarter = scratch.Tool(1, "forecast", "company.yaml").Seconds;

        double units = Write(products: 100, scratch);
        var forecast = scratch.Tool(1, "forecast", "company.yaml");
        var close = scratch.Tool(1, "close", "company.yaml");
        foreach (var (name, run) in new[] { ("forecast, with backtests and alerts,", forecast), ("close", close) })
        {
            yield return new Finding(
                $"{name} of 100 products with 10 parts, {units:N0} units", $"{Time(run.Seconds)}, {run.Megabytes:F0} MB", "30 s, 1,000 MB",
                run is { Seconds: <= 30, Megabytes: <= 1000 });
        }

        yield return new Finding("that forecast over one of a quarter of the products", $"{forecast.Seconds / quarter:F1} times", "4 times",
            forecast.Seconds <= 4 * quarter);
    }

    /// <summary>A row for each unit. Every product is sold from the first month.</summary>
    private static double Write(int products, Scratch scratch)
    {
        var company =
            (CompanyWorld.All[1] with { Products = products, Parts = 10, Units = 20_000 * products, HasLaunches = false }).Play(1);
        StringBuilder sales = new("serial,model,sold\n"), claims = new("serial,part,failed,reported,cost\n");
        foreach (var (number, batch) in company.Records.Batches.Index())
        {
            sales.AppendJoin(
                "", Enumerable.Range(1, (int)batch.Units).Select(unit => $"B{number}-{unit},{batch.Attributes["model"]},{batch.Sold:O}\n"));
            claims.AppendJoin("", batch.Claims.Select(claim =>
                $"B{number}-{claim.Unit},{claim.Attributes["part"]},{claim.Failed:O},{claim.Reported:O},{claim.Cost}\n"));
        }

        var terms =
            company.Own.Select(own => $"  {own.Key}: {{warranty: {{stages: [{{until: {own.Value.Warranty!.Term}, remedy: repair}}]}}}}\n");
        File.WriteAllText(scratch.PathOf("sales.csv"), sales.ToString());
        File.WriteAllText(scratch.PathOf("claims.csv"), claims.ToString());
        File.WriteAllText(
            scratch.PathOf("company.yaml"),
            $"time_unit: month\ndata: {{files: [sales.csv, claims.csv], by: [model, part]}}\nsegments:\n{string.Concat(terms)}");
        return company.Records.Units;
    }
}
