using Aftercare.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Aftercare.Lifetimes;

/// <summary>The time until a Markov chain over phases (conditions) ends in failure: S(t) = initial exp(generator t) 1.</summary>
public sealed class PhaseType : Lifetime
{
    /// <summary>The most phases that a lifetime may have.</summary>
    public const int MostPhases = 200;

    private readonly double[] initial;
    private readonly double[][] generator;
    private readonly double[] failureRates;
    private readonly Lazy<PhaseTypeEvaluator> evaluator;
    private readonly Lazy<double[]> meanLives;

    /// <summary>A lifetime from its starting probabilities and its rates.</summary>
    /// <param name="initial">The chance that a new unit starts in each phase.</param>
    /// <param name="generator">
    /// Row i holds the rates from phase i to the others. Its diagonal is minus the total rate out, failure included.
    /// </param>
    public PhaseType(IReadOnlyList<double> initial, IReadOnlyList<IReadOnlyList<double>> generator)
    {
        this.generator = [.. Guard.Copy(generator).Select(row => row.ToArray())];
        failureRates = PhaseTypeRules.FailureRates(this.generator);
        this.initial = Probabilities.Normalised(initial, Phases, nameof(initial), "row of the generator");
        evaluator = new(() => new PhaseTypeEvaluator(this.initial, this.generator, failureRates));
        meanLives = new(() => TimesMeanLife([.. Enumerable.Repeat(1.0, Phases)]));
    }

    /// <summary>How many phases there are.</summary>
    public int Phases => generator.Length;

    /// <summary>The chance that a new unit starts in each phase.</summary>
    public IReadOnlyList<double> Initial => initial;

    /// <summary>The rates between phases, by row.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Generator => generator;

    /// <summary>The failure rate in each phase.</summary>
    public IReadOnlyList<double> FailureRates => failureRates;

    /// <summary>The mean remaining life of a unit in each phase.</summary>
    public IReadOnlyList<double> MeanLifeByPhase => meanLives.Value;

    /// <inheritdoc/>
    public override string Family => "phase-type";

    /// <inheritdoc/>
    public override double LimitingHazard => evaluator.Value.DecayRate;

    internal override double TypicalAge => TensorPrimitives.Dot<double>(initial, meanLives.Value);

    /// <summary>So many phases of equal length, one after another.</summary>
    public static PhaseType Erlang(int phases, double mean)
    {
        Guard.Require(
            phases is >= 1 and <= MostPhases, phases, nameof(phases), $"a whole number from 1 to {MostPhases}, or use a gamma lifetime");
        return Hypoexponential([.. Enumerable.Repeat(Guard.Positive(mean, nameof(mean)) / phases, phases)]);
    }

    /// <summary>Phases of these mean lengths, one after another.</summary>
    public static PhaseType Hypoexponential(IReadOnlyList<double> means) =>
        new([.. Rates(means).Select((_, phase) => phase == 0 ? 1.0 : 0)], Rows(Rates(means), chained: true));

    /// <summary>A mixture of exponential lives with these weights and means.</summary>
    public static PhaseType Hyperexponential(IReadOnlyList<double> weights, IReadOnlyList<double> means) =>
        new(Probabilities.Normalised(weights, Rates(means).Length, nameof(weights), "mean"), Rows(Rates(means), chained: false));

    internal override double Draw(RandomSource random)
    {
        // A stiff chain makes too many jumps to follow, and is drawn by inversion instead.
        if (evaluator.Value.FastestRate * TypicalAge > 10 * MostPhases)
        {
            return base.Draw(random);
        }

        double age = 0;
        for (int phase = random.Choose(initial); ;)
        {
            double rateOut = -generator[phase][phase];
            age += random.Exponential() / rateOut;
            if (random.Uniform() * rateOut < failureRates[phase])
            {
                return age;
            }

            phase = random.Choose(generator[phase], rateOut - failureRates[phase]);
        }
    }

    internal override (double Cumulative, double Rate) Hazards(double age) => evaluator.Value.At(age);

    private protected override double CumulativeHazardAt(double age) => evaluator.Value.At(age).CumulativeHazard;

    private protected override double LogHazardAt(double age) => Math.Log(evaluator.Value.At(age).Hazard);

    /// <summary>k! initial (-generator)^-k 1.</summary>
    private protected override double MomentOf(int order)
    {
        double[] moments = meanLives.Value;
        for (int k = 2; k <= order; k++)
        {
            moments = [.. TimesMeanLife(moments).Select(moment => k * moment)];
        }

        return TensorPrimitives.Dot<double>(initial, moments);
    }

    /// <summary>A fast phase can hold a peak of early failures that the quantiles of the whole step over.</summary>
    private protected override IEnumerable<double> OwnLandmarks() =>
        base.OwnLandmarks().Concat(
            Enumerable.Range(0, 30).Select(power => Math.Pow(4, power) / evaluator.Value.FastestRate).TakeWhile(age => age < TypicalAge));

    private protected override Lifetime ScaledBy(double factor) =>
        new PhaseType(initial, [.. generator.Select(row => row.Select(rate => rate / factor).ToArray())]);

    private static double[] Rates(IReadOnlyList<double> means)
    {
        ArgumentNullException.ThrowIfNull(means);
        return means.Count is >= 1 and <= MostPhases
            ? [.. means.Select((mean, phase) => 1 / Guard.Positive(mean, $"means.{phase}"))]
            : throw new InvalidInputException(nameof(means), $"found {means.Count} numbers; give from 1 to {MostPhases}.");
    }

    private static double[][] Rows(double[] rates, bool chained) =>
        [.. rates.Select((rate, from) => rates.Select((_, to) => to == from ? -rate : chained && to == from + 1 ? rate : 0).ToArray())];

    private double[] TimesMeanLife(double[] vector) =>
        [.. (-Matrix<double>.Build.DenseOfRowArrays(generator)).Solve(Vector<double>.Build.Dense(vector))];
}
