using Aftercare.Fitting;
using Aftercare.Fitting.PhaseTypes;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Tests.Fitting;

public class PhaseTypeFitterTests
{
    private static readonly LifeData EveryKindOfRow = Mixed();

    [Fact]
    public void Ten_phases_reach_the_target_likelihood_on_lognormal_quantiles()
    {
        var ages = Enumerable.Range(1, 2000)
            .Select(i => Math.Exp(0.8 * MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (i - 0.5) / 2000))).ToArray();
        var fit = PhaseTypeFitter.Fit(new LifeData(ages.Select(age => Observation.Failed(age))), 10);
        Assert.True(fit.Converged);
        Assert.InRange(fit.LogLikelihood, -2391.03, -2390);
        Close.Relative(ages.Sum(fit.Lifetime.LogDensity), fit.LogLikelihood, 1e-12);

        // At any peak of the likelihood of exact ages, the fitted mean is theirs.
        Close.Relative(ages.Average(), fit.Lifetime.Mean, 1e-3);
    }

    [Fact]
    public void One_phase_is_the_failures_over_the_exposure()
    {
        var data = new LifeData([Observation.Failed(3, 2), Observation.Failed(10, entry: 4), Observation.Survived(20, 5, entry: 1)]);
        Close.Relative((6 + 6 + 95) / 3.0, PhaseTypeFitter.Fit(data, 1).Lifetime.Mean, 1e-6);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1e6)]
    public void The_likelihood_and_its_gradient_agree_with_the_general_evaluator(double fastest)
    {
        var model = new Coxian([3 * fastest, 1.1, 1.3, 0.2], [0.1, 0.3, 0.2, 0.4]);
        var score = new CoxianLikelihood(new AgeTerms(EveryKindOfRow.Likelihoods.Exact, EveryKindOfRow.Units)).At(model);
        static double At(Coxian model) => EveryKindOfRow.Likelihoods.Exact.At(model.ToLifetime());
        Close.Relative(At(model), score.Value, 1e-11);
        for (int n = 0; n < model.Phases; n++)
        {
            Coxian Faster(double by) => model with { Rates = [.. model.Rates.Select((rate, k) => k == n ? rate * Math.Exp(by) : rate)] };
            Coxian Heavier(double by) =>
                Coxian.Normalised(model.Rates, [.. model.Weights.Select((weight, k) => k == n ? weight + by : weight)]);
            Close.Absolute((At(Faster(1e-5)) - At(Faster(-1e-5))) / 2e-5, score.ByLogRate[n], 1e-5);
            Close.Absolute((At(Heavier(1e-5)) - At(Heavier(-1e-5))) / 2e-5, score.ByWeight[n], 1e-5);
        }
    }

    [Fact]
    public void The_likelihood_never_falls_between_iterations()
    {
        List<double> values = [];
        var likelihood = new CoxianLikelihood(new AgeTerms(EveryKindOfRow.Likelihoods.Exact, EveryKindOfRow.Units));
        var start = Coxian.Normalised([9, 5, 3, 2, 1, 0.1], [1, 1, 1, 1, 1, 1]);
        var climb = new CoxianClimb(likelihood, start, default) { Observer = values.Add }.Run(2000, 1e-4);
        Assert.True(climb.Converged && values.Count > 20);
        Assert.Equal(values.Order(), values);
        Close.Relative(EveryKindOfRow.Likelihoods.Exact.At(climb.Best.Model.ToLifetime()), values[^1], 1e-11);
    }

    [Fact]
    public void A_climb_that_is_cut_short_does_not_claim_to_have_converged()
    {
        var likelihood = new CoxianLikelihood(new AgeTerms(EveryKindOfRow.Likelihoods.Exact, EveryKindOfRow.Units));
        Assert.False(new CoxianClimb(likelihood, Coxian.Normalised([9, 5, 3], [1, 1, 1]), default).Run(6, 1e-4).Converged);
    }

    [Fact]
    public void BIC_finds_the_order_of_a_large_censored_sample_and_the_intervals_hold_the_truth()
    {
        var (truth, random) = (PhaseType.Hyperexponential([0.3, 0.7], [1, 20]), new RandomSource(3));
        var data = new LifeData(Enumerable.Range(0, 3000).Select(_ => truth.Draw(random))
            .Select(life => life > 25 ? Observation.Survived(25) : Observation.Failed(life)));
        var fit = PhaseTypeFitter.Fit(data);
        Assert.Equal(2, fit.Lifetime.Phases);
        Assert.Equal([1, 2, 3, 4, 5], fit.OrdersTried.Select(order => order.Phases));
        Assert.True(fit.LogLikelihood >= data.Likelihoods.Exact.At(truth));

        // The binomial interval of the share failed by the end of observation is 2 x 1.96 sqrt(p q / n) wide.
        var (lower, upper, _) = fit.IntervalOf(lifetime => lifetime.Distribution(25))!.Value;
        Assert.InRange(truth.Distribution(25), lower, upper);
        Close.Relative(2 * 1.96 * Math.Sqrt(truth.Distribution(25) * truth.Survival(25) / 3000), upper - lower, 0.2);
    }

    [Fact]
    public void Too_few_failures_give_no_interval() => Assert.Null(
        PhaseTypeFitter
            .Fit(new LifeData([Observation.Failed(1), Observation.Failed(2), Observation.Survived(3)]), 2)
            .IntervalOf(lifetime => lifetime.Mean));

    [Fact]
    public void Data_with_no_peak_has_no_answer()
    {
        Assert.Throws<NoAnswerException>(() => PhaseTypeFitter.Fit(new LifeData([Observation.Survived(3, 10)])));
        Assert.Throws<NoAnswerException>(() => PhaseTypeFitter.Fit(new LifeData([Observation.FailedBefore(3, 10)])));
    }

    [Fact]
    public void A_long_fit_reports_progress_and_stops_when_cancelled()
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => PhaseTypeFitter.Fit(EveryKindOfRow, 50, new CancelOnProgress(stop), stop.Token));
    }

    [Fact]
    public void An_approximation_recovers_a_phase_type_and_closes_in_on_other_lifetimes()
    {
        Assert.InRange(PhaseTypeFitter.Approximate(new Gamma(3, 2), 3).LargestGap, 0, 1e-5);
        var weibull = new Weibull(2, 10);
        var (rough, close) = (PhaseTypeFitter.Approximate(weibull, 2), PhaseTypeFitter.Approximate(weibull, 8));
        Assert.True(rough.LargestGap > 0.05 && close.LargestGap < 0.01);
        Close.Absolute(weibull.Distribution(7), close.Lifetime.Distribution(7), close.LargestGap);
        Assert.Throws<InvalidInputException>(() => PhaseTypeFitter.Approximate(new Defective(weibull, 0.5), 3));
    }

    [Fact]
    public void Three_moments_are_matched_for_random_lifetimes()
    {
        var random = new RandomSource(7);
        for (int trial = 0; trial < 150; trial++)
        {
            double shape = 0.4 * Math.Pow(20, random.Uniform()), scale = Math.Exp(5 * random.Normal());
            Lifetime lifetime = (trial % 3) switch
            {
                0 => new Weibull(shape, scale),
                1 => new Gamma(shape, scale),
                _ => new Lognormal(Math.Log(scale), 0.8 / shape)
            };
            var matched = PhaseTypeFitter.MatchMoments(lifetime.Moment(1), lifetime.Moment(2), lifetime.Moment(3));
            Assert.All([1, 2, 3], order => Close.Relative(lifetime.Moment(order), matched.Moment(order), 1e-8));
        }
    }

    [Theory]
    [InlineData(1, 2, 6, 1)]
    [InlineData(4, 20, 120, 4)]
    [InlineData(3, 14, 90, 2)]
    [InlineData(2, 10, 84, 2)]
    public void The_match_uses_no_more_phases_than_the_lifetime_that_gave_the_moments(
        double mean,
        double square,
        double cube,
        int phases) => Assert.Equal(phases, PhaseTypeFitter.MatchMoments(mean, square, cube).Phases);

    [Fact]
    public void Impossible_moments_are_refused_and_nearly_fixed_lives_have_no_answer()
    {
        Assert.Equal("meanSquare", Assert.Throws<InvalidInputException>(() => PhaseTypeFitter.MatchMoments(2, 4, 8)).Key);
        Assert.Equal("meanCube", Assert.Throws<InvalidInputException>(() => PhaseTypeFitter.MatchMoments(1, 2, 3)).Key);
        Assert.Throws<NoAnswerException>(() => PhaseTypeFitter.MatchMoments(1, 1.001, 1.004));
    }

    private static LifeData Mixed()
    {
        var random = new RandomSource(11);
        return new LifeData(Enumerable.Range(0, 60).Select(row => (Kind: row % 6, Age: 2 * random.Gamma(1.5), Count: 1 + (row % 4)))
            .Select(row => row.Kind switch
        {
            0 => Observation.Survived(row.Age, row.Count, entry: row.Age / 3),
            1 => Observation.FailedBefore(row.Age, row.Count),
            2 => Observation.FailedBetween(row.Age, 1.5 * row.Age, row.Count, entry: row.Age / 2),
            3 => Observation.Failed(row.Age, row.Count, entry: row.Age / 4),
            _ => Observation.Failed(row.Age, row.Count),
        }));
    }

    private sealed class CancelOnProgress(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value) => stop.Cancel();
    }
}
