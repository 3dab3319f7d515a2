using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Aftercare.Benchmarks;

/// <summary>
/// Ten million simulated sales and about 300,000 claims, matched by serial and fitted, by the tool and by R (data.table and survival).
/// Both run as processes on the same files. AFTERCARE_SALES sets a smaller number of sales for a quick look.
/// </summary>
internal sealed class ScaleBenchmark : Measurement
{
    private const int SalesDays = 1095;
    private const double Shape = 1.5, Scale = 5980;

    /// <summary>A failure on the day of sale counts as half a day, as it does in the tool.</summary>
    private const string Script = """
        library(data.table); library(survival)
        sales <- fread("sales.csv", colClasses = c(serial = "character"))
        claims <- fread("claims.csv", colClasses = c(serial = "character"))
        sales[claims, failed := i.failed, on = "serial"]
        sales[, `:=`(event = !is.na(failed), age = as.numeric(fcoalesce(failed, as.IDate("2025-01-01")) - sold))]
        sales[age == 0, age := 0.5]
        fit <- if (commandArgs(TRUE) == "grouped") survreg(Surv(age, event) ~ 1, sales[, .N, by = .(age, event)], weights = N, init = c(8.5, 0))
               else survreg(Surv(age, event) ~ 1, sales)
        cat(sprintf("%.12g %.12g", 1 / fit$scale, exp(coef(fit))))
        """;

    public override string Name => "scale";

    public override IEnumerable<Finding> Run()
    {
        int sales = int.TryParse(Environment.GetEnvironmentVariable("AFTERCARE_SALES"), out int given) ? given : 10_000_000;
        string folder = Directory.CreateTempSubdirectory("aftercare-scale-").FullName;
        try
        {
            Write(folder, sales / 4);
            var quarter = RunTool(folder);
            int claims = Write(folder, sales);
            var tool = RunTool(folder);
            yield return new Finding(
                $"Match and fit {sales:N0} sales and {claims:N0} claims", $"{Time(tool.Seconds)} ({Time(tool.ProcessorSeconds)} of CPU)");
            yield return new Finding("Its peak memory", $"{tool.Megabytes:N0} MB", "400 MB", tool.Megabytes <= 400);
            double growth = tool.ProcessorSeconds / quarter.ProcessorSeconds;
            yield return new Finding("Its CPU time against a quarter of the rows", $"{growth:F1} times", "4.4 (linear)", growth <= 4.4);
            foreach (var finding in CompareWithR(folder, tool))
            {
                yield return finding;
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static IEnumerable<Finding> CompareWithR(string folder, Usage tool)
    {
        File.WriteAllText(Path.Combine(folder, "fit.R"), $"{{\n{Script}\n}}");
        if (Measure(folder, "Rscript", "fit.R", "rows") is not { } rows
            || Measure(folder, "Rscript", "fit.R", "grouped") is not { } grouped)
        {
            yield return new Finding("The same in R", "not measured: it needs Rscript with data.table and survival");
            yield break;
        }

        string Against(Usage r) =>
            $"{Time(r.Seconds)} ({Time(r.ProcessorSeconds)} of CPU), {r.Megabytes:N0} MB: {r.Seconds / tool.Seconds:F1} times as long";
        yield return new Finding(
            "The same in R, with data.table and survreg", Against(rows), "10 times", rows.Seconds >= 10 * tool.Seconds);
        yield return new Finding("The same in R, grouping equal ages before survreg", Against(grouped));

        var lifetime = JsonNode.Parse(tool.Output)!["fits"]![0]!["lifetime"]!;
        double[] ours = [(double)lifetime["shape"]!, (double)lifetime["scale"]!];
        double difference = new[] { rows, grouped }.SelectMany(r =>
            r.Output.Split(' ').Zip(ours, (theirs, our) => Math.Abs((double.Parse(theirs, CultureInfo.InvariantCulture) / our) - 1))).Max();
        yield return new Finding("Relative difference from R's shape and scale", $"{difference:G2}", "1e-6", difference <= 1e-6);
    }

    /// <summary>Writes both files, with the serials in no order, and returns the number of claims.</summary>
    private static int Write(string folder, int units)
    {
        var random = new Random(1);
        string[] dates = [.. Enumerable.Range(0, SalesDays + 2).Select(day => $"{new DateOnly(2022, 1, 1).AddDays(day):O}")];
        using StreamWriter sales = new(Path.Combine(folder, "sales.csv")), claims = new(Path.Combine(folder, "claims.csv"));
        sales.Write("serial,sold\n");
        claims.Write("serial,failed\n");
        int claimed = 0;
        for (long unit = 0; unit < units; unit++)
        {
            string serial = $"SN{unit * 387_420_489 % 1_000_000_000:D9}";
            int sold = random.Next(SalesDays);
            double failed = sold + Math.Round(Scale * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / Shape));
            sales.Write($"{serial},{dates[sold]}\n");
            if (failed < dates.Length)
            {
                claims.Write($"{serial},{dates[(int)failed]}\n");
                claimed++;
            }
        }

        return claimed;
    }

    /// <summary>The middle of three runs.</summary>
    private static Usage RunTool(string folder) => Enumerable.Range(0, 3)
        .Select(_ =>
            Measure(folder, "dotnet", Path.Combine(AppContext.BaseDirectory, "Aftercare.Cli.dll"), "fit", "sales.csv", "claims.csv",
                "--family", "weibull", "--as-of", "2025-01-01", "--format", "json")
            ?? throw new InvalidOperationException("The tool gave no answer."))
        .OrderBy(run => run.Seconds).ElementAt(1);

    /// <summary>
    /// Null when the program is missing or fails. Memory and CPU are sampled, since an ended process no longer reports them.
    /// </summary>
    private static Usage? Measure(string folder, string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var (peak, processor) = (0L, 0.0);
        using var process = new Process
        {
            StartInfo =
            new(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true }
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            return null;
        }

        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                (peak, processor) = (Math.Max(peak, process.PeakWorkingSet64), process.TotalProcessorTime.TotalSeconds);
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                // It ended between the two calls.
            }
        }

        if (process.ExitCode != 0)
        {
            Console.Error.WriteLine(errors.Result);
        }

        return process.ExitCode == 0 ? new Usage(clock.Elapsed.TotalSeconds, processor, peak / 1e6, output.Result) : null;
    }

    private sealed record Usage(double Seconds, double ProcessorSeconds, double Megabytes, string Output);
}
