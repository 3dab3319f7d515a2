using Aftercare.Fitting;
using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Uncertainty;
using Aftercare.Lifetimes;
using MathNet.Numerics;
using static Aftercare.Tests.Fitting.LifeTables;

namespace Aftercare.Tests.Fitting;

/// <summary>Expected intervals are from profiling in R with optimize and uniroot.</summary>
public sealed class UncertaintyTests
{
    private static readonly LifetimeFit Fit = LifetimeFitter.Fit(Fans, LifetimeModel.Weibull);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void IntervalsAreTheProfileLikelihoods()
    {
        AssertInterval(0.60597418951, 1.6579408565, Fit.IntervalOf("shape", 0.95, Cancellation));
        AssertInterval(13631.239029, 106086.9205, Fit.IntervalOf("scale", 0.95, Cancellation));
        AssertInterval(1420.2465768, 5662.4843141, Fit.IntervalOf(lifetime => lifetime.Quantile(0.1), 0.95, Cancellation));
        AssertInterval(12336.913258, 147886.04551, Fit.IntervalOf(lifetime => lifetime.Mean, 0.95, Cancellation));
    }

    [Fact]
    public void AQuantityMayChangeSign() =>
        AssertInterval(0.60597418951 - 1, 1.6579408565 - 1, Fit.IntervalOf(lifetime => ((Weibull)lifetime).Shape - 1, 0.95, Cancellation));

    [Fact]
    public void AnIntervalStopsAtTheEndOfItsRange() =>
        AssertInterval(0.14666299344, 1, LifetimeFitter.Fit(Fans, LifetimeModel.Weibull.WithDefective(), Cancellation)
            .IntervalOf("defective", 0.95, Cancellation));

    [Fact]
    public void ASideThatTheDataDoesNotLimitIsInfinite()
    {
        // The shape's interval reaches below 1, where a loglogistic has no mean.
        var mean = LifetimeFitter
            .Fit(Fans, LifetimeModel.Loglogistic, Cancellation)
            .IntervalOf(lifetime => lifetime.Mean, 0.95, Cancellation);
        Assert.Equal(double.PositiveInfinity, mean!.Value.Upper);

        // The exponential, which is a Gompertz of infinite scale, fits nearly as well.
        var scale = LifetimeFitter.Fit(Of(Quantiles(new Weibull(1.2, 1), 20)), LifetimeModel.Gompertz, Cancellation)
            .IntervalOf("scale", 0.95, Cancellation);
        Assert.Equal(double.PositiveInfinity, scale!.Value.Upper);
    }

    [Fact]
    public void ASideOnWhichTheQuantityHasNoAnswerIsOpen() => AssertInterval(
        12336.913258, double.PositiveInfinity,
            Fit.IntervalOf(lifetime => lifetime.Mean < 1e5 ? lifetime.Mean : throw new NoAnswerException("too long"), 0.95, Cancellation));

    [Fact]
    public void ACostlyQuantityIsEvaluatedSeldom()
    {
        int evaluations = 0;
        Fit.IntervalOf(lifetime => lifetime.CumulativeHazard(8000) + (0 * evaluations++), 0.95, Cancellation);
        Assert.InRange(evaluations, 5, 60);
    }

    /// <summary>For a complete exponential sample, the total time over the mean is exactly gamma.</summary>
    [Theory]
    [InlineData(16, 0.04)]
    [InlineData(500, 0.003)]
    public void PlausibleExponentialsFollowTheExactConfidenceDistribution(int count, double tolerance)
    {
        var sample = LifetimeFitter.Fit(Of([1, 2, 4, 5, 8]), LifetimeModel.Exponential, Cancellation).Plausible(count, Cancellation);
        Close.Absolute(1, sample.Sum(point => point.Weight), 1e-12);
        Assert.All(new double[] { 2, 4, 6, 9 }, total => Close.Absolute(
            SpecialFunctions.GammaLowerRegularized(5, total),
            sample.Where(point => 20 / point.Lifetime.Mean < total).Sum(point => point.Weight),
            tolerance));
    }

    /// <summary>When few of many units fail by age 1, the shape times the sum of their -ln(age) is exactly gamma.</summary>
    [Fact]
    public void PlausibleShapesFollowTheExactConfidenceDistributionUnderHeavyCensoring()
    {
        double[] ages = [0.15, 0.4, 0.5, 0.7, 0.75, 0.9, 0.95];
        var data = new LifeData([.. Of(ages).Observations, Observation.Survived(1, 1e5)]);
        var sample = LifetimeFitter.Fit(data, LifetimeModel.Weibull, Cancellation).Plausible(500, Cancellation);
        Assert.All(new[] { 0.8, 1.2, 1.7, 2.8 }, shape => Close.Absolute(
            SpecialFunctions.GammaLowerRegularized(7, -shape * ages.Sum(Math.Log)),
                sample.Where(point => ((Weibull)point.Lifetime).Shape < shape).Sum(point => point.Weight), 0.012));
    }

    /// <summary>The fans' defective share has a long, bent ridge. A plain grid over the same posterior is the reference.</summary>
    [Fact]
    public void PlausibleLifetimesFollowABentPosterior()
    {
        var fit = (SurfaceFit)LifetimeFitter.Fit(Fans, LifetimeModel.Weibull.WithDefective(), Cancellation);
        static IEnumerable<double> Steps(double from, double to) =>
            Enumerable.Range(0, 24).Select(i => from + ((i + 0.5) * (to - from) / 24));
        var grid = Steps(-1.2, 1.2)
            .SelectMany(logShape => Steps(-4.2, -1).SelectMany(level => Steps(0, 1.7).Select(x => new[] { logShape, level, x })))
            .Select(point =>
                (Lifetime: fit.LifetimeAt(point)!,
                    Weight: Math.Exp(fit.LogLikelihoodAt(point) + fit.LogPriorAt(point) - fit.LogLikelihood)))
            .ToArray();
        static double Below(IReadOnlyList<(Lifetime Lifetime, double Weight)> sample, double failed) =>
            sample.Where(point => point.Lifetime.Distribution(20_000) < failed).Sum(point => point.Weight)
            / sample.Sum(point => point.Weight);
        var plausible = fit.Plausible(200, Cancellation);
        Assert.All(new[] { 0.2, 0.3, 0.4, 0.6 }, failed => Close.Absolute(Below(grid, failed), Below(plausible, failed), 0.05));
        Assert.Equal(plausible.Select(point => point.Lifetime.Distribution(9)), fit.Plausible(200, Cancellation)
            .Select(point => point.Lifetime.Distribution(9)));
    }

    /// <summary>
    /// Exponential modes are an exponential together, and the profile of their total rate is that of the pooled failures.
    /// </summary>
    [Fact]
    public void ModesTogetherHaveThePooledInterval()
    {
        var (first, second) = (Of([1, 4, 6], [2, 3, 5, 7, 9, 9]), Of([2, 3, 5, 7], [1, 4, 6, 9, 9]));
        var modes = LifetimeFitter.FitModes([(first, LifetimeModel.Exponential), (second, LifetimeModel.Exponential)], Cancellation);
        var pooled = LifetimeFitter.Fit(Of([1, 2, 3, 4, 5, 6, 7], [9, 9]), LifetimeModel.Exponential, Cancellation)
            .IntervalOf("mean", 0.95, Cancellation)!.Value;
        Close.Relative(46.0 / 7, modes.Lifetime.Mean, 1e-7);
        AssertInterval(pooled.Lower, pooled.Upper, modes.IntervalOf(lifetime => lifetime.Mean, 0.95, Cancellation));
        Close.Absolute(1, modes.Plausible(16, Cancellation).Sum(point => point.Weight), 1e-12);
    }

    [Fact]
    public void TheBandBetweenItsAnchorsIsThePointwiseInterval()
    {
        double[] ages = [.. Enumerable.Range(0, 81).Select(i => 300 * Math.Pow(1.05, i))];
        var band = ConfidenceBand.Of(Fit, (lifetime, age) => lifetime.CumulativeHazard(age), ages, 0.95, Cancellation);
        Assert.All(band.Where((_, i) => i % 10 == 5), point =>
        {
            var exact = Fit.IntervalOf(lifetime => lifetime.CumulativeHazard(point.Age), 0.95, Cancellation)!.Value;
            Close.Relative(exact.Lower, point.Lower, 0.02);
            Close.Relative(exact.Upper, point.Upper, 0.02);
        });
    }

    private static void AssertInterval(double lower, double upper, Interval? interval)
    {
        Close.Relative(lower, interval!.Value.Lower, 5e-5, "lower");
        Close.Relative(upper, interval.Value.Upper, 5e-5, "upper");
    }
}
