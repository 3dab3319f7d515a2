using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Benchmarks;

/// <summary>How often a phase-type fit's 95% intervals hold the truth, on simulated data with the order chosen by BIC.</summary>
internal sealed class PhaseTypeCoverage : Measurement
{
    private const int Samples = 100;

    public override string Name => "phase-type-coverage";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run() =>
        Coverage("two phases, 100 units, uncensored", PhaseType.Hypoexponential([3, 7]), 100, double.PositiveInfinity)
            .Concat(Coverage("two kinds of unit, 300 units, 69% censored", PhaseType.Hyperexponential([0.2, 0.8], [1, 40]), 300, 6))
            .Concat(Coverage("Weibull of shape 1.5, 200 units, 60% censored", new Weibull(1.5, 10), 200, 6.4));

    private static IEnumerable<Finding> Coverage(string job, Lifetime truth, int units, double watched)
    {
        double age = Math.Min(watched, truth.Mean);
        PhaseTypeFit Sample(int seed)
        {
            var random = new RandomSource(seed, units);
            var lives = Enumerable.Range(0, units).Select(_ => truth.Draw(random));
            return PhaseTypeFitter.Fit(
                new LifeData(lives.Select(life => life > watched ? Observation.Survived(watched) : Observation.Failed(life))));
        }

        PhaseTypeFit[] fits = [.. Enumerable.Range(0, Samples).Select(Sample).Where(fit => fit.GivesIntervals)];
        (string Name, Func<Lifetime, double> Of)[] quantities =
            [("B10 life", lifetime => lifetime.Quantile(0.1)), ($"share failed by {age:G3}", lifetime => lifetime.Distribution(age))];
        foreach (var (name, quantity) in quantities)
        {
            int held = fits.Count(fit =>
                fit.IntervalOf(quantity) is var (lower, upper, _) && lower <= quantity(truth) && quantity(truth) <= upper);
            yield return new Finding($"{job}: {name}", $"{held} of {fits.Length}", "95%, within 3 standard errors",
                held >= (0.95 * fits.Length) - (3 * Math.Sqrt(0.0475 * fits.Length)));
        }
    }
}
