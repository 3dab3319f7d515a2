using Aftercare.Fitting;
using Aftercare.Fitting.Comparisons;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using static Aftercare.Tests.Fitting.LifeTables;

namespace Aftercare.Tests.Fitting;

/// <summary>Expected values are from R: survreg where it has the family, otherwise optim on R's own distribution functions.</summary>
public sealed class EstimateTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("fans", "exponential", -135.17722247, 28703.333332)]
    [InlineData("fans", "weibull", -135.15271994, 1.05844585, 26296.845174)]
    [InlineData("fans", "lognormal", -134.54964822, 10.143239095, 1.6795926143)]
    [InlineData("fans", "loglogistic", -135.00837338, 1.1359240504, 21166.137582)]
    [InlineData("cracks", "weibull", -309.63118088, 1.4847675444, 2182.00414)]
    [InlineData("cracks", "lognormal", -311.88225441, 7.4424184001, 0.99899997457)]
    [InlineData("cracks", "gamma", -309.68148163, 1.7440667218, 1193.9467103)]
    [InlineData("cracks", "gompertz", -311.07100785, 0.34980800774, 1581.0297979)]
    [InlineData("wheels", "weibull", -189.2871934, 2.175779909, 46.777230248)]
    [InlineData("late", "weibull", -13.251587002, 2.2416844659, 7.8108658362)]
    public void MatchesR(string table, string family, double logLikelihood, params double[] parameters) =>
        AssertFit(table switch { "fans" => Fans, "cracks" => Cracks, "wheels" => Wheels, _ => LateEntry }, Model(family), logLikelihood,
            parameters);

    [Fact]
    public void FitsADefectiveShare() =>
        AssertFit(Fans, LifetimeModel.Weibull.WithDefective(), -134.78742379, 1.334158075, 5786.954762, 0.30582262523);

    [Fact]
    public void FitsAThreshold() => AssertFit(
        Of(Quantiles(new Weibull(2.5, 5, 10), 40)),
        LifetimeModel.Weibull.WithThreshold(),
        -81.006222173,
        2.3734944483,
        4.7111972376,
        10.25609215);

    [Fact]
    public void FitsAMixtureWithTheShorterLifeFirst() => AssertFit(
        Of([.. Quantiles(new Weibull(5, 100), 70), .. Quantiles(new Weibull(1.5, 10), 30)]),
        LifetimeModel.WeibullMixture,
        -464.51790838,
        [0.29926363143, 1.5191445308, 9.97717658, 5.0205356762, 99.913968433]);

    [Fact]
    public void UnitsDeadOnArrivalLeaveTheRestOfTheFitAlone() => AssertFit(
        new([.. Fans.Observations, Observation.Failed(0, 10)]),
        LifetimeModel.Weibull.WithDeadOnArrival(),
        -135.15271994 + (10 * Math.Log(0.125)) + (70 * Math.Log(0.875)),
        [1.05844585, 26296.845174, 0.125]);

    [Fact]
    public void OtherwiseAFailureAtAgeZeroCameBeforeTheYoungestAge()
    {
        var atZero = LifetimeFitter.Fit(new([.. Fans.Observations, Observation.Failed(0, 2)]), LifetimeModel.Weibull, Cancellation);
        Close.Absolute(
            LogLikelihood(new([.. Fans.Observations, Observation.FailedBefore(450, 2)]), atZero.Lifetime), atZero.LogLikelihood, 1e-9);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(2)]
    [InlineData(60)]
    public void AFixedShapeGivesTheClosedFormScale(double shape)
    {
        double scale = Math.Pow(Fans.Observations.Sum(row => Math.Pow(row.Start, shape)) / 12, 1 / shape);
        var fit = LifetimeFitter.Fit(Fans, LifetimeModel.Weibull.Fix("shape", shape), Cancellation);
        Close.Relative(scale, Assert.Single(fit.Estimates).Value, 1e-7);
    }

    [Fact]
    public void AnEstimateOnTheEndOfItsRangeIsExactlyThere() =>
        Assert.Equal(1,
            ((Defective)LifetimeFitter.Fit(Of(Quantiles(new Weibull(2, 1), 20)), LifetimeModel.Weibull.WithDefective(), Cancellation)
                .Lifetime).Share);

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e12)]
    public void TheRankingDoesNotDependOnTheTimeUnit(double factor)
    {
        var (plain, scaled) = (
            LifetimeFitter.Rank(Cracks, null, Cancellation), LifetimeFitter.Rank(Cracks.Scaled(factor), null, Cancellation));
        Assert.Equal(plain.Fits.Select(fit => fit.Model), scaled.Fits.Select(fit => fit.Model));
        Assert.All(plain.Fits.Zip(scaled.Fits), pair =>
            Close.Relative(factor * pair.First.Lifetime.Quantile(0.1), pair.Second.Lifetime.Quantile(0.1), 1e-7));
    }

    [Fact]
    public void RanksByAiccAndGoesOnPastAFamilyThatFails()
    {
        var ranking = LifetimeFitter.Rank(Fans, null, Cancellation);
        Assert.Equal(["exponential", "lognormal", "loglogistic", "gamma", "weibull"], ranking.Fits.Select(fit => fit.Model));
        Assert.Equal("gompertz", Assert.Single(ranking.Skipped).Model);
        Close.Absolute((2 * 135.15271994) + 4 + (12.0 / 67), ranking.Fits[^1].Aicc, 1e-6);
    }

    [Fact]
    public void TriesNoFamilyWithAsManyParametersAsFailures() =>
        Assert.Equal("exponential", Assert.Single(LifetimeFitter.Rank(Of([3, 5], [9, 9, 9]), null, Cancellation).Fits).Model);

    [Fact]
    public void GivesNoNumberWhereTheLikelihoodHasNoPeak()
    {
        LifeData[] hopeless =
        [
            Of([9], [4, 6, 7]), Of([5, 5, 5]), Of([], [4, 6]),
            new([Observation.FailedBefore(5, 3), Observation.Survived(5, 20)]),
            new([Observation.FailedBefore(5, 3), Observation.FailedBefore(8, 4)]),
            new([Observation.FailedBetween(2, 3, 6), Observation.Survived(1, 20)]),
            new([Observation.FailedBefore(2, 9), Observation.Survived(2, 11), Observation.FailedBefore(6, 3), Observation.Survived(6, 17)]),
        ];
        foreach (var (data, model) in hopeless.SelectMany(_ => LifetimeModel.Standard.Skip(1), (data, model) => (data, model)))
        {
            Assert.Contains("LifetimeModel.Fix", Assert.Throws<NoAnswerException>(() => LifetimeFitter.Fit(data, model, Cancellation))
                .Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void AThresholdThatRunsToTheFirstFailureIsNoEstimate() => Assert.Throws<NoAnswerException>(
        () => LifetimeFitter.Fit(Of(Quantiles(new Weibull(0.6, 5, 10), 40)), LifetimeModel.Weibull.WithThreshold(), Cancellation));

    [Fact]
    public void NoFailuresGiveTheClosedFormBound()
    {
        var bound = LifetimeFitter.LowerBound(new([Observation.Survived(500, 40)]), LifetimeModel.Weibull.Fix("shape", 2), 0.9);
        Close.Relative(500 * Math.Sqrt(40 / Math.Log(10)), ((Weibull)bound.Lifetime).Scale, 1e-10);
        Assert.Equal(double.PositiveInfinity, bound.IntervalOf("scale", 0.9, Cancellation)!.Value.Upper);
    }

    /// <summary>Thirty groups that each expect one failure: the plain chi-square table calls too many such sets different.</summary>
    [Fact]
    public void TheTestOfSparseGroupsKeepsItsLevel()
    {
        var random = new RandomSource(1);
        double alarms = Enumerable.Range(0, 2000).Count(_ =>
        {
            int[] drawn = [.. Enumerable.Range(0, 30).Select(_ => (int)(30 * random.Uniform()))];
            double deviance = drawn.CountBy(group => group).Sum(group => 2 * group.Value * Math.Log(group.Value));
            return new ChiSquareTest(deviance, 29).ForCounts([.. Enumerable.Repeat(1.0, 30)]).PValue < 0.05;
        });
        Assert.InRange(alarms / 2000, 0.02, 0.07);
    }

    [Fact]
    public void RefusesAParameterThatTheFamilyLacks() =>
        Assert.Equal("threshold", Assert.Throws<InvalidInputException>(() => LifetimeModel.Gamma.WithThreshold()).Key);

    private static void AssertFit(LifeData data, LifetimeModel model, double logLikelihood, params double[] parameters)
    {
        var fit = LifetimeFitter.Fit(data, model, Cancellation);
        Close.Absolute(logLikelihood, fit.LogLikelihood, 1e-6);
        Assert.Equal(parameters.Length, fit.Estimates.Count);
        Assert.All(parameters.Zip(fit.Estimates), pair => Close.Relative(pair.First, pair.Second.Value, 2e-6, pair.Second.Name));
    }
}
