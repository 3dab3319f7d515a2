using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Pricing;
using Aftercare.Simulation;
using Aftercare.Trials;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Tests.Warranties;

public class PricingTests
{
    private static readonly Costs Hundred = new() { Replace = 100, Repair = 20 };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_stage_lists_agree_with_the_simulator(int seed)
    {
        var offer = RandomOffers.Draw(seed);
        var price = WarrantyPricer.Price(offer);
        var simulated = WarrantySimulator.Simulate(offer, new SimulationPlan(20_000, seed));
        foreach (var (name, computed, played) in (IEnumerable<(string, Estimate, SimulatedMean)>)
            [("mean", price.Mean, simulated.Cost), ("claims", price.Claims, simulated.Claims), ("length", price.Length, simulated.Length),
                ("owner", price.OwnerCost, simulated.OwnerCost)])
        {
            // A figure that no run moved has no standard error, though events rarer than 1 in the runs may add to it.
            Close.Absolute(played.Mean, computed.Value,
                (4.5 * played.StandardError) + (name == "length" ? 2e-4 * played.Mean : 2e-4 * price.Mean.Value), name);
        }

        Close.Relative(simulated.StandardDeviation, price.StandardDeviation.Value, 0.08, "spread");
    }

    /// <summary>The n-th failure of a gamma life is gamma with n times the shape, so P(N >= n) is known exactly.</summary>
    [Theory]
    [InlineData(0.1, 1, 5)]
    [InlineData(0.3, 10, 24)]
    [InlineData(2, 0.1, 60)]
    [InlineData(4, 5, 36)]
    [InlineData(400, 1, 12_000)]
    [InlineData(3, 1e9, 36)]
    [InlineData(0.5, 1e-9, 2e-7)]
    public void Free_replacement_matches_the_gamma_series_within_its_stated_error(double shape, double scale, double term)
    {
        double[] atLeast = [.. Enumerable.Range(1, 2000).Select(n => Math.Exp(IncompleteGamma.LogLower(n * shape, term / scale)))];
        double mean = atLeast.Sum(), variance = atLeast.Select((chance, index) => ((2 * index) + 1) * chance).Sum() - (mean * mean);
        var price = EquationPricer.Price(new Gamma(shape, scale), Warranty.FreeReplacement(term), Hundred);
        Close.Absolute(100 * mean, price.Mean.Value, price.Mean.Error);
        Close.Absolute(100 * Math.Sqrt(variance), price.StandardDeviation.Value, price.StandardDeviation.Error);
        Assert.InRange(price.Mean.Error, 0, 1e-6 * price.Mean.Value);
        Assert.InRange(price.StandardDeviation.Error, 0, 1e-6 * price.StandardDeviation.Value);
    }

    /// <summary>With a threshold g on an exponential life, the n-th failure is n g plus an Erlang.</summary>
    [Fact]
    public void A_threshold_matches_the_shifted_series()
    {
        double expected = Enumerable.Range(1, 7).Sum(n => Poisson.AtLeast(5 - (0.7 * n), n));
        var claims = EquationPricer.Price(new Weibull(1, 1, 0.7), Warranty.FreeReplacement(5), Hundred).Claims;
        Close.Absolute(expected, claims.Value, claims.Error);
    }

    /// <summary>Long after the start, M(t) = t / mean + (cv^2 - 1) / 2.</summary>
    [Fact]
    public void A_term_of_many_lives_reaches_the_renewal_asymptote()
    {
        var lifetime = new Weibull(6, 1);
        double expected = (400 / lifetime.Mean) + (lifetime.Moment(2) / (2 * lifetime.Mean * lifetime.Mean)) - 1;
        Close.Relative(expected, EquationPricer.Price(lifetime, Warranty.FreeReplacement(400), Hundred).Claims.Value, 1e-8);
    }

    [Fact]
    public void Closed_forms_agree_with_the_equation()
    {
        Warranty[] warranties =
        [
            Warranty.ProRata(36, renews: true), Warranty.FreeReplacement(1e-4, renews: true),
            new([new(6, Remedy.Repair) { Share = new(0.2, 0.9) }, new(30, Remedy.Replace) { Share = Share.ProRata }]),
        ];
        (Lifetime Closed, Lifetime Same)[] lifetimes =
        [
            (new Exponential(20), new Weibull(1, 20)),
            (PhaseType.Erlang(3, 30), new Gamma(3, 10)),
        ];
        foreach (var (warranty, (closed, same)) in warranties.SelectMany(warranty => lifetimes.Select(pair => (warranty, pair))))
        {
            WarrantyPrice first = EquationPricer.Price(closed, warranty, Hundred with { Claim = 3 }),
                second = EquationPricer.Price(same, warranty, Hundred with { Claim = 3 });
            Assert.All(
                (Func<WarrantyPrice, Estimate>[])[price => price.Mean, price => price.StandardDeviation, price => price.Claims, price =>
                    price.Length, price => price.OwnerCost],
                figure => Close.Absolute(figure(first).Value, figure(second).Value, figure(first).Error + figure(second).Error));
        }

        Assert.Equal("closed form, by a matrix exponential", EquationPricer.Price(lifetimes[1].Closed, warranties[0], Hundred).Method);
    }

    /// <summary>Claims at rate r, discounted at force d: the mean is r (1 - exp(-d W)) / d, and the variance has 2d for d.</summary>
    [Fact]
    public void Discounting_matches_the_poisson_closed_form()
    {
        double force = Math.Log(1.08) / 12;
        var price = EquationPricer.Price(new Exponential(10), Warranty.FreeReplacement(36), Hundred.Discounted(0.08, TimeUnit.Month));
        Close.Relative(10 * (1 - Math.Exp(-36 * force)) / force, price.Mean.Value, 1e-9);
        Close.Relative(Math.Sqrt(1000 * (1 - Math.Exp(-72 * force)) / (2 * force)), price.StandardDeviation.Value, 1e-9);
    }

    /// <summary>When repair j costs j, N repairs cost N (N + 1) / 2, whose variance for a Poisson mean m is m^3 + 2.5 m^2 + m.</summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public void A_cost_that_grows_with_the_repair_number_has_the_exact_spread(double shape)
    {
        double m = Math.Pow(4, shape);
        var price = EquationPricer.Price(new Weibull(shape, 1), Warranty.FreeRepair(4), new Costs { Repair = RepairCost.Parse("j") });
        Close.Relative(m + (m * m / 2), price.Mean.Value, 1e-8);
        Close.Relative(Math.Sqrt((m * m * m) + (2.5 * m * m) + m), price.StandardDeviation.Value, 1e-7);
    }

    /// <summary>At a constant rate, the mean cost is the formula's integral over the mean life.</summary>
    [Theory]
    [InlineData(10, 36, "20 + 50*max(0, t - 12)", 1512)]
    [InlineData(1, 5, "max(0, t - 4.99)*1e4", 0.5)]
    [InlineData(1000, 3650, "20 + 200*max(0, 1 - t/7)", 73.7)]
    [InlineData(1e4, 1e5, "20 + 500*exp(-t/10)", 200.5)]
    [InlineData(100, 100, "20 + 500*max(0, 1 - abs(t - 61))", 25)]
    public void A_formula_with_a_corner_or_a_spike_is_not_stepped_over(double mean, double term, string formula, double expected) =>
        Close.Relative(
            expected,
            EquationPricer
                .Price(new Exponential(mean), Warranty.FreeRepair(term), new Costs { Repair = RepairCost.Parse(formula) })
                .Mean.Value,
            1e-7);

    [Fact]
    public void Dead_arrivals_are_replaced_even_under_a_repair_warranty()
    {
        var price = EquationPricer.Price(new DeadOnArrival(new Weibull(2, 30), 0.2), Warranty.FreeRepair(36), Hundred);
        Close.Relative((100 * 0.25) + (20 * 1.44), price.Mean.Value, 1e-10);
        Close.Relative(Math.Sqrt((1e4 * 0.2 / 0.64) + (400 * 1.44)), price.StandardDeviation.Value, 1e-10);
    }

    [Fact]
    public void A_renewing_warranty_that_nearly_never_ends_keeps_its_digits()
    {
        Close.Relative(100 * (Math.Exp(64) - 1),
            EquationPricer.Price(new Weibull(3, 1), Warranty.FreeReplacement(4, renews: true), Hundred).Mean.Value, 1e-10);
        Assert.Throws<NoAnswerException>(() =>
            EquationPricer.Price(new Weibull(3, 1), Warranty.FreeReplacement(40, renews: true), Hundred));
    }

    /// <summary>For an Erlang of two phases at rate 1, M(t) = t / 2 - (1 - exp(-2t)) / 4.</summary>
    [Fact]
    public void The_renewal_function_holds_at_every_time()
    {
        var renewals = RenewalFunction.UpTo(new Gamma(2, 1), 50);
        Assert.All((double[])[0.1, 1, 7, 50], time =>
            Close.Relative((time / 2) - ((1 - Math.Exp(-2 * time)) / 4), renewals.At(time), 1e-7));
    }

    /// <summary>With a constant hazard the age at expiry is exponential, cut off at the term.</summary>
    [Fact]
    public void The_age_at_expiry_has_its_known_distribution()
    {
        var rule = EquationPricer.AgeAtExpiry(new Exponential(1), Warranty.FreeReplacement(2));
        Close.Relative(1 - Math.Exp(-2), rule.Sum(node => node.Weight * node.Age), 1e-8);
        Close.Relative(2 - (6 * Math.Exp(-2)), rule.Sum(node => node.Weight * node.Age * node.Age), 1e-8);
    }

    [Fact]
    public void Terms_that_make_no_sense_are_refused_by_key()
    {
        static string? Key(params Stage[] stages) => Assert.Throws<InvalidInputException>(() => new Warranty(stages)).Key;
        Assert.Equal("stages.1.until", Key(new Stage(12, Remedy.Replace), new Stage(6, Remedy.Replace)));
        Assert.Equal("stages.0.renews", Key(new Stage(12, Remedy.Repair) { Renews = true }));
        Assert.Equal("stages.0.repair_up_to", Key(new Stage(12, Remedy.Repair) { RepairUpTo = 1 }));
    }
}
