using Aftercare.Analyses;
using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.Benchmarks;

/// <summary>A Weibull regression of a million distinct times on five continuous covariates, beside R's survreg.</summary>
internal sealed class CovariateSpeed : Measurement
{
    private const int Rows = 1_000_000;

    /// <summary>Prints the five coefficients, the log-likelihood and the seconds that survreg alone took.</summary>
    private const string Survreg = """
        suppressMessages({library(data.table); library(survival)})
        d <- fread(commandArgs(TRUE)[1])
        seconds <- system.time(f <- survreg(Surv(time, status) ~ a + b + c + d + e, d))[["elapsed"]]
        cat(sprintf("%.15g", c(coef(f)[-1], f$loglik[2], seconds)))
        """;

    private static readonly string[] Names = ["a", "b", "c", "d", "e"];
    private static readonly double[] Effects = [0.5, -0.3, 0.2, 0.1, -0.4];

    public override string Name => "covariates";

    public override IEnumerable<Finding> Run()
    {
        var (random, truth) = (new RandomSource(1), new Weibull(1.5, 100));
        double[][] values = [.. Enumerable.Range(0, Rows).Select(_ => random.Normals(Names.Length))];
        var rows =
            Array.ConvertAll(values, x => (Life: truth.Draw(random) * Math.Exp(Vectors.Dot(x, Effects)), Watched: 150 * random.Uniform())
            is var unit && unit.Life < unit.Watched ? Observation.Failed(unit.Life) : Observation.Survived(unit.Watched));
        using var scratch = new Scratch();
        File.WriteAllLines(
            scratch.PathOf("life.csv"),
            rows.Zip(values, (row, x) => $"{row.Start:R},{(row.IsFailure ? 1 : 0)},{string.Join(',', x)}")
                .Prepend("time,status,a,b,c,d,e"));
        double[] peer = scratch.R(1, Survreg, "life.csv").Numbers;

        var columns =
            Names.Index().ToDictionary(name => name.Item, name => (IReadOnlyList<double>)Array.ConvertAll(values, x => x[name.Index]));
        var specification = new Specification { Models = [LifetimeModel.Weibull], Covariates = [.. Names.Select(Covariate.Parse)] };
        double[] Fit()
        {
            var records = new LifeRecords([new LifeStratum(new LifeData(rows)) { Measurements = columns }]);
            var estimate = LifetimeEstimate.Unchecked(Experience.Of(records, specification));
            return [.. CovariateAnalysis.Of(estimate)!.Coefficients.Select(each => each.Estimate), estimate.Fit!.LogLikelihood];
        }

        double gap = Fit().Select((ours, i) => Math.Abs((ours / peer[i]) - 1)).Max();
        double seconds = WarmSeconds(() => Fit());
        yield return new("Weibull regression: greatest relative difference from survreg", $"{gap:0.0e0}", "1e-6", gap < 1e-6);
        yield return new(
            "Weibull regression, 1 million rows, 5 covariates, in process",
            $"{Time(seconds)}; survreg {Time(peer[^1])}; {peer[^1] / seconds:F1} times",
            "10 times",
            peer[^1] / seconds >= 10);
    }
}
