using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using static Aftercare.Tests.Fitting.LifeTables;

namespace Aftercare.Tests.Fitting;

public sealed class SurvivalCurveTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(450, 0.98571428571, 0.90289555078, 0.99797523904)]
    [InlineData(2080, 0.89062184874, 0.78336388358, 0.94652724281)]
    [InlineData(8750, 0.70703781580, 0.46801156134, 0.85360529996)]
    public void KaplanMeierMatchesSurvfit(double age, double survival, double lower, double upper)
    {
        var step = SurvivalCurve.Of(Fans, Cancellation).Steps.Single(step => step.Age == age);
        Close.Absolute(survival, step.Survival, 1e-10);
        Close.Absolute(lower, step.Interval()!.Value.Lower, 1e-10);
        Close.Absolute(upper, step.Interval()!.Value.Upper, 1e-10);
    }

    [Fact]
    public void LateEntryMatchesSurvfit() => AssertSteps([(3, 0.75), (4, 0.6), (6, 0.45), (8, 0.3), (10, 0)], LateEntry);

    [Fact]
    public void FailuresAtAgeZeroAreTheFirstStep() => AssertSteps([(0, 0.75), (2, 0.5), (5, 0)], Of([0, 2, 5], [3]));

    [Fact]
    public void TurnbullOnCommonInspectionsIsTheShareSound() =>
        AssertSteps([.. new double[] { 186, 606, 902, 1077, 1209, 1377, 1592, 1932 }.Zip(
            [162, 146, 134, 116, 98, 96, 90, 73], (age, sound) => (age, sound / 167.0))], Cracks);

    /// <summary>With one inspection each, the estimate is the shares found sound, pooled wherever they rise.</summary>
    [Fact]
    public void TurnbullOnSingleInspectionsIsIsotonicRegression() => AssertSteps(
        [(10, 80.0 / 86), (18, 66.0 / 73), (22, 25.0 / 30), (26, 63.0 / 81), (34, 7.0 / 13), (38, 31.0 / 74), (46, 15.0 / 36)], Wheels);

    [Fact]
    public void TurnbullOnNarrowIntervalsIsKaplanMeier()
    {
        var narrow = new LifeData(
            LateEntry.Observations.Select(row => row.IsFailure ? Observation.FailedBetween(row.End - 0.01, row.End, 1, row.Entry) : row));
        AssertSteps([(3, 0.75), (4, 0.6), (6, 0.45), (8, 0.3), (10, 0)], narrow);
    }

    /// <summary>At the maximum, sharing each row's units out among the drops inside it gives those drops back.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TurnbullIsSelfConsistent(int seed)
    {
        var random = new RandomSource(seed);
        var data = new LifeData(Enumerable.Range(0, 300).Select(i =>
        {
            double life = new Weibull(1.5, 10).Draw(random), first = 12 * random.Uniform(), second = first + (8 * random.Uniform());
            return i % 7 == 0 ? Observation.Failed(life) : life < first ? Observation.FailedBefore(first)
                : life < second ? Observation.FailedBetween(first, second) : Observation.Survived(second);
        }));
        var steps = SurvivalCurve.Of(data, Cancellation).Steps;
        double Survival(double age) =>
            age == double.PositiveInfinity ? 0 : steps.LastOrDefault(step => step.Age <= age, new(0, 0, 1)).Survival;
        double Mass(Observation row) => Survival(row.Start == row.End ? Math.BitDecrement(row.Start) : row.Start) - Survival(row.End);
        Assert.All(steps, step => Close.Relative(
            300, data.Observations.Where(row => (row.Start < step.Age || row.End == step.Age) && step.Age <= row.End)
                .Sum(row => 1 / Mass(row)), 1e-3));
    }

    private static void AssertSteps((double Age, double Survival)[] expected, LifeData data)
    {
        var steps = SurvivalCurve.Of(data, Cancellation).Steps;
        Assert.Equal(expected.Select(step => step.Age), steps.Select(step => step.Age));
        Assert.All(expected.Zip(steps), pair => Close.Absolute(pair.First.Survival, pair.Second.Survival, 2e-6));
    }
}
