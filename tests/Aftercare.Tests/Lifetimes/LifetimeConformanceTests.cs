using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Tests.Lifetimes;

/// <summary>What every family must do.</summary>
public class LifetimeConformanceTests
{
    private static readonly Dictionary<string, Lifetime> Families = new()
    {
        ["exponential"] = new Exponential(7),
        ["weibull 0.4"] = new Weibull(0.4, 3),
        ["weibull 25"] = new Weibull(25, 3),
        ["weibull with a threshold"] = new Weibull(1.3, 3, 2),
        ["gamma 0.1"] = new Gamma(0.1, 1),
        ["gamma 400"] = new Gamma(400, 1),
        ["lognormal"] = new Lognormal(1, 0.5),
        ["loglogistic"] = new Loglogistic(3, 2),
        ["gompertz"] = new Gompertz(0.01, 2),
        ["erlang"] = PhaseType.Erlang(12, 3),
        ["stiff"] = PhaseType.Hypoexponential([1e-7, 1e3]),
        ["hyperexponential"] = PhaseType.Hyperexponential([0.4, 0.6], [1, 30]),
        ["cyclic"] = new PhaseType([1, 0, 0], [[-2, 2, 0], [1, -4, 2], [0, 5, -6]]),
        ["mixture"] = new Mixture([0.2, 0.8], [new Weibull(0.5, 1), new Weibull(4, 5)]),
        ["competing"] = new CompetingRisks([new Weibull(0.7, 40), new Lognormal(2, 0.3)]),
        ["defective"] = new Defective(new Weibull(2, 3), 0.03),
        ["dead on arrival"] = new DeadOnArrival(new Gamma(2, 3), 0.05),
        ["a part dead on arrival"] = new Mixture([0.5, 0.5], [new DeadOnArrival(new Exponential(1), 0.2), new Weibull(2, 4)]),
        ["accelerated"] = new Accelerated(new Weibull(2, 3, 1), 0.25),
    };

    private static readonly double[] Shares = [1e-9, 1e-3, 0.2, 0.5, 0.9, 1 - 1e-6];

    public static TheoryData<string> Names => [.. Families.Keys];

    /// <summary>Age, cumulative hazard and hazard, from mpmath at 130 digits or more.</summary>
    public static TheoryData<string, double, double, double> Tails => new()
    {
        { "gamma 0.1", 1.0e-15, 0.03380487088945588, 3438274884883.907 },
        { "gamma 0.1", 0.5, 2.837062322009735, 2.030297091380948 },
        { "gamma 0.1", 900.0, 908.3758663326175, 1.000998892452485 },
        { "gamma 400", 150.0, 4.886580770310216e-64, 8.163678466734355e-64 },
        { "gamma 400", 399.0, 0.6668744183912977, 0.03890028590325823 },
        { "gamma 400", 2000.0, 961.5267887426731, 0.8006244156734183 },
        { "lognormal", 0.0001, 5.476367930584234e-93, 2.241961352624991e-87 },
        { "lognormal", 3.0, 0.8631626112171375, 0.6183567040297619 },
        { "lognormal", 1.0e+12, 1423.317086005642, 1.06561608230696e-10 },
        { "loglogistic", 1.0e-20, 1.25e-61, 3.75e-41 },
        { "loglogistic", 3.0, 1.475906519809578, 0.7714285714285714 },
        { "loglogistic", 1.0e+30, 205.1532168277843, 3.0e-30 },
        { "gompertz", 1.0e-18, 5.0e-21, 0.005 },
        { "gompertz", 3.0, 0.03481689070338065, 0.02240844535169032 },
        { "gompertz", 20.0, 220.2546579480672, 110.1323289740336 },
        { "erlang", 1.0e-6, 3.502525681223476e-74, 4.203029524227949e-67 },
        { "erlang", 2.0, 0.1186979552135008, 0.3251532819521241 },
        { "erlang", 700.0, 2730.187251292674, 3.984291344613696 },
        { "stiff", 1.0e-12, 4.999983333374998e-21, 9.999950000166661e-9 },
        { "stiff", 1.0, 0.0009999999, 0.001 },
        { "stiff", 300000.0, 299.9999999999, 0.001 },
        { "cyclic", 1.0e-9, 9.999999986666667e-19, 1.999999996e-9 },
        { "cyclic", 1.5, 0.7347759596790955, 0.633292258605216 },
        { "cyclic", 300.0, 194.6744334190769, 0.6497382588667079 },
        { "mixture", 1.0e-30, 1.999999999999999e-16, 99999999999999.92 },
        { "mixture", 2.0, 0.1882552043112255, 0.06894671148477827 },
        { "mixture", 1.0e+6, 1001.609437912434, 0.0005 },
        { "defective", 1.0e-12, 3.333333333333333e-27, 6.666666666666667e-15 },
        { "defective", 2.0, 0.01082294570135819, 0.008642100500070263 },
        { "defective", 12.0, 0.03045920400423923, 9.281251490934754e-9 },
    };

    [Theory]
    [MemberData(nameof(Tails))]
    public void Both_tails_match_high_precision_arithmetic(string name, double age, double cumulativeHazard, double hazard)
    {
        Close.Relative(cumulativeHazard, Families[name].CumulativeHazard(age), 1e-10);
        Close.Relative(hazard, Families[name].Hazard(age), 1e-10);
        Close.Relative(hazard, Families[name].Hazards(age).Rate, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_quantile_inverts_the_distribution(string name)
    {
        var lifetime = Families[name];
        Assert.All(Levels(lifetime), level => Close.Relative(level, lifetime.Distribution(lifetime.Quantile(level)), 1e-8));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_density_integrates_to_the_distribution(string name)
    {
        var lifetime = Families[name];
        double[] ages = [.. Levels(lifetime).Select(lifetime.Quantile)];
        foreach (var (from, to) in ages.Zip(ages.Skip(1)))
        {
            double integral = Quadrature
                .Integrate(log => Math.Exp(log) * lifetime.Density(Math.Exp(log)), [Math.Log(from), Math.Log(to)])
                .Value;
            Close.Relative(lifetime.Distribution(to) - lifetime.Distribution(from), integral, 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_mean_is_the_area_under_the_survival_curve(string name)
    {
        var lifetime = Families[name];
        double area =
            lifetime is Defective ? double.PositiveInfinity : Quadrature.Integrate(lifetime.Survival, [0, .. lifetime.Landmarks()]).Value;
        Close.Relative(area, lifetime.Mean, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_time_scale_changes_nothing(string name)
    {
        var lifetime = Families[name];
        foreach (double factor in (double[])[1e-12, 1e15])
        {
            var scaled = lifetime.Scaled(factor);
            Close.Relative(lifetime.Mean * factor, scaled.Mean, 1e-9);
            foreach (double level in Levels(lifetime).Skip(1))
            {
                double age = lifetime.Quantile(level);
                Close.Relative(age * factor, scaled.Quantile(level), 1e-8);
                Close.Relative(lifetime.Hazard(age) / factor, scaled.Hazard(age * factor), 1e-8);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Extreme_ages_give_numbers_in_order(string name)
    {
        var lifetime = Families[name];
        double[] ages = [-1, 0, 1e-300, 1e-30, 1, 1e30, 1e300, double.PositiveInfinity];
        double[] failed = [.. ages.Select(lifetime.Distribution)];
        Assert.Equal(failed.Order(), failed);
        Assert.All(failed, share => Assert.InRange(share, 0, 1));
        Assert.All(ages, age => Assert.True(lifetime.Hazard(age) >= 0 && lifetime.Density(age) >= 0, $"at {age}"));
        Assert.Throws<InvalidInputException>(() => lifetime.Survival(double.NaN));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Random_lives_follow_the_distribution(string name)
    {
        const int draws = 10_000;
        var (lifetime, random) = (Families[name], new RandomSource(5));
        double[] lives = [.. Enumerable.Range(0, draws).Select(_ => lifetime.Draw(random))];
        foreach (double level in Levels(lifetime).Skip(2).Take(3))
        {
            double age = lifetime.Quantile(level);
            Close.Absolute(level, lives.Count(life => life <= age) / (double)draws, 4 * Math.Sqrt(level * (1 - level) / draws));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Working_units_are_the_population_without_its_dead_arrivals(string name)
    {
        var lifetime = Families[name];
        double age = lifetime.TypicalAge;
        Close.Relative(lifetime.Survival(age) / lifetime.Survival(0), lifetime.WorkingOnArrival.Survival(age), 1e-12);
    }

    [Fact]
    public void The_limiting_hazard_is_the_slowest_reachable_decay()
    {
        Close.Relative(1e-3, Families["stiff"].LimitingHazard, 1e-12);
        Close.Relative(Families["cyclic"].Hazard(300), Families["cyclic"].LimitingHazard, 1e-10);
        Assert.Equal(2, new PhaseType([1, 0], [[-2, 0], [0, -1]]).LimitingHazard);
    }

    [Fact]
    public void Heavy_tails_have_a_mean_only_when_they_are_light_enough()
    {
        Assert.Equal(double.PositiveInfinity, new CompetingRisks([new Loglogistic(0.4, 1), new Loglogistic(0.5, 1)]).Mean);

        // The integral of 1 / (1 + t)^2.
        Close.Relative(1, new CompetingRisks([new Loglogistic(1, 1), new Loglogistic(1, 1)]).Mean, 1e-10);
    }

    [Fact]
    public void Bad_parameters_are_refused_by_name()
    {
        static string? Key(Func<Lifetime> make) => Assert.Throws<InvalidInputException>(make).Key;
        Assert.Equal("shape", Key(() => new Weibull(double.NaN, 1)));
        Assert.Equal("weights", Key(() => new Mixture([0.5, 0.4], [new Exponential(1), new Exponential(2)])));
        Assert.Equal("initial", Key(() => new PhaseType([1], [[-1, 1], [0, -1]])));
        Assert.Equal("generator.0", Key(() => new PhaseType([1, 0], [[-1, 2], [0, -1]])));
        Assert.Equal("generator.1", Key(() => new PhaseType([1, 0], [[-1, 1], [-1, -1]])));
        Assert.Equal("generator.1", Key(() => new PhaseType([1, 0, 0], [[-2, 1, 0], [0, -1, 1], [0, 1, -1]])));
    }

    /// <summary>Probabilities across the part of the distribution that is neither dead on arrival nor immortal.</summary>
    private static IEnumerable<double> Levels(Lifetime lifetime) =>
        Shares.Select(share => double.Lerp(lifetime.Distribution(0), lifetime.Distribution(double.PositiveInfinity), share));
}
