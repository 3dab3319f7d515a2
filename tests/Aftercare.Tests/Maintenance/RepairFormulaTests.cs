using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;
using Aftercare.Warranties.Equation;

namespace Aftercare.Tests.Maintenance;

public class RepairFormulaTests
{
    [Theory]
    [InlineData("2^3", 8)]
    [InlineData("2^3^2", 512)]
    [InlineData("10 + -2^2", 6)]
    [InlineData("2^-1", 0.5)]
    [InlineData("20 - 4 - 3", 13)]
    [InlineData("24 / 4 / 2", 3)]
    [InlineData(" 1.5e2+.5 ", 150.5)]
    [InlineData("t + 10*j + 100*H", 82)]
    [InlineData("max(t, 1) * MIN(j, 2) + abs(-1) + sqrt(4) + ln(exp(1)) + log(1)", 8)]
    public void Arithmetic_follows_the_usual_rules(string text, double expected) =>
        Close.Relative(expected, RepairCost.Parse(text).Moments(2, 0.5, 3).Mean, 1e-15);

    [Theory]
    [InlineData("normal(8, 6)^2", 100, 21808)]
    [InlineData("normal(50 + 2*t, 5) + 2*j", 60, 3625)]
    [InlineData("uniform(1, 3) * gamma(2, 5) / 2", 10, 162.5)]
    [InlineData("uniform(4, 4) + normal(1, 0) + gamma(0, 3)", 5, 25)]
    [InlineData("normal(uniform(0, 6), 2)", 3, 16)]
    [InlineData("exp(normal(t, 1))", 12.182493960703473, 403.4287934927351)]
    [InlineData("sqrt(gamma(0.5, 2))", 0.7978845608028654, 1)]
    [InlineData("t / gamma(5, 1)", 0.5, 1.0 / 3)]
    [InlineData("-log(uniform(0, 1))", 1, 2)]
    [InlineData("lognormal(0, 2)^1.5", 90.01713130052181, 65659969.13733051)]

    // By SciPy's quad.
    [InlineData("min(300, lognormal(5, 0.8))", 165.53687360151022, 35726.07006848166)]
    [InlineData("min(300, 2*lognormal(5, 0.8)/2)", 165.53687360151022, 35726.07006848166)]
    [InlineData("max(0, j + normal(0, 4))", 3.524667671488613, 22.94796537643595)]
    [InlineData("1 - min(normal(-2, 4), 1)", 3.524667671488613, 22.94796537643595)]
    [InlineData("max(lognormal(0, 1), 0)", 1.6487212707001282, 7.38905609893065)]
    [InlineData("max(0, normal(j, 4))", 3.524667671488613, 22.94796537643595)]
    [InlineData("sqrt(max(0, normal(3, 4)))", 1.546972039844577, 3.524667671488613)]
    [InlineData("abs(gamma(2.5, 1.5) - t)", 2.1004010342934194, 8.6875)]
    [InlineData("max(uniform(0, 1), uniform(0, 1))", 2.0 / 3, 0.5)]
    public void Moments_are_within_the_stated_accuracy_and_draws_agree(string text, double mean, double meanSquare)
    {
        var formula = RepairCost.Parse(text);
        var moments = formula.Moments(2, 0.5, 3);
        Close.Relative(mean, moments.Mean, formula.Accuracy, "mean");
        Close.Relative(meanSquare, moments.MeanSquare, formula.Accuracy, "mean square");

        const int draws = 20_000;
        var random = new RandomSource(5);
        double drawn = Enumerable.Range(0, draws).Average(_ => formula.Draw(2, 0.5, 3, random));
        Close.Absolute(mean, drawn, 4 * Math.Sqrt((meanSquare - (mean * mean)) / draws), "drawn");
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0.3, 1.1201271038805334, 1.2999991818457015)]
    [InlineData(7, 2.788007328850922, 5.707399874302695)]
    [InlineData(45, 6.764132185388585, 6)]
    [InlineData(5000, 70.7159814416157, 6)]
    public void Averages_over_the_repair_number_match_the_Poisson_distribution(double earlier, double root, double capped)
    {
        (double Mean, double MeanSquare) Of(string text) => RepairCost.Parse(text).AveragedMoments(1, 1, earlier);
        Close.Relative(root, Of("sqrt(j)").Mean, 1e-12);
        Close.Relative(capped, Of("min(j, 6)").Mean, 1e-12);
        Close.Relative(earlier + ((1 + earlier) * (1 + earlier)), Of("j").MeanSquare, 1e-12);
        Close.Relative(earlier + (3 * earlier * earlier) + (earlier * earlier * earlier), Of("(j - 1)^3").Mean, 1e-12);
        Close.Relative(Math.Exp(0.02 * earlier), Of("1.02^(j - 1)").Mean, 1e-11);
    }

    [Theory]
    [InlineData("100 + 2t", "position 8", "an operator")]
    [InlineData("100 + ", "position 7", "the end of the formula")]
    [InlineData("(1 + t", "position 7", "closing bracket")]
    [InlineData("1 + t)", "position 6", "opening bracket")]
    [InlineData("5 * age", "position 5", "\"age\"")]
    [InlineData("normal(5)", "position 9", "normal(mean, sd)")]
    [InlineData("Math.Exp(t)", "position 1", "\"Math\"")]
    [InlineData("1e999", "position 1", "too large")]
    [InlineData("exp(t + normal(0,1) + normal(0,1) + normal(0,1))", "position 1", "at most 2")]
    [InlineData("1/0", "no finite value", "division")]
    [InlineData("log(normal(1, 1))", "no finite value", "logarithm")]
    [InlineData("1 / gamma(1, 1)", "no finite value", "mean")]
    [InlineData("1 / normal(1, 1)", "can be 0", "divisor")]
    [InlineData("normal(-5, 1)", "negative mean", "max(0")]
    [InlineData("normal(5, -1)", "normal(5, -1)", "sd of 0 or more")]
    public void A_mistake_is_refused_with_its_place_and_a_remedy(string text, string where, string what)
    {
        string message = Assert.Throws<InvalidInputException>(() => RepairCost.Parse(text)).Message;
        Assert.Contains(where, message, StringComparison.Ordinal);
        Assert.Contains(what, message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_limits_are_the_stated_ones()
    {
        static string Nested(int depth) => new string('(', depth) + "t" + new string(')', depth);
        static string Sum(string term, int count) => string.Join('+', Enumerable.Repeat(term, count));
        foreach (var (within, beyond) in new[]
            {
            (Nested(20), Nested(21)),
            (Sum("1", 250) + " ", Sum("1", 251)),
            (Sum("gamma(1,1)", 8), Sum("gamma(1,1)", 9)),
            })
        {
            Assert.Equal(within, RepairCost.Parse(within).ToString());
            Assert.Throws<InvalidInputException>(() => RepairCost.Parse(beyond));
        }
    }

    [Fact]
    public void Random_text_is_read_or_refused_but_never_crashes()
    {
        string[] tokens =
        [
            "t",
            "j",
            "H",
            "2",
            "0",
            ".5",
            "+",
            "-",
            "*",
            "/",
            "^",
            "(",
            ")",
            ",",
            "normal(",
            "gamma(",
            "uniform(",
            "max(",
            "exp(",
            "\0",
            " ",
        ];
        var random = new Random(3);
        var refusals = Enumerable.Range(0, 5000)
            .Select(_ => Record.Exception(() =>
                RepairCost.Parse(string.Concat(random.GetItems(tokens, random.Next(8)))).AveragedMoments(1, 1, 2))).ToList();
        Assert.All(refusals.OfType<Exception>(), refusal => Assert.IsType<InvalidInputException>(refusal));
        Assert.Contains(null, refusals);
    }

    [Fact]
    public void A_formula_prices_a_repair_warranty()
    {
        // With H = t^2 over a term of 2, the repairs are Poisson with mean 4, the ages add up to 16/3, and the numbers to 4 + 4^2 / 2.
        var costs = new Costs { Repair = RepairCost.Parse("normal(50 + 2*t, 5) + 2*j + H") };
        Close.Relative(200 + (32.0 / 3) + 24 + 8, EquationPricer.Price(new Weibull(2, 1), Warranty.FreeRepair(2), costs).Mean.Value, 1e-7);
    }
}
